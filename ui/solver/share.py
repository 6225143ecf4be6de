"""The link to the problem on the page."""

from urllib.parse import urlencode, urlsplit

import streamlit as st

from engine import InputError
from engine.sharing import Shared, pack, unpack
from ui.streamlit_glue import address, session
from ui.text import escape
from ui.visit import Problem
from ui.visit.address import HIDDEN, LEAVE_OUT, SHARE, public_address


def show_link(problem: Problem) -> None:
    hides_answers = session.visit().hides_answers
    try:
        query, contents = _query_for(problem, hides_answers)
    except InputError as error:
        st.info(escape(str(error)), icon=":material/link_off:")
        return
    page = address.page_url(problem.method.chapter)
    st.markdown("This link opens the same problem.")
    st.container(key="share-link").code(f"{page}?{urlencode(query)}", language=None)
    st.caption(f"{contents} It opens with the answers hidden." if hides_answers else contents)
    if urlsplit(page).hostname in ("localhost", "127.0.0.1"):
        st.caption("The app runs on your computer, so others need it running on theirs to open the link.")


def _query_for(problem: Problem, hides_answers: bool) -> tuple[dict[str, str], str]:
    example = problem.example
    if example is not None and (example.obtain or not problem.is_own):
        contents = "It names the example and your choices."
        if example.obtain:
            contents += " The data are not in it: whoever opens it brings their own copy."
        return public_address(problem) | (HIDDEN if hides_answers else {}), contents
    table = problem.table if problem.inputs else None
    token = pack(Shared(problem.method, problem.given, None, table, hides_answers))
    query = {SHARE: token}
    if problem.left_out and problem.rows_option is None:
        query[LEAVE_OUT] = ",".join(map(str, problem.left_out))
    packed = unpack(token).table
    if packed is None or table is None:
        return query, "It holds your choices."
    held = "your whole table" if packed.shape == table.shape else "the columns in use (the rest did not fit)"
    return query, f"It holds your choices and {held}, which anyone with the link can read."
