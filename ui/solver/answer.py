"""The answer: its conclusion, then the tabs. Only the open tab is computed."""

from functools import partial

import streamlit as st

from engine import InputError, Solution
from engine.checking.spoilers import without_results
from engine.declaration import RowList
from engine.examples import examples_of
from engine.worked.blocks import Link
from ui.checker import check_my_answers
from ui.steps import Actions, show_figure, show_steps, show_warning
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import kept_tabs
from ui.text import escape, prose
from ui.visit import Problem, events

from .arrival import go_to_problem, solved
from .downloads import show_code
from .lecture import show_differences, show_printed_figures
from .onward import link_onward
from .theory import show_theory

_TABS = ("Working", "Plots", "Check my answers", "Theory", "R code")


def show_answer(problem: Problem) -> None:
    is_hidden = session.visit().hides_answers
    with st.container():
        solution, actions = solved(problem), _actions(problem)
        if unpicked := [
            f"“{each.label}”" for each in problem.inputs if not (each.optional or each.name in problem.picks)
        ]:
            st.info(escape(f"Pick {' and '.join(unpicked)} in the sidebar."), icon=":material/view_column:")
            _offer_an_example(problem)
        elif isinstance(solution, InputError):
            st.error(escape(str(solution)), icon=":material/error:")
            _offer_an_example(problem)
        elif not is_hidden:
            _conclusion(problem, solution, actions)
    working, plots, check, theory, r_code = tabs = kept_tabs(_TABS, "tab")
    with next((tab for tab in tabs if tab.open), working):
        if theory.open:
            show_theory(problem.method)
        elif isinstance(solution, InputError):
            st.caption("This appears once the problem above is mended. Your data and choices are kept.")
        elif plots.open and is_hidden and not _has_asked_for_plots(solution, problem.key):
            st.caption("The plots may give the result away.")
            st.button("Show the plots", on_click=session.sends(events.Viewed("plots", problem.key)))
        elif plots.open:
            _plots(solution, actions, is_hidden)
        elif check.open:
            check_my_answers(solution, problem.paper, is_hidden)
        elif r_code.open:
            show_code(problem, solution)
        elif is_hidden:
            _step_by_step(solution, actions, problem.key)
        else:
            show_steps(solution.steps, actions)
            if problem.example is not None and problem.is_as_set:
                show_printed_figures(problem.example, solution)
    link_onward(problem.method)


def _conclusion(problem: Problem, solution: Solution, actions: Actions) -> None:
    if solution.conclusion:
        st.container(key="conclusion").markdown(prose(solution.conclusion))
    for warning in solution.warnings:
        show_warning(warning)
    if problem.example is not None and problem.is_as_set:
        show_differences(problem.example, solution)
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
    return is_finished or not solution.figures or session.visit().view.get("plots") == problem


def _steps_revealed(problem: str) -> int:
    revealed_for, _, count = session.visit().view.get("revealed", "").partition("/")
    return int(count) if revealed_for == problem and count.isdecimal() and len(count) < 5 else 0


def _step_by_step(solution: Solution, actions: Actions, problem: str) -> None:
    count = min(_steps_revealed(problem), len(solution.steps))
    show_steps(solution.steps[:count], actions)
    if count == len(solution.steps):
        st.container(key="conclusion").markdown(prose(solution.conclusion))
        return
    st.subheader(prose(f"{count + 1}. {without_results(solution, solution.steps[count].title)}"), anchor=False)
    st.caption("Try this step on paper first.")
    reveal = session.sends(events.Viewed("revealed", f"{problem}/{count + 1}"))
    # The number of steps can itself be a result.
    st.button(f"Show step {count + 1}", key="reveal", type="primary", on_click=reveal)


def _offer_an_example(problem: Problem) -> None:
    """Data that do not suit the method are never swapped unasked."""
    examples = examples_of(problem.method.id)
    if examples and problem.original is None:
        opening = session.sends(events.OpenedExample(problem.method.id, examples[0].id))
        st.button("Open an example of this method instead", icon=":material/school:", on_click=opening, wrap=True)


def _actions(problem: Problem) -> Actions:
    rows = next((option for option in problem.options if isinstance(option, RowList)), None)
    if rows is None:
        return Actions(_follow)
    hint = f"Click a point to put it among “{rows.label}”, or to take it out."
    return Actions(_follow, partial(events.ToggledRow, rows.name), hint)


def _follow(link: Link) -> None:
    session.send(events.Followed(link))
    go_to_problem()
