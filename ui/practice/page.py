"""The page: pick what to practise, answer step by step, then see the working."""

import random
from collections.abc import Callable
from functools import partial

import streamlit as st

import engine
from engine.checking.form import hints, other_sections, sections
from engine.declaration import CHAPTERS
from engine.export import markdown
from engine.practice import practised_methods
from engine.practice.handout import MOST_VARIANTS, handout
from engine.worked import counted
from ui.checker import Paper
from ui.checker.form import HOW_TO_TYPE
from ui.keeping import show_notice
from ui.steps import show_steps
from ui.streamlit_glue import address, session
from ui.streamlit_glue.widgets import bound
from ui.text import prose
from ui.visit import events
from ui.visit.attempt import Attempt
from ui.visit.practice import Practice, methods_to_practise

_ANY = "any"


def practice_page() -> None:
    query = address.arrival()
    if query is not None or session.visit().practice is None:
        session.send(events.ArrivedAtPractice(query or {}, _luck()))
    practice = session.visit().practice
    assert practice is not None
    address.show(practice.address)
    address.start_at_top_for(practice.paper)
    with st.container():
        st.title("Practice", anchor=False)
        show_notice()
    _controls(practice)
    problem = practice.problem
    st.subheader(prose(f"{problem.solution.title}, problem {problem.seed}"), anchor=False)
    st.markdown(f"{prose(problem.statement)}\n\n{markdown.block(problem.data)}")
    _work_area(practice)
    _for_teachers(practice)


def _luck() -> int:
    return random.getrandbits(48)


def _another(practice: Practice) -> Callable[[], None]:
    return session.sends(events.DrewProblem(practice.chapter, practice.wanted, _luck()))


def _controls(practice: Practice) -> None:
    def choose_method(id: str) -> events.Event:
        return events.DrewProblem(practice.chapter, None if id == _ANY else id, _luck())

    chapters = list(dict.fromkeys(each.chapter for each in practised_methods()))
    chapter, method, button = st.columns([2, 3, 2], vertical_alignment="bottom")
    chapter.selectbox(
        "Chapter",
        chapters,
        format_func=CHAPTERS.__getitem__,
        **bound("practice/chapter", practice.chapter, lambda id: events.DrewProblem(id, None, _luck())),
    )
    method.selectbox(
        "Method",
        [_ANY, *methods_to_practise(practice.chapter)],
        format_func=lambda id: "Any in this chapter" if id == _ANY else engine.methods()[id].title,
        **bound("practice/method", practice.wanted or _ANY, choose_method),
    )
    button.button("New problem", icon=":material/casino:", width="stretch", on_click=_another(practice))


def _work_area(practice: Practice) -> None:
    with st.container():
        _answering(practice)
        if practice.attempt.is_finished:
            _solution(practice)
    st.divider()
    with st.container():
        _progress(practice)


def _answering(practice: Practice) -> None:
    solution, name, attempt, asked = practice.problem.solution, practice.paper, practice.attempt, practice.asked
    parts = sections(solution)
    shown = parts[: attempt.reached + 1]
    is_last = len(shown) == len(parts)
    paper = Paper(solution, name, not attempt.is_finished, lambda keys: session.send(events.WasShown(frozenset(keys))))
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
            st.button("Next part", type="primary", on_click=session.sends(events.ReachedPart(len(shown))))
        finish = session.sends(events.SawWorking())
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


def _solution(practice: Practice) -> None:
    problem = practice.problem
    st.header("The working", anchor=False)
    st.container(key="conclusion").markdown(prose(problem.solution.conclusion))
    show_steps(problem.solution.steps)
    st.button("Another problem", type="primary", icon=":material/casino:", on_click=_another(practice))


def _progress(practice: Practice) -> None:
    tried = {problem: attempt for problem, attempt in practice.attempts.items() if attempt.latest}
    answers = sum(len(attempt.latest) for attempt in tried.values())
    if not answers:
        st.caption("Your progress will show here.")
        return
    right = sum(sum(attempt.latest.values()) for attempt in tried.values())
    at_once = sum(attempt.right_at_once for attempt in tried.values())
    titles = ", ".join(dict.fromkeys(engine.methods()[method].title for method, _ in tried))
    score = f"{right} of {counted(answers, 'answer')} right, {at_once} at the first try"
    solved = f"{sum(attempt.is_solved for attempt in tried.values())} of {counted(len(tried), 'problem')} solved"
    st.progress(right / answers, f"**Your progress:** {solved}; {score}.")
    st.caption(f"Practised so far: {titles}.")


def _for_teachers(practice: Practice) -> None:
    with st.expander("Hand out variants", icon=":material/print:"):
        st.markdown("This link always opens the same problem. Change its seed for another variant.")
        link = f"{address.page_url('practice')}?method={practice.method}&seed={practice.seed}"
        st.code(link, language=None, wrap_lines=True)
        count = st.number_input("Number of variants, from this seed on", 1, MOST_VARIANTS, 10)
        st.download_button(
            "Problems and solutions, to print",
            partial(handout, practice.method, practice.seed, count),
            file_name=f"{practice.method}-{practice.seed}.html",
            mime="text/html",
            on_click=session.sends(events.HandedOut(count)),
            icon=":material/download:",
        )
