"""Solutions that are kept, so that a click need not solve again. Every store here is bounded."""

from functools import lru_cache

import engine
from engine.examples import Example

from .problem import Problem, as_set

MOST_KEPT = 4
# A solution takes up to 200 bytes for each cell of its table, so past this size only the latest is kept.
LARGE_TABLE = 50_000

Solved = engine.Solution | engine.InputError


class Solutions:
    """One student's latest."""

    def __init__(self) -> None:
        self._recent: dict[str, Solved] = {}

    def __contains__(self, problem: Problem) -> bool:
        return problem.key in self._recent

    def of(self, problem: Problem) -> Solved:
        if (solved := self._recent.pop(problem.key, None)) is None:
            if problem.table is not None and problem.table.size > LARGE_TABLE:
                self._recent.clear()
            is_public = problem.example is not None and problem.is_as_set and not problem.is_own
            solved = _solved_example(problem.example) if is_public else _solved(problem)
        self._recent[problem.key] = solved
        if len(self._recent) > MOST_KEPT:
            del self._recent[next(iter(self._recent))]
        return solved


@lru_cache(maxsize=512)
def _solved_example(example: Example) -> Solved:
    """Shared by all students, and so made from the example alone."""
    return _solved(as_set(example))


def _solved(problem: Problem) -> Solved:
    try:
        return problem.solve()
    except engine.InputError as error:
        # Without its traceback, which would keep every intermediate array alive.
        return error.with_traceback(None)
