"""The page's address: `?method=...&example=...`, by id, or `?share=...`.

With the student's own table it ends in `&data=own`, so that a new visit can tell that the table has been lost.
"""

import streamlit as st

import engine
from engine.errors import quoted
from engine.examples import examples_of
from ui import shell
from ui.data import has_brought_data
from ui.text import escape

from . import share
from .desk import Desk, example_named, methods_in

_NAMES = ("method", "example", "data", share.PARAMETER)


def address_of(desk: Desk) -> dict[str, str]:
    work = desk.work
    if work.is_own:
        return {"method": work.method.id, "data": "own"}
    example = None if desk.wants_own else example_named(work)
    return {"method": work.method.id} | ({"example": example} if example else {})


def read(desk: Desk, chapter: str) -> None:
    """Open what the address names, unless this page wrote it itself."""
    asked = _in_browser()
    if not asked and not shell.has_just_arrived() and st.session_state.get("address"):
        # Back to the bare address, and so to the method it showed.
        bare = st.session_state.get(f"{chapter}/bare")
        desk.open_method(engine.methods()[bare] if bare else methods_in(chapter)[0])
        st.session_state.opened = address_of(desk)
    # After a change in the sidebar, the address is still the one written before it.
    is_stale = not shell.has_just_arrived() and asked == st.session_state.get("address")
    if not asked or (desk.work.method.chapter == chapter and (is_stale or asked == address_of(desk))):
        desk.enter(chapter)
        return
    if share.PARAMETER in asked:
        _open_shared(desk, asked[share.PARAMETER], chapter)
        return
    method = engine.methods().get(asked.get("method", ""))
    if "method" in asked and method is None:
        _report(f"This link names a method that does not exist: {quoted(asked['method'])}. Pick one in the sidebar.")
        desk.enter(chapter)
        return
    if method is None:
        desk.enter(chapter)
        method = desk.work.method
    if method.chapter != chapter:
        st.switch_page(shell.page_file(method.chapter), query_params=asked)
    # The home page's links open a problem as it is set. From anywhere else this is Back or Forward.
    if "data" not in asked and not shell.has_come_from_home() and desk.reopen(method, asked.get("example")):
        return
    example = next((each for each in examples_of(method.id) if each.id == asked.get("example")), None)
    if example is not None:
        desk.open_example(example)
        return
    if "example" in asked:
        _report(f"{method.title} has no example called {quoted(asked['example'])}. Pick one in the sidebar.")
    (desk.open_from_address if shell.has_just_arrived() else desk.open_method)(method)
    if asked.get("data") == "own" and method.inputs:
        desk.use_own(True)
        if not has_brought_data():
            _report("Your table is no longer here. It is kept only until the page is reloaded or the server restarts.")


def write(desk: Desk) -> None:
    """A bare address stays bare until something changes, or the browser's Back button could never leave it."""
    now, shown = address_of(desk), _in_browser()
    # A shared link stays too, so that reloading the page brings its problem back.
    if share.PARAMETER in shown and st.session_state.setdefault("shared_problem", desk.work.key) == desk.work.key:
        st.session_state.update(opened=now, address=shown)
        return
    has_changed = not shell.has_just_arrived() and now != st.session_state.get("opened", now)
    if now != shown and (shown or has_changed):
        st.query_params.from_dict(now)
    elif not shown:
        st.session_state[f"{desk.work.method.chapter}/bare"] = now["method"]
    st.session_state.update(opened=now, address=_in_browser())


def _open_shared(desk: Desk, token: str, chapter: str) -> None:
    st.session_state.pop("shared_problem", None)
    try:
        share.open_link(desk, token, chapter)
    except engine.InputError as error:
        _report(str(error))
        desk.enter(chapter)


def _in_browser() -> dict[str, str]:
    return {name: st.query_params[name] for name in _NAMES if name in st.query_params}


def _report(message: str) -> None:
    st.session_state.link_problem = escape(message)
