"""A contingency table: its counts, margins and printed form."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...declaration import Factor, Variable
from ...errors import InputError, quoted
from ...worked import Index, Prose, Sheet, Symbol, listing, lit
from .counts import tallied

_MOST_LEVELS = 100
_MOST_ACROSS = 12


@dataclass(frozen=True, eq=False)
class Contingency:
    """`cells` runs over the table row by row."""

    x: Factor
    y: Factor
    rows: list[str]
    columns: list[str]
    counts: np.ndarray
    cells: Index

    @staticmethod
    def of(sheet: Sheet, x: Factor, y: Factor, count: Variable | None) -> "Contingency":
        for factor in (x, y):
            if len(factor) > _MOST_LEVELS:
                raise InputError(
                    f"The column {quoted(factor.title)} has {len(factor):,} different values, but this test takes at "
                    f"most {_MOST_LEVELS} categories. Pick a column of categories, or for numbers use a correlation."
                )
        counts = tallied(x.codes.astype(np.int64) * len(y) + y.codes, len(x) * len(y), count).reshape(len(x), len(y))
        seen = counts.sum(axis=1) > 0, counts.sum(axis=0) > 0
        rows, columns = _kept(sheet, x, seen[0]), _kept(sheet, y, seen[1])
        labels = [f"{row}:{column}" for row in rows for column in columns]
        if len(set(labels)) < len(labels):
            raise InputError("Colons in the names of the categories give two cells the same name. Rename one of them.")
        places = [f"{i},{j}" for i in range(1, len(rows) + 1) for j in range(1, len(columns) + 1)]
        spellings = [f"({row}, {column})" for row in rows for column in columns]
        cells = Index("k", "cell", labels, subscripts=places, spellings=spellings)
        return Contingency(x, y, rows, columns, counts[np.ix_(*seen)], cells)

    def per_cell(self, latex: str, counts: np.ndarray) -> Symbol:
        """A table, or one of its margins, as a column with an entry for each cell."""
        return Symbol(latex, np.broadcast_to(counts, self.counts.shape).ravel(), self.cells, count=True)

    def show(self, sheet: Sheet, title: str, column: Symbol, margins: bool = False) -> None:
        width = len(self.columns)
        if width > _MOST_ACROSS:
            sheet.table(title, self.cells, column)
            return
        headings = [f"{self.x.name} by {self.y.name}", *map(lit, self.columns)]
        rows: list[list[Any]] = [
            [label, *(column[i * width + j] for j in range(width))] for i, label in enumerate(self.rows)
        ]
        if margins:
            headings.append("Sum $R$")
            rows = [[*row, int(summed)] for row, summed in zip(rows, self.counts.sum(axis=1), strict=True)]
            rows.append([Prose("**Sum** $C$"), *self.counts.sum(axis=0).tolist(), int(self.counts.sum())])
        sheet.grid(title, headings, rows)


def _kept(sheet: Sheet, factor: Factor, seen: np.ndarray) -> list[str]:
    labels = np.array(factor.labels, dtype=object)
    if seen.sum() < 2:
        raise InputError(
            f"Only one category of {quoted(factor.title)} occurs, {quoted(labels[seen][0])}, so nothing can depend on "
            "it. Pick a column with at least two categories."
        )
    if not seen.all():
        sheet.note(f"Left out, because they were never observed: {factor.name} {listing(labels[~seen])}.")
    return list(labels[seen])
