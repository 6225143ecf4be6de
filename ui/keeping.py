"""What the student is told about the work that their browser keeps."""

import streamlit as st

from ui.streamlit_glue import browser, session
from ui.text import escape
from ui.visit.events import Forgot
from ui.visit.stored import is_too_large

_TOO_LARGE = (
    "This table is too large for your browser to keep. After a reload or a long break in the connection you will "
    "have to bring it again. Your typed answers are kept."
)
_REFUSED = (
    "Your browser does not let this page keep anything, or has no room left. "
    "A reload will lose your table, your typed answers and your progress."
)


def show_notice() -> None:
    """Why an address or a change could not be taken as it was given."""
    if notice := session.visit().notice:
        st.warning(escape(notice), icon=":material/link_off:")


def warn_if_too_large() -> None:
    own = session.visit().own
    if own is not None and is_too_large(own):
        st.warning(_TOO_LARGE, icon=":material/save:")


def offer_to_forget() -> None:
    """At the foot of every page."""
    with st.container(horizontal=True, vertical_alignment="center", key="keeping"):
        kept = "Your table, typed answers and progress are kept in this browser, and not on the server's disk."
        st.caption(_REFUSED if browser.keeps_nothing() else kept, width="content")
        st.button("Forget my data", type="tertiary", icon=":material/delete:", on_click=session.sends(Forgot()))
