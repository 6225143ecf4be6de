"""The top of the page: the question, and the data it is about."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from engine import InputError, Solution
from engine.courses import credit_for
from engine.examples import Example
from engine.worked import counted, listing, lit
from ui.data import adopt, data_grid, data_notices, has_brought_data
from ui.text import closed, escape, plain, prose

from .desk import Desk
from .downloads import show_downloads
from .share import show_link
from .sidebar import is_waiting_for_data
from .work import Work

_MOST_ROWS_SHOWN = 5000
_PANEL_WIDTH = 320


def show_statement(desk: Desk) -> None:
    work = desk.work
    st.title(escape(work.method.title), anchor=False)
    with st.container(horizontal=True, vertical_alignment="center", key="question"):
        st.caption(prose(work.method.question), width="stretch")
        st.toggle("Hide the answers", key="hide_answers", persist_state="session")
        _take_away(desk)
    if problem := st.session_state.pop("link_problem", None):
        st.warning(problem, icon=":material/link_off:")
    if work.example is not None and not (desk.wants_own and work.inputs):
        _example(desk, work.example)
    if is_waiting_for_data(desk):
        _ask_for_data(desk)
        return
    if work.is_own or (work.example is not None and work.example.obtain):
        data_notices()
    if work.table is not None and work.inputs:
        _data(desk, work.table)


def _take_away(desk: Desk) -> None:
    def panel(label: str, icon: str, show: Callable[[Solution], None]) -> None:
        popover = st.popover(label, type="tertiary", icon=icon, key=f"panel/{label}", on_change="rerun")
        if not popover.open:
            return
        with popover, st.container(width=_PANEL_WIDTH, gap="xsmall"):
            solution = None if is_waiting_for_data(desk) else desk.solve(desk.work)
            if solution is None or isinstance(solution, InputError):
                st.caption("This is ready once the problem on the page is solved.")
            else:
                show(solution)

    panel("Share", ":material/link:", lambda _: show_link(desk.work))
    panel("Download", ":material/download:", lambda solution: show_downloads(desk.work, solution))


def _example(desk: Desk, example: Example) -> None:
    if example.method != desk.work.method.id:
        st.markdown(prose(f"**{closed(example.title)}** The same data as before, under this method."))
    else:
        st.markdown(prose(f"**{closed(example.title)}** {example.problem}"))
        if credit := credit_for(example):
            st.container(key="credit").caption(prose(credit))
        if not desk.work.is_as_set:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption("You have changed this example's columns or options.", width="content")
                st.button("Reset", type="tertiary", icon=":material/undo:", on_click=desk.open_example, args=(example,))


def _ask_for_data(desk: Desk) -> None:
    example = desk.work.example
    if example is not None and example.obtain and not desk.wants_own:
        message = f"These data do not come with the app, so bring your own copy in the sidebar. {example.obtain}"
        message += _expected_columns(desk.work)
    else:
        message = "Bring your data in the sidebar, as a file or pasted from a spreadsheet."
    st.info(prose(message), icon=":material/upload_file:")
    data_notices()


def _expected_columns(work: Work) -> str:
    if formula := work.picks.get("formula"):
        return f" The model names its columns: `{lit(formula)}`."
    names = [name for pick in work.picks.values() if pick for name in (pick if isinstance(pick, list) else [pick])]
    return f" The example uses the {'column' if len(names) == 1 else 'columns'} {listing(names)}." if names else ""


def _data(desk: Desk, table: pd.DataFrame) -> None:
    example = desk.work.example
    panel = st.expander("The data", key="data_panel", icon=":material/table:", on_change="rerun")
    if not panel.open:
        return
    with panel:
        if example is None:
            data_grid()
            return
        shown = table.head(_MOST_ROWS_SHOWN)
        st.dataframe(shown.set_axis(range(1, len(shown) + 1)), width="content", height=min(38 + 35 * len(shown), 320))
        with st.container(horizontal=True, vertical_alignment="center"):
            label = "Edit these numbers" + ", in place of my own table" * has_brought_data()
            st.button(label, icon=":material/edit:", on_click=_edit, args=(desk, table, example))
            first = f", of which the first {len(shown):,} are shown" if len(shown) < len(table) else ""
            st.caption(prose(f"{_size(table)}{first}. {example.source and f'Source: {example.source}'}"))


def _edit(desk: Desk, table: pd.DataFrame, example: Example) -> None:
    desk.forget_own_choices()
    adopt(table.copy(), plain(example.title))


def _size(table: pd.DataFrame) -> str:
    return f"{counted(len(table), 'row')} and {counted(table.shape[1], 'column')}"
