"""The controls: method, data, columns, options."""

import streamlit as st

import engine
from engine.declaration import Method
from engine.examples import examples_of
from ui.data import data_picker
from ui.streamlit_glue.widgets import bound
from ui.text import escape, plain
from ui.visit import Problem
from ui.visit.events import OpenedExample, OpenedMethod, OpenedTopic, SwitchedData
from ui.visit.moving import methods_in

from .columns import column_pickers
from .options import option_fields

_SOURCES = {False: "Lecture example", True: "My own data"}
_MOST_WITHOUT_TOPICS = 5
_CARRIED = ""


def sidebar(problem: Problem) -> None:
    _method_picker(problem.method)
    with st.container(key="controls-data"):
        _data_source(problem)
        if problem.is_waiting:
            return
        column_pickers(problem)
    if problem.options:
        with st.container(key="controls-options"):
            option_fields(problem)


def by_topic(chapter: str) -> dict[str, list[Method]]:
    topics: dict[str, list[Method]] = {}
    for method in methods_in(chapter):
        topics.setdefault(method.topic, []).append(method)
    return topics


def _method_picker(method: Method) -> None:
    topics, listed = by_topic(method.chapter), methods_in(method.chapter)
    if len(topics) > 1 and len(listed) > _MOST_WITHOUT_TOPICS:
        store = bound(f"{method.chapter}/topic", method.topic, lambda topic: OpenedTopic(method.chapter, topic))
        st.selectbox("Topic", list(topics), filter_mode=None, **store)
        listed = topics[method.topic]
    st.radio(
        "Method",
        [each.id for each in listed],
        format_func=lambda id: escape(engine.methods()[id].title),
        **bound(f"{method.chapter}/method", method.id, OpenedMethod),
    )


def _data_source(problem: Problem) -> None:
    method, example = problem.method, problem.example
    must_be_brought = example is not None and bool(example.obtain)
    is_own = bool(method.inputs) and not must_be_brought and (problem.is_own or example is None)
    if method.inputs:
        store = bound(
            f"{method.chapter}/source", _SOURCES[is_own], lambda source: SwitchedData(source == _SOURCES[True])
        )
        st.segmented_control("Data", list(_SOURCES.values()), required=True, width="stretch", **store)
    if not is_own:
        _example_picker(problem)
    if is_own or must_be_brought:
        with st.expander("Bring other data") if is_own and problem.is_own else st.container():
            data_picker()


def _example_picker(problem: Problem) -> None:
    method, example = problem.method, problem.example
    titles = {each.id: plain(each.title) for each in examples_of(method.id)}
    shown = example.id if example is not None and example.method == method.id else _CARRIED
    if shown == _CARRIED:
        titles = {_CARRIED: f"Same data: {problem.data.name}" if problem.data else "Your own problem"} | titles
    store = bound(f"{method.id}/example", shown, lambda id: OpenedExample(method.id, id))
    st.selectbox("Example", list(titles), format_func=titles.__getitem__, **store)
