"""What surrounds every page: navigation and style."""

import gc
from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from ui.keeping import offer_to_forget
from ui.streamlit_glue import address, browser, session
from ui.streamlit_glue.address import page_file
from ui.turns import in_turn

_UI = Path(__file__).resolve().parent
_SIDEBAR_WIDTH = 330

# Menu section -> URL path -> title.
_MENU = {
    "": {
        "home": "Home",
        "basics": "Basics",
        "regression": "Regression",
        "diagnostics": "Diagnostics",
        "anova": "ANOVA",
        "ranks": "Ranks",
        "robust": "Robust",
        "fit": "Fit",
        "correlation": "Correlation",
    },
    "Tools": {
        "data": "Your data",
        "tables": "Statistical tables",
        "practice": "Practice",
        "explore": "Explore",
    },
}

_inside = ContextVar("inside_shell", default=False)

# A click makes thousands of short-lived objects. At Python's usual 700, a class sets off a full collection every few
# seconds, and each stops all its students for a third of a second.
gc.set_threshold(10_000)


@in_turn()
def run() -> None:
    st.set_page_config(page_icon=str(_UI / "icon.svg"), layout="wide", initial_sidebar_state=_SIDEBAR_WIDTH)
    st.html(_UI / "style.css")
    st.logo(str(_UI / "icon.svg"), size="medium")
    page = st.navigation({section: _pages(titles) for section, titles in _MENU.items()}, position="top", expanded=True)
    st.set_page_config(page_title=f"{page.title} · Worked Stats" if page.url_path else "Worked Stats")
    browser.listen()
    with st.container(key="waiting"):
        session.take_pending()
    address.enter(page.url_path)
    token = _inside.set(True)
    try:
        page.run()
    finally:
        _inside.reset(token)
    offer_to_forget()
    browser.finish_run()


def guard() -> None:
    """Every page calls this first: on a cold server, Streamlit runs a deep-linked page without `app.py`."""
    if not _inside.get():
        run()
        st.stop()


def _pages(titles: dict[str, str]) -> list[st.Page]:
    return [st.Page(page_file(name), title=title, default=name == "home") for name, title in titles.items()]
