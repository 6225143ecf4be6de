"""Which test? The student's question, then their columns, then the methods that fit."""

import pandas as pd
import streamlit as st

import engine
from engine.guide import CATEGORIES, NUMBERS, Advice, Column, Question, Situation, column_of, questions
from ui.solver.arrival import go_to_problem
from ui.streamlit_glue import session
from ui.streamlit_glue.address import page_file
from ui.streamlit_glue.widgets import bound, viewed
from ui.text import escape, prose
from ui.visit.events import OpenedOwnColumns, Viewed
from ui.visit.own_table import own_reading

from .parts import card, link_method


def show_guide() -> None:
    asked = questions()
    id = st.radio(
        "**What do you want to know?**",
        list(asked),
        format_func=lambda id: asked[id].text,
        index=None,
        **viewed("guide/question", None),
    )
    if id is None:
        return
    reading = own_reading(session.visit())
    own = reading.table if reading else None
    columns = [] if own is None else _columns(own)
    try:
        situation = asked[id].situation_of(columns) if columns else _described(asked[id])
    except engine.InputError as error:
        st.info(escape(str(error)), icon=":material/view_column:")
        return
    with card("advice", "Try" if len(situation.advice) == 1 else "Try one of these"):
        if columns:
            st.caption(escape(f"{situation.columns}."))
        for advice in situation.advice:
            _advice(advice, columns)
    if own is None:
        st.page_link(page_file("data"), label="Bring your data, and pick its columns here", icon=":material/table:")


def _described(question: Question) -> Situation:
    by_columns = {each.columns: each for each in question.situations}
    store = viewed(f"guide/{question.id}", next(iter(by_columns)))
    return by_columns[st.radio("**What columns do you have?**", list(by_columns), **store)]


def _columns(table: pd.DataFrame) -> list[Column]:
    picked = [name for name in session.visit().view.get("guide/columns", ()) if name in table]
    names = st.multiselect(
        "**Which of your columns is it about?** Pick the response first.",
        list(table.columns),
        select_all=False,
        **bound("guide/columns", picked, lambda names: Viewed("guide/columns", names)),
    )
    columns = []
    with st.container(horizontal=True):
        for name in names:
            kind = st.segmented_control(
                escape(name),
                (NUMBERS, CATEGORIES),
                default=column_of(table[name]).kind,
                required=True,
                disabled=not pd.api.types.is_numeric_dtype(table[name]),
            )
            columns.append(column_of(table[name], kind))
    return columns


def _advice(advice: Advice, columns: list[Column]) -> None:
    method = engine.methods()[advice.method]
    name, when = st.columns([2, 3], gap="xxsmall", vertical_alignment="center")
    when.markdown(prose(advice.when))
    with name:
        if not columns:
            link_method(method, example=advice.fitting_example)
        elif st.button(escape(method.title), key=f"guide/open/{method.id}", icon=":material/arrow_forward:", wrap=True):
            session.send(OpenedOwnColumns(method.id, advice.given(columns)))
            go_to_problem()
