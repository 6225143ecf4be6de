"""The answer: its conclusion, then the tabs. Only the open tab is computed."""

from functools import partial

import streamlit as st

from engine import InputError, Solution
from engine.checking.spoilers import without_results
from engine.declaration import RowList
from engine.worked.blocks import Link
from ui import shell
from ui.checker import check_my_answers
from ui.steps import Actions, show_figure, show_steps, show_warning
from ui.text import escape, prose

from .address import address_of
from .desk import Desk
from .downloads import show_code
from .lecture import show_differences, show_printed_figures
from .onward import link_onward
from .theory import show_theory

_TABS = ("Working", "Plots", "Check my answers", "Theory", "R code")


def show_answer(desk: Desk) -> None:
    work = desk.work
    is_hidden = st.session_state.hide_answers
    with st.container():
        solution, actions = desk.solve(work), _actions(desk)
        if unpicked := [f"“{each.label}”" for each in work.inputs if not (each.optional or work.picks[each.name])]:
            st.info(escape(f"Pick {' and '.join(unpicked)} in the sidebar."), icon=":material/view_column:")
        elif isinstance(solution, InputError):
            st.error(escape(str(solution)), icon=":material/error:")
        elif not is_hidden:
            _conclusion(desk, solution, actions)
    working, plots, check, theory, r_code = tabs = st.tabs(_TABS, key="tab", on_change="rerun")
    with next((tab for tab in tabs if tab.open), working):
        if theory.open:
            show_theory(work.method)
        elif isinstance(solution, InputError):
            st.caption("This appears once the problem above is mended. Your data and choices are kept.")
        elif plots.open and is_hidden and not _has_asked_for_plots(solution, work.key):
            st.caption("The plots may give the result away.")
            st.button("Show the plots", on_click=partial(st.session_state.update, plots_shown_for=work.key))
        elif plots.open:
            _plots(solution, actions, is_hidden)
        elif check.open:
            check_my_answers(solution, work.data_key, is_hidden)
        elif r_code.open:
            show_code(solution)
        elif is_hidden:
            _step_by_step(solution, actions, work.key)
        else:
            show_steps(solution.steps, actions)
            if work.example is not None and work.is_as_set:
                show_printed_figures(work.example, solution)
    link_onward(work.method)


def _conclusion(desk: Desk, solution: Solution, actions: Actions) -> None:
    if solution.conclusion:
        st.container(key="conclusion").markdown(prose(solution.conclusion))
    for warning in solution.warnings:
        show_warning(warning)
    if desk.work.example is not None and desk.work.is_as_set:
        show_differences(desk.work.example, solution)
    for place, figure in enumerate(solution.figures):
        if figure.place == "headline":
            show_figure(figure, f"headline-{place}", actions)


def _plots(solution: Solution, actions: Actions, is_hidden: bool) -> None:
    """The headline figure stands just above the tabs already."""
    figures = [figure for figure in solution.figures if is_hidden or figure.place != "headline"] or solution.figures
    if not figures:
        st.caption("This method has no plot.")
    for place, figure in enumerate(figures):
        show_figure(figure, f"plots-{place}", actions)


def _has_asked_for_plots(solution: Solution, problem: str) -> bool:
    is_finished = _steps_revealed(problem) == len(solution.steps)
    return is_finished or not solution.figures or st.session_state.get("plots_shown_for") == problem


def _steps_revealed(problem: str) -> int:
    revealed_for, count = st.session_state.get("revealed", (problem, 0))
    return count if revealed_for == problem else 0


def _step_by_step(solution: Solution, actions: Actions, problem: str) -> None:
    count = _steps_revealed(problem)
    show_steps(solution.steps[:count], actions)
    if count == len(solution.steps):
        st.container(key="conclusion").markdown(prose(solution.conclusion))
        return
    st.subheader(prose(f"{count + 1}. {without_results(solution, solution.steps[count].title)}"), anchor=False)
    st.caption("Try this step on paper first.")
    reveal = partial(st.session_state.update, revealed=(problem, count + 1))
    # The number of steps can itself be a result.
    st.button(f"Show step {count + 1}", key="reveal", type="primary", on_click=reveal)


def _actions(desk: Desk) -> Actions:
    work, follow = desk.work, partial(_follow, desk)
    rows = next((option for option in work.options if isinstance(option, RowList)), None)
    if rows is None:
        return Actions(follow)
    return Actions(
        follow, partial(work.toggle_row, rows), f"Click a point to put it among “{rows.label}”, or to take it out."
    )


def _follow(desk: Desk, link: Link) -> None:
    desk.follow(link)
    st.session_state.scrolls_to_top = True
    st.switch_page(shell.page_file(desk.work.method.chapter), query_params=address_of(desk))
