"""The working and its code, to take away. A file is built only when its button is pressed."""

from collections.abc import Callable

import streamlit as st

from engine import Solution
from engine.export import python_code
from engine.export.data_file import DATA_FILE, data_csv, is_inline


def show_downloads(solution: Solution) -> None:
    name = solution.method.id
    _button("Web page (HTML)", solution.to_html, f"{name}.html", "text/html")
    st.caption("One file with the plots, which works offline. Print it for a PDF.")
    _button("LaTeX", solution.to_latex, f"{name}.tex", "application/x-tex")
    _button("Markdown", solution.to_markdown, f"{name}.md", "text/markdown")
    st.caption("These two have no plots. Each table of the working has its own CSV button.")


def show_code(solution: Solution) -> None:
    script, table = solution.r_code(), solution._problem.table
    is_apart = table is not None and not is_inline(table)
    needs = f", with {DATA_FILE} in its working folder," * is_apart
    st.caption(f"Paste this into R{needs} to get the same numbers.")
    st.code(script, language="r")
    with st.container(horizontal=True):
        _button("Download the script", lambda: script, f"{solution.method.id}.R", "text/plain")
        if table is not None and is_apart:
            _button(f"Download {DATA_FILE}", lambda: data_csv(table), DATA_FILE, "text/csv")
    st.caption("The same in Python, with this app's engine:")
    st.code(python_code.script(solution.method, solution._problem), language="python")


def _button(label: str, build: Callable[[], str], file: str, mime: str) -> None:
    st.download_button(label, build, file, mime, on_click="ignore", icon=":material/download:")
