"""Columns of the student's table, as a method's function receives them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..lazy import cached_property
from ..worked import Grouping, Index, Symbol, lit

_LONGEST_SUBSCRIPT = 4


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows in use: their `positions` in the table, and an index labelled by row number, from 1."""

    positions: np.ndarray
    index: Index

    @staticmethod
    def of(table: pd.DataFrame, kept: np.ndarray) -> "Rows":
        positions = np.flatnonzero(kept)
        names = _row_names(table)
        return Rows(positions, Index("i", "row", positions + 1, None if names is None else names[positions]))

    def __len__(self) -> int:
        return len(self.positions)


def _row_names(table: pd.DataFrame) -> np.ndarray | None:
    """The first text column, if it tells all rows apart."""
    column = next((cells for _, cells in table.items() if pd.api.types.is_string_dtype(cells)), None)
    if column is None or column.hasnans or not column.is_unique:
        return None
    return column.to_numpy(dtype=object)


@dataclass(frozen=True, eq=False, repr=False)
class Variable(Symbol):
    """A column of numbers, ready for formulas. `title` is its name as plain text, and `name` the same for prose."""

    title: str = ""

    @property
    def name(self) -> str:
        return lit(self.title)

    @property
    def rows(self) -> Index:
        assert self.over is not None
        return self.over


@dataclass(frozen=True, eq=False)
class Factor(Grouping):
    """A column of labels. `index` runs over its levels, and `codes` gives each row's level."""

    @staticmethod
    def of(title: str, labels: list[str], codes: np.ndarray, rows: Index, letter: str = "i") -> "Factor":
        """Long labels make poor subscripts, so such levels are numbered in formulas."""
        is_wordy = any(len(label) > _LONGEST_SUBSCRIPT for label in labels)
        subscripts = range(1, len(labels) + 1) if is_wordy else None
        return Factor(Index(letter, title, labels, subscripts=subscripts), codes, rows)

    def __len__(self) -> int:
        return len(self.index)

    @property
    def title(self) -> str:
        return self.index.title

    @property
    def name(self) -> str:
        return lit(self.title)

    @property
    def labels(self) -> list[str]:
        return list(self.index.labels)

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.codes, minlength=len(self))

    @cached_property
    def members(self) -> list[np.ndarray]:
        """For each level, the positions of its rows."""
        return np.split(np.argsort(self.codes, kind="stable"), np.cumsum(self.sizes)[:-1])

    @property
    def per_row(self) -> np.ndarray:
        """Each row's label."""
        return np.array(self.labels, dtype=object)[self.codes]
