"""The page of every chapter, derived from its methods' declarations."""

import streamlit as st

from ui.widgets import scroll_to_top

from . import address
from .answer import show_answer
from .desk import Desk
from .sidebar import is_waiting_for_data, sidebar
from .statement import show_statement


def solver_page(chapter: str) -> None:
    desk = Desk.open(chapter)
    address.read(desk, chapter)
    desk.take_own_data()
    with st.sidebar:
        sidebar(desk)
    address.write(desk)
    st.set_page_config(page_title=f"{desk.work.method.title} · Worked Stats")
    # Containers keep what follows in place when a part comes or goes, so that it is not drawn afresh.
    with st.container():
        show_statement(desk)
        if st.session_state.pop("scrolls_to_top", False):
            scroll_to_top()
    if not is_waiting_for_data(desk):
        show_answer(desk)
