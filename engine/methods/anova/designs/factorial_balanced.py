"""Any number of factors with cells of equal size, worked from the means of each term."""

import math
from collections.abc import Sequence
from functools import reduce
from operator import mul, sub

from ....declaration import Factor
from ....worked import Expr, Sheet, Slip, Symbol, added, as_expr, total
from .cell_fit import Parts
from .f_tests import Effect, Row
from .layout import Cells, coarser, crossed
from .submodels import settled
from .twoway_balanced import SIZES_LEFT_OUT
from .unbalanced import Split, require_residual_df, residual_df


def by_effects(sheet: Sheet, cells: Cells, effects: Sequence[Effect], whole: Symbol) -> Split:
    """The model has all the margins of each of its terms, and lists them first."""
    layout = cells.layout
    rank = 1 + sum(math.prod(len(layout.factors[at]) - 1 for at in effect.parts) for effect in effects)
    require_residual_df(len(layout.y), rank)
    sheet.step(
        "squares", "Effects and sums of squares",
        "Group the observations by the factors of one term, $m$ to a group. A group's effect $e$ is its mean, less the "
        "grand mean and the effects of all the terms inside this one. All cells have the same size, so sums of squares "
        "of Types I, II and III agree.",
    )  # fmt: skip
    levels = [
        sheet.let(None, f"Number of levels of {effect.name}", f"L_{effect.symbol}", len(layout.factors[at]))
        for at in range(len(layout.factors))
        for effect in effects
        if effect.parts == {at}
    ]
    done: dict[Parts, tuple[Factor, Symbol]] = {}
    rows = [_term(sheet, cells, effect, [levels[at] for at in sorted(effect.parts)], done) for effect in effects]

    sheet.step("residual", "Residual variation", "What the terms leave of the total.")
    left = whole - added(row.squares for row in rows)
    ss_error = sheet.let("ss_error", "Residual sum of squares", "S_e", settled(left, whole))
    df_error = residual_df(sheet, cells.n, cells.n - 1 - added(row.df for row in rows))
    fitted = cells.grand + added(own.per_row(groups) for groups, own in done.values())
    return Split(rows, df_error, ss_error, fitted)


def _term(
    sheet: Sheet, cells: Cells, effect: Effect, levels: Sequence[Symbol], done: dict[Parts, tuple[Factor, Symbol]]
) -> Row:
    sides = (cells.layout.sides[at] for at in sorted(effect.parts))
    groups, mark = crossed([Factor(side.index, side.codes, side.rows) for side in sides], "g"), effect.symbol
    size = sheet.let(None, f"**{effect.name}:** observations per group", "m", cells.n / reduce(mul, levels), count=True)
    means = sheet.column(None, "Mean", r"\bar Y_g", total(cells.sums, r"c \in g", by=groups) / size)
    inside = [own.per_row(coarser(groups, outer)) for parts, (outer, own) in done.items() if parts < effect.parts]
    formula: Expr = reduce(sub, inside, means - cells.grand)
    own = sheet.column(None, "Effect", rf"e_{{\mathrm{{{mark}}},g}}", formula)
    sheet.table(f"The means and effects of {effect.name}", groups.index, means, own)
    done[effect.parts] = groups, own

    slips = [Slip("sizes-left-out", total(own**2), SIZES_LEFT_OUT)]
    if inside:
        hint = "This is all variation between these groups. Take out the terms inside this one."
        slips.append(Slip("cells-for-interaction", size * total((means - cells.grand) ** 2), hint))
    label = f"Sum of squares of {effect.name}"
    squares = sheet.let(f"ss[{effect.key}]", label, f"S_{{{mark}}}", size * total(own**2), *slips)
    df = sheet.let(
        f"df[{effect.key}]", f"Degrees of freedom of {effect.name}", f"df_{{{mark}}}",
        reduce(mul, (each - 1 for each in levels)),
        Slip("levels-for-df", as_expr(len(groups)), "This counts the groups. Each factor first loses one level."),
    )  # fmt: skip
    return Row(effect, df, squares)
