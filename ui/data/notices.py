"""What was detected, what is in doubt, and how the table was reshaped."""

import streamlit as st

from engine.reading.layouts import LAYOUTS
from engine.reading.report import Doubt, counted
from ui.shell import page_file, page_key
from ui.text import escape
from ui.widgets import bound

from .bench import Bench, Source
from .guesses import choose, reading_options
from .preview import show_table

_RESHAPED = ":material/pivot_table_chart:"
_ONLY_SUMMARIES = (
    "Your table seems to hold summaries (n, mean, sd), but this method needs the single observations, "
    "and takes each row for one. Bring those, or pick a method that takes summaries, such as a t test or an ANOVA."
)


def data_notices() -> None:
    """Above a solution, where the controls are folded away."""
    bench = Bench.open()
    if bench.attempt is None and bench.written is None:
        return
    with st.container():
        with st.container():
            reading_notices(bench)
            layout_notices(bench)
            if _lacks_observations(bench):
                st.warning(_ONLY_SUMMARIES, icon=":material/warning:")
            if bench.changes:
                st.caption(escape("Changed under Your data: " + " ".join(map(str, bench.changes))))
        with st.expander("Change the layout, or how it is read", icon=":material/tune:"):
            layout_choice(bench)
            if bench.attempt is not None:
                reading_options(bench, bench.attempt)
            if bench.own is not None and bench.own.table is not bench.written:
                st.caption("The table that the method gets:")
                show_table(bench.own.table)
        if bench.own is None and bench.written is not None:
            st.page_link(page_file("data"), label="Correct it in the grid", icon=":material/edit:")


def reading_notices(bench: Bench) -> None:
    if bench.attempt is not None:
        _source(bench, bench.attempt)
    elif bench.written is not None:
        st.caption(escape(f"Your table: “{bench.name}”.{' You have edited it.' * bench.is_edited}"))
    for doubt in bench.label_doubts:
        st.warning(escape(doubt.text), icon=":material/help:")


def layout_choice(bench: Bench) -> None:
    if bench.written is not None:
        store = bound(page_key("data/layout"), bench.layout, bench.choose_layout)
        st.selectbox("Layout of your table", list(LAYOUTS), format_func=_title, width=340, **store)


def layout_notices(bench: Bench) -> None:
    for problem in bench.problems:
        st.error(escape(problem), icon=":material/error:")
    if bench.reshaped is not None and bench.layout != "long":
        st.info(escape(f"{_title(bench.layout)}. {bench.reshaped.description}"), icon=_RESHAPED)
    if offer := _offer(bench):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"Your table may be laid out as: **{_title(bench.likely[0])}**.", width="content")
            label = "Use the counts" if offer == "expanded" else "Reshape it"
            st.button(label, key="data/offer", icon=_RESHAPED, on_click=bench.choose_layout, args=(offer,))


def _title(layout: str) -> str:
    return LAYOUTS[layout][0]


def _source(bench: Bench, source: Source) -> None:
    if source.refusal:
        still = " The table from before is still in use." if bench.own else ""
        st.error(escape(f"{source.name} could not be read. {source.refusal}{still}"), icon=":material/error:")
    elif bench.written is not None:
        size = f"{counted(len(bench.written), 'row')} and {counted(bench.written.shape[1], 'column')}"
        notes = ["You have edited it."] if bench.is_edited else [f"Read as {size}.", *source.report.notes]
        st.caption(escape(" ".join(notes)))
        for index, doubt in enumerate(source.report.doubts):
            if not bench.is_edited and doubt.override not in source.overrides:
                _doubt(bench, doubt, index)
    if len(source.report.sheets) > 1:
        sheets = {name: name for name in source.report.sheets}
        choose("Sheet", "sheet", sheets, source.report.detected.get("sheet"), bench)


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


def _lacks_observations(bench: Bench) -> bool:
    return bench.likely == ["summary"] and bool(bench.inputs) and "mean" not in bench.inputs


def _offer(bench: Bench) -> str | None:
    if bench.layout != "long" or bench.chosen_layout or not bench.likely or _lacks_observations(bench):
        return None
    takes_no_counts = bool(bench.inputs) and "count" not in bench.inputs
    if bench.likely[0] == "frequency" and takes_no_counts:
        return "expanded"
    # A regression or a paired test wants the columns side by side, as they are.
    stacks = not bench.inputs or bool({"group", "a", "count"} & bench.inputs) or "rows" in bench.likely
    return bench.likely[0] if stacks and not (bench.inputs and bench.likely[0] == "paired") else None
