"""The tab that explains a method rather than works it."""

from collections.abc import Sequence

import streamlit as st

from engine.declaration import Method
from engine.worked.blocks import Equation
from engine.worked.text import finished_latex
from ui.steps import equation
from ui.text import prose


def show_theory(method: Method) -> None:
    theory = method.theory
    sections = {
        "When to use it": [prose(theory.use)],
        "The idea": [prose(theory.idea)],
        "Assumptions": _bullets(theory.assumptions),
        "Formulas": [equation(Equation(label, finished_latex(latex))) for label, latex in theory.formulas],
        "Results it rests on": _bullets(theory.results),
        "Watch out": _bullets(theory.pitfalls),
    }
    st.markdown("\n\n".join(part for title, parts in sections.items() if parts for part in (f"### {title}", *parts)))


def _bullets(items: Sequence[str]) -> list[str]:
    return ["\n".join(f"- {prose(item)}" for item in items)] if items else []
