"""The page: pick what to practise, answer step by step, then see the working."""

from functools import partial

import streamlit as st

import engine
from engine.checking.decisions import decisions
from engine.checking.form import hints, other_sections, sections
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

from .attempt import Attempt
from .visit import Visit

_ANY = "any"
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
    asked = [*(key for part in parts for key in part.keys), *decisions(solution)]
    paper = Paper(solution, name, hides_answers=not attempt.is_finished, on_reveal=attempt.revealed.update)
    # The last answer may come with the click that asks for the working, and still counts.
    attempt.record(asked, paper.verdicts)
    attempt.has_seen_working |= attempt.is_finished
    st.caption(f"{HOW_TO_TYPE} An answer that you are shown, by itself or in its step, does not count.")
    for number, part in enumerate(shown, 1):
        st.markdown(prose(f"**Part {number} of {len(parts)}: {part.title}**"))
        paper.section(part)
    if is_last:
        paper.decisions()
    with st.container():
        paper.first_mistake()
        _outcome(attempt, asked)
    steps = [step.id for step in solution.steps]
    reached = steps if is_last else steps[: steps.index(shown[-1].step) + 1]
    paper.others([each for each in other_sections(solution, asked) if each.step in reached], "These are not scored.")
    if attempt.is_finished:
        return
    hint = st.expander("Hint", key=f"hint/{name}/{attempt.reached}", icon=":material/lightbulb:", on_change="rerun")
    if hint.open:
        hint.markdown("\n\n".join(map(prose, hints(solution, shown[-1]))))
    with st.container(horizontal=True):
        if not is_last:
            st.button("Next part", type="primary", on_click=partial(setattr, attempt, "reached", len(shown)))
        finish = partial(setattr, attempt, "is_finished", True)
        st.button("See the full working", type="primary" if is_last else "secondary", on_click=finish)


def _outcome(attempt: Attempt, asked: list[str]) -> None:
    if attempt.is_solved:
        st.success(f"**Solved.** All {len(asked)} answers are right.", icon=":material/trophy:")
        return
    score = f"Right answers: {sum(attempt.latest.values())} of {len(asked)}."
    if lost := attempt.lost(asked):
        were, count = ("was", "does") if len(lost) == 1 else ("were", "do")
        st.markdown(f"**Not solved.** {score} {counted(len(lost), 'answer')} {were} shown, and {count} not count.")
    else:
        st.markdown(f"**Not solved yet.** {score}")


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
    at_once = sum(attempt.right_at_once for attempt in tried.values())
    titles = ", ".join(dict.fromkeys(engine.methods()[method].title for method, _ in tried))
    score = f"{right} of {counted(answers, 'answer')} right, {at_once} at the first try"
    solved = f"{sum(attempt.is_solved for attempt in tried.values())} of {counted(len(tried), 'problem')} solved"
    st.progress(right / answers, f"**This visit:** {solved}; {score}.")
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
            on_click=partial(visit.hand_out, count),
            icon=":material/download:",
        )
