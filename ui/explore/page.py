"""One exploration at a time, chosen by `?topic=`."""

import pandas as pd
import streamlit as st

from engine.explore import Exploration, Outcome, explorations
from engine.export import markdown
from engine.worked.blocks import Cell, Table
from ui.steps import show_figure
from ui.streamlit_glue import address, session
from ui.streamlit_glue.widgets import viewed
from ui.text import escape, prose
from ui.visit.events import Viewed

from .controls import show_controls
from .links import link_exploration, link_methods

_TOPIC = "explore-topic-picker"


def show_explore() -> None:
    with st.container():
        exploration = _pick_topic()
        st.title(exploration.title, anchor=False)
    st.set_page_config(page_title=f"{exploration.title} · Worked Stats")
    st.markdown(prose(exploration.setting))
    st.markdown(prose(f"**Think about it.** {exploration.question}"))
    _show_outcome(exploration.run(**show_controls(exploration)), exploration.id)
    with st.expander("Answer to the question", key=f"explore-answer-{exploration.id}"):
        st.markdown(prose(f"**{exploration.question}**"))
        st.markdown(prose(exploration.answer))
    link_methods(exploration)
    topics = list(explorations().values())
    st.divider()
    link_exploration(topics[(topics.index(exploration) + 1) % len(topics)], "Next")


def _pick_topic() -> Exploration:
    topics = explorations()
    asked = (address.arrival() or {}).get("topic")
    if asked in topics:
        session.send(Viewed(_TOPIC, asked))
    elif asked is not None:
        st.warning("This link names a topic that does not exist. Pick one in the sidebar.", icon=":material/warning:")
    store = viewed(_TOPIC, next(iter(topics)))
    topic = st.sidebar.radio("Topic", list(topics), format_func=lambda topic: escape(topics[topic].title), **store)
    address.show({"topic": topic})
    address.start_at_top_for(topic)
    return topics[topic]


def _show_outcome(outcome: Outcome, key: str) -> None:
    st.container(key="conclusion").markdown(prose(outcome.reading))
    for first in range(0, len(outcome.figures), 2):
        pair = outcome.figures[first : first + 2]
        for place, (column, figure) in enumerate(zip(st.columns(len(pair)), pair, strict=True), first):
            with column:
                show_figure(figure, f"explore-{key}-{place}")
    headings, *rows = outcome.table
    cells = tuple(tuple(Cell(text, is_number=place > 0) for place, text in enumerate(row)) for row in rows)
    table = Table("In numbers", tuple(headings), cells, 0, lambda: pd.DataFrame(rows, columns=headings))
    st.markdown(markdown.block(table))
    if outcome.note:
        st.caption(prose(outcome.note))
