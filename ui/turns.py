"""Students' clicks take turns.

Python runs one thread at a time. Several scripts at once starve the thread that sends their replies, so that every
student waits until the whole rush is over. One after another, each reply leaves as soon as it is ready.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Longer work goes on beside the turns that follow it, so that it holds nobody up.
LONGEST_TURN = 0.3


class _Turn:
    def __init__(self) -> None:
        self._begun, self._ended, self._deadline = threading.Event(), threading.Event(), 0.0

    def begin(self) -> None:
        self._deadline = time.monotonic() + LONGEST_TURN
        self._begun.set()

    def end(self) -> None:
        self._ended.set()

    def wait_out(self) -> None:
        self._begun.wait()
        self._ended.wait(self._deadline - time.monotonic())


_joining = threading.Lock()
_last: _Turn | None = None
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def in_turn() -> Iterator[None]:
    """First come, first served. A fragment that runs within its page shares the page's turn."""
    global _last
    if _has_turn.get():
        yield
        return
    mine = _Turn()
    with _joining:
        ahead, _last = _last, mine
    if ahead is not None:
        ahead.wait_out()
    mine.begin()
    token = _has_turn.set(True)
    try:
        yield
    finally:
        _has_turn.reset(token)
        mine.end()
