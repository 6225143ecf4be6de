"""Reshape a table from the layout it was written in to the long one that methods take."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import InputError
from .cells import numbers_and_mistyped, numbers_in
from .classes import class_bounds
from .ending import MARGIN_LABEL
from .framing import ROW_NAMES, unique_names
from .limits import check_shape
from .overrides import one_of
from .report import Report, counted, listed, quoted

COUNT_NAME = re.compile(
    r"n|f|[nf]_?[ijk]|counts?|freq\w*|fréq\w*|observed|number.*|četnost\w*|počet.*|effectifs?|anzahl|häufigkeit", re.I
)
_INDEX_NAME = re.compile(r"row|id|i|#|no\.?|nr\.?|obs\.?|observation|rep\w*|index", re.I)
_SUMMARY_NAMES = {
    "n": re.compile(r"n_?i?|size|sample size|count|počet|rozsah|effectif", re.I),
    "mean": re.compile(r"means?|m|average|avg|x̄|ȳ|x ?bar|průměr|moyenne|mittelwert", re.I),
    "sd": re.compile(
        r"s_?i?|sd|s\.d\.|st(?:d|andard)?\.? ?dev\w*\.?|std\.?|sm\w*\.? odch\w*\.?|[ée]cart[- ]type", re.I
    ),
    "variance": re.compile(r"var|variance|s\^?2|s²|rozptyl|varianz", re.I),
    "se": re.compile(r"se|sem|st(?:d|andard)?\.? ?err\w*\.?", re.I),
}


@dataclass(frozen=True)
class Layout:
    table: pd.DataFrame
    roles: dict[str, str]  # a method's input -> the column that suits it
    description: str


def reshape(table: pd.DataFrame, layout: str) -> Layout:
    return LAYOUTS[one_of("“layout”", layout, LAYOUTS)][1](table)


def holds_numbers(column: pd.Series) -> bool:
    """Whether a column is meant as numbers, even if a few cells are mistyped."""
    if isinstance(column.dtype, pd.CategoricalDtype) or column.name == ROW_NAMES:
        return False
    numbers, mistyped = numbers_and_mistyped(column.iloc[:500])
    return pd.api.types.is_numeric_dtype(column) or np.isfinite(numbers).sum() > 2 * len(mistyped)


def is_index(column: pd.Series) -> bool:
    """Whether a column only numbers the rows."""
    counts_up = len(column) > 2 and column.astype("str").tolist()[:500] == [
        str(i + 1) for i in range(min(500, len(column)))
    ]
    return counts_up and bool(_INDEX_NAME.fullmatch(str(column.name)))


def summary_columns(names: list[str]) -> dict[str, str]:
    return {role: name for role, pattern in _SUMMARY_NAMES.items() for name in names if pattern.fullmatch(name)}


def _table(*columns: tuple[str, object]) -> tuple[pd.DataFrame, list[str]]:
    names = unique_names((name for name, _ in columns), Report())
    table = pd.DataFrame({name: values for name, (_, values) in zip(names, columns, strict=True)})
    check_shape(*table.shape)
    return table, names


def _in_order(labels: list[str], codes: np.ndarray) -> pd.Categorical:
    """Levels keep the order in which the table lists them."""
    return pd.Categorical(np.array(labels, dtype=object)[codes], list(dict.fromkeys(labels)), ordered=True)


def _stacked(table: pd.DataFrame, by_row: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The filled cells: their rows, their columns and their values."""
    if table.shape[1] < 2:
        raise InputError("This layout needs at least two columns of numbers. Choose another layout.")
    cells = np.column_stack([numbers_in(column) for _, column in table.items()])
    rows, columns = np.nonzero(~np.isnan(cells)) if by_row else np.nonzero(~np.isnan(cells.T))[::-1]
    return rows, columns, cells[rows, columns]


def _row_labels(table: pd.DataFrame) -> list[str]:
    """The first column as text. A label written once stands for the rows under it too."""
    column = table.iloc[:, 0].ffill()
    if column.isna().any():
        raise InputError(f"Row 1 has no label in the first column, {quoted(column.name)}. Fill it in.")
    return [f"{label:.15g}" if isinstance(label, float) else str(label) for label in column.tolist()]


def _without_margin(cells: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    margins = [name for name in cells.columns[2:] if MARGIN_LABEL.fullmatch(name)]
    return cells.drop(columns=margins), f" Left out as a summary: {listed(margins)}." if margins else ""


def _long(table: pd.DataFrame) -> Layout:
    roles = {"y": "value", "x": "value", "group": "group"} if list(table.columns) == ["group", "value"] else {}
    return Layout(table, roles, "Each row is one observation.")


def _wide(table: pd.DataFrame) -> Layout:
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
    long = pd.DataFrame({"group": _in_order(names, columns), "value": values})
    roles = {"y": "value", "x": "value", "group": "group"}
    if all(len(part) == 2 for part in parts):  # a two-row header names two factors
        for role, name, labels in zip("ab", ("upper", "lower"), zip(*parts, strict=True), strict=True):
            long[name], roles[role] = _in_order(list(labels), columns), name
    return Layout(long, roles, text)


def _rows(table: pd.DataFrame) -> Layout:
    cells, margin = _without_margin(table.iloc[:, 1:])
    rows, _, values = _stacked(cells, by_row=True)
    long = pd.DataFrame({"group": _in_order(_row_labels(table), rows), "value": values})
    text = f"Each row was read as a group and stacked into “group” and “value”: {counted(len(values), 'value')}."
    return Layout(long, {"y": "value", "x": "value", "group": "group"}, text + margin)


def _crossed(table: pd.DataFrame, cell_name: str) -> tuple[pd.DataFrame, list[str], str]:
    first = table.iloc[:, 0]
    labelled = not holds_numbers(first) or (table.shape[1] > 2 and _could_label(first))
    cells, margin = _without_margin(table.iloc[:, int(labelled) :])
    rows, columns, values = _stacked(cells, by_row=True)
    labels = _row_labels(table) if labelled else [str(row + 1) for row in range(len(table))]
    # Replicates side by side repeat a name, and reading has numbered the repeats.
    names = [re.sub(r" \(\d+\)$", "", name) if name.rsplit(" (", 1)[0] in cells else name for name in cells.columns]
    long, (row, column, cell) = _table(
        (str(first.name) if labelled else "row", _in_order(labels, rows)),
        ("column", _in_order(names, columns)),
        (cell_name, values),
    )
    origin = f"labelled by the column {quoted(first.name)}" if labelled else "numbered"
    text = f"Each cell became a row of {listed([row, column, cell])}. The rows were {origin}.{margin}"
    return long, [row, column, cell], text


def _could_label(column: pd.Series) -> bool:
    """Numbers in the first column label the rows if they count up from 0 or 1, or rise in even steps."""
    steps = np.diff(column.dropna().unique()) if pd.api.types.is_numeric_dtype(column) else np.array([])
    if not len(steps) or not np.allclose(steps, steps[0]) or steps[0] <= 0:
        return False
    return len(steps) > 2 or (steps[0] == 1 and column.iloc[0] in (0, 1))


def _two_way(table: pd.DataFrame) -> Layout:
    long, (row, column, value), text = _crossed(table, "value")
    return Layout(long, {"y": value, "a": row, "b": column, "block": row, "group": column}, text)


def _contingency(table: pd.DataFrame) -> Layout:
    long, (row, column, count), text = _crossed(table, "count")
    long[count] = _counts(long[count])
    return Layout(long, {"x": row, "y": column, "count": count}, text)


def _counts(column: pd.Series) -> np.ndarray:
    counts = numbers_in(column)
    wrong = np.flatnonzero(~((counts >= 0) & (counts < 1e15) & (counts == np.round(counts))))
    if len(wrong):
        cell = "an empty cell" if np.isnan(counts[wrong[0]]) else f"{counts[wrong[0]]:g}"
        raise InputError(f"Counts are whole numbers from 0 up, but {quoted(column.name)} holds {cell}. Correct it.")
    return counts.astype(np.int64)


def _turned(table: pd.DataFrame, first: str) -> pd.DataFrame:
    """A table written across the page, as textbooks do, with its rows as columns."""
    headings = pd.Series(table.columns[1:], dtype="str", name=first)
    values = np.column_stack([numbers_in(column) for _, column in table.iloc[:, 1:].items()])
    rows = list(zip(_row_labels(table), values, strict=True))
    if not headings.str.fullmatch(r"column \d+").all():
        rows.insert(0, (first, numbers_in(headings) if not len(numbers_and_mistyped(headings)[1]) else headings))
    return _table(*rows)[0]


def _frequency(table: pd.DataFrame) -> Layout:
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
    counts = _counts(table[count])
    total = f"{quoted(count)} counts {counted(int(counts.sum()), 'observation')}"
    if bounded:
        roles = {"lower": names[0], "upper": names[1], "count": count}
        return Layout(table, roles, f"{total} in classes from {quoted(names[0])} to {quoted(names[1])}.")
    bounds = class_bounds(first)
    if bounds is None:
        return Layout(table, {"x": names[0], "count": count}, f"{total} by their value of {quoted(names[0])}.")
    lower, upper = np.where(np.isfinite(bounds), bounds, np.nan).T
    long, names = _table((names[0], first), ("lower", lower), ("upper", upper), (count, counts))
    text = f"The classes were split into “lower” and “upper” bounds, left empty at an open end. {total}."
    return Layout(long, {"lower": names[1], "upper": names[2], "count": names[3]}, text)


def _summary(table: pd.DataFrame) -> Layout:
    if "mean" not in summary_columns(list(table.columns)) and table.shape[1] > 1 and len(table) < 20:
        table = _turned(table, "group")
    found = summary_columns(list(table.columns))
    spread = next((role for role in ("sd", "variance", "se") if role in found), None)
    if not {"n", "mean"} <= found.keys() or spread is None:
        raise InputError("A table of summaries needs columns or rows named n, mean and sd (or variance). Rename them.")
    n, mean, sd = _counts(table[found["n"]]), numbers_in(table[found["mean"]]), numbers_in(table[found[spread]])
    if np.any(sd < 0):
        raise InputError(f"{quoted(found[spread])} cannot be negative. Correct row {np.argmax(sd < 0) + 1}.")
    sd, how = {
        "sd": (sd, ""),
        "variance": (np.sqrt(sd), " The sd is the square root of the variance."),
        "se": (sd * np.sqrt(n), " The sd is the standard error times √n."),
    }[spread]
    label = next((name for name in table.columns if name not in found.values()), None)
    labels = _row_labels(table[[label]]) if label else [str(row + 1) for row in range(len(table))]
    long, names = _table(
        (label or "group", _in_order(labels, np.arange(len(table)))), ("n", n), ("mean", mean), ("sd", sd)
    )
    roles = dict(zip(("group", "n", "mean", "sd"), names, strict=True))
    return Layout(long, roles, f"Each row gives the size, mean and standard deviation of a group.{how}")


def _side_by_side(table: pd.DataFrame) -> Layout:
    """For paired samples that were typed one per line."""
    if table.shape[1] != 2:
        table = _rows(table).table
    groups = table.iloc[:, 1].groupby(pd.Series(_row_labels(table), index=table.index), sort=False)
    check_shape(1, groups.ngroups)
    wide = pd.DataFrame({name: values.reset_index(drop=True) for name, values in groups})
    roles = dict(zip("xy", wide.columns, strict=False))
    return Layout(wide, roles, f"{listed(wide.columns)} became columns; their values are paired in the order given.")


LAYOUTS: dict[str, tuple[str, Callable[[pd.DataFrame], Layout]]] = {
    "long": ("One row per observation (as it is)", _long),
    "wide": ("One column per group", _wide),
    "rows": ("One row per group", _rows),
    "two-way": ("Two-way or block table", _two_way),
    "frequency": ("Frequency table or classes", _frequency),
    "summary": ("n, mean and sd per group", _summary),
    "contingency": ("Contingency table of counts", _contingency),
    "paired": ("Paired variables, one per line", _side_by_side),
}
