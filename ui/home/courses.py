"""A course, lecture by lecture, with a link to each of its examples."""

import streamlit as st

import engine
from engine.courses import DataSet, courses
from engine.examples import Example
from engine.own_course import OWN, own_course
from ui.streamlit_glue.address import page_file
from ui.text import escape, prose

from .parts import card, pick


def show_courses() -> None:
    if isinstance(fault := own_course(), engine.InputError):
        st.error(escape(f"The teacher's course could not be loaded. {fault}"), icon=":material/error:")
    listed = courses()
    course = listed[pick("course", {id: each.short for id, each in listed.items()})]
    st.caption(escape(" · ".join(filter(None, (course.title, course.credit)))))
    for lecture, title in [*course.lectures.items(), (None, "More from this course")]:
        if not (data_sets := course.data_sets(lecture)):
            continue
        with card(f"lecture-{lecture}", title):
            for place, data_set in enumerate(data_sets):
                with st.container(key=f"data-set-{lecture}-{place}"):
                    _data_set(data_set)
    if course.id != OWN:
        st.caption("The problems are restated in our own words. The lecturers have no part in this app.")


def _data_set(data_set: DataSet) -> None:
    about, links = st.columns([1, 3], gap="small")
    remarks = filter(None, [data_set.source, "Bring your own copy of the data" * data_set.must_be_brought])
    with about.container(gap=None):
        st.markdown(prose(f"**{data_set.name}**"))
        if remark := ". ".join(each.rstrip(".") for each in remarks):
            st.caption(prose(remark))
    with links.container(gap=None):
        singles = None
        for method, examples in data_set.by_method.items():
            title = escape(engine.methods()[method].title)
            if len(examples) == 1 and examples[0].course != OWN:
                singles = singles or st.container(horizontal=True, gap="xxsmall")
                with singles:
                    _link(examples[0], title)
                continue
            singles = None
            key = f"variants-{method}-{examples[0].id}"
            with st.container(horizontal=True, gap="xxsmall", vertical_alignment="center", key=key):
                st.caption(f"{title}:", width="content")
                for example, label in zip(examples, _labels(examples), strict=True):
                    _link(example, prose(label))


def _labels(examples: list[Example]) -> list[str]:
    """Titles such as “Hay: without interaction” need not repeat the data set's name."""
    titles = [each.title for each in examples]
    short = [title.partition(": ")[2] or title for title in titles]
    return short if examples[0].course != OWN and len(set(short)) == len(short) else titles


def _link(example: Example, label: str) -> None:
    page = page_file(engine.methods()[example.method].chapter)
    st.page_link(page, label=label, query_params={"method": example.method, "example": example.id})
