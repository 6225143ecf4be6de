"""Forms that change the table: its columns, levels and rows."""

import pandas as pd
import streamlit as st

from engine import InputError
from engine.changes import (
    COMPARISONS,
    AsLevels,
    AsNumbers,
    Change,
    Derive,
    DropRows,
    KeepLevels,
    KeepWhere,
    Rename,
)
from engine.linear.syntax import quoted as in_formula
from engine.reading.report import counted, listed
from engine.tables.cells import numbers_and_mistyped
from engine.tables.levels import levels_of
from ui.streamlit_glue import session
from ui.text import escape
from ui.visit.data import Data
from ui.visit.events import AddedChanges, UndidChange

from .preview import kind_of

_MOST_LEVELS = 40
_TYPED = "Type a formula"
_FORMULAS = {
    "Square": "{0}^2",
    "Cube": "{0}^3",
    "Square root": "sqrt({0})",
    "Natural logarithm": "log({0})",
    "Logarithm to base 10": "log10({0})",
    "Reciprocal": "1/{0}",
    "Difference": "{0} - {1}",
    "Ratio": "{0}/{1}",
}


def change_tools(own: Data, table: pd.DataFrame) -> None:
    tools = {
        "Columns and levels": _column_tool,
        "Filter rows": _filter_tool,
        "New column": _derive_tool,
        "Drop rows": _drop_tool,
    }
    for tab, tool in zip(st.tabs(list(tools), key="data/tool", on_change="rerun"), tools.values(), strict=True):
        if tab.open:
            with tab:
                tool(own, table)
    for index, change in enumerate(own.changes):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(escape(f"{index + 1}. {change}"), width="content")
            st.button(
                "Undo",
                key=f"data/undo/{index}",
                type="tertiary",
                icon=":material/undo:",
                on_click=session.sends(UndidChange(index)),
            )


def _apply(table: pd.DataFrame, changes: list[Change]) -> None:
    try:
        for change in changes:
            table = change.apply(table)
    except InputError as error:
        st.error(escape(str(error)), icon=":material/error:")
    else:
        session.send(AddedChanges(tuple(changes)))
        st.rerun()


def _column_tool(own: Data, table: pd.DataFrame) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox("Column", list(table.columns), key="data/column", width=230)
        column, key = table[name], f"data/column/{own.key}/{name}"
        was = "Numbers" if kind_of(column) == "numbers" else "Categories"
        new_name = st.text_input("Name", name, key=f"{key}/name", width=230).strip()
        kind = st.segmented_control("Type", ["Numbers", "Categories"], default=was, required=True, key=f"{key}/type")
    changes: list[Change] = []
    if kind == "Categories":
        levels = _levels(column, key)
        if levels or kind != was or kind_of(column) == "text":
            changes.append(AsLevels(name, levels))
    elif kind != was:
        changes.append(AsNumbers(name))
        if len(mistyped := numbers_and_mistyped(column)[1]):
            cells = listed(column.iloc[mistyped].unique())
            st.warning(escape(f"{counted(len(mistyped), 'cell')} will become missing: {cells}."))
    if st.button("Apply", key="data/column/apply"):
        _apply(table, changes + [Rename(name, new_name)] * (new_name != name))


def _levels(column: pd.Series, key: str) -> tuple[tuple[str, str], ...]:
    """The order and labels asked for; nothing if they are as before."""
    labels, _ = levels_of(column)
    if len(labels) > _MOST_LEVELS:
        st.caption(f"This column has {len(labels):,} different values; up to {_MOST_LEVELS} can be put in order here.")
        return ()
    first = st.multiselect(
        "Order of the levels",
        labels,
        key=f"{key}/order",
        placeholder="Pick them in the order you want",
        help="The first is the reference level, and sample 1 of a two-sample test. Those not picked follow as before.",
    )
    st.caption("Labels. Give two levels the same label to merge them.")
    with st.container(horizontal=True):
        levels = tuple(
            (label, st.text_input(escape(label), label, key=f"{key}/label/{label}", width=150))
            for label in dict.fromkeys(first + labels)
        )
    return () if levels == tuple(zip(labels, labels, strict=True)) else levels


def _filter_tool(own: Data, table: pd.DataFrame) -> None:
    change: Change
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox("Keep rows where", list(table.columns), key="data/filter", width=230)
        labels, _ = levels_of(table[name])
        tests = ["is one of"] * (len(labels) <= 1000) + list(COMPARISONS)
        numeric = kind_of(table[name]) == "numbers"
        test = st.selectbox(
            "Condition", tests, tests.index("<") if numeric else 0, key=f"data/filter/{name}/test", width=130
        )
        if test in COMPARISONS:
            change = KeepWhere(name, test, st.text_input("Value", key="data/filter/value", width=150))
        else:
            change = KeepLevels(
                name, tuple(st.multiselect("Levels", labels, key=f"data/filter/{name}/levels", width=340))
            )
    if st.button("Filter", key="data/filter/apply"):
        _apply(table, [change])


def _derive_tool(own: Data, table: pd.DataFrame) -> None:
    names = sorted(table.columns, key=lambda name: kind_of(table[name]) != "numbers")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("New column", [*_FORMULAS, _TYPED], key="data/derive", width=230)
        if kind == _TYPED:
            hint = "Use + - * / ^, log, log10, log2, sqrt, exp and abs. Put a name with spaces in backticks."
            formula = st.text_input(
                "Formula", key="data/derive/formula", placeholder="log(y + 1)", help=hint, width=340
            )
        else:
            operands = [st.selectbox("Of", names, key="data/derive/first", width=200)]
            if "{1}" in _FORMULAS[kind]:
                label = "Minus" if kind == "Difference" else "Over"
                operands.append(st.selectbox(label, names, min(1, len(names) - 1), key="data/derive/second", width=200))
            formula = _FORMULAS[kind].format(*map(in_formula, operands))
        suggested = formula.replace("`", "")
        name = st.text_input("Name", key=f"data/derive/name/{own.key}", placeholder=suggested, width=200)
    if st.button("Add the column", key="data/derive/apply"):
        _apply(table, [Derive(name.strip() or suggested, formula)])


def _drop_tool(own: Data, table: pd.DataFrame) -> None:
    rows = st.text_input(
        "Rows to drop",
        key=f"data/drop/{own.key}",
        placeholder="3, 8-10",
        help=f"By their numbers in the table above, from 1 to {len(table):,}. The rest are then numbered afresh.",
        width=340,
    )
    if st.button("Drop", key="data/drop/apply"):
        _apply(table, [DropRows(rows)])
