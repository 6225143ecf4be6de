"""The page /data."""

import pandas as pd
import streamlit as st

from engine import InputError
from engine.export.csv import table_csv
from engine.reading.limits import check_shape
from engine.reading.report import counted
from ui.keeping import show_notice
from ui.streamlit_glue import address, session
from ui.streamlit_glue.address import page_file
from ui.text import escape
from ui.visit import events
from ui.visit.data import Data
from ui.visit.own_table import latest_source, own_reading
from ui.visit.reading import likely, parsed, written

from .grid import data_grid
from .guesses import reading_options
from .notices import layout_choice, layout_notices, reading_notices
from .picker import data_picker
from .preview import kind_of, show_table
from .tools import change_tools

_FORMS = {
    "Cells from a spreadsheet": "variety\tweight\nA\t0,9\nB\t1,3",
    "A column per group": "A;B;C\n5,7;4,9;6,1\n5,5;5,1;",
    "A group per line": "A: 5.7, 5.5, 6.1\nB: 4.9, 5.1\nC: 6.1, 6.4",
    "Classes and counts": "minutes;count\n(0, 3];14\n(3, 6];16",
    "n, mean and sd": "group,n,mean,sd\nA,8,21.4,3.1\nB,6,29.9,6.8",
    "A list": "53, 48, 45, 55",
}
_NEXT = {
    "basics": "Basics",
    "anova": "ANOVA",
    "regression": "Regression",
    "ranks": "Ranks",
    "fit": "Fit",
    "correlation": "Correlation",
}


def data_page() -> None:
    if address.arrival() is not None or session.visit().superseded is None:
        session.send(events.LeftSolver())
    address.show({})
    visit = session.visit()
    own, reading, source = visit.own, own_reading(visit), latest_source(visit)
    st.title("Your data", anchor=False)
    st.caption("Bring a table once and it follows you to every method. This browser keeps it until you remove it.")
    # Here the picker is the page's first job, so it is not tucked into the sidebar, which a phone hides.
    with st.expander("Upload or paste", expanded=own is None):
        data_picker()
    with st.container():
        show_notice()
        reading_notices(visit)
    with st.container():
        if source is not None and parsed(source).report.detected:
            with st.expander("Change how it is read", icon=":material/tune:"):
                reading_options(source)
    if own is None or reading is None:
        _ways_in()
        return
    if reading.question is not None:
        return
    layout_choice(reading)
    with st.container():
        layout_notices(reading, None if own.layout else next(iter(likely(own)), None))
    _tables(own, reading.table)
    if reading.table is not None:
        _describe(reading.table)
        st.subheader("Change it", anchor=False)
        change_tools(own, reading.table)
        _uses(reading.table)


def _tables(own: Data, table: pd.DataFrame | None) -> None:
    as_written, *beside = st.columns(1 if table is None or table is written(own) else 2)
    with as_written:
        st.subheader("As you wrote it" if beside else "The table", anchor=False)
        data_grid()
        if own.cells is not None and (own.source or own.example):
            label = "Undo the edits" if own.source else "Restore the example"
            st.button(label, type="tertiary", icon=":material/undo:", on_click=session.sends(events.UndidEdits()))
    if beside and table is not None:
        with beside[0]:
            st.subheader("As the methods get it", anchor=False)
            show_table(table)


def _uses(table: pd.DataFrame) -> None:
    st.subheader("Use it", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        for name, title in _NEXT.items():
            if page_file(name).exists():
                st.page_link(page_file(name), label=title, icon=":material/arrow_forward:")
        st.download_button(
            "Download as CSV",
            lambda: table_csv(table).encode("utf-8-sig"),
            "data.csv",
            "text/csv",
            on_click="ignore",
        )


def _describe(table: pd.DataFrame) -> None:
    def described(name: object, column: pd.Series) -> str:
        missing = int(column.isna().sum())
        levels = "" if kind_of(column) == "numbers" else f", {counted(column.nunique(), 'level')}"
        return f"**{escape(str(name))}** ({kind_of(column)}{levels}{f', {missing:,} missing' if missing else ''})"

    shown = [described(name, column) for name, column in table.iloc[:, :30].items()]
    more = f" and {table.shape[1] - len(shown)} more" if table.shape[1] > len(shown) else ""
    st.markdown(f"{counted(len(table), 'row')} of {', '.join(shown)}{more}.")


def _ways_in() -> None:
    st.subheader("Or type it in", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.text_input("Column names, separated by commas", "group, value", width=340)
        start = st.button("Open an empty grid")
    if start:
        names = list(dict.fromkeys(filter(None, map(str.strip, typed.split(","))))) or ["value"]
        try:
            check_shape(1, len(names))
        except InputError as error:
            st.error(escape(str(error)))
        else:
            session.send(events.StartedGrid(tuple(names)))
            st.rerun()
    st.subheader("What you can paste", anchor=False)
    with st.container(horizontal=True):
        for title, text in _FORMS.items():
            with st.container(width=220):
                st.caption(title)
                st.code(text, language=None)
