"""What surrounds every page: navigation and style."""

import gc
from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from ui.turns import in_turn

_UI = Path(__file__).resolve().parent
_PAGES = _UI.parent / "pages"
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


def page_file(name: str) -> Path:
    """What `st.switch_page` and `st.page_link` take for the page at `/name`."""
    return _PAGES / f"{name}.py"


def page_key(name: str) -> str:
    """A key for a widget that several pages show. With one key, the next page would skip setting its value."""
    return f"{st.session_state.get('page', '')}/{name}"


@in_turn()
def run() -> None:
    st.set_page_config(page_icon=str(_UI / "icon.svg"), layout="wide", initial_sidebar_state=_SIDEBAR_WIDTH)
    st.html(_UI / "style.css")
    st.logo(str(_UI / "icon.svg"), size="medium")
    page = st.navigation({section: _pages(titles) for section, titles in _MENU.items()}, position="top", expanded=True)
    st.set_page_config(page_title=f"{page.title} · Worked Stats" if page.url_path else "Worked Stats")
    st.session_state.update(page_before=st.session_state.get("page"), page=page.url_path)
    token = _inside.set(True)
    try:
        page.run()
    finally:
        _inside.reset(token)
    st.html(f"<script>{(_UI / 'navigation.js').read_text()}</script>", unsafe_allow_javascript=True)


def guard() -> None:
    """Every page calls this first: on a cold server, Streamlit runs a deep-linked page without `app.py`."""
    if not _inside.get():
        run()
        st.stop()


def has_just_arrived() -> bool:
    """Whether the run before this one was of another page."""
    return st.session_state.page_before != st.session_state.page


def has_come_from_home() -> bool:
    return st.session_state.page_before == ""


def _pages(titles: dict[str, str]) -> list[st.Page]:
    return [st.Page(page_file(name), title=title, default=name == "home") for name, title in titles.items()]
