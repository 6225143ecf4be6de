"""The tables that a source could be, side by side, for the student to pick from."""

import pandas as pd
import streamlit as st

from engine.reading.outcome import Candidate, Question
from engine.reading.report import counted
from engine.tables.levels import label_of
from engine.tables.typing_in import as_text
from ui.streamlit_glue import session
from ui.text import escape
from ui.visit.data import Source
from ui.visit.events import ChoseLayout, Event

from .guesses import overriding
from .preview import column_styles, height_for

_FIRST_ROWS, _LAST_ROWS, _MOST_COLUMNS = 4, 3, 12
_MOST_GROUPS, _MOST_VALUES = 8, 12
_IN_A_ROW = 3


def ask(question: Question, source: Source | None) -> None:
    st.warning(escape(f"{question.text} Pick the table that you mean."), icon=":material/help:")
    candidates = question.candidates
    places = st.columns(len(candidates) if len(candidates) <= _IN_A_ROW else 2)
    for number, candidate in enumerate(candidates):
        with places[number % len(places)], st.container(border=True):
            st.button(
                escape(candidate.label[:1].upper() + candidate.label[1:]),
                key=f"data/candidate/{number}",
                icon=":material/check:",
                width="stretch",
                on_click=session.sends(_picking(candidate, source)),
            )
            _preview(candidate)


def _picking(candidate: Candidate, source: Source | None) -> Event:
    ((name, value),) = candidate.overrides.items()
    return ChoseLayout(value) if name == "layout" or source is None else overriding(source, name, value)


def _preview(candidate: Candidate) -> None:
    table, roles = candidate.table, candidate.roles
    if {"y", "group"} <= roles.keys() and table[roles["group"]].nunique() <= _MOST_GROUPS:
        groups = table[roles["y"]].groupby(table[roles["group"]], sort=False, observed=True)
        st.caption(f"{counted(groups.ngroups, 'group')}, {counted(len(table), 'value')}")
        st.markdown("  \n".join(f"**{escape(label_of(name))}**: {escape(_listed(values))}" for name, values in groups))
    elif table.shape[1] == 1:
        st.caption(f"One sample of {counted(len(table), 'value')}")
        st.markdown(escape(_listed(table.iloc[:, 0])))
    else:
        st.caption(f"{counted(len(table), 'row')} and {counted(table.shape[1], 'column')}")
        shown = _ends(table := table.iloc[:, :_MOST_COLUMNS])
        st.dataframe(shown, hide_index=True, column_config=column_styles(table), height=height_for(len(shown)))


def _listed(values: pd.Series) -> str:
    cells = _ends(values.to_frame(), _MOST_VALUES - _LAST_ROWS).iloc[:, 0]
    return ", ".join(cell or "NA" for cell in cells)


def _ends(table: pd.DataFrame, first: int = _FIRST_ROWS) -> pd.DataFrame:
    """Readings differ mostly in their first and last rows."""
    if len(table) <= first + _LAST_ROWS + 1:
        return as_text(table)
    gap = pd.DataFrame("…", [0], table.columns)
    return pd.concat([as_text(table.head(first)), gap, as_text(table.tail(_LAST_ROWS))], ignore_index=True)
