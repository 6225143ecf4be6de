"""A table as a grid of text to type in, and back."""

import pandas as pd

from .cells import ROW_NAMES, numbers_and_mistyped
from .levels import label_of
from .scales import level_codes, with_level_codes


def as_text(table: pd.DataFrame) -> pd.DataFrame:
    """Every cell as it would be typed, for a grid in which 5,3 must not become 53."""
    return table.astype(object).map(lambda cell: "" if pd.isna(cell) else label_of(cell)).astype("str")


def retyped(cells: pd.DataFrame, before: pd.DataFrame) -> pd.DataFrame:
    """An edited grid of text as a table like the one `before`. A column with a mistyped cell stays text."""
    cells = cells.fillna("").astype("str").apply(lambda column: column.str.strip())
    cells = cells[(cells != "").any(axis=1)].reset_index(drop=True)
    table = {}
    for name, typed in cells.items():
        column = typed.mask(typed == "")
        numbers, mistyped = numbers_and_mistyped(column)
        if isinstance(before[name].dtype, pd.CategoricalDtype):
            levels = list(dict.fromkeys([*before[name].cat.categories, *column.dropna()]))
            codes = dict(zip(before[name].cat.categories, level_codes(before[name]) or (), strict=False))
            table[name] = with_level_codes(column.astype(pd.CategoricalDtype(levels, ordered=True)), codes)
        else:
            table[name] = column if len(mistyped) or name == ROW_NAMES else pd.Series(numbers)
    return pd.DataFrame(table)
