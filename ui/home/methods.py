"""The methods: all of them by chapter, or those that a search finds."""

import streamlit as st

from engine.declaration import CHAPTERS
from engine.errors import quoted
from engine.search import search
from engine.worked import lit
from ui.solver.sidebar import by_topic
from ui.text import escape, prose

from .parts import card, link_method

_MOST_HITS = 8


def show_methods() -> None:
    for chapter, title in CHAPTERS.items():
        with card(chapter, title):
            for topic, methods in by_topic(chapter).items():
                name, links = st.columns([1, 3], gap="xxsmall")
                name.caption(escape(topic))
                with links.container(horizontal=True, gap="xxsmall"):
                    for method in methods:
                        link_method(method, explained=True)


def show_hits(query: str) -> None:
    hits = search(query)
    if not hits:
        st.info(escape(f"No method matches {quoted(query)}. Try fewer words, or the tab “Which test?”."))
        return
    with card("hits"):
        for hit in hits[:_MOST_HITS]:
            name, about = st.columns([2, 3], gap="xxsmall", vertical_alignment="center")
            with name:
                link_method(hit.method, example=hit.example)
            about.caption(prose(hit.method.question + (f" Matches **{lit(hit.phrase)}**." if hit.phrase else "")))
        if more := hits[_MOST_HITS:]:
            with st.expander(f"{len(more)} more"), st.container(horizontal=True, gap="xxsmall"):
                for hit in more:
                    link_method(hit.method, example=hit.example)
