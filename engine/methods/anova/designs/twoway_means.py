"""The means of a two-way table: of the cells, of the levels, unweighted, and by least squares."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ....lazy import cached_property
from ....worked import Prose, Sheet, Symbol, counted, lit, total
from .cell_fit import CellFit
from .layout import Cells, Layout, Means, cell_means, marginal_means

_MOST_ACROSS = 8


@dataclass(eq=False)
class TwoWay:
    """Each sequence has an entry per factor. `unweighted` is empty if a cell is, and in a balanced design repeats."""

    cells: Cells
    levels: Sequence[Symbol]
    margins: Sequence[Means]
    unweighted: Sequence[Symbol]
    centre: Symbol
    _adjusted: dict[int, Symbol] = field(default_factory=dict)

    @cached_property
    def additive(self) -> CellFit:
        return CellFit(self.cells.layout, [frozenset([0]), frozenset([1])])

    @property
    def is_connected(self) -> bool:
        """Whether the cells that occur let every two levels of a factor be compared."""
        return not self.cells.layout.empty or self.additive.rank == self.additive.width

    def adjusted(self, sheet: Sheet, side: int) -> Symbol:
        """A factor's means under the model without interaction. They are shown when first asked for."""
        if self.cells.layout.is_balanced:
            return self.margins[side].means
        if side not in self._adjusted:
            factor, symbol = self.cells.layout.factors[side], (r"\tilde Y_{i\cdot}", r"\tilde Y_{\cdot j}")[side]
            values = Symbol(symbol, self.additive.estimates(self.additive.level_rows(side)), factor.index)
            self._adjusted[side] = sheet.column(f"adjusted_{'ab'[side]}", "Least-squares mean", symbol, values)
            sheet.say(
                f"The least-squares mean ${symbol}$ is the plain average, over all ${'ji'[side]}$, of the fitted "
                "values of the model without interaction."
            )
            sheet.table(f"Least-squares means of {factor.name}", factor.index, self._adjusted[side])
        return self._adjusted[side]


def two_way_means(sheet: Sheet, layout: Layout) -> TwoWay:
    first, second = layout.factors
    sheet.step(
        "means", "Cell means and marginal means",
        f"The cell of level $i$ of {first.name} and level $j$ of {second.name} has $n_{{ij}}$ observations "
        "$Y_{ijk}$. A dot marks an index that is summed over.",
    )  # fmt: skip
    levels = [
        sheet.let(None, f"Number of levels of {factor.name}", letter, len(factor))
        for factor, letter in zip(layout.factors, "ab", strict=True)
    ]
    cells = cell_means(sheet, layout)
    if layout.empty:
        sheet.note(f"{counted(layout.empty, 'cell is', 'cells are')} empty, so there are no unweighted means.")
    elif not layout.is_balanced:
        sheet.say("A level's mean leans towards its larger cells. Its unweighted mean counts every cell alike.")
    margins, unweighted = [], []
    for side, factor in enumerate(layout.factors):
        margin = marginal_means(sheet, cells, side)
        margins.append(margin)
        columns = [margin.sizes, margin.sums, margin.means]
        if not layout.is_balanced and not layout.empty:
            average = total(cells.means, "ji"[side], by=layout.sides[side]) / levels[1 - side]
            symbol = (r"u_{i\cdot}", r"u_{\cdot j}")[side]
            columns.append(sheet.column(f"unweighted_{'ab'[side]}", "Unweighted mean", symbol, average))
        if not layout.empty:
            unweighted.append(columns[-1])
        sheet.table(f"The levels of {factor.name}", factor.index, *columns)
    centre = cells.grand
    if unweighted and not layout.is_balanced:
        average = total(cells.means, "i,j") / (levels[0] * levels[1])
        centre = sheet.let("unweighted_mean", "Unweighted grand mean", r"u_{\cdot\cdot}", average)
    if len(second) <= _MOST_ACROSS and not sheet.is_rerun:
        _cross_table(sheet, cells, margins)
    return TwoWay(cells, levels, margins, unweighted, centre)


def _cross_table(sheet: Sheet, cells: Cells, margins: Sequence[Means]) -> None:
    (first, second), (down, across) = cells.layout.factors, cells.layout.sides
    body: list[list[Any]] = [["–"] * len(second) for _ in first.labels]
    for at, (i, j) in enumerate(zip(down.codes, across.codes, strict=True)):
        body[i][j] = cells.means[at]
    rows = [[label, *body[i], margins[0].means[i]] for i, label in enumerate(first.labels)]
    rows.append([Prose("**All**"), *(margins[1].means[j] for j in range(len(second))), cells.grand])
    headings = [first.name, *map(lit, second.labels), "All"]
    sheet.grid(f"All the means, with {second.name} across", headings, rows)
