"""Layouts with one observation or count in each cell: groups in columns or rows, and crossed tables."""

import re

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import numbers_in
from ..ending import MARGIN_LABEL
from ..limits import check_shape
from ..report import counted, listed
from .parts import Layout, counts_in, holds_numbers, in_order, is_index, row_labels, table_of


def as_it_is(table: pd.DataFrame) -> Layout:
    roles = {"y": "value", "x": "value", "group": "group"} if list(table.columns) == ["group", "value"] else {}
    return Layout(table, roles, "Each row is one observation.")


def filled_down(table: pd.DataFrame) -> Layout:
    names = [name for name, column in table.items() if not holds_numbers(column)] or [table.columns[0]]
    long = table.copy()
    long[names] = long[names].ffill()
    return Layout(long, {}, f"Each empty cell of {listed(names)} took the label above it.")


def from_wide(table: pd.DataFrame) -> Layout:
    groups = [name for name, column in table.items() if holds_numbers(column) and not is_index(column)]
    cells, margin = _without_margin(table[groups])
    _, columns, values = _stacked(cells, by_row=False)
    names = list(cells.columns)
    text = (
        f"The columns {listed(names)} were stacked into “group” and “value”: {counted(len(values), 'value')}.{margin}"
    )
    if others := [name for name in table.columns if name not in groups]:
        text += f" Left out: {listed(others)}."
    parts = [name.split(" / ") for name in names]
    long = pd.DataFrame({"group": in_order(names, columns), "value": values})
    roles = {"y": "value", "x": "value", "group": "group"}
    if all(len(part) == 2 for part in parts):  # a two-row header names two factors
        for role, name, labels in zip("ab", ("upper", "lower"), zip(*parts, strict=True), strict=True):
            long[name], roles[role] = in_order(list(labels), columns), name
    return Layout(long, roles, text)


def from_rows(table: pd.DataFrame) -> Layout:
    cells, margin = _without_margin(table.iloc[:, 1:])
    rows, _, values = _stacked(cells, by_row=True)
    long = pd.DataFrame({"group": in_order(row_labels(table), rows), "value": values})
    text = f"Each row was read as a group and stacked into “group” and “value”: {counted(len(values), 'value')}."
    return Layout(long, {"y": "value", "x": "value", "group": "group"}, text + margin)


def from_two_way(table: pd.DataFrame) -> Layout:
    long, (row, column, value), text = _crossed(table, "value")
    return Layout(long, {"y": value, "a": row, "b": column, "block": row, "group": column}, text)


def from_contingency(table: pd.DataFrame) -> Layout:
    long, (row, column, count), text = _crossed(table, "count")
    long[count] = counts_in(long[count])
    return Layout(long, {"x": row, "y": column, "count": count}, text)


def side_by_side(table: pd.DataFrame) -> Layout:
    """For paired samples that were typed one per line."""
    if table.shape[1] != 2:
        table = from_rows(table).table
    groups = table.iloc[:, 1].groupby(pd.Series(row_labels(table), index=table.index), sort=False)
    check_shape(1, groups.ngroups)
    wide = pd.DataFrame({name: values.reset_index(drop=True) for name, values in groups})
    roles = dict(zip("xy", wide.columns, strict=False))
    return Layout(wide, roles, f"{listed(wide.columns)} became columns; their values are paired in the order given.")


def _stacked(table: pd.DataFrame, by_row: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The filled cells: their rows, their columns and their values."""
    if table.shape[1] < 2:
        raise InputError("This layout needs at least two columns of numbers. Choose another layout.")
    cells = np.column_stack([numbers_in(column) for _, column in table.items()])
    rows, columns = np.nonzero(~np.isnan(cells)) if by_row else np.nonzero(~np.isnan(cells.T))[::-1]
    return rows, columns, cells[rows, columns]


def _without_margin(cells: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    margins = [name for name in cells.columns[2:] if MARGIN_LABEL.fullmatch(name)]
    return cells.drop(columns=margins), f" Left out as a summary: {listed(margins)}." if margins else ""


def _crossed(table: pd.DataFrame, cell_name: str) -> tuple[pd.DataFrame, list[str], str]:
    first = table.iloc[:, 0]
    labelled = not holds_numbers(first) or (table.shape[1] > 2 and _could_label(first))
    cells, margin = _without_margin(table.iloc[:, int(labelled) :])
    rows, columns, values = _stacked(cells, by_row=True)
    labels = row_labels(table) if labelled else [str(row + 1) for row in range(len(table))]
    # Replicates side by side repeat a name, and reading has numbered the repeats.
    names = [re.sub(r" \(\d+\)$", "", name) if name.rsplit(" (", 1)[0] in cells else name for name in cells.columns]
    long, (row, column, cell) = table_of(
        (str(first.name) if labelled else "row", in_order(labels, rows)),
        ("column", in_order(names, columns)),
        (cell_name, values),
    )
    origin = f"labelled by the column {quoted(first.name)}" if labelled else "numbered"
    text = f"Each cell became a row of {listed([row, column, cell])}. The rows were {origin}.{margin}"
    return long, [row, column, cell], text


def _could_label(column: pd.Series) -> bool:
    """Numbers in the first column label the rows if they count up from 0 or 1, or rise in even steps."""
    if not pd.api.types.is_numeric_dtype(column) or column.abs().max() > 1e15:
        return False
    steps = np.diff(column.dropna().unique())
    if not len(steps) or not np.allclose(steps, steps[0]) or steps[0] <= 0:
        return False
    return len(steps) > 2 or (steps[0] == 1 and column.iloc[0] in (0, 1))
