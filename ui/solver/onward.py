"""Where to go from a method: its practice problems and its explorations."""

import streamlit as st

from engine.declaration import Method
from engine.explore import for_method
from engine.practice import practised_methods
from ui.explore.links import link_explorations
from ui.streamlit_glue.address import page_file


def link_onward(method: Method) -> None:
    is_practised = method in practised_methods()
    if not is_practised and not for_method(method.id):
        return
    with st.container(horizontal=True, gap="xsmall", key="onward"):
        if is_practised:
            st.page_link(
                page_file("practice"),
                label="Practise this on a new problem",
                icon=":material/edit_note:",
                query_params={"method": method.id},
            )
        link_explorations(method.id)
