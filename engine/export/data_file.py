"""The file from which a script reads a table that is too long to print."""

import pandas as pd

from ..tables.levels import label_of
from .csv import inert, table_csv

MOST_INLINE_CELLS = 6000
DATA_FILE = "data.csv"


def is_inline(table: pd.DataFrame) -> bool:
    return table.size <= MOST_INLINE_CELLS


def is_numeric(cells: pd.Series) -> bool:
    return pd.api.types.is_any_real_numeric_dtype(cells)


def labels_in(cells: pd.Series) -> list[str | None]:
    return [None if pd.isna(cell) else label_of(cell) or None for cell in cells]


def data_csv(table: pd.DataFrame) -> str:
    columns = {name: cells if is_numeric(cells) else labels_in(cells) for name, cells in table.items()}
    return table_csv(pd.DataFrame(columns))


def guarded_labels(cells: pd.Series) -> dict[str, str]:
    """Labels that the file writes with an apostrophe, for the sake of spreadsheets, each with its true spelling."""
    labels = () if is_numeric(cells) else filter(None, labels_in(cells.drop_duplicates()))
    return {inert(label): label for label in labels if inert(label) != label}
