"""A scale whose codes have labels, such as 1 = none and 2 = mild: categories that can also be used as numbers."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd


class CodedLabel(str):
    """A label that remembers its code. As a level of a column, it goes wherever the column goes."""

    code: float


def with_level_codes(column: pd.Series, codes: Mapping[str, float]) -> pd.Series:
    """A column of categories as such a scale, if each of its levels has a code."""
    if not all(level in codes for level in column.cat.categories):
        return column
    levels = [CodedLabel(level) for level in column.cat.categories]
    for level in levels:
        level.code = float(codes[level])
    kind = pd.CategoricalDtype(pd.Index(levels, dtype=object), ordered=True)
    return pd.Series(pd.Categorical.from_codes(column.cat.codes, dtype=kind), column.index)


def level_codes(column: pd.Series) -> list[float] | None:
    """The code of each level; None unless the column is such a scale."""
    levels = list(column.cat.categories) if isinstance(column.dtype, pd.CategoricalDtype) else []
    return [level.code for level in levels] if levels and all(type(level) is CodedLabel for level in levels) else None


def codes_of(column: pd.Series) -> np.ndarray | None:
    """The code of each cell, or NaN; None unless the column is such a scale."""
    codes = level_codes(column)
    return None if codes is None else np.array([*codes, np.nan])[column.cat.codes]


def is_rating_scale(column: pd.Series) -> bool:
    """Whether its codes are likelier to be meant as numbers than those of sex or of three treatments."""
    return len(level_codes(column) or ()) > 3


def with_codes(table: pd.DataFrame, names: Iterable[str]) -> pd.DataFrame:
    """The table with codes for labels in those of these columns that are such scales."""
    for name in names:
        if (codes := codes_of(table[name])) is not None:
            table = table.copy()
            table[name] = codes
    return table
