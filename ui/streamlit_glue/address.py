"""The page's address: which page is open, and its query."""

from collections.abc import Mapping
from pathlib import Path
from typing import NoReturn

import streamlit as st

from . import session

_PAGES = Path(__file__).resolve().parents[2] / "pages"


def page_file(name: str) -> Path:
    """What `st.switch_page` and `st.page_link` take for the page at `/name`."""
    return _PAGES / f"{name}.py"


def enter(page: str) -> None:
    now = session.current()
    if page != now.page:
        now.page, now.queries, now.has_acted = page, [], False


def arrival() -> dict[str, str] | None:
    """The query, if the student has just come to it: by the menu, a link, Back, Forward or a reload.

    A click on a control is no arrival, even if the browser sends it with an address that is out of date.
    """
    now, query = session.current(), st.query_params.to_dict()
    if query in now.queries or (now.has_acted and now.queries):
        return None
    return query


def show(query: Mapping[str, str]) -> None:
    """Make `query` the address of what is on the page."""
    now, shown = session.current(), st.query_params.to_dict()
    now.queries = [dict(query)]
    if shown == query:
        return
    if now.runs:
        st.query_params.from_dict(query)
    else:
        # Streamlit would add an entry to the history, and Back could then not leave the app.
        now.first_query, now.queries = query, [dict(query), shown]


def go(page: str, query: Mapping[str, str] | None = None) -> NoReturn:
    st.switch_page(page_file(page), query_params=dict(query or {}))


def go_on(page: str, query: Mapping[str, str]) -> NoReturn:
    """To the page of a problem that is open already, so that its address need not be read."""
    now = session.current()
    now.page, now.queries = page, [dict(query)]
    go(page, query)


def start_at_top_for(place: str) -> None:
    """The page scrolls to its top whenever `place` changes."""
    session.current().place = place


def page_url(page: str) -> str:
    return st.context.url or f"/{page}"
