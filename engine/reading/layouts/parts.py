"""What the layouts share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import ROW_NAMES, numbers_and_mistyped, numbers_in
from ..frame.names import unique_names
from ..limits import check_shape
from ..report import Report
from ..vocabulary import ID_NAME, SURE_ID_NAME


@dataclass(frozen=True)
class Layout:
    table: pd.DataFrame
    roles: dict[str, str]  # a method's input -> the column that suits it
    description: str


def holds_numbers(column: pd.Series) -> bool:
    """Whether a column is meant as numbers, even if a few cells are mistyped."""
    if isinstance(column.dtype, pd.CategoricalDtype) or column.name == ROW_NAMES:
        return False
    if pd.api.types.is_numeric_dtype(column):
        return True
    numbers, mistyped = numbers_and_mistyped(column.iloc[:500])
    return bool(np.isfinite(numbers).sum() >= max(1, len(mistyped)))


def table_of(*columns: tuple[str, object]) -> tuple[pd.DataFrame, list[str]]:
    names = unique_names((name for name, _ in columns), Report())
    table = pd.DataFrame({name: values for name, (_, values) in zip(names, columns, strict=True)})
    check_shape(*table.shape)
    return table, names


def in_order(labels: Sequence[str], codes: np.ndarray) -> pd.Categorical:
    """Levels keep the order in which the table lists them."""
    return pd.Categorical(np.array(labels, dtype=object)[codes], list(dict.fromkeys(labels)), ordered=True)


def row_labels(column: pd.Series) -> list[str]:
    """The column as text. A label written once stands for the rows under it too."""
    column = column.ffill()
    if column.isna().any():
        raise InputError(f"Row 1 has no label in the first column, {quoted(column.name)}. Fill it in.")
    return [f"{label:.15g}" if isinstance(label, float) else str(label) for label in column.tolist()]


def counts_in(column: pd.Series) -> np.ndarray:
    counts = numbers_in(column)
    wrong = np.flatnonzero(~((counts >= 0) & (counts < 1e15) & (counts == np.round(counts))))
    if len(wrong):
        cell = "an empty cell" if np.isnan(counts[wrong[0]]) else f"{counts[wrong[0]]:g}"
        raise InputError(f"Counts are whole numbers from 0 up, but {quoted(column.name)} holds {cell}. Correct it.")
    return counts.astype(np.int64)


def are_counts(values: np.ndarray) -> bool:
    return bool(values.size and np.all((values >= 0) & (values == np.round(values))))


def present(values: np.ndarray) -> np.ndarray:
    return values[~np.isnan(values)]


def on_one_scale(columns: Sequence[np.ndarray]) -> bool:
    sizes = [float(np.abs(present(column)).max(initial=0)) for column in columns]
    return max(sizes) <= 6 * min(sizes)


def counts_up(values: np.ndarray, *starts: int) -> bool:
    return len(values) > 2 and values[0] in starts and bool(np.all(np.diff(values) == 1))


def are_group_codes(values: np.ndarray) -> bool:
    """Codes of groups come in runs, or equally often; scores on a short scale do neither."""
    values = present(values)
    sizes = np.unique(values, return_counts=True)[1]
    if not are_counts(values) or not 1 < len(sizes) <= len(values) / 2:
        return False
    return bool(np.count_nonzero(np.diff(values)) < len(sizes) or sizes.min() == sizes.max())


def is_id(name: str, values: np.ndarray) -> bool:
    """Whether these numbers only tell the rows apart. "Plants" and "No" may as well head counts."""
    values = present(values)
    if not ID_NAME.fullmatch(name) or not are_counts(values) or len(set(values)) < len(values):
        return False
    return bool(SURE_ID_NAME.fullmatch(name)) or (len(values) > 2 and bool(np.all(np.diff(values) == 1)))
