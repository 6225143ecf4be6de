"""Where a tab's visit lives between runs, and how events reach it."""

import secrets
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ui.visit import Visit, events, update
from ui.visit.solutions import Solutions

# What was typed came before the click that arrives together with it.
_TYPED = (events.Restored, events.Chose, events.ChoseEntry, events.Answered, events.Viewed)
_READS_A_SOURCE = (events.Uploaded, events.Pasted, events.SetOverrides)


@dataclass(eq=False)
class Session:
    """Beside the visit, only what Streamlit's widgets and the browser need in order to stay in step with it."""

    visit: Visit = field(default_factory=Visit)
    solutions: Solutions = field(default_factory=Solutions)
    pending: list[events.Event] = field(default_factory=list)
    lock: threading.RLock = field(default_factory=threading.RLock)
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    runs: int = 0
    # The address
    page: str | None = None
    queries: list[Mapping[str, str]] = field(default_factory=list)
    has_acted: bool = False
    first_query: Mapping[str, str] | None = None
    place: str = ""
    # The browser's storage
    has_heard: bool = False
    is_just_restored: bool = False
    may_write: bool = True
    is_refused: bool = False
    times_forgotten: int = 0
    # Widgets. A value may not have reached its widget if the run was cut short, or the browser began another at once.
    is_browsers_run: bool = False
    assigned: set[str] = field(default_factory=set)
    overwritten: dict[str, Any] = field(default_factory=dict)
    last_drawn: dict[str, int] = field(default_factory=dict)
    editions: dict[str, int] = field(default_factory=dict)
    grid: Any = None


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = Session()
    return st.session_state.session


def visit() -> Visit:
    return current().visit


def send(event: events.Event) -> Visit:
    session = current()
    with session.lock:
        _apply(session, event)
    return session.visit


def sends(*sent: events.Event) -> Callable[[], None]:
    """For `on_click`."""
    session = current()
    return lambda: session.pending.extend(sent)


def take_pending() -> None:
    """Callbacks only queue their events: a newer click can end a run at any call to Streamlit, but not the queue."""
    session = current()
    if any(isinstance(event, _READS_A_SOURCE) for event in session.pending):
        with st.spinner("Reading the data…", show_time=True):
            _apply_pending(session)
    else:
        _apply_pending(session)


def end_run(is_whole: bool) -> None:
    """Streamlit goes through all that it has kept for each widget it draws, so a long visit would slow down."""
    session = current()
    for key in [key for key, run in session.last_drawn.items() if is_whole and run < session.runs]:
        del session.last_drawn[key]
        st.session_state.pop(key, None)
    session.runs += 1
    session.has_acted = session.is_just_restored = session.is_browsers_run = False
    session.assigned.clear()
    session.overwritten.clear()


def _apply_pending(session: Session) -> None:
    with session.lock:
        session.pending.sort(key=lambda event: not _is_typed(event))
        while session.pending:
            session.has_acted = True
            _apply(session, session.pending.pop(0))


def _is_typed(event: events.Event) -> bool:
    return isinstance(event, _TYPED) or (isinstance(event, events.Pasted) and event.text is not None)


def _apply(session: Session, event: events.Event) -> None:
    session.visit = update(session.visit, event)
    if isinstance(event, events.Forgot):
        session.solutions, session.grid, session.may_write = Solutions(), None, True
        session.times_forgotten += 1
