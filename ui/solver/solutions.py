"""Solutions that are kept, so that a click need not solve again. Every store here is bounded."""

from functools import lru_cache
from typing import Any

import engine
from engine.examples import Example
from ui.progress import showing_progress

from .work import Work

MOST_KEPT = 4
# A solution takes up to 200 bytes for each cell of its table, so past this size only the latest is kept.
LARGE_TABLE = 50_000

Solved = engine.Solution | engine.InputError


class Solutions:
    """One student's latest."""

    def __init__(self) -> None:
        self._recent: dict[str, Solved] = {}

    def of(self, work: Work) -> Solved:
        key = work.key
        if (solved := self._recent.get(key)) is None:
            if work.table is not None and work.table.size > LARGE_TABLE:
                self._recent.clear()
            is_public = work.example is not None and _as_set(work.example).key == key
            with showing_progress("Working it out…"):
                solved = _solved_example(work.example) if is_public else _solved(work)
        keep(self._recent, key, solved)
        return solved


def keep(recent: dict[Any, Any], key: Any, value: Any) -> None:
    recent.pop(key, None)
    recent[key] = value
    if len(recent) > MOST_KEPT:
        del recent[next(iter(recent))]


@lru_cache(maxsize=512)
def _solved_example(example: Example) -> Solved:
    """Shared by all students, and so made from the example alone."""
    return _solved(_as_set(example))


def _as_set(example: Example) -> Work:
    return Work.of(engine.methods()[example.method], example)


def _solved(work: Work) -> Solved:
    try:
        return engine.solve(work.method.id, work.table, **work.given)
    except engine.InputError as error:
        # Without its traceback, which would keep every intermediate array alive.
        return error.with_traceback(None)
