"""The top of the page: the question, and in words the problem that is solved."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from engine import InputError, Solution
from engine.courses import credit_for
from engine.examples import Example
from engine.export.statement import columns_in_words
from engine.worked import counted, listing, lit
from ui.data import data_grid, data_notices
from ui.keeping import show_notice
from ui.streamlit_glue import browser, session
from ui.streamlit_glue.widgets import bound, page_key
from ui.text import closed, escape, prose
from ui.visit import Problem, events
from ui.visit.address import LOST, is_lost
from ui.visit.wording import Mark, how_it_came, marks, stated

from .arrival import solved
from .downloads import show_downloads
from .lecture import is_contradicted
from .share import show_link

_MOST_ROWS_SHOWN = 5000
_PANEL_WIDTH = 320


def show_statement(problem: Problem) -> None:
    st.title(escape(problem.method.title), anchor=False)
    with st.container(horizontal=True, vertical_alignment="center", key="question"):
        st.caption(prose(problem.method.question), width="stretch")
        st.toggle("Hide the answers", **bound(page_key("hide"), session.visit().hides_answers, events.HidAnswers))
        _take_away(problem)
    with st.container():
        show_notice()
        if problem.example is not None and problem.is_as_set and not _is_another_table(problem, problem.example):
            _lecture_text(problem.example)
    if problem.is_waiting:
        _ask_for_data(problem)
        return
    with st.container(key="problem", gap="xxsmall"):
        _in_words(problem)
    if problem.is_own:
        data_notices()
    if problem.table is not None and problem.inputs:
        _data(problem, problem.table)


def _take_away(problem: Problem) -> None:
    def panel(label: str, icon: str, show: Callable[[Solution], None]) -> None:
        popover = st.popover(label, type="tertiary", icon=icon, key=f"panel/{label}", on_change="rerun")
        if not popover.open:
            return
        with popover, st.container(width=_PANEL_WIDTH, gap="xsmall"):
            solution = None if problem.is_waiting else solved(problem)
            if solution is None or isinstance(solution, InputError):
                st.caption("This is ready once the problem on the page is solved.")
            else:
                show(solution)

    panel("Share", ":material/link:", lambda _: show_link(problem))
    panel("Download", ":material/download:", lambda solution: show_downloads(problem, solution))


def _is_another_table(problem: Problem, example: Example) -> bool:
    """Whether the student's copy of data that we may not ship gives other figures than the lecture's."""
    solution = solved(problem) if example.obtain and not problem.is_waiting else None
    return isinstance(solution, Solution) and is_contradicted(example, solution)


def _lecture_text(example: Example) -> None:
    st.markdown(prose(f"**{closed(example.title)}** {example.problem}"))
    if credit := credit_for(example):
        st.container(key="credit").caption(prose(credit))


def _in_words(problem: Problem) -> None:
    st.container(key="stated").markdown(prose(stated(problem)))
    for place, mark in enumerate(marks(problem)):
        _mark(mark, f"undo/{place}")
    example = problem.example
    if example is not None and problem.original is not None and not problem.is_as_set and not example.obtain:
        text = f"This is no longer the example “{example.title}” as it is set."
        _mark(Mark(text, "Reset", events.OpenedExample(example.method, example.id)), "reset")
    if remarks := [*how_it_came(problem), *problem.notes]:
        st.caption(prose(" ".join(remarks)))
    if (offer := session.visit().offer) is not None and offer.data is not None:
        text = f"Before this you worked on {lit(offer.data.name)}: {columns_in_words(offer.method, offer.picks)}."
        _mark(Mark(text, "Use that here", events.TookOffer()), "offer")


def _mark(mark: Mark, key: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption(prose(mark.text), width="content")
        st.button(mark.action, key=key, type="tertiary", icon=":material/undo:", on_click=session.sends(mark.undo))


def _ask_for_data(problem: Problem) -> None:
    example = problem.example
    if problem.is_own and problem.reading is not None and (problem.reading.question or problem.reading.faults):
        data_notices()
        return
    if is_lost(session.visit()) and not browser.has_answered():
        st.caption("Looking for your table in this browser…")
    elif "problem" in (session.visit().opened_by or {}):
        st.warning(LOST, icon=":material/link_off:")
    if example is not None and example.obtain:
        message = f"These data do not come with the app, so bring your own copy in the sidebar. {example.obtain}"
        message += _expected_columns(problem)
    else:
        message = "Bring your data in the sidebar, as a file or pasted from a spreadsheet."
    st.info(prose(message), icon=":material/upload_file:")
    data_notices()


def _expected_columns(problem: Problem) -> str:
    if formula := problem.picks.get("formula"):
        return f" The model names its columns: `{lit(formula)}`."
    names = [name for pick in problem.picks.values() for name in (pick if isinstance(pick, list) else [pick])]
    return f" The example uses the {'column' if len(names) == 1 else 'columns'} {listing(names)}." if names else ""


def _data(problem: Problem, table: pd.DataFrame) -> None:
    panel = st.expander("The data", key="data_panel", icon=":material/table:", on_change="rerun")
    if not panel.open:
        return
    with panel:
        if problem.is_own:
            data_grid()
            return
        shown = table.head(_MOST_ROWS_SHOWN)
        st.dataframe(shown.set_axis(range(1, len(shown) + 1)), width="content", height=min(38 + 35 * len(shown), 320))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Edit these numbers", icon=":material/edit:", on_click=session.sends(events.StartedEditing()))
            first = f", of which the first {len(shown):,} are shown" if len(shown) < len(table) else ""
            source = f"Source: {problem.example.source}" if problem.example and problem.example.source else ""
            st.caption(prose(f"{_size(table)}{first}. {source}"))


def _size(table: pd.DataFrame) -> str:
    return f"{counted(len(table), 'row')} and {counted(table.shape[1], 'column')}"
