"""The home page: what the app does, and the ways in."""

import streamlit as st

from engine.declaration import CHAPTERS
from ui import shell
from ui.solver.sidebar import by_topic
from ui.text import escape, prose

_PROMISES = {
    "Every step": "The formula, then your numbers put in, then the result. Each line is true on a calculator.",
    "Your own data": "Start from a lecture example, or bring a table. Nothing you bring is saved.",
    "Your homework checked": "Type the numbers from your paper, and learn which is the first to go wrong, and why.",
}


def home_page() -> None:
    st.title("Worked Stats", anchor=False)
    st.markdown("University statistics, worked out the way a good tutor would on the board.")
    with st.container(horizontal=True):
        if st.button("See a worked example", type="primary"):
            st.switch_page(shell.page_file("anova"), query_params={"method": "oneway-anova", "example": "potatoes"})
        if st.button("Bring your own data", icon=":material/upload_file:"):
            st.switch_page(shell.page_file("data"))
    for column, (title, promise) in zip(st.columns(len(_PROMISES)), _PROMISES.items(), strict=True):
        column.markdown(f"**{title}**  \n{promise}")
    st.header("Methods", anchor=False)
    for chapter, title in CHAPTERS.items():
        _chapter(chapter, title)


def _chapter(chapter: str, title: str) -> None:
    topics = by_topic(chapter)
    if not topics:
        return
    with st.container(border=True, key=f"chapter-{chapter}", gap="xsmall"):
        st.subheader(title, anchor=False)
        for topic, methods in topics.items():
            name, links = st.columns([1, 3], gap="xxsmall")
            name.caption(escape(topic))
            with links.container(horizontal=True, gap="xxsmall"):
                for method in methods:
                    st.page_link(
                        shell.page_file(chapter),
                        label=escape(method.title),
                        help=prose(method.question),
                        query_params={"method": method.id},
                    )
