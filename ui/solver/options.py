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
from ui.streamlit_glue.widgets import bound
from ui.text import plain, prose
from ui.visit import Problem
from ui.visit.events import Chose

from .formula import formula_builder
from .new_row import new_row_fields

_MOST_LISTED = 2000


def option_fields(problem: Problem) -> None:
    for option in problem.options:
        if isinstance(option, Submodel) and problem.table is not None:
            formula_builder(problem, option, problem.typed(option.name) or option.default or "")
        elif isinstance(option, NewRow) and problem.table is not None:
            new_row_fields(problem, option, problem.table)
        else:
            _field(problem, option)


def _field(problem: Problem, option: Option) -> None:
    value = problem.parsed(option)
    state = partial(bound, f"{problem.method.id}/option/{option.name}", event_for=partial(Chose, option.name))
    look: dict[str, Any] = {"label": prose(option.label), "help": prose(option.help) or None}
    if isinstance(option, Flag):
        st.checkbox(**look, **state(value is True))
    elif isinstance(option, RowList) and (rows := _listed(problem, option)):
        picked = value if isinstance(value, list) else []
        rows |= {row: f"{row} (not in the table)" for row in picked if row not in rows}
        look |= {"placeholder": "Pick rows", "select_all": False, "wrap": True}
        st.multiselect(options=list(rows), format_func=rows.__getitem__, **look, **state(picked))
    elif choices := _listed(problem, option):
        if value is not None and value not in choices:
            choices[value] = f"{value} (not available)"
        look |= {"index": None if option.default is None else 0, "placeholder": "Automatic"}
        st.selectbox(options=list(choices), format_func=choices.__getitem__, **look, **state(value))
    else:
        typed = problem.typed(option.name)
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


def _listed(problem: Problem, option: Option) -> dict[Any, str]:
    """Values with their labels, if there are few enough to pick from."""
    table = problem.table
    if isinstance(option, Choice):
        return {choice: plain(label) for choice, label in option.choices.items()}
    if isinstance(option, Level) and table is not None and problem.picks.get(option.of) in list(table.columns):
        labels = levels_of(table[problem.picks[option.of]])[0]
        return {label: label for label in labels} if len(labels) <= _MOST_LISTED else {}
    if isinstance(option, Row) and table is not None and len(table) <= _MOST_LISTED:
        names = Rows.of(table, np.ones(len(table), bool)).index.names
        return {at + 1: f"{at + 1}" if names is None else f"{at + 1}: {names[at]}" for at in range(len(table))}
    return {}
