"""Layouts with one observation or count in each cell: groups in columns or rows, and crossed tables."""

import re

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import ROW_NAMES
from ..report import Report, counted, listed
from ..vocabulary import without_repeat_number
from .parts import Layout, counts_in, holds_numbers, in_order, table_of
from .sketch import Block, Sketch, id_rows

_GROUPED = {"y": "value", "x": "value", "group": "group"}


def filled_down(sketch: Sketch, report: Report) -> Layout:
    table = sketch.table
    names = [name for name, column in table.items() if not holds_numbers(column)] or [table.columns[0]]
    long = table.copy()
    long[names] = long[names].ffill()
    return Layout(long, {}, f"Each empty cell of {listed(names)} took the label above it.")


def from_wide(sketch: Sketch, report: Report) -> Layout:
    block = sketch.checked_block(report)
    _, columns, values = _stacked(block, by_row=False)
    text = f"The columns {listed(block.names)} were stacked into “group” and “value”: {counted(len(values), 'value')}."
    if block.labels:
        text += f" The column {quoted(block.corner)} labels the rows, and was left out."
    parts = [name.split(" / ") for name in block.names]
    long = pd.DataFrame({"group": in_order(block.names, columns), "value": values})
    roles = dict(_GROUPED)
    if all(len(part) == 2 for part in parts):  # a two-row header names two factors
        for role, name, labels in zip("ab", ("upper", "lower"), zip(*parts, strict=True), strict=True):
            long[name], roles[role] = in_order(labels, columns), name
    return Layout(long, roles, text)


def from_rows(sketch: Sketch, report: Report) -> Layout:
    is_named = not re.fullmatch(r"column \d+", str(sketch.table.columns[0]))
    has_labels = True if is_named and sketch.overrides.first_column is None else None
    block = without_id_rows(sketch.checked_block(report, has_labels), report)
    rows, _, values = _stacked(block, by_row=True)
    long = pd.DataFrame({"group": in_order(block.row_names, rows), "value": values})
    text = f"Each row is a group ({listed(dict.fromkeys(block.row_names))}): {counted(len(values), 'value')} in all."
    return Layout(long, dict(_GROUPED), text)


def as_one_sample(sketch: Sketch, report: Report) -> Layout:
    block = without_id_rows(sketch.checked_block(report), report)
    values = block.values[~np.isnan(block.values)]
    text = f"All the numbers were read as one sample, row by row: {counted(len(values), 'value')}."
    if block.labels and not sketch.has_lines:
        text += f" The column {quoted(block.corner)} labels the rows, and was left out."
    return Layout(pd.DataFrame({"value": values}), {"x": "value"}, text)


def from_two_way(sketch: Sketch, report: Report) -> Layout:
    long, (row, column, value), text = _crossed(sketch.checked_block(report), "value")
    return Layout(long, {"y": value, "a": row, "b": column, "block": row, "group": column}, text)


def from_blocks_across(sketch: Sketch, report: Report) -> Layout:
    long, (row, column, value), text = _crossed(without_id_rows(sketch.checked_block(report), report), "value")
    return Layout(long, {"y": value, "a": row, "b": column, "block": column, "group": row}, text)


def from_contingency(sketch: Sketch, report: Report) -> Layout:
    block = sketch.checked_block(report)
    if len(set(block.lengths)) > 1 and not block.is_named:
        short, full = (pick(block.lengths) for pick in (min, max))
        raise InputError(
            f"The row {quoted(block.row_names[block.lengths.index(short)])} has {counted(short, 'count')} against "
            f"{full} in another. Give each row a count for every column, even if it is 0."
        )
    if gaps := int(np.isnan(block.values).sum()):
        report.doubt(f"The table of counts has {counted(gaps, 'empty cell')}, taken as 0.")
    long, (row, column, count), text = _crossed(block, "count")
    long[count] = counts_in(long[count])
    return Layout(long, {"x": row, "y": column, "count": count}, text)


def without_id_rows(block: Block, report: Report) -> Block:
    if not (ids := id_rows(block)) or len(ids) == len(block.values):
        return block
    report.note(f"Left out because it only numbers the values: the line {listed(block.row_names[row] for row in ids)}.")
    return block.with_rows([row for row in range(len(block.values)) if row not in ids])


def _stacked(block: Block, by_row: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The filled cells: their rows, their columns and their values."""
    cells = block.values
    if cells.shape[1] < 2:
        raise InputError("This layout needs at least two columns of numbers. Choose another layout.")
    rows, columns = np.nonzero(~np.isnan(cells)) if by_row else np.nonzero(~np.isnan(cells.T))[::-1]
    return rows, columns, cells[rows, columns]


def _crossed(block: Block, cell_name: str) -> tuple[pd.DataFrame, list[str], str]:
    rows, columns, values = _stacked(block, by_row=True)
    # Replicates side by side repeat a name, and reading has numbered the repeats.
    names = [without_repeat_number(name) if name.rsplit(" (", 1)[0] in block.names else name for name in block.names]
    if len(set(names)) == 1:
        names = block.names
    long, (row, column, cell) = table_of(
        (block.corner, in_order(block.row_names, rows)), ("column", in_order(names, columns)), (cell_name, values)
    )
    origin = "" if block.labels else " The rows were numbered."
    if block.labels and block.corner != ROW_NAMES:
        origin = f" The rows were labelled by the column {quoted(block.corner)}."
    return long, [row, column, cell], f"Each cell became a row of {listed([row, column, cell])}.{origin}"
