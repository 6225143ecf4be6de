"""What was detected, what is in doubt, and how the table was reshaped."""

import streamlit as st

from engine.reading.layouts import LAYOUTS
from engine.reading.report import Doubt, counted
from ui.text import escape

from .bench import Bench, Source
from .guesses import choose, reading_options
from .preview import show_table


def data_notices(with_table: bool = True) -> None:
    bench = Bench.open()
    with st.container():
        if bench.attempt is not None:
            _reading(bench, bench.attempt)
        for doubt in bench.label_doubts:
            st.warning(escape(doubt.text), icon=":material/help:")
        for problem in bench.problems:
            st.error(escape(problem), icon=":material/error:")
        if bench.written is not None and len(bench.written):
            _layout(bench, with_table)
        if with_table and bench.changes:
            st.caption(escape("Changed under Your data: " + " ".join(map(str, bench.changes))))


def _reading(bench: Bench, source: Source) -> None:
    if source.refusal:
        still = " The table from before is still in use." if bench.own else ""
        st.error(escape(f"{source.name} could not be read. {source.refusal}{still}"), icon=":material/error:")
    elif bench.written is not None:
        size = f"{counted(len(bench.written), 'row')} and {counted(bench.written.shape[1], 'column')}"
        notes = ["You have edited it."] if bench.is_edited else source.report.notes
        st.caption(escape(" ".join([f"{source.name}: {size}.", *notes])))
        for index, doubt in enumerate(source.report.doubts):
            if not bench.is_edited and doubt.override not in source.overrides:
                _doubt(bench, doubt, index)
    if len(source.report.sheets) > 1:
        sheets = {name: name for name in source.report.sheets}
        choose("Sheet", "sheet", sheets, source.report.detected.get("sheet"), bench)
    if source.report.detected:
        reading_options(bench, source)


def _doubt(bench: Bench, doubt: Doubt, index: int) -> None:
    st.warning(escape(doubt.text), icon=":material/help:")
    if not doubt.choices:
        return
    with st.container(horizontal=True):
        for place, (value, label) in enumerate(doubt.choices.items()):
            st.button(
                escape(f"{'No' if place else 'Right'}: {label}"),
                key=f"data/doubt/{index}/{place}",
                on_click=bench.override,
                args=(doubt.override, value),
            )


def _layout(bench: Bench, with_table: bool) -> None:
    key = f"data/layout/{bench.edition}"
    st.session_state[key] = bench.layout
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Layout of your table",
            list(LAYOUTS),
            format_func=lambda layout: LAYOUTS[layout][0],
            key=key,
            on_change=lambda: bench.choose_layout(st.session_state[key]),
            width=340,
        )
        if offer := _offer(bench):
            label = f"Looks like: {LAYOUTS[offer][0][0].lower()}{LAYOUTS[offer][0][1:]}. Reshape"
            st.button(
                label,
                key="data/offer",
                icon=":material/pivot_table_chart:",
                on_click=bench.choose_layout,
                args=(offer,),
            )
    if bench.reshaped is not None and bench.layout != "long":
        st.info(escape(bench.reshaped.description), icon=":material/pivot_table_chart:")
        if with_table and bench.reshaped.table is not bench.written:
            with st.expander("The reshaped table"):
                show_table(bench.reshaped.table)


def _offer(bench: Bench) -> str | None:
    if bench.layout != "long" or bench.chosen_layout or not bench.likely:
        return None
    takes_no_counts = bool(bench.inputs) and "count" not in bench.inputs
    return "expanded" if bench.likely[0] == "frequency" and takes_no_counts else bench.likely[0]
