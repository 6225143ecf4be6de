"""The home page: what the app does, and the ways in. Only the open tab is drawn."""

import streamlit as st

from ui import shell

from .courses import show_courses
from .guide import show_guide
from .methods import show_hits, show_methods
from .reference import show_notation, show_results

_PROMISES = {
    "Every step": "The formula, then your numbers put in, then the result. Each line is true on a calculator.",
    "Your own data": "Start from a lecture example, or bring a table. Nothing you bring is saved.",
    "Your homework checked": "Type the numbers from your paper, and learn which is the first to go wrong, and why.",
}
# `/?view=guide` opens a tab.
_VIEWS = {
    "courses": ("By course", show_courses),
    "methods": ("All methods", show_methods),
    "guide": ("Which test?", show_guide),
    "results": ("Key results", show_results),
    "notation": ("Notation", show_notation),
}


def home_page() -> None:
    _welcome()
    query = st.text_input(
        "Search the methods",
        key="home/search",
        type="search",
        placeholder="Find a method: Tukey, wilcox.test, analýza rozptylu…",
        label_visibility="collapsed",
    )
    with st.container():
        if query.strip():
            show_hits(query)
    if shell.has_just_arrived():
        view = st.query_params.get("view") or st.session_state.get("home/view")
        st.session_state["home/tab"] = _VIEWS.get(view or "", _VIEWS["courses"])[0]
    tabs = st.tabs([label for label, _ in _VIEWS.values()], key="home/tab", on_change=_forget_address)
    for tab, (view, (_, show)) in zip(tabs, _VIEWS.items(), strict=True):
        if tab.open:
            st.session_state["home/view"] = view
            with tab:
                show()


def _welcome() -> None:
    st.title("Worked Stats", anchor=False)
    st.markdown("University statistics, worked out the way a good tutor would on the board.")
    with st.container(horizontal=True):
        if st.button("See a worked example", type="primary"):
            st.switch_page(shell.page_file("anova"), query_params={"method": "oneway-anova", "example": "potatoes"})
        if st.button("Bring your own data", icon=":material/upload_file:"):
            st.switch_page(shell.page_file("data"))
    for column, (title, promise) in zip(st.columns(len(_PROMISES)), _PROMISES.items(), strict=True):
        column.markdown(f"**{title}**  \n{promise}")


def _forget_address() -> None:
    st.query_params.clear()
