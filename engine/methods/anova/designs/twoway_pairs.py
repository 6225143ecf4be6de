"""Which levels of a factor, or which cells, differ."""

from ....blocks.pairs import all_pairs, differences
from ....blocks.pairs_means import compare_means, compare_pairs
from ....errors import InputError
from ....worked import Index, Sheet, Symbol, sqrt, total
from .f_tests import Error
from .twoway_means import TwoWay

COMPARED = {"none": "nothing", "a": "the levels of factor A", "b": "the levels of factor B", "cells": "the cells"}
PROCEDURES = {"tukey": "Tukey–Kramer", "scheffe": "Scheffé"}
SUFFIX = "_pair"


def compare_levels(
    sheet: Sheet, table: TwoWay, error: Error, interaction: bool, compare: str, adjust: str, alpha: Symbol
) -> str:
    """A step. Returns its finding."""
    cells, layout = table.cells, table.cells.layout
    side = int(compare == "b")
    what = "cells" if compare == "cells" else f"levels of {layout.factors[side].name}"
    why = "The residual mean square of the two-way model serves as the variance of every observation."
    sheet.step("pairs", f"Which {what} differ?", why)
    if compare == "cells":
        index = Index("c", layout.cell.title, layout.cell.labels, subscripts=layout.cell.index.subscripts)
        means, sizes = cells.means.called(r"\bar Y_{c\cdot}", index), cells.sizes.called("n_c", index)
        if not interaction:
            sheet.note("These are the observed cell means, although the model leaves out the interaction.")
    elif layout.is_balanced:
        means, sizes = table.margins[side].means, table.margins[side].sizes
    elif not table.is_connected or (interaction and layout.empty):
        mend = ", or leave out the interaction" * table.is_connected
        raise InputError(f"With the empty cells, the levels have no comparable means. Compare the cells{mend}.")
    elif interaction:
        sheet.say(
            "The unweighted means are compared, so that the other factor counts alike at every level. "
            "Each is as precise as a plain mean of $n^*$ observations."
        )
        means, factor = table.unweighted[side], layout.factors[side]
        size = table.levels[1 - side] ** 2 / total(1 / cells.sizes, "ji"[side], by=layout.sides[side])
        sizes = sheet.column(None, "Effective size", f"n^*_{factor.index.letter}", size)
        sheet.table("The means to compare", factor.index, means, sizes)
    else:
        return _compare_adjusted(sheet, table, error, side, adjust, alpha)
    return compare_means(
        sheet, means, sizes, error.mean_square, error.df, alpha, adjust,
        response=layout.y.title, suffix=SUFFIX, headline=False,
    ).finding  # fmt: skip


def _compare_adjusted(sheet: Sheet, table: TwoWay, error: Error, side: int, adjust: str, alpha: Symbol) -> str:
    layout = table.cells.layout
    pairs, means = all_pairs(layout.factors[side].index), table.adjusted(sheet, side)
    sheet.say(
        "The least-squares means are compared. A difference is a combination $c'\\hat\\beta$ of the coefficients, "
        "with the variance $\\sigma^2 v_k$, where $v_k = c'(X'X)^{-1}c$."
    )
    rows = table.additive.level_rows(side)
    spread = Symbol("v_k", table.additive.variances(rows[pairs.later] - rows[pairs.earlier]), pairs.index)
    difference = differences(sheet, pairs, means, f"difference{SUFFIX}")
    sheet.table("The variance factors", pairs.index, spread)
    se = sheet.column(f"se{SUFFIX}", "Standard error", "SE_k", sqrt(error.mean_square * spread))
    return compare_pairs(
        sheet, pairs, means, difference, se, error.df, alpha, adjust,
        response=layout.y.title, suffix=SUFFIX, headline=False,
    ).finding  # fmt: skip
