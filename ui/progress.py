"""What a student sees while they wait."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from engine.progress import watched_by
from ui.text import prose

_QUIET_SECONDS, _SECONDS_BETWEEN = 0.6, 0.25


@contextmanager
def showing_progress(text: str) -> Iterator[None]:
    """Quick work shows nothing. Each update is also where Streamlit stops work that a newer click has outdated."""
    due, slot = time.monotonic() + _QUIET_SECONDS, None

    def show(doing: str, share: float | None) -> None:
        nonlocal due, slot
        if time.monotonic() < due:
            return
        due, slot = time.monotonic() + _SECONDS_BETWEEN, slot or st.empty()
        if share is None:
            slot.caption(prose(doing))
        else:
            slot.progress(share, prose(doing))

    with st.spinner(text, show_time=True), watched_by(show):
        yield
    if slot is not None:
        slot.empty()
