"""The working and its code, to take away. A file is built only when its button is pressed."""

import textwrap
from collections.abc import Callable

import streamlit as st

from engine import Solution
from engine.courses import credit_for
from engine.export import python_code
from engine.export.data_file import DATA_FILE, data_csv, is_inline
from ui.streamlit_glue import session
from ui.text import closed, plain
from ui.visit import Problem
from ui.visit.wording import marks, stated

_COMMENT_WIDTH = 100


def show_downloads(problem: Problem, solution: Solution) -> None:
    from engine.export import html, latex, markdown  # slow to load, and most visits never need them

    name, preface = solution.method.id, _preface(problem)
    if session.visit().hides_answers:
        st.caption("These files hold the whole working, with the answers.")
    _button("Web page (HTML)", lambda: html.document(solution, preface), f"{name}.html", "text/html")
    st.caption("One file with the plots, which works offline. Print it for a PDF.")
    _button("LaTeX", lambda: latex.document(solution, preface), f"{name}.tex", "application/x-tex")
    _button("Markdown", lambda: markdown.document(solution, preface), f"{name}.md", "text/markdown")
    st.caption("These two have no plots. Each table of the working has its own CSV button.")


def _preface(problem: Problem) -> list[str]:
    """An example's text stands only while it is the problem that is solved."""
    example, solved = problem.example, _in_words(problem)
    if example is None:
        return [solved]
    if problem.is_as_set:
        return list(filter(None, [f"**{closed(example.title)}** {example.problem}", credit_for(example), solved]))
    return [solved, *([f"Data: {example.source}"] if example.source else [])]


def _in_words(problem: Problem) -> str:
    return " ".join([stated(problem), *(mark.text for mark in marks(problem))])


def _as_comment(problem: Problem) -> str:
    text = plain(_in_words(problem))
    return textwrap.fill(text, _COMMENT_WIDTH, initial_indent="# ", subsequent_indent="# ") + "\n"


def show_code(problem: Problem, solution: Solution) -> None:
    comment = _as_comment(problem)
    script, table = comment + solution.r_code(), solution._problem.table
    is_apart = table is not None and not is_inline(table)
    needs = f", with {DATA_FILE} in its working folder," * is_apart
    st.caption(f"Paste this into R{needs} to get the same numbers.")
    st.code(script, language="r")
    with st.container(horizontal=True):
        _button("Download the script", lambda: script, f"{solution.method.id}.R", "text/plain")
        if table is not None and is_apart:
            _button(f"Download {DATA_FILE}", lambda: data_csv(table), DATA_FILE, "text/csv")
    st.caption("The same in Python, with this app's engine:")
    st.code(comment + python_code.script(solution.method, solution._problem), language="python")


def _button(label: str, build: Callable[[], str], file: str, mime: str) -> None:
    st.download_button(label, build, file, mime, on_click="ignore", icon=":material/download:")
