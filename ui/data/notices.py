"""What was detected, what is in doubt, and how the table was reshaped."""

import streamlit as st

from engine.reading.layouts import LAYOUTS
from engine.reading.report import counted
from ui.keeping import warn_if_too_large
from ui.streamlit_glue import session
from ui.streamlit_glue.address import page_file
from ui.streamlit_glue.widgets import bound, page_key
from ui.text import escape
from ui.visit import Visit
from ui.visit.data import Data
from ui.visit.events import ChoseLayout
from ui.visit.own_table import latest_source, own_reading
from ui.visit.reading import Reading, parsed, written

from .guesses import choose, reading_options
from .preview import show_table
from .question import ask

_RESHAPED = ":material/pivot_table_chart:"


def data_notices() -> None:
    """Above a solution, where the controls are folded away."""
    visit = session.visit()
    problem, source = visit.problem, latest_source(visit)
    if problem is None or (problem.data is None and visit.refused is None):
        return
    own, reading = problem.data, problem.reading
    with st.container():
        with st.container():
            reading_notices(visit)
            if own is not None and reading is not None:
                layout_notices(reading, reading.offer)
        with st.expander("Change the layout, or how it is read", icon=":material/tune:"):
            if reading is not None:
                layout_choice(reading)
            if source is not None:
                reading_options(source)
            if own is not None and problem.table is not None and problem.table is not written(own):
                st.caption("The table that the method gets:")
                show_table(problem.table)
        if reading is not None and reading.table is None and reading.question is None:
            st.page_link(page_file("data"), label="Correct it in the grid", icon=":material/edit:")


def reading_notices(visit: Visit) -> None:
    source, own, reading = latest_source(visit), visit.own, own_reading(visit)
    if visit.refused is not None:
        still = " The table from before is still in use." if own else ""
        refusal = parsed(visit.refused).refusal
        st.error(escape(f"{visit.refused.name} could not be read. {refusal}{still}"), icon=":material/error:")
    if own is not None and reading is not None:
        if reading.question is not None:
            ask(reading.question, own.source)
        else:
            _notes(own, reading)
    if source is not None and len((report := parsed(source).report).sheets) > 1:
        choose("Sheet", "sheet", {name: name for name in report.sheets}, report.detected.get("sheet"), source)
    warn_if_too_large()


def _notes(own: Data, reading: Reading) -> None:
    """The format in small print; all that touched a cell, in plain sight."""
    report = reading.report.copy()
    if own.source is None:
        st.caption(escape(f"Your table: “{own.name}”."))
    elif own.cells is None:
        size = f"{counted(len(written(own)), 'row')} and {counted(written(own).shape[1], 'column')}"
        st.caption(escape(" ".join([f"Read as {size}.", *(note for note in report.notes if note in report.routine)])))
    else:
        st.caption("You have edited it.")
        before = parsed(own.source).report
        report.notes[:0] = [note for note in before.notes if note not in before.routine]
    if notes := [note for note in report.notes if note not in report.routine]:
        st.info(escape(" ".join(notes)), icon=":material/info:")
    for doubt in report.doubts:
        st.warning(escape(doubt.text), icon=":material/warning:")


def layout_choice(reading: Reading) -> None:
    store = bound(page_key("data/layout"), reading.layout, ChoseLayout)
    st.selectbox("Layout of your table", list(LAYOUTS), format_func=_title, width=340, **store)


def layout_notices(reading: Reading, offer: str | None) -> None:
    for fault in reading.faults:
        st.error(escape(fault), icon=":material/error:")
    if reading.description and reading.layout != "long":
        st.info(escape(f"{_title(reading.layout)}. {reading.description}"), icon=_RESHAPED)
    if offer is not None and reading.question is None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"Your table may be laid out as: **{_title(offer)}**.", width="content")
            label = "Use the counts" if offer == "expanded" else "Reshape it"
            st.button(label, key="data/offer", icon=_RESHAPED, on_click=session.sends(ChoseLayout(offer)))


def _title(layout: str) -> str:
    return LAYOUTS[layout][0]
