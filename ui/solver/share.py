"""Make a link to the problem on the page, and open one."""

from urllib.parse import urlencode, urlsplit

import streamlit as st

from engine import InputError
from engine.sharing import Shared, pack, unpack
from ui import shell
from ui.data import adopt, has_brought_data, own_data
from ui.text import escape

from .desk import Desk
from .work import Work

PARAMETER = "share"
_TABLE_NAME = "Data from a link"


def show_link(work: Work) -> None:
    try:
        query, contents = _query_for(work, st.session_state.hide_answers)
    except InputError as error:
        st.info(escape(str(error)), icon=":material/link_off:")
        return
    page = st.context.url or f"/{work.method.chapter}"
    st.markdown("This link opens the same problem.")
    st.container(key="share-link").code(f"{page}?{urlencode(query)}", language=None)
    st.caption(contents + " It opens with the answers hidden." * st.session_state.hide_answers)
    if urlsplit(page).hostname in ("localhost", "127.0.0.1"):
        st.caption("The app runs on your computer, so others need it running on theirs to open the link.")


def _query_for(work: Work, hides_answers: bool) -> tuple[dict[str, str], str]:
    example = work.example
    if example is not None:
        contents = "It names the example and your choices."
        contents += " The data are not in it: whoever opens it brings their own copy." * bool(example.obtain)
        if work.is_as_set and not hides_answers:
            return {"method": work.method.id, "example": example.id}, contents
        return {PARAMETER: pack(Shared(work.method, work.given, example, None, hides_answers))}, contents
    token = pack(Shared(work.method, work.given, None, work.table, hides_answers))
    packed = unpack(token).table
    if packed is None or work.table is None:
        return {PARAMETER: token}, "It holds your choices."
    held = "your whole table" if packed.shape == work.table.shape else "the columns in use (the rest did not fit)"
    return {PARAMETER: token}, f"It holds your choices and {held}, which anyone with the link can read."


def open_link(desk: Desk, token: str, chapter: str) -> None:
    """Raises `InputError`, with nothing changed, if the link cannot be opened."""
    shared = unpack(token)
    if shared.method.chapter != chapter:
        st.switch_page(shell.page_file(shared.method.chapter), query_params={PARAMETER: token})
    if shared.table is None:
        desk.open_work(Work.of(shared.method, shared.example, shared.options))
    else:
        own = own_data()
        if not has_brought_data():
            adopt(shared.table, _TABLE_NAME)
        elif own is None or not own.table.equals(shared.table):
            # Only the browser's Back button leads here: a link that is opened afresh starts a new visit.
            raise InputError("This link's table would replace the one you have now. Open the link in a new tab.")
        desk.open_on_own(shared.method, shared.options)
    st.session_state.hide_answers = shared.hides_answers
