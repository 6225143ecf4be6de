"""The page: pick what to practise, answer step by step, then see the working."""

from functools import partial

import streamlit as st

import engine
from engine.checking.decisions import decisions
from engine.checking.form import hints, sections
from engine.declaration import CHAPTERS
from engine.export import markdown
from engine.practice import PracticeProblem, practice_problem, practised_methods
from engine.practice.handout import MOST_VARIANTS, handout
from engine.worked import counted
from ui.checker import Paper
from ui.checker.form import HOW_TO_TYPE
from ui.steps import show_steps
from ui.text import escape, prose
from ui.widgets import bound, scroll_to_top

from .visit import Attempt, Visit

_ANY = "any"
_NOT_A_TRY = ("unreadable", "too-coarse")
_problem = st.cache_resource(max_entries=200, show_spinner=False)(practice_problem)


def practice_page() -> None:
    visit = Visit.open()
    fault = visit.follow_address()
    with st.container():
        st.title("Practice", anchor=False)
        if fault:
            st.warning(escape(fault), icon=":material/link_off:")
        if st.session_state.pop("scrolls_to_top", False):
            scroll_to_top()
    _controls(visit)
    problem = _problem(visit.method, visit.seed)
    st.subheader(prose(f"{problem.solution.title}, problem {problem.seed}"), anchor=False)
    st.markdown(f"{prose(problem.statement)}\n\n{markdown.block(problem.data)}")
    _work_area(problem, visit)
    _for_teachers(visit)


def _controls(visit: Visit) -> None:
    def choose_method(id: str) -> None:
        visit.choose(visit.chapter, None if id == _ANY else id)

    chapters = list(dict.fromkeys(each.chapter for each in practised_methods()))
    chapter, method, button = st.columns([2, 3, 2], vertical_alignment="bottom")
    chapter.selectbox(
        "Chapter", chapters, format_func=CHAPTERS.__getitem__, **bound("practice/chapter", visit.chapter, visit.choose)
    )
    method.selectbox(
        "Method",
        [_ANY, *visit.choices],
        format_func=lambda id: "Any in this chapter" if id == _ANY else engine.methods()[id].title,
        **bound("practice/method", visit.wanted or _ANY, choose_method),
    )
    button.button("New problem", icon=":material/casino:", width="stretch", on_click=visit.draw)


def _work_area(problem: PracticeProblem, visit: Visit) -> None:
    with st.container():
        _answering(problem, visit.attempt)
        if visit.attempt.is_finished:
            _solution(problem, visit)
    st.divider()
    with st.container():
        _progress(visit)


def _answering(problem: PracticeProblem, attempt: Attempt) -> None:
    solution, name = problem.solution, f"practice/{problem.solution.method.id}/{problem.seed}"
    parts = sections(solution)
    shown = parts[: attempt.reached + 1]
    is_last = len(shown) == len(parts)
    asked_decisions = decisions(solution) if is_last else {}
    paper = Paper(solution, name, [*(key for part in shown for key in part.keys), *asked_decisions])
    st.caption(HOW_TO_TYPE)
    for number, part in enumerate(shown, 1):
        st.markdown(prose(f"**Part {number} of {len(parts)}: {part.title}**"))
        paper.section(part)
    if is_last:
        paper.decisions()
    # The last answer may come with the click that asks for the working, and still counts.
    if not attempt.has_seen_working:
        attempt.latest = {key: each.is_right for key, each in paper.verdicts.items() if each.status not in _NOT_A_TRY}
        attempt.first_tries = attempt.latest | attempt.first_tries
    if attempt.is_finished:
        attempt.has_seen_working = True
        return
    hint = st.expander("Hint", key=f"hint/{name}/{attempt.reached}", icon=":material/lightbulb:", on_change="rerun")
    if hint.open:
        hint.markdown("\n\n".join(map(prose, hints(solution, shown[-1]))))
    with st.container(horizontal=True):
        if not is_last:
            st.button("Next part", type="primary", on_click=partial(setattr, attempt, "reached", len(shown)))
        finish = partial(setattr, attempt, "is_finished", True)
        st.button("See the full working", type="primary" if is_last else "secondary", on_click=finish)


def _solution(problem: PracticeProblem, visit: Visit) -> None:
    def another() -> None:
        visit.draw()
        st.session_state.scrolls_to_top = True

    st.header("The working", anchor=False)
    st.container(key="conclusion").markdown(prose(problem.solution.conclusion))
    show_steps(problem.solution.steps)
    st.button("Another problem", type="primary", icon=":material/casino:", on_click=another)


def _progress(visit: Visit) -> None:
    tried = {problem: attempt for problem, attempt in visit.attempts.items() if attempt.latest}
    answers = sum(len(attempt.latest) for attempt in tried.values())
    if not answers:
        st.caption("Your progress on this visit will show here.")
        return
    right = sum(sum(attempt.latest.values()) for attempt in tried.values())
    at_once = sum(attempt.first_tries[key] for attempt in tried.values() for key in attempt.latest)
    titles = ", ".join(dict.fromkeys(engine.methods()[method].title for method, _ in tried))
    score = f"{right} of {counted(answers, 'answer')} right, {at_once} at the first try"
    st.progress(right / answers, f"**This visit:** {counted(len(tried), 'problem')}, {score}.")
    st.caption(f"Practised so far: {titles}.")


def _for_teachers(visit: Visit) -> None:
    with st.expander("Hand out variants", icon=":material/print:"):
        st.markdown("This link always opens the same problem. Change its seed for another variant.")
        link = f"{st.context.url or '/practice'}?method={visit.method}&seed={visit.seed}"
        st.code(link, language=None, wrap_lines=True)
        count = st.number_input("Number of variants, from this seed on", 1, MOST_VARIANTS, 10)
        st.download_button(
            "Problems and solutions, to print",
            partial(handout, visit.method, visit.seed, count),
            file_name=f"{visit.method}-{visit.seed}.html",
            mime="text/html",
            on_click="ignore",
            icon=":material/download:",
        )
