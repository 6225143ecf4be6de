"""What was detected, what is in doubt, and how the table was reshaped."""

import streamlit as st

from engine.reading.layouts import LAYOUTS
from engine.reading.report import Doubt, counted
from ui.keeping import warn_if_too_large
from ui.streamlit_glue import session
from ui.streamlit_glue.address import page_file
from ui.streamlit_glue.widgets import bound, page_key
from ui.text import escape
from ui.visit import Visit
from ui.visit.data import Data, Source
from ui.visit.events import ChoseLayout
from ui.visit.own_table import latest_source, own_reading
from ui.visit.reading import Reading, likely, parsed, written

from .guesses import choose, overriding, reading_options
from .preview import show_table

_RESHAPED = ":material/pivot_table_chart:"
_ONLY_SUMMARIES = (
    "Your table seems to hold summaries (n, mean, sd), but this method needs the single observations, "
    "and takes each row for one. Bring those, or pick a method that takes summaries, such as a t test or an ANOVA."
)


def data_notices() -> None:
    """Above a solution, where the controls are folded away."""
    visit = session.visit()
    problem, source = visit.problem, latest_source(visit)
    if problem is None or (problem.data is None and visit.refused is None):
        return
    own, reading = problem.data, problem.reading
    inputs = {each.name for each in problem.method.inputs} | ({"count"} if problem.counted_by else set())
    with st.container():
        with st.container():
            reading_notices(visit)
            if own is not None and reading is not None:
                layout_notices(own, reading, inputs)
        with st.expander("Change the layout, or how it is read", icon=":material/tune:"):
            if reading is not None:
                layout_choice(reading)
            if source is not None:
                reading_options(source)
            if own is not None and problem.table is not None and problem.table is not written(own):
                st.caption("The table that the method gets:")
                show_table(problem.table)
        if own is not None and problem.table is None:
            st.page_link(page_file("data"), label="Correct it in the grid", icon=":material/edit:")


def reading_notices(visit: Visit) -> None:
    if (source := latest_source(visit)) is not None:
        _source(source, visit.own)
    elif visit.own is not None:
        st.caption(escape(f"Your table: “{visit.own.name}”."))
    warn_if_too_large()
    reading = own_reading(visit)
    for doubt in reading.doubts if reading else ():
        st.warning(escape(doubt.text), icon=":material/help:")


def layout_choice(reading: Reading) -> None:
    store = bound(page_key("data/layout"), reading.layout, ChoseLayout)
    st.selectbox("Layout of your table", list(LAYOUTS), format_func=_title, width=340, **store)


def layout_notices(own: Data, reading: Reading, inputs: set[str]) -> None:
    """`inputs` are those of the open method, if there is one."""
    for fault in reading.faults:
        st.error(escape(fault), icon=":material/error:")
    if reading.description and reading.layout != "long":
        st.info(escape(f"{_title(reading.layout)}. {reading.description}"), icon=_RESHAPED)
    if likely(own) == ["summary"] and inputs and "mean" not in inputs:
        st.warning(_ONLY_SUMMARIES, icon=":material/warning:")
    elif reading.layout == "long" and own.layout is None and (offer := _offer(likely(own), inputs)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"Your table may be laid out as: **{_title(likely(own)[0])}**.", width="content")
            label = "Use the counts" if offer == "expanded" else "Reshape it"
            st.button(label, key="data/offer", icon=_RESHAPED, on_click=session.sends(ChoseLayout(offer)))


def _title(layout: str) -> str:
    return LAYOUTS[layout][0]


def _source(source: Source, own: Data | None) -> None:
    read = parsed(source)
    if read.table is None:
        still = " The table from before is still in use." if own else ""
        st.error(escape(f"{source.name} could not be read. {read.refusal}{still}"), icon=":material/error:")
    elif own is not None and own.cells is not None:
        st.caption("You have edited it.")
    else:
        size = f"{counted(len(read.table), 'row')} and {counted(read.table.shape[1], 'column')}"
        st.caption(escape(" ".join([f"Read as {size}.", *read.report.notes])))
        for index, doubt in enumerate(read.report.doubts):
            if doubt.override not in source.overrides:
                _doubt(source, doubt, index)
    if len(read.report.sheets) > 1:
        sheets = {name: name for name in read.report.sheets}
        choose("Sheet", "sheet", sheets, read.report.detected.get("sheet"), source)


def _doubt(source: Source, doubt: Doubt, index: int) -> None:
    st.warning(escape(doubt.text), icon=":material/help:")
    if not doubt.choices:
        return
    with st.container(horizontal=True):
        for place, (value, label) in enumerate(doubt.choices.items()):
            st.button(
                escape(f"{'No' if place else 'Right'}: {label}"),
                key=f"data/doubt/{index}/{place}",
                on_click=session.sends(overriding(source, doubt.override, value)),
            )


def _offer(layouts: list[str], inputs: set[str]) -> str | None:
    if not layouts:
        return None
    if layouts[0] == "frequency" and inputs and "count" not in inputs:
        return "expanded"
    # A regression or a paired test wants the columns side by side, as they are.
    stacks = not inputs or bool({"group", "a", "count"} & inputs) or "rows" in layouts
    return layouts[0] if stacks and not (inputs and layouts[0] == "paired") else None
