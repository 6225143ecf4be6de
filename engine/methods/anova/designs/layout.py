"""The cells that several factors make, and their means."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....blocks.groups import require_groups
from ....declaration import Factor, Numbers, Variable
from ....lazy import cached_property
from ....worked import Expr, Grouping, Index, Sheet, Slip, Symbol, number, total

RESPONSE = Numbers("y", "Response", "Y_{ijk}", help="The measured quantity.")
_MOST_LISTED = 12


@dataclass(frozen=True, eq=False)
class CellIndex(Index):
    """`parts` holds each factor's own index, and each cell's place in it."""

    parts: Sequence[tuple[Index, np.ndarray]] = ()

    def describe(self, position: int) -> str:
        return ", ".join(index.describe(int(places[position])) for index, places in self.parts)


class TwoWayIndex(CellIndex):
    """Cells, whose subscript `ij` stands for two numbers."""

    def specialise(self, latex: str, position: int) -> str:
        assert self.subscripts is not None
        i, j = self.subscripts[position].split(",")
        entries = {"ijk": f"{i},{j},k", "ij": f"{i},{j}", "i": i, "j": j}

        def subscript(found: re.Match[str]) -> str:
            return "_{" + re.sub(r"\b(ijk?|i|j)\b", lambda letters: entries[letters[0]], found[1] or found[2]) + "}"

        return re.sub(r"_(?:\{([^{}]+)\}|([ij]))", subscript, latex)


def numbered(factor: Factor, letter: str) -> Factor:
    """Levels go by their numbers in formulas, so that two of them fit in one subscript."""
    places = range(1, len(factor) + 1)
    subscripts = None if factor.labels == list(map(str, places)) else places
    return replace(factor, index=Index(letter, factor.title, factor.labels, subscripts=subscripts))


def crossed(factors: Sequence[Factor], letter: str = "c") -> Factor:
    """The combinations that occur, the last factor varying fastest. Two factors may have the `letter` "ij"."""
    if len(factors) == 1:
        return numbered(factors[0], letter)
    codes = np.zeros(len(factors[0].codes), dtype=np.int64)
    for factor in factors:
        _, first, codes = np.unique(codes * len(factor) + factor.codes, return_index=True, return_inverse=True)
    names = list(zip(*(factor.per_row[first] for factor in factors), strict=True))
    labels = [":".join(parts) for parts in names]
    if len(set(labels)) < len(labels):  # levels with colons of their own
        labels = [":".join(f"({part})" for part in parts) for parts in names]
    title = ":".join(factor.title for factor in factors)
    parts = [(factor.index, factor.codes[first]) for factor in factors]
    index = CellIndex(letter, title, labels, subscripts=range(1, len(labels) + 1), parts=parts)
    cell = Factor(index, codes, factors[0].rows)
    return _two_way(cell, factors[0].codes[first], factors[1].codes[first]) if letter == "ij" else cell


def _two_way(cell: Factor, down: np.ndarray, across: np.ndarray) -> Factor:
    places = [f"{i + 1},{j + 1}" for i, j in zip(down.tolist(), across.tolist(), strict=True)]
    assert isinstance(cell.index, CellIndex)
    return replace(cell, index=TwoWayIndex("ij", cell.title, cell.labels, subscripts=places, parts=cell.index.parts))


def coarser(cell: Factor, factor: Factor) -> Grouping:
    """Which level of `factor` each cell lies in."""
    codes = np.empty(len(cell), dtype=np.int64)
    codes[cell.codes] = factor.codes
    return Grouping(factor.index, codes, cell.index)


@dataclass(frozen=True, eq=False)
class Layout:
    """`cell` has a level for each combination that occurs, and `sides` give each cell's level of each factor.

    `sd` is given when the cells are known by their summaries only. `y` then repeats each cell's mean.
    """

    y: Variable
    factors: Sequence[Factor]
    cell: Factor
    sides: Sequence[Grouping]
    sd: Symbol | None = None

    @staticmethod
    def of(y: Variable, factors: Sequence[Factor], letter: str = "ij") -> "Layout":
        for factor in factors:
            require_groups(factor)
        cell = crossed(factors, letter)
        return Layout(y, factors, cell, [coarser(cell, factor) for factor in factors])

    @staticmethod
    def nested(y: Variable, outer: Factor, inner: Factor) -> "Layout":
        """The inner factor may have any number of labels, and its levels are numbered afresh in each group."""
        require_groups(outer)
        cell = crossed([outer, inner])
        side = coarser(cell, outer)
        within = np.arange(len(cell)) - np.searchsorted(side.codes, side.codes)
        cell = _two_way(cell, side.codes, within)
        return Layout(y, [outer, inner], cell, [coarser(cell, outer)])

    @property
    def empty(self) -> int:
        """How many combinations have no observation."""
        return math.prod(map(len, self.factors)) - len(self.cell)

    @property
    def is_balanced(self) -> bool:
        return not self.empty and not np.ptp(self.cell.sizes)

    @cached_property
    def offsets(self) -> Expr:
        """The cell means less the first observation, so that data far from 0 keep their digits as floats."""
        return total(self.y - self.y[0], by=self.cell) / Symbol("", self.cell.sizes)

    @property
    def within(self) -> Expr:
        """Each cell's sum of squared deviations, for cells given by their summaries."""
        assert self.sd is not None
        return (Symbol("n_{ij}", self.cell.sizes, self.cell.index, count=True) - 1) * self.sd**2

    @property
    def over(self) -> str:
        """The subscript of a Σ over the cells."""
        return ",".join(self.cell.index.letter)


@dataclass(frozen=True, eq=False)
class Means:
    """Columns over the cells, or over the levels of one factor."""

    sizes: Symbol
    sums: Symbol
    means: Symbol


@dataclass(frozen=True, eq=False)
class Cells(Means):
    layout: Layout
    n: Symbol
    whole_sum: Symbol
    grand: Symbol


def cell_means(sheet: Sheet, layout: Layout, title: str = "The cells") -> Cells:
    """Within the current step, with the keys `n[·]`, `mean[·]` and `grand_mean`."""
    y, cell, at = layout.y, layout.cell, layout.cell.index.letter
    sizes = sheet.column("n", "Size", f"n_{{{at}}}", Symbol(f"n_{{{at}}}", cell.sizes, cell.index), count=True)
    sum_symbol, mean_symbol = rf"Y_{{{at}\cdot}}", rf"\bar Y_{{{at}\cdot}}"
    if layout.sd is None:
        sums = sheet.column(None, "Sum", sum_symbol, total(y, "k", by=cell))
        means = sheet.column("mean", "Mean", mean_symbol, sums / sizes)
        listed = []
        if cell.sizes.max() <= _MOST_LISTED and len(cell) <= 1000 and not sheet.is_rerun:
            listed = [(f"${y.latex}$", [", ".join(number(y.value[row], 15) for row in rows) for rows in cell.members])]
        sheet.table(title, cell.index, *listed, sizes, sums, means)
    else:
        sheet.say("Only the size, the mean and the standard deviation $s_{ij}$ of each are given.")
        given = Symbol(mean_symbol, y.value[np.unique(cell.codes, return_index=True)[1]], cell.index, data=True)
        means = sheet.column("mean", "Mean", mean_symbol, given)
        sums = sheet.column(None, "Sum", sum_symbol, sizes * means)
        sheet.table(title, cell.index, sizes, means, layout.sd, sums)
    dots = r"\cdot" * (len(at) + 1)
    n = sheet.let(None, "Number of observations", "n", total(sizes, layout.over))
    whole_sum = sheet.let(None, "Sum of all observations", f"Y_{{{dots}}}", total(sums, layout.over))
    hint = "This is the plain average of the means. Weight each by its number of observations."
    slips = [Slip("unweighted-means", total(means) / len(cell), hint)] if np.ptp(cell.sizes) else []
    grand = sheet.let("grand_mean", "Grand mean", rf"\bar Y_{{{dots}}}", whole_sum / n, *slips)
    return Cells(sizes, sums, means, layout, n, whole_sum, grand)


def marginal_means(sheet: Sheet, cells: Cells, side: int) -> Means:
    """Of the first or second of two factors, with the key `mean_a[·]` or `mean_b[·]`. The caller shows the table."""
    by, at, other = cells.layout.sides[side], (r"i\cdot", r"\cdot j")[side], "ji"[side]
    sizes = sheet.column(None, "Size", f"n_{{{at}}}", total(cells.sizes, other, by=by), worked=())
    sums = sheet.column(None, "Sum", rf"Y_{{{at}\cdot}}", total(cells.sums, other, by=by), worked=())
    return Means(sizes, sums, sheet.column(f"mean_{'ab'[side]}", "Mean", rf"\bar Y_{{{at}\cdot}}", sums / sizes))


def squares_within(sheet: Sheet, cells: Cells, key: str | None, label: str, symbol: str) -> Symbol:
    layout = cells.layout
    deviations = layout.y - cells.means.per_row(layout.cell)
    at = layout.cell.index.letter
    squares = total(deviations**2, "k", layout.cell) if layout.sd is None else layout.within
    each = sheet.column(None, "Squared deviations", f"W_{{{at}}}", squares)
    sheet.table("The squared deviations from each mean", layout.cell.index, cells.means, each)
    return sheet.let(key, label, symbol, total(each, layout.over))


def total_squares(sheet: Sheet, cells: Cells) -> Symbol:
    layout = cells.layout
    if layout.sd is None:
        squares = total((layout.y - cells.grand) ** 2, f"{layout.over},k")
    else:
        between = total(cells.sizes * (cells.means - cells.grand) ** 2, layout.over)
        squares = total(layout.within, layout.over) + between
    return sheet.let("ss_total", "Total sum of squares", "S_T", squares)
