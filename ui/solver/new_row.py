"""The place at which to predict: one field for each predictor of the model."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from engine import InputError
from engine.declaration import Option
from engine.linear import parse_formula
from engine.tables.levels import levels_of
from ui.text import escape
from ui.widgets import bound

from .work import Work


def new_row_fields(work: Work, option: Option, table: pd.DataFrame) -> None:
    try:
        predictors = parse_formula(work.picks.get("formula") or "", table.columns).predictors
    except InputError:
        return  # the page says what is wrong with the formula
    parsed = work.parsed(option)
    given = {name: cell for name, cell in parsed.items() if name in predictors} if isinstance(parsed, dict) else {}

    def store(name: str, cell: Any) -> None:
        work.choose(option, {key: value for key, value in (given | {name: cell}).items() if value not in (None, "")})

    for name in predictors:
        label = escape(f"{option.label}: {name}")
        state = partial(bound, f"{work.method.id}/option/{option.name}/{name}", store=partial(store, name))
        shown = str(given.get(name, ""))
        if pd.api.types.is_numeric_dtype(table[name]):
            seen = f"observed: {table[name].min():g} to {table[name].max():g}"
            st.text_input(label, placeholder=seen, autocomplete="off", **state(shown))
        else:
            levels = levels_of(table[name])[0]
            st.selectbox(label, levels, index=None, placeholder="Pick one", **state(shown if shown in levels else None))
