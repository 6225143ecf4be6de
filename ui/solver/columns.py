"""Pick the columns a method works on."""

from functools import partial

import pandas as pd
import streamlit as st

from engine.declaration import Input, NumberColumns
from engine.linear import Formula
from ui.text import escape, prose
from ui.widgets import bound

from .desk import Desk
from .formula import formula_builder
from .work import Work


def column_pickers(desk: Desk) -> None:
    work = desk.work
    if len(work.method.forms) > 1:
        forms = {form.label: form for form in work.method.forms}
        store = bound(f"{work.method.id}/form", work.form.label, lambda label: desk.use_form(forms[label]))
        st.selectbox("The data are given as", list(forms), filter_mode=None, **store)
    if work.table is None:
        return
    for field in work.inputs:
        if isinstance(field, Formula):
            formula_builder(work, field, work.picks.get(field.name) or "")
        else:
            _column_picker(work, field, work.table)


def _column_picker(work: Work, field: Input, table: pd.DataFrame) -> None:
    key, picked, store = f"{work.method.id}/input/{field.name}", work.picks.get(field.name), partial(work.choose, field)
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
