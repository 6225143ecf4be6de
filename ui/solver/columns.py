"""Pick the columns a method works on."""

from functools import partial

import pandas as pd
import streamlit as st

from engine.declaration import Input, NumberColumns
from engine.linear import Formula
from ui.streamlit_glue.widgets import bound
from ui.text import escape, prose
from ui.visit import Problem
from ui.visit.events import Chose, ChoseForm

from .formula import formula_builder


def column_pickers(problem: Problem) -> None:
    if len(problem.method.forms) > 1:
        store = bound(f"{problem.method.id}/form", problem.form.label, ChoseForm)
        st.selectbox("The data are given as", [form.label for form in problem.method.forms], filter_mode=None, **store)
    if problem.table is None:
        return
    for field in problem.inputs:
        if isinstance(field, Formula):
            formula_builder(problem, field, problem.picks.get(field.name) or "")
        else:
            _column_picker(problem, field, problem.table)


def _column_picker(problem: Problem, field: Input, table: pd.DataFrame) -> None:
    key, picked, store = (
        f"{problem.method.id}/input/{field.name}",
        problem.picks.get(field.name),
        partial(Chose, field.name),
    )
    columns = sorted(table.columns, key=lambda name: not field.suits(table[name]))
    label, help = escape(field.label), prose(field.help) or None
    if isinstance(field, NumberColumns):
        kept = [name for name in picked or () if name in table]
        st.multiselect(label, columns, help=help, placeholder="Pick columns", wrap=True, **bound(key, kept, store))
    else:
        st.selectbox(
            label,
            columns,
            index=None if field.optional else 0,
            help=help,
            placeholder="None" if field.optional else "Pick a column",
            **bound(key, picked if picked in columns else None, store),
        )
