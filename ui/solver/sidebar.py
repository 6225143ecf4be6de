"""The controls: method, data, columns, options."""

import streamlit as st

import engine
from engine.declaration import Method
from engine.examples import examples_of
from ui.data import data_picker
from ui.text import escape, plain
from ui.widgets import bound

from .columns import column_pickers
from .desk import Desk, methods_in
from .options import option_fields

_SOURCES = {False: "Lecture example", True: "My own data"}
_MOST_WITHOUT_TOPICS = 5
_CARRIED = ""


def sidebar(desk: Desk) -> None:
    _method_picker(desk)
    with st.container(key="controls-data"):
        _data_source(desk)
        if is_waiting_for_data(desk):
            return
        column_pickers(desk)
    if desk.work.options:
        with st.container(key="controls-options"):
            option_fields(desk.work)


def is_waiting_for_data(desk: Desk) -> bool:
    work = desk.work
    return bool(work.inputs) and (work.table is None or (desk.wants_own and not work.is_own))


def by_topic(chapter: str) -> dict[str, list[Method]]:
    topics: dict[str, list[Method]] = {}
    for method in methods_in(chapter):
        topics.setdefault(method.topic, []).append(method)
    return topics


def _method_picker(desk: Desk) -> None:
    method = desk.work.method
    topics, listed = by_topic(method.chapter), methods_in(method.chapter)
    if len(topics) > 1 and len(listed) > _MOST_WITHOUT_TOPICS:
        store = bound(f"{method.chapter}/topic", method.topic, lambda topic: desk.open_method(topics[topic][0]))
        st.selectbox("Topic", list(topics), filter_mode=None, **store)
        listed = topics[method.topic]
    st.radio(
        "Method",
        [each.id for each in listed],
        format_func=lambda id: escape(engine.methods()[id].title),
        **bound(f"{method.chapter}/method", method.id, lambda id: desk.open_method(engine.methods()[id])),
    )


def _data_source(desk: Desk) -> None:
    work = desk.work
    examples = {each.id: each for each in examples_of(work.method.id)}
    if work.method.inputs:
        st.segmented_control(
            "Data",
            list(_SOURCES.values()),
            required=True,
            width="stretch",
            **bound(
                f"{work.method.chapter}/source",
                _SOURCES[desk.wants_own],
                lambda source: desk.use_own(source == _SOURCES[True]),
            ),
        )
    if work.example is not None and not (desk.wants_own and work.method.inputs):
        titles = {id: plain(each.title) for id, each in examples.items()}
        if work.example.method != work.method.id:
            titles = {_CARRIED: f"Same data: {plain(work.example.title)}"} | titles
        shown = work.example.id if work.example.method == work.method.id else _CARRIED
        store = bound(f"{work.method.id}/example", shown, lambda id: desk.open_example(examples[id]))
        st.selectbox("Example", list(titles), format_func=titles.__getitem__, **store)
    if work.method.inputs and (desk.wants_own or work.example is None or work.example.obtain):
        with st.expander("Bring other data") if work.is_own else st.container():
            data_picker()
