"""What the home page's tabs share."""

from collections.abc import Mapping
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.declaration import Method
from ui.streamlit_glue import session
from ui.streamlit_glue.address import page_file
from ui.streamlit_glue.widgets import bound
from ui.text import escape, prose
from ui.visit.events import Viewed


def card(key: str, title: str = "") -> DeltaGenerator:
    """`title` is plain text."""
    box = st.container(border=True, key=f"chapter-{key}", gap="xsmall")
    if title:
        box.subheader(escape(title), anchor=False)
    return box


def link_method(method: Method, explained: bool = False, example: str | None = None) -> None:
    st.page_link(
        page_file(method.chapter),
        label=escape(method.title),
        help=prose(method.question) if explained else None,
        query_params={"method": method.id} | ({"example": example} if example else {}),
    )


def pick(name: str, labels: Mapping[str, str]) -> str:
    """One of the ids in `labels`. It lasts the visit, and `?name=id` sets it."""
    slot = f"home/{name}"

    kept = session.visit().view.get(slot, "")
    chosen = kept if kept in labels else next(iter(labels))
    st.pills(
        name.capitalize(),
        list(labels),
        format_func=lambda id: escape(labels[id]),
        required=True,
        label_visibility="collapsed",
        **bound(f"{slot}/pills", chosen, partial(Viewed, slot)),
    )
    return chosen
