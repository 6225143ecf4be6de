"""The effects of a two-way model, under the constraint that makes them unique."""

from ....worked import Expr, Sheet, Slip, Symbol, total
from .twoway_means import TwoWay

CONSTRAINTS = {
    "sum": "the effects sum to 0",
    "reference": "the first levels have effect 0, as in R",
    "weighted-sum": "the effects, weighted by size, sum to 0",
    "cell-means": "one mean per cell",
}
_EQUATIONS = {
    "sum": (r"\sum_i \alpha_i = \sum_j \beta_j", r" = \sum_i \gamma_{ij} = \sum_j \gamma_{ij}"),
    "reference": (r"\alpha_1 = \beta_1", r" = \gamma_{1j} = \gamma_{i1}"),
    "weighted-sum": (
        r"\sum_i n_{i\cdot} \alpha_i = \sum_j n_{\cdot j} \beta_j",
        r" = \sum_i n_{ij} \gamma_{ij} = \sum_j n_{ij} \gamma_{ij}",
    ),
}


def estimate_effects(sheet: Sheet, table: TwoWay, fitted: Expr, interaction: bool, constraint: str) -> None:
    cells, layout = table.cells, table.cells.layout
    sheet.step(
        "effects", "Estimated effects",
        "The model has more parameters than the means can determine, so a constraint picks one solution. "
        "Another constraint gives other effects, but the same fitted values.",
    )  # fmt: skip
    if constraint == "cell-means":
        sheet.say(r"Here $\mu = \alpha_i = \beta_j = 0$, and each cell has a parameter of its own: its fitted value.")
        own = Symbol(r"\hat\gamma_{ij}", fitted.value, layout.cell.index)
        sheet.table("The parameters", layout.cell.index, sheet.column("effect_ab", "Cell parameter", own.latex, own))
        return
    from_cells = interaction and constraint != "weighted-sum"
    if not table.is_connected or (from_cells and layout.empty):
        mend = " The weighted-sum constraint, or the model without interaction, does." * table.is_connected
        sheet.note(f"With the empty cells, this constraint does not determine the effects, so they are left out.{mend}")
        return
    sheet.formula("Constraint", "".join(_EQUATIONS[constraint][: 1 + interaction]) + " = 0")
    level, of_levels = (_from_cells if from_cells else _from_additive_fit)(sheet, table, constraint)
    mu = sheet.let("mu", "Overall level", r"\hat\mu", level)
    in_cells = []
    for side, (factor, formula) in enumerate(zip(layout.factors, of_levels, strict=True)):
        slip = Slip("effect-reversed", -formula, "The sign is reversed: an effect is the level minus its baseline.")
        symbol, label = (r"\hat\alpha_i", r"\hat\beta_j")[side], "Effect"
        effects = sheet.column(f"effect_{'ab'[side]}", label, symbol, formula, slip, worked=(1,), index=factor.index)
        sheet.table(f"The effects of {factor.name}", factor.index, effects)
        in_cells.append(effects.per_row(layout.sides[side]))
    if interaction:
        rest = cells.means - mu - in_cells[0] - in_cells[1]
        slip = Slip("main-effects-kept", cells.means - mu, "Both main effects must be taken out of the cell mean too.")
        last = (len(layout.cell) - 1,)
        gammas = sheet.column("effect_ab", "Interaction", r"\hat\gamma_{ij}", rest, slip, worked=last)
        sheet.table("The interactions", layout.cell.index, gammas)


def _from_cells(sheet: Sheet, table: TwoWay, constraint: str) -> tuple[Expr, list[Expr]]:
    if constraint == "sum":
        return table.centre, [means - table.centre for means in table.unweighted]
    means, (down, across) = table.cells.means, table.cells.layout.sides
    first_column = means.take(across.codes == 0, down.index).called(r"\bar Y_{i,1\cdot}")
    first_row = means.take(down.codes == 0, across.index).called(r"\bar Y_{1,j\cdot}")
    return means[0], [first_column - means[0], first_row - means[0]]


def _from_additive_fit(sheet: Sheet, table: TwoWay, constraint: str) -> tuple[Expr, list[Expr]]:
    cells, both = table.cells, [table.adjusted(sheet, side) for side in (0, 1)]
    centre = cells.grand
    if constraint == "weighted-sum" and not cells.layout.is_balanced:
        centres = [total(margin.sizes * means) / cells.n for margin, means in zip(table.margins, both, strict=True)]
        return centre, [
            means - sheet.let(None, "Weighted average of the least-squares means", rf"\tilde Y_{name}", average)
            for means, name, average in zip(both, "AB", centres, strict=True)
        ]
    if not cells.layout.is_balanced:
        centre = sheet.let(None, "Their average", r"\tilde Y_{\cdot\cdot}", total(both[0]) / table.levels[0])
    if constraint == "reference":
        return both[0][0] + both[1][0] - centre, [means - means[0] for means in both]
    return centre, [means - centre for means in both]
