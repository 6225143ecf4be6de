"""The tab: the numbers that homework asks for, and then every other number of the working."""

import streamlit as st

import engine
from engine.checking.form import other_sections, sections
from engine.checking.shown import shown_values
from engine.checking.spoilers import tells_a_result
from ui.streamlit_glue.widgets import fragment
from ui.text import prose

from .paper import Paper

HOW_TO_TYPE = (
    "A decimal comma will do, or arithmetic such as `5/4` and `sqrt(2.5/8)`, with `√`, `^` and `±`. "
    "For a p-value you may give bounds, as in `0.01 < p < 0.05`. Press Enter, or leave the box, to have it checked."
)


@fragment
def check_my_answers(solution: engine.Solution, problem: str, hides_answers: bool) -> None:
    """`problem` names the method and its data."""
    withheld = [key for key in shown_values(solution) if hides_answers and tells_a_result(solution, key)]
    parts = sections(solution, withheld)
    paper = Paper(solution, problem, hides_answers)
    st.caption(f"Type the numbers from your paper, any or all of them. {HOW_TO_TYPE}")
    for section in parts:
        st.markdown(prose(f"**{paper.worded(section.title)}**"))
        paper.section(section)
    paper.decisions()
    # Leaving a box checks it. The button gives a finger somewhere to go.
    st.button("Check", type="primary")
    with st.container():
        paper.score()
        paper.first_mistake()
    note = "Boxes that would give a result away are left out while the answers are hidden." if withheld else ""
    paper.others(other_sections(solution, [*withheld, *(key for section in parts for key in section.keys)]), note)
