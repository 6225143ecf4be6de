"""Guess a table's layout."""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd

from ...tables.cells import numbers_and_mistyped
from ..framing import ROW_NAMES
from .classes import class_bounds
from .parts import holds_numbers, is_index
from .summaries import COUNT_NAME, summary_columns

_MOST_GROUPS = 60
_FACTOR_NAME = re.compile(r"g|group|factor|treat\w*|level|block|dose|variety|skupina|groupe|gruppe", re.I)
_REPLICATE_NAME = re.compile(r"(?:column|rep\w*|obs\w*|trial|run|value|[xy])?[ ._]?\d+", re.I)


def layout_for(table: pd.DataFrame, inputs: Collection[str]) -> str:
    """The layout to use unasked for a method with these inputs: long, unless the method could not use that."""
    likely = likely_layouts(table)
    takes = set(inputs)
    if (
        likely == ["filled", "two-way"]
        and "a" in takes
        and all(holds_numbers(table[name]) for name in table.columns[1:])
    ):
        return "two-way"
    if "filled" in likely:
        return "filled" if takes & {"group", "a", "formula"} else "long"
    if "summary" in likely:
        return "summary" if "mean" in takes else "long"
    if {"x", "y", "count"} <= takes:
        suited = ["contingency"]
    elif "count" in takes:
        suited = ["frequency"]
    elif "block" in takes or {"a", "b"} <= takes:
        stacked_twice = "wide" in likely and all(" / " in name for name in table.columns[1:]) and "a" in takes
        if not stacked_twice and {"wide", "rows"} & set(likely) and "frequency" not in likely:
            return "two-way"
        suited = ["wide"] if stacked_twice else ["two-way"]
    elif "group" in takes:
        suited = ["wide", "rows"]
    else:
        suited = ["paired"] if {"x", "y"} <= takes or "formula" in takes else []
    return next((layout for layout in likely if layout in suited), "long")


def likely_layouts(table: pd.DataFrame) -> list[str]:
    """The layouts other than long that the table could well be in, the likeliest first."""
    if table.empty or not 2 <= table.shape[1] <= _MOST_GROUPS:
        return []
    names, first = list(table.columns), table.iloc[:, 0]
    if any(len(roles) > 2 and {"n", "mean"} <= roles.keys() for roles in map(summary_columns, _headings(table))):
        return ["summary"]
    if _is_written_once(first):
        return ["filled", "two-way"] if len(names) > 2 else ["filled"]
    if names == ["group", "value"]:
        sizes = first.value_counts()
        return ["paired"] if len(sizes) == 2 and sizes.nunique() == 1 else []
    if not all(holds_numbers(column) for _, column in table.iloc[:, 1:].items()):
        return []
    labelled = not holds_numbers(first) or is_index(first)
    cells = [numbers_and_mistyped(column)[0] for _, column in table.iloc[:, int(labelled) :].items()]
    if any(np.isnan(column).all() for column in cells):
        return []
    found = ["frequency"] if _is_frequency(table, cells) else []
    if found or len(cells) < 2:
        return found
    counts = all(map(_are_counts, cells)) and len(table) <= (30 if labelled else 4) and not is_index(first)
    if not labelled:
        if _are_groups(names, cells):
            return ["wide"] + ["contingency"] * counts
        crossed = len(cells) > 2 and first.is_unique and _is_rising(first) and _on_one_scale(cells[1:])
        return ["two-way"] + ["contingency"] * counts if crossed else []
    if not _on_one_scale(cells) or (first.dropna().duplicated().any() and not _are_alike(names[1:])):
        return ["contingency"] if counts and first.is_unique else []
    if not first.is_unique:
        return ["two-way"]
    by_row = not is_index(first) and all(_REPLICATE_NAME.fullmatch(name) for name in names[1:])
    found = ["rows", "two-way"] if by_row else ["wide"] if is_index(first) else ["two-way", "wide"]
    return found + ["contingency"] * counts + ["paired"] * (len(table) == 2 and names[0] == "column 1")


def _headings(table: pd.DataFrame) -> list[list[str]]:
    return [list(table.columns), [str(label) for label in table.iloc[:20, 0]]]


def _is_written_once(labels: pd.Series) -> bool:
    written = labels.dropna()
    sparse = 1 < len(written) <= len(labels) / 2 and pd.notna(labels.iloc[0])
    return sparse and written.is_unique and not holds_numbers(labels)


def _are_counts(values: np.ndarray) -> bool:
    return bool(np.all((values >= 0) & (values == np.round(values))))


def _is_rising(column: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(column) and column.is_monotonic_increasing


def _is_frequency(table: pd.DataFrame, cells: list[np.ndarray]) -> bool:
    first, names = table.iloc[:, 0], list(table.columns)
    if len(table) <= 2 < len(names) and not holds_numbers(first):  # written across the page
        rows = np.array(cells).T
        has_values = len(rows) == 1 or (names[0] == "column 1" and np.array_equal(rows[0], np.arange(len(cells))))
        return has_values and _are_counts(rows[-1])
    if not first.is_unique or len(names) > 4 or len(table) > 200:
        return False
    if len(names) > 2 and len(table) > 1 and table.iloc[:-1, 1].tolist() == first.iloc[1:].tolist():
        return _are_counts(cells[-1])
    counts = _are_counts(numbers_and_mistyped(table.iloc[:, 1])[0])
    counts_up = _is_rising(first) and bool((first.diff().iloc[1:] == 1).all()) and first.iloc[0] == 0
    plain = len(names) == 2 and names[0] != ROW_NAMES and (counts_up or not holds_numbers(first))
    return counts and bool(plain or COUNT_NAME.fullmatch(names[1]) or class_bounds(first))


def _are_groups(names: list[str], cells: list[np.ndarray]) -> bool:
    if any(_FACTOR_NAME.fullmatch(name) for name in names):
        return False
    filled = [column[~np.isnan(column)] for column in cells]
    ends_early = [
        len(kept) < len(column) and not np.isnan(column[: len(kept)]).any()
        for kept, column in zip(filled, cells, strict=True)
    ]
    codes = [_are_counts(column) and 2 * len(np.unique(column)) <= len(column) for column in filled]
    if any(code and _is_designed(column) for code, column in zip(codes, filled, strict=True)):
        return _are_alike(names) and all(codes)
    return _are_alike(names) or (
        _on_one_scale(cells) and (any(ends_early) or all(codes) or not any(codes) or len(cells) > 2)
    )


def _is_designed(codes: np.ndarray) -> bool:
    """Codes of groups come in runs, or equally often; scores on a short scale do neither."""
    sizes = np.unique(codes, return_counts=True)[1]
    return bool(np.count_nonzero(np.diff(codes)) < len(sizes) or sizes.min() == sizes.max())


def _are_alike(names: list[str]) -> bool:
    """A, B, C or Diet 1, Diet 2, or I, II, III."""
    stems = {re.sub(r"(?:\d+|\b[A-Z]|\b[IVX]+)(?: \(\d+\))?$", "", name) for name in names}
    lettered = all(len(name) == 1 for name in names) and not "".join(names).isdigit()
    return len(stems) == 1 and stems != {"column "} and (not lettered or "ABCDEFGHIJKLMNOP".startswith("".join(names)))


def _on_one_scale(cells: list[np.ndarray]) -> bool:
    sizes = [float(np.nanmax(np.abs(column))) for column in cells]
    return max(sizes) <= 6 * min(sizes)
