"""Widgets whose value lives elsewhere, so that it outlasts the page and can be changed by a link or a click."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(key: str, value: Any, store: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and hand a change to `store`. No two pages may share a `key`."""
    # Assigning on every run would wipe what the student is typing at that moment.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def scroll_to_top() -> None:
    """The count makes each script differ from the last, or the browser would not run it twice in a row."""
    count = st.session_state["scrolls"] = st.session_state.get("scrolls", 0) + 1
    script = f"<script>/* {count} */ document.querySelector('[data-testid=stMain]').scrollTo(0, 0)</script>"
    st.html(script, unsafe_allow_javascript=True)
