"""Layouts that sum observations up: frequency tables, and n, mean and sd per group."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import ROW_NAMES, numbers_and_mistyped, numbers_in
from ..limits import check_shape
from ..report import Report, counted, listed
from ..vocabulary import COUNT_NAME, STATISTIC_NAME, summary_columns
from .classes import are_mostly_classes, class_bounds
from .parts import Layout, counts_in, in_order, row_labels, table_of
from .sketch import Block, Sketch

_MOST_ROWS_ACROSS = 20


def frequencies_down(sketch: Sketch, report: Report) -> pd.DataFrame:
    """The table with its values or classes down the first column, even if it was written across or counts first."""
    table = _down(sketch, report)
    names = [str(name) for name in table.columns]
    has_counts_first = len(names) == 2 and re.fullmatch(r"f|freq\w*|counts?", names[0], re.I) and names != ["F", "M"]
    return table.iloc[:, ::-1] if has_counts_first and not COUNT_NAME.fullmatch(names[1]) else table


def has_bounds(table: pd.DataFrame) -> bool:
    """Whether the first two columns are the bounds of classes, each starting where the last one ends."""
    return table.shape[1] > 2 and len(table) > 1 and table.iloc[:-1, 1].tolist() == table.iloc[1:, 0].tolist()


def _down(sketch: Sketch, report: Report) -> pd.DataFrame:
    table, block = sketch.table, sketch.block
    if block is None:
        return table
    has_counts_down = not block.labels and block.is_named and len(block.values) > 1
    has_a_line_of_counts = bool(block.labels) and any(map(COUNT_NAME.fullmatch, block.row_names[:4]))
    is_flat = len(block.values) <= 2 and len(table.columns) > 2
    if sketch.has_lines or (not has_counts_down and (is_flat or (has_a_line_of_counts and len(table.columns) > 2))):
        if len(block.values) == 2 and not block.is_named:  # values over counts: a last value is no total
            sketch = replace(sketch, overrides=replace(sketch.overrides, totals="keep", first_column="data"))
        return _turned(sketch.checked_block(report), "x")
    return table if sketch.is_framed else table.head(len(sketch.checked_block(report, has_labels=True).values))


def from_frequency(sketch: Sketch, report: Report) -> Layout:
    table = frequencies_down(sketch, report)
    names = list(table.columns)
    if len(names) < 2:
        raise InputError("A frequency table needs a column of values or classes and one of counts.")
    first, bounded = table.iloc[:, 0], has_bounds(table)
    count = next((name for name in names[1 + bounded :] if COUNT_NAME.fullmatch(name)), names[1 + bounded])
    if first.isna().any():
        raise InputError(
            f"{quoted(count)} has {len(first)} counts against {first.count()} values. Give each count its value."
        )
    counts = counts_in(table[count])
    total = f"{quoted(count)} counts {counted(int(counts.sum()), 'observation')}"
    if bounded:
        roles = {"lower": names[0], "upper": names[1], "count": count}
        return Layout(table, roles, f"{total} in classes from {quoted(names[0])} to {quoted(names[1])}.")
    bounds = class_bounds(first)
    if bounds is None:
        return Layout(table, {"x": names[0], "count": count}, f"{total} by their value of {quoted(names[0])}.")
    lower, upper = np.where(np.isfinite(bounds), bounds, np.nan).T
    long, names = table_of((names[0], first), ("lower", lower), ("upper", upper), (count, counts))
    text = f"The classes were split into “lower” and “upper” bounds, left empty at an open end. {total}."
    return Layout(long, {"lower": names[1], "upper": names[2], "count": names[3]}, text)


def expanded(sketch: Sketch, report: Report) -> Layout:
    """For methods that take no counts."""
    counted_rows = from_frequency(sketch, report)
    long, roles = counted_rows.table, counted_rows.roles
    counts = counts_in(long[roles["count"]])
    check_shape(int(counts.sum(dtype=float)), 1)
    if "x" in roles:
        name, what = roles["x"], "value"
        values = long[name]
        if are_mostly_classes(values):
            odd = next(label for label in values if class_bounds([label]) is None)
            raise InputError(f"The class {quoted(odd)} has no bounds that can be read. Write it as in “10–20”.")
    else:
        name, what = "midpoint", "class midpoint"
        midpoints = (numbers_in(long[roles["lower"]]) + numbers_in(long[roles["upper"]])) / 2
        if not np.isfinite(midpoints).all():
            raise InputError("An open class has no midpoint. Give it both bounds.")
        values = pd.Series([float(f"{midpoint:.15g}") for midpoint in midpoints])
    text = f"Each {what} was repeated as often as {quoted(roles['count'])} says: {counted(int(counts.sum()), 'row')}."
    return Layout(values.repeat(counts).reset_index(drop=True).to_frame(name), {"x": name}, text)


def from_summary(sketch: Sketch, report: Report) -> Layout:
    table = sketch.table
    is_across = "mean" not in summary_columns(list(table.columns))
    if is_across and sketch.block and len(sketch.block.values) < _MOST_ROWS_ACROSS:
        table = _turned(sketch.checked_block(report), "group")
        if table.isna().any(axis=None):
            raise InputError(
                f"The lines {listed(sketch.block.row_names)} differ in length. Give each a number for every group."
            )
    if not sketch.is_framed or table is not sketch.table:
        table = _without_overall(table, sketch, report)
    table = _with_plus_minus_split(table)
    found = summary_columns(list(table.columns))
    spread = next((role for role in ("sd", "variance", "se") if role in found), None)
    if not {"n", "mean"} <= found.keys() or spread is None:
        raise InputError("A table of summaries needs columns or rows named n, mean and sd (or variance). Rename them.")
    n, mean, sd = counts_in(table[found["n"]]), numbers_in(table[found["mean"]]), numbers_in(table[found[spread]])
    if np.any(sd < 0):
        raise InputError(f"{quoted(found[spread])} cannot be negative. Correct row {np.argmax(sd < 0) + 1}.")
    sd, how = {
        "sd": (sd, ""),
        "variance": (np.sqrt(sd), " The sd is the square root of the variance."),
        "se": (sd * np.sqrt(n), " The sd is the standard error times √n."),
    }[spread]
    others = [name for name in table.columns if name not in found.values()]
    # Further statistics, such as a minimum, name no groups.
    label = others[0] if others and not STATISTIC_NAME.fullmatch(others[0]) else None
    if label and len(others) > 1 and table[label].duplicated().any():
        factors = [(name, in_order(row_labels(table[name]), np.arange(len(table)))) for name in others[:2]]
        long, names = table_of(*factors, ("n", n), ("mean", mean), ("sd", sd))
        roles = dict(zip(("a", "b", "n", "mean", "sd"), names, strict=True))
        return Layout(long, roles, f"Each row gives the size, mean and standard deviation of a cell.{how}")
    labels = row_labels(table[label]) if label else [str(row + 1) for row in range(len(table))]
    long, names = table_of(
        (label or "group", in_order(labels, np.arange(len(table)))), ("n", n), ("mean", mean), ("sd", sd)
    )
    roles = dict(zip(("group", "n", "mean", "sd"), names, strict=True))
    return Layout(long, roles, f"Each row gives the size, mean and standard deviation of a group.{how}")


def _with_plus_minus_split(table: pd.DataFrame) -> pd.DataFrame:
    """A column such as "Mean ± SD" as two."""
    columns: list[tuple[str, object]] = []
    for name, cells in table.items():
        names = [part.strip() for part in str(name).split("±")]
        parts = cells.astype("str").str.split("±", expand=True) if len(names) == 2 else None
        if parts is not None and parts.shape[1] == 2:
            columns += zip(names, (parts[0].str.strip(), parts[1].str.strip()), strict=True)
        else:
            columns.append((str(name), cells))
    return table_of(*columns)[0]


def _without_overall(table: pd.DataFrame, sketch: Sketch, report: Report) -> pd.DataFrame:
    """Without a last row that pools the groups."""
    rows = Sketch(table, overrides=sketch.overrides)
    return table.head(len(rows.checked_block(report).values)) if rows.block and rows.block.labels else table


def _turned(block: Block, first: str) -> pd.DataFrame:
    """A table written across the page, as textbooks do, with its rows as columns."""
    names = block.labels or (["count"] if block.is_named else ["x", "count"])
    columns: list[tuple[str, object]] = list(zip(names, block.values, strict=False))
    if block.is_named:
        headings = pd.Series(block.names, dtype="str")
        numbers, mistyped = numbers_and_mistyped(headings)
        name = first if block.corner == ROW_NAMES or first == "group" else block.corner
        columns.insert(0, (name, headings if len(mistyped) else numbers))
    return table_of(*columns)[0]
