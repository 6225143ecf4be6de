"""A sample given as raw values, as a frequency table, or as counts in classes (a, b]."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...declaration import Form, Input, Numbers, Rows, Variable
from ...distributions.families.sample import Sample
from ...errors import InputError, quoted
from ...tables.cells import numbers_in
from ...worked import Index, Sheet, Symbol, lit, number, total
from ...worked.exact import typed_column

_INFINITY = r"(?i)\s*[-+−]?(inf|infinity|∞)\s*"
_LARGEST_COUNT = 1e12


@dataclass(frozen=True, eq=False)
class Ends:
    """One end of each class, NaN where it is open."""

    title: str
    numbers: np.ndarray


@dataclass(frozen=True)
class Bounds(Input):
    """A column of class bounds, received as Ends. An empty cell is an open end, not a missing value."""

    def missing(self, given: str, table: pd.DataFrame) -> np.ndarray:
        return np.zeros(len(table), dtype=bool)

    def bind(self, given: str, table: pd.DataFrame, rows: Rows) -> Ends:
        cells = table[given]
        return Ends(given, numbers_in(cells.mask(cells.astype(str).str.fullmatch(_INFINITY)))[rows.positions])

    def suits(self, column: pd.Series) -> bool:
        return pd.api.types.is_numeric_dtype(column)

    def to_r(self, given: str, bound: Ends) -> str:
        return f"c({', '.join('NA' if np.isnan(end) else f'{end:.15g}' for end in bound.numbers)})"


VALUES = Numbers("x", "Values", "X_i")
COUNT = Numbers("count", "Frequencies", "N_i", help="How often each value or class was observed.")
LOWER = Bounds("lower", "Lower bounds", help="The classes are (lower, upper]. Leave an open end empty.")
UPPER = Bounds("upper", "Upper bounds")
FORMS = (
    Form("One row per observation", ("x",)),
    Form("Values with their frequencies", ("x", "count")),
    Form("Classes with their frequencies", ("lower", "upper", "count")),
)


@dataclass(frozen=True, eq=False)
class Tally:
    """`edges` bound the classes, if classes were given; an open class is taken as wide as its neighbour.

    `columns` are the inputs' names, for links. `x` is None for classes.
    """

    columns: dict[str, Any]
    x: Variable | None
    counts: Symbol | None
    edges: Symbol | None = None
    open_ends: tuple[bool, bool] = (False, False)

    @staticmethod
    def of(x: Variable | None, count: Variable | None, lower: Ends | None, upper: Ends | None) -> "Tally":
        given = {"x": x, "count": count, "lower": lower, "upper": upper}
        columns = {name: column.title for name, column in given.items() if column is not None}
        if count is not None:
            require_counts(count)
        if lower is None or upper is None:
            return Tally(columns, x, count)
        assert count is not None
        order = np.argsort(np.nan_to_num(lower.numbers, nan=-np.inf), kind="stable")
        edges = _edges(lower.numbers[order], upper.numbers[order], np.asarray(count.rows.labels)[order])
        open_ends = bool(np.isnan(edges[0])), bool(np.isnan(edges[-1]))
        for end, inward in ((0, 1), (-1, -1)):
            if np.isnan(edges[end]):
                edges[end] = 2 * edges[end + inward] - edges[end + 2 * inward]
        return Tally(columns, None, count.take(order), Symbol("t", typed_column(edges), data=True), open_ends)

    @property
    def title(self) -> str:
        return "Value" if self.x is None else self.x.title

    @property
    def subject(self) -> str:
        return f"{lit(self.columns['count'])} over the classes" if self.x is None else self.x.name

    @property
    def distinct(self) -> int:
        """How many different values, or classes, were observed."""
        seen: Any = slice(None) if self.counts is None else self.counts.floats > 0
        return int(np.count_nonzero(seen)) if self.x is None else len(np.unique(self.x.keys[seen]))

    def size(self, sheet: Sheet) -> Symbol:
        if self.counts is not None:
            return sheet.let("n", "Number of observations", "n", total(self.counts), count=True)
        assert self.x is not None
        return sheet.let("n", "Number of observations", "n", len(self.x))

    def sample(self, sheet: Sheet, n: Symbol, whole_numbers: bool = False) -> Sample:
        """Within the current step. Classes are stood in for by their midpoints."""
        if self.x is not None:
            if self.counts is not None:
                sheet.say("The value $X_i$ was observed $N_i$ times.")
                sheet.table("The frequency table", self.x.rows, self.x, self.counts, totals=[self.counts])
            return Sample(sheet, self.x, n, self.counts)
        assert self.edges is not None and self.counts is not None
        rows = self.counts.index
        assert isinstance(rows, Index)
        a, b = (
            replace(self.edges, latex=latex, content=self.edges.value[part], over=rows)
            for latex, part in (("a_i", slice(-1)), ("b_i", slice(1, None)))
        )
        sheet.say("The $N_i$ values in the class $(a_i, b_i]$ are not known singly, so its midpoint stands for them.")
        if any(self.open_ends):
            sheet.note("An open class has no midpoint. For this purpose it is taken to be as wide as its neighbour.")
        middles = sheet.column(None, "Midpoint", "X_i", (a + 1 + b) / 2 if whole_numbers else (a + b) / 2)
        sheet.table("The classes as given", rows, a, b, middles, self.counts, totals=[self.counts])
        first, last = np.flatnonzero(self.counts.floats)[[0, -1]]
        least = Symbol(r"X_{\min}", a.value[first] + whole_numbers)
        return Sample(sheet, middles, n, self.counts, (least, b[last].called(r"X_{\max}")))


def require_counts(count: Variable) -> None:
    counts = count.floats
    for row in np.flatnonzero((counts < 0) | (counts % 1 != 0) | (counts > _LARGEST_COUNT))[:1]:
        raise InputError(
            f"Row {count.rows.labels[row]} of {quoted(count.title)} holds {number(count[row], 10)}, but a frequency is "
            "a whole number from 0 to 10¹². Give the counts themselves, not shares or percentages."
        )
    if not counts.any():
        raise InputError(f"All the frequencies in {quoted(count.title)} are 0. Pick the column that holds the counts.")


def _edges(lower: np.ndarray, upper: np.ndarray, rows: np.ndarray) -> np.ndarray:
    for at in np.flatnonzero(lower >= upper)[:1]:
        raise InputError(
            f"The class in row {rows[at]} ends at {number(upper[at], 10)}, which is not above its start. "
            "Check the bounds, and that the two columns are not swapped."
        )
    for at in np.flatnonzero(~np.isclose(upper[:-1], lower[1:], rtol=1e-14, atol=0))[:1]:
        raise InputError(
            f"The classes in rows {rows[at]} and {rows[at + 1]} do not meet. Each class (a, b] must start where the "
            "one before it ends: write 0–9 and 10–19 as −0.5 to 9.5 and 9.5 to 19.5, and list empty classes too."
        )
    edges = np.append(lower, upper[-1])
    if np.isfinite(edges).sum() < 2:
        raise InputError("Every class has an open end. Give at least one class with both its bounds.")
    return edges
