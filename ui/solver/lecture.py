"""An example's solution beside what its lecture prints."""

import streamlit as st

from engine import Solution
from engine.examples import Example
from engine.export import markdown
from engine.lecture_figures import as_table, compared
from engine.own_course import OWN
from engine.worked import counted
from ui.text import prose


def is_contradicted(example: Example, solution: Solution) -> bool:
    return not all(each.agrees for each in compared(example, solution))


def show_differences(example: Example, solution: Solution) -> None:
    if example.obtain and is_contradicted(example, solution):
        st.warning(
            "Your copy does not give all the figures that the lecture prints; they are compared below the working. "
            "Check that it is the same table, with the same names for its groups.",
            icon=":material/warning:",
        )
    elif example.note:
        st.caption(prose(f"**{'Note' if example.course == OWN else 'Compared with the lecture'}.** {example.note}"))


def show_printed_figures(example: Example, solution: Solution) -> None:
    if figures := compared(example, solution):
        label = f"Compare with {counted(len(figures), 'figure')} printed in the lecture"
        st.expander(label, key="printed", icon=":material/school:").markdown(markdown.block(as_table(figures)))
