"""Keeping the page's address and the open problem in step."""

from typing import NoReturn

from ui.progress import showing_progress
from ui.streamlit_glue import address, session
from ui.visit import Problem
from ui.visit.address import address_of
from ui.visit.events import Arrived
from ui.visit.solutions import Solved


def open_problem(chapter: str) -> Problem:
    query = address.arrival()
    if query is not None or session.visit().problem is None:
        session.send(Arrived(chapter, query or {}))
    visit = session.visit()
    problem = visit.problem
    assert problem is not None
    if problem.method.chapter != chapter:
        go_to_problem()
    address.show(address_of(visit))
    address.start_at_top_for(f"{problem.method.id}/{problem.example and problem.example.id}")
    return problem


def go_to_problem() -> NoReturn:
    visit = session.visit()
    assert visit.problem is not None
    address.go_on(visit.problem.method.chapter, address_of(visit))


def solved(problem: Problem) -> Solved:
    solutions = session.current().solutions
    if problem in solutions:
        return solutions.of(problem)
    with showing_progress("Working it out…"):
        return solutions.of(problem)
