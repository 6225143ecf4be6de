"""What the home page's tabs share."""

from collections.abc import Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.declaration import Method
from ui import shell
from ui.text import escape, prose
from ui.widgets import bound


def card(key: str, title: str = "") -> DeltaGenerator:
    """`title` is plain text."""
    box = st.container(border=True, key=f"chapter-{key}", gap="xsmall")
    if title:
        box.subheader(escape(title), anchor=False)
    return box


def link_method(method: Method, explained: bool = False) -> None:
    st.page_link(
        shell.page_file(method.chapter),
        label=escape(method.title),
        help=prose(method.question) if explained else None,
        query_params={"method": method.id},
    )


def pick(name: str, labels: Mapping[str, str]) -> str:
    """One of the ids in `labels`. It lasts the visit, and `?name=id` sets it."""
    slot = f"home/{name}"

    def store(id: str) -> None:
        st.session_state[slot] = id
        if name in st.query_params:
            st.query_params[name] = id

    wanted = (st.query_params.get(name, ""), st.session_state.get(slot, ""), *labels)
    chosen = st.session_state[slot] = next(id for id in wanted if id in labels)
    st.pills(
        name.capitalize(),
        list(labels),
        format_func=lambda id: escape(labels[id]),
        required=True,
        label_visibility="collapsed",
        **bound(f"{slot}/pills", chosen, store),
    )
    return chosen
