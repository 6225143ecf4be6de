"""Layouts that sum observations up: frequency tables, and n, mean and sd per group."""

import re

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import numbers_and_mistyped, numbers_in
from ..limits import check_shape
from ..report import counted
from .classes import class_bounds
from .parts import Layout, counts_in, holds_numbers, in_order, row_labels, table_of

COUNT_NAME = re.compile(
    r"n|f|[nf]_?[ijk]|counts?|freq\w*|fréq\w*|observed|number.*|četnost\w*|počet.*|effectifs?|anzahl|häufigkeit", re.I
)
_SUMMARY_NAMES = {
    "n": re.compile(r"n_?i?|size|sample size|count|počet|rozsah|effectif", re.I),
    "mean": re.compile(r"means?|m|average|avg|x̄|ȳ|x ?bar|průměr|moyenne|mittelwert", re.I),
    "sd": re.compile(
        r"s_?i?|sd|s\.d\.|st(?:d|andard)?\.? ?dev\w*\.?|std\.?|sm\w*\.? odch\w*\.?|[ée]cart[- ]type", re.I
    ),
    "variance": re.compile(r"var|variance|s\^?2|s²|rozptyl|varianz", re.I),
    "se": re.compile(r"se|sem|st(?:d|andard)?\.? ?err\w*\.?", re.I),
}


def summary_columns(names: list[str]) -> dict[str, str]:
    return {role: name for role, pattern in _SUMMARY_NAMES.items() for name in names if pattern.fullmatch(name)}


def from_frequency(table: pd.DataFrame) -> Layout:
    if table.shape[1] < 2:
        raise InputError("A frequency table needs a column of values or classes and one of counts.")
    if len(table) <= 2 < table.shape[1] and not holds_numbers(table.iloc[:, 0]):
        table = _turned(table, str(table.columns[0]))
    names = list(table.columns)
    if len(names) < 2:
        raise InputError("A frequency table needs a row of values or classes above its counts.")
    first, second = table.iloc[:, 0], table.iloc[:, 1]
    bounded = len(names) > 2 and len(table) > 1 and second.iloc[:-1].tolist() == first.iloc[1:].tolist()
    count = next((name for name in names[1 + bounded :] if COUNT_NAME.fullmatch(name)), names[1 + bounded])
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


def expanded(table: pd.DataFrame) -> Layout:
    """For methods that take no counts."""
    counted_rows = from_frequency(table)
    long, roles = counted_rows.table, counted_rows.roles
    counts = counts_in(long[roles["count"]])
    check_shape(int(counts.sum(dtype=float)), 1)
    if "x" in roles:
        name, what = roles["x"], "value"
        values = long[name]
    else:
        name, what = "midpoint", "class midpoint"
        midpoints = (numbers_in(long[roles["lower"]]) + numbers_in(long[roles["upper"]])) / 2
        if not np.isfinite(midpoints).all():
            raise InputError("An open class has no midpoint. Give it both bounds.")
        values = pd.Series([float(f"{midpoint:.15g}") for midpoint in midpoints])
    text = f"Each {what} was repeated as often as {quoted(roles['count'])} says: {counted(int(counts.sum()), 'row')}."
    return Layout(values.repeat(counts).reset_index(drop=True).to_frame(name), {"x": name}, text)


def from_summary(table: pd.DataFrame) -> Layout:
    if "mean" not in summary_columns(list(table.columns)) and table.shape[1] > 1 and len(table) < 20:
        table = _turned(table, "group")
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
    label = others[0] if others else None
    if len(others) > 1 and table[label].duplicated().any():
        factors = [(name, in_order(row_labels(table[[name]]), np.arange(len(table)))) for name in others[:2]]
        long, names = table_of(*factors, ("n", n), ("mean", mean), ("sd", sd))
        roles = dict(zip(("a", "b", "n", "mean", "sd"), names, strict=True))
        return Layout(long, roles, f"Each row gives the size, mean and standard deviation of a cell.{how}")
    labels = row_labels(table[[label]]) if label else [str(row + 1) for row in range(len(table))]
    long, names = table_of(
        (label or "group", in_order(labels, np.arange(len(table)))), ("n", n), ("mean", mean), ("sd", sd)
    )
    roles = dict(zip(("group", "n", "mean", "sd"), names, strict=True))
    return Layout(long, roles, f"Each row gives the size, mean and standard deviation of a group.{how}")


def _turned(table: pd.DataFrame, first: str) -> pd.DataFrame:
    """A table written across the page, as textbooks do, with its rows as columns."""
    headings = pd.Series(table.columns[1:], dtype="str", name=first)
    values = np.column_stack([numbers_in(column) for _, column in table.iloc[:, 1:].items()])
    rows = list(zip(row_labels(table), values, strict=True))
    if not headings.str.fullmatch(r"column \d+").all():
        rows.insert(0, (first, numbers_in(headings) if not len(numbers_and_mistyped(headings)[1]) else headings))
    return table_of(*rows)[0]
