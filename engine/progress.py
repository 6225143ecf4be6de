"""Long work says how far it has come, to whoever is watching in the same thread."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Watcher = Callable[[str, float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """`watcher` gets prose on what is being done, and the share of it that is finished, if that is known."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(doing: str, share: float | None = None) -> None:
    if watcher := _watcher.get():
        watcher(doing, share)


def reported(items: Sequence[Item], doing: str) -> Iterator[Item]:
    """For a long loop whose turns take about equally long."""
    for done, item in enumerate(items):
        report(doing, done / len(items))
        yield item
