"""The options form. A kind of option with no widget of its own gets a text box, which serves any."""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from engine import InputError
from engine.declaration import Choice, Flag, Level, Matrix, NamedValues, Option, Row, RowList, Rows
from engine.linear import Submodel
from engine.methods.regression.new_row import NewRow
from engine.tables.levels import levels_of
from ui.text import plain, prose
from ui.widgets import bound

from .formula import formula_builder
from .new_row import new_row_fields
from .work import Work

_MOST_LISTED = 2000


def option_fields(work: Work) -> None:
    for option in work.options:
        if isinstance(option, Submodel) and work.table is not None:
            formula_builder(work, option, work.typed(option) or option.default or "")
        elif isinstance(option, NewRow) and work.table is not None:
            new_row_fields(work, option, work.table)
        else:
            _field(work, option)


def _field(work: Work, option: Option) -> None:
    value = work.parsed(option)
    state = partial(bound, f"{work.method.id}/option/{option.name}", store=partial(work.choose, option))
    look: dict[str, Any] = {"label": prose(option.label), "help": prose(option.help) or None}
    if isinstance(option, Flag):
        st.checkbox(**look, **state(value is True))
    elif isinstance(option, RowList) and (rows := _listed(work, option)):
        picked = value if isinstance(value, list) else []
        rows |= {row: f"{row} (not in the table)" for row in picked if row not in rows}
        look |= {"placeholder": "Pick rows", "select_all": False, "wrap": True}
        st.multiselect(options=list(rows), format_func=rows.__getitem__, **look, **state(picked))
    elif choices := _listed(work, option):
        if value is not None and value not in choices:
            choices[value] = f"{value} (not available)"
        look |= {"index": None if option.default is None else 0, "placeholder": "Automatic"}
        st.selectbox(options=list(choices), format_func=choices.__getitem__, **look, **state(value))
    else:
        typed = work.typed(option)
        text = typed if isinstance(typed, str) and typed else _as_text(option, value)
        if isinstance(option, Matrix):
            st.text_area(placeholder="One row to a line", **look, **state(text))
        else:
            shape = "name = value; name = value" if isinstance(option, NamedValues) else None
            st.text_input(autocomplete="off", placeholder=shape, **look, **state(text))


def _as_text(option: Option, value: Any) -> str:
    try:
        return "" if value in (None, "", [], {}) else option.text(option.parse(value))
    except InputError:
        return str(value)


def _listed(work: Work, option: Option) -> dict[Any, str]:
    """Values with their labels, if there are few enough to pick from."""
    table = work.table
    if isinstance(option, Choice):
        return {choice: plain(label) for choice, label in option.choices.items()}
    if isinstance(option, Level) and table is not None and work.picks.get(option.of) in list(table.columns):
        labels = levels_of(table[work.picks[option.of]])[0]
        return {label: label for label in labels} if len(labels) <= _MOST_LISTED else {}
    if isinstance(option, Row) and table is not None and len(table) <= _MOST_LISTED:
        names = Rows.of(table, np.ones(len(table), bool)).index.names
        return {at + 1: f"{at + 1}" if names is None else f"{at + 1}: {names[at]}" for at in range(len(table))}
    return {}
