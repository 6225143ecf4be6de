"""What the layouts share."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...tables.cells import numbers_and_mistyped, numbers_in
from ..framing import ROW_NAMES, unique_names
from ..limits import check_shape
from ..report import Report

_INDEX_NAME = re.compile(
    r"row|id|i|#|no\.?|nr\.?|obs\.?|observation|rep\w*|index|year|day|subject|patient|person|student|block|pair", re.I
)


@dataclass(frozen=True)
class Layout:
    table: pd.DataFrame
    roles: dict[str, str]  # a method's input -> the column that suits it
    description: str


def holds_numbers(column: pd.Series) -> bool:
    """Whether a column is meant as numbers, even if a few cells are mistyped."""
    if isinstance(column.dtype, pd.CategoricalDtype) or column.name == ROW_NAMES:
        return False
    numbers, mistyped = numbers_and_mistyped(column.iloc[:500])
    return pd.api.types.is_numeric_dtype(column) or np.isfinite(numbers).sum() >= max(1, len(mistyped))


def is_index(column: pd.Series) -> bool:
    """Whether a column only numbers the rows."""
    counts_up = len(column) > 2 and column.astype("str").tolist()[:500] == [
        str(i + 1) for i in range(min(500, len(column)))
    ]
    return counts_up and bool(_INDEX_NAME.fullmatch(str(column.name)))


def table_of(*columns: tuple[str, object]) -> tuple[pd.DataFrame, list[str]]:
    names = unique_names((name for name, _ in columns), Report())
    table = pd.DataFrame({name: values for name, (_, values) in zip(names, columns, strict=True)})
    check_shape(*table.shape)
    return table, names


def in_order(labels: list[str], codes: np.ndarray) -> pd.Categorical:
    """Levels keep the order in which the table lists them."""
    return pd.Categorical(np.array(labels, dtype=object)[codes], list(dict.fromkeys(labels)), ordered=True)


def row_labels(table: pd.DataFrame) -> list[str]:
    """The first column as text. A label written once stands for the rows under it too."""
    column = table.iloc[:, 0].ffill()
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
