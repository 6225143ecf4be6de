"""The tab: every number that homework asks for, step by step."""

from itertools import islice

import streamlit as st

import engine
from engine.checking.decisions import decisions
from engine.checking.form import sections
from ui.text import plain, prose
from ui.turns import in_turn

from .paper import MORE_ANSWERS, Paper

HOW_TO_TYPE = "A decimal comma, a fraction or `< 0.001` will do. Press Enter, or leave the box, to have it checked."
_MOST_OTHER_KEYS = 600


@st.fragment
@in_turn()
def check_my_answers(solution: engine.Solution, problem: str) -> None:
    """`problem` names the method and its data."""
    parts = sections(solution)
    asked = [key for section in parts for key in section.keys]
    others = [key for key in islice(solution.values, _MOST_OTHER_KEYS) if key not in asked]
    picker = f"{MORE_ANSWERS}{problem}/"
    picked = [key for key in st.session_state.get(picker, ()) if key in others]
    paper = Paper(solution, problem, [*asked, *picked, *decisions(solution)])
    st.caption(f"Type the numbers from your paper, any or all of them. {HOW_TO_TYPE}")
    for section in parts:
        st.markdown(prose(f"**{section.title}**"))
        paper.section(section)
    paper.decisions()
    if others:
        # Streamlit keeps a widget's functions for the whole visit, so they must not hold the solution.
        labels = {key: plain(solution.describe(key)[0].rpartition(" $")[0]) for key in others}
        st.multiselect(
            "Other numbers to check", others, key=picker, persist_state="session", placeholder="Pick or search",
            format_func=labels.__getitem__,
        )  # fmt: skip
    for key in picked:
        paper.single(key)
    # Leaving a box checks it. The button gives a finger somewhere to go.
    st.button("Check", type="primary")
    paper.summary()
