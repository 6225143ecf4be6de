"""Widgets that show the visit, and send it events."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec

import pandas as pd
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ui.turns import in_turn
from ui.visit.events import Event, Viewed

from . import browser, session

_Arguments = ParamSpec("_Arguments")


def bound(key: str, value: Any, event_for: Callable[[Any], Event]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and send an event for a change. No two pages may share a `key`."""
    now = session.current()
    now.last_drawn[key] = now.runs
    if key in st.session_state and st.session_state[key] != value:
        now.overwritten[key] = st.session_state[key]
    # Assigning on every run would wipe what the student is typing at that moment.
    if key not in st.session_state or key in now.overwritten or key in now.assigned or now.is_browsers_run:
        st.session_state[key] = value
        now.assigned.add(key)

    def changed() -> None:
        new = _value_of(key)
        # Until the run that overwrote a value has ended, the browser may still send the old one.
        if key not in now.overwritten or now.overwritten[key] != new:
            now.pending.append(event_for(new))

    return {"key": key, "on_change": changed}


def viewed(name: str, default: Any) -> dict[str, Any]:
    """As `bound`, for a control that is no part of a problem."""
    return bound(name, session.visit().view.get(name, default), lambda value: Viewed(name, value))


def page_key(name: str) -> str:
    """A key for a widget that several pages show. With one key, the next page would skip setting its value."""
    return f"{session.current().page}/{name}"


def emptied_after_use(name: str, events_for: Callable[[Any], Sequence[Event]]) -> tuple[str, Callable[[], None]]:
    """The key and callback of an uploader or a chart. A new key after each use is the only way to empty it."""
    now = session.current()
    key = f"{name}-{now.editions.get(name, 0)}"

    def used() -> None:
        if value := _value_of(key):
            now.editions[name] = now.editions.get(name, 0) + 1
            now.pending.extend(events_for(value))

    return key, used


def kept_tabs(labels: Sequence[str], key: str) -> Sequence[Any]:
    """Tabs of which the same one is open after a reload."""
    now = session.current()
    kept = now.visit.view.get(key, labels[0])
    if now.is_just_restored and kept in labels:
        st.session_state[key] = kept
    tabs = st.tabs(labels, key=key, on_change="rerun")
    opened = next((label for label, tab in zip(labels, tabs, strict=True) if tab.open), labels[0])
    if opened != kept:
        session.send(Viewed(key, opened))
    return tabs


@dataclass
class _Grid:
    """`version` is None from an edit until the next run names the version that it made."""

    key: str
    start: pd.DataFrame
    version: str | None


def editor(
    table: pd.DataFrame, version: str, event_for: Callable[[pd.DataFrame, Mapping[str, Any]], Event]
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The table to give `st.data_editor`, and its arguments.

    The editor reports all edits against the table it started from, so that stays until `version` changes otherwise.
    """
    now = session.current()
    grid = now.grid
    if grid is None or grid.key not in st.session_state or grid.version not in (None, version) or _is_elsewhere(grid):
        now.editions["grid"] = now.editions.get("grid", 0) + 1
        grid = now.grid = _Grid(page_key(f"data/grid/{now.editions['grid']}"), table, version)
    grid.version = version

    def edited() -> None:
        grid.version = None
        now.pending.append(event_for(grid.start, _value_of(grid.key)))

    return grid.start, {"key": grid.key, "on_change": edited}


def fragment(draw: Callable[_Arguments, None]) -> Callable[_Arguments, None]:
    """A part of the page that reruns by itself, with its events taken and the visit kept as on a whole run."""

    @st.fragment
    @wraps(draw)
    def run(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> None:
        context = get_script_run_ctx()
        is_alone = bool(context and context.fragment_ids_this_run)
        with in_turn():
            if is_alone:
                session.take_pending()
            draw(*arguments, **named)
            if is_alone:
                browser.finish_run("fragment")

    return run


def _is_elsewhere(grid: _Grid) -> bool:
    return not grid.key.startswith(page_key(""))


def _value_of(key: str) -> Any:
    """Read through `st.session_state`, a newer click would end the callback here, and the change would be lost."""
    context = get_script_run_ctx()
    assert context is not None
    return context.session_state._state[key]
