"""The place at which to predict: one field for each predictor of the model."""

from functools import partial

import pandas as pd
import streamlit as st

from engine import InputError
from engine.declaration import Option
from engine.linear import parse_formula
from engine.tables.levels import levels_of
from ui.streamlit_glue.widgets import bound
from ui.text import escape
from ui.visit import Problem
from ui.visit.events import ChoseEntry


def new_row_fields(problem: Problem, option: Option, table: pd.DataFrame) -> None:
    try:
        predictors = parse_formula(problem.picks.get("formula") or "", table.columns).predictors
    except InputError:
        return  # the page says what is wrong with the formula
    parsed = problem.parsed(option)
    given = {name: cell for name, cell in parsed.items() if name in predictors} if isinstance(parsed, dict) else {}

    for name in predictors:
        label = escape(f"{option.label}: {name}")
        state = partial(
            bound, f"{problem.method.id}/option/{option.name}/{name}", event_for=partial(ChoseEntry, option.name, name)
        )
        shown = str(given.get(name, ""))
        if pd.api.types.is_numeric_dtype(table[name]):
            seen = f"observed: {table[name].min():g} to {table[name].max():g}"
            st.text_input(label, placeholder=seen, autocomplete="off", **state(shown))
        else:
            levels = levels_of(table[name])[0]
            st.selectbox(label, levels, index=None, placeholder="Pick one", **state(shown if shown in levels else None))
