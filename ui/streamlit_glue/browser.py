"""The browser's storage, and the scripts that run in the page.

A new session asks the browser for what it has kept, which costs one more run if there is anything. After that each
run only hands over the visit. Where no browser answers, the app works and keeps nothing.
"""

from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from ui.visit import restoring, stored
from ui.visit.address import is_lost
from ui.visit.events import Restored

from . import session

_SCRIPTS = ("runs.js", "navigation.js", "typing.js", "storage.js")
_LISTENER = "\n".join((Path(__file__).parent / name).read_text("utf-8") for name in _SCRIPTS)
# This one comes with every run, so it only passes its data on.
_MESSENGER = """export default ({ data }) => {
  (window.workedStatsMail ??= []).push(data);
  dispatchEvent(new Event("workedstats-mail"));
};"""


def listen() -> None:
    """First in a run, so that the page is drawn with what the browser has sent."""
    now = session.current()
    with st.container(key="unseen-listener"):
        sent = st.components.v2.component("workedstats_listener", js=_LISTENER)(
            key="browser", data={"session": now.id}, on_kept_change=_nothing, on_refused_change=_nothing
        )
    now.is_refused |= bool(sent.get("refused"))
    if isinstance(kept := sent.get("kept"), dict) and not now.has_heard:
        _restore(now, kept)


def finish_run(part: str = "page") -> None:
    now = session.current()
    kept = stored.store(now.visit)
    letter = {
        "session": now.id,
        "run": now.runs,
        "heard": now.has_heard,
        "mustAnswer": is_lost(now.visit),
        "forgotten": now.times_forgotten,
        "record": kept.record if now.may_write else None,
        "needs": sorted(kept.contents),
        "page": now.page,
        "place": now.place,
        "query": urlencode(now.first_query) if now.first_query is not None and not now.runs else None,
    }
    messenger = st.components.v2.component("workedstats_messenger", js=_MESSENGER)
    with st.container(key=f"unseen-{part}"):
        if part == "page":
            # While these stay the same, Streamlit sends the browser only a reference to them.
            messenger(key="browser/contents", data={"contents": kept.contents})
        messenger(key=f"browser/{part}", data=letter)
    session.end_run(is_whole=part == "page")


def has_answered() -> bool:
    return session.current().has_heard


def keeps_nothing() -> bool:
    """Whether the browser's storage is switched off, or full."""
    return session.current().is_refused


def _restore(now: session.Session, kept: dict[str, Any]) -> None:
    if kept.get("record") is not None:
        visit, fault = restoring.restore(kept["record"], kept.get("contents"))
        now.pending.insert(0, Restored(visit, fault))
        now.may_write, now.is_just_restored = fault != restoring.NEWER, True
    now.has_heard = now.is_browsers_run = True


def _nothing() -> None:
    """A component can only send what it has a callback for."""
