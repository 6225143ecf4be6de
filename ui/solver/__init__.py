"""The page of every chapter, derived from its methods' declarations."""

import streamlit as st

from .answer import show_answer
from .arrival import open_problem
from .sidebar import sidebar
from .statement import show_statement


def solver_page(chapter: str) -> None:
    problem = open_problem(chapter)
    with st.sidebar:
        sidebar(problem)
    st.set_page_config(page_title=f"{problem.method.title} · Worked Stats")
    # Containers keep what follows in place when a part comes or goes, so that it is not drawn afresh.
    with st.container():
        show_statement(problem)
    if not problem.is_waiting:
        show_answer(problem)
