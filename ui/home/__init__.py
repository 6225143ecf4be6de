"""The home page: what the app does, and the ways in. Only the open tab is drawn."""

import streamlit as st

from ui.keeping import show_notice
from ui.streamlit_glue import address, session
from ui.streamlit_glue.widgets import bound, viewed
from ui.visit.events import LeftSolver, Viewed

from .courses import show_courses
from .guide import show_guide
from .methods import show_hits, show_methods
from .reference import show_notation, show_results

_PROMISES = {
    "Every step": "The formula, then your numbers put in, then the result. Each line is true on a calculator.",
    "Your own data": "Start from a lecture example, or bring a table. Nothing you bring is saved.",
    "Your homework checked": "Type the numbers from your paper, and learn which is the first to go wrong, and why.",
}
_IN_ADDRESS = ("view", "course", "chapter")
# `/?view=guide` opens a tab.
_VIEWS = {
    "courses": ("By course", show_courses),
    "methods": ("All methods", show_methods),
    "guide": ("Which test?", show_guide),
    "results": ("Key results", show_results),
    "notation": ("Notation", show_notation),
}


def home_page() -> None:
    if (asked := address.arrival()) is not None:
        session.send(LeftSolver())
        for name in asked.keys() & _IN_ADDRESS:
            session.send(Viewed(f"home/{name}", asked[name]))
    view = session.visit().view
    address.show({name: view[f"home/{name}"] for name in _IN_ADDRESS if f"home/{name}" in view})
    _welcome()
    with st.container():
        show_notice()
    query = st.text_input(
        "Search the methods",
        type="search",
        placeholder="Find a method: Tukey, wilcox.test, analýza rozptylu…",
        label_visibility="collapsed",
        **viewed("home/search", ""),
    )
    with st.container():
        if query.strip():
            show_hits(query)
    ids = {label: id for id, (label, _) in _VIEWS.items()}
    opened = _VIEWS.get(view.get("home/view", ""), _VIEWS["courses"])[0]
    tabs = st.tabs(list(ids), **bound("home/tab", opened, lambda label: Viewed("home/view", ids[label])))
    for tab, (_, show) in zip(tabs, _VIEWS.values(), strict=True):
        if tab.open:
            with tab:
                show()


def _welcome() -> None:
    st.title("Worked Stats", anchor=False)
    st.markdown("University statistics, worked out the way a good tutor would on the board.")
    with st.container(horizontal=True):
        if st.button("See a worked example", type="primary"):
            address.go("anova", {"method": "oneway-anova", "example": "potatoes"})
        if st.button("Bring your own data", icon=":material/upload_file:"):
            address.go("data")
    for column, (title, promise) in zip(st.columns(len(_PROMISES)), _PROMISES.items(), strict=True):
        column.markdown(f"**{title}**  \n{promise}")
