"""Links between explorations and the methods they concern."""

import streamlit as st

import engine
from engine.explore import Exploration, for_method
from ui.streamlit_glue.address import page_file
from ui.text import escape


def link_explorations(method_id: str) -> None:
    """For a method's page. Shows nothing if no exploration concerns the method."""
    for exploration in for_method(method_id):
        link_exploration(exploration, "Explore")


def link_exploration(exploration: Exploration, lead: str) -> None:
    label, address = escape(f"{lead}: {exploration.title}"), {"topic": exploration.id}
    st.page_link(page_file("explore"), label=label, icon=":material/science:", query_params=address)


def link_methods(exploration: Exploration) -> None:
    methods = [engine.methods()[method_id] for method_id in exploration.methods if method_id in engine.methods()]
    if not methods:
        return
    st.subheader("See it worked on data", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        for method in methods:
            st.page_link(
                page_file(method.chapter),
                label=escape(method.title),
                icon=":material/arrow_forward:",
                query_params={"method": method.id},
            )
