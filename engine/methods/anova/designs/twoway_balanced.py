"""Two factors with cells of equal size, worked by the hand formulas on means."""

from collections.abc import Sequence

from ....worked import Sheet, Slip, Symbol, total
from .f_tests import Effect, Row
from .layout import Cells, Means, squares_within
from .submodels import settled
from .unbalanced import Split, require_residual_df, residual_df

SIZES_LEFT_OUT = "Each squared distance counts once for every observation behind its mean."


def main_effect(sheet: Sheet, cells: Cells, effect: Effect, margin: Means, levels: Symbol) -> Row:
    """Within the current step. It holds for the outer factor of a nested design too."""
    distances, symbol = (margin.means - cells.grand) ** 2, f"S_{{{effect.symbol}}}"
    squares = sheet.let(
        f"ss[{effect.key}]", f"Sum of squares of {effect.name}", symbol, total(margin.sizes * distances),
        Slip("sizes-left-out", total(distances), SIZES_LEFT_OUT),
    )  # fmt: skip
    shortcut = total(margin.sums**2 / margin.sizes) - cells.whole_sum**2 / cells.n
    sheet.let(None, "The shortcut formula gives the same", symbol, shortcut)
    df = sheet.let(
        f"df[{effect.key}]", f"Degrees of freedom of {effect.name}", f"df_{{{effect.symbol}}}", levels - 1,
        Slip("levels-for-df", levels, "The grand mean uses up one of the levels' degrees of freedom."),
    )  # fmt: skip
    return Row(effect, df, squares)


def by_means(
    sheet: Sheet, cells: Cells, margins: Sequence[Means], levels: Sequence[Symbol], effects: Sequence[Effect],
    whole: Symbol,
) -> Split:  # fmt: skip
    layout, (a, b), has_interaction = cells.layout, levels, len(effects) == 3
    require_residual_df(len(layout.y), len(layout.cell) if has_interaction else 0)
    sheet.step(
        "squares", "Variation due to each factor",
        "How far the means of a factor's levels lie from the grand mean. All cells have the same size, so the factors "
        "do not overlap, and sums of squares of Types I, II and III agree.",
    )  # fmt: skip
    rows = [main_effect(sheet, cells, *each) for each in zip(effects, margins, levels, strict=False)]
    of_row, of_column = (margin.means.per_row(side) for margin, side in zip(margins, layout.sides, strict=True))
    additive = of_row + of_column - cells.grand
    explained = rows[0].squares + rows[1].squares
    if not has_interaction:
        why = "What the two factors leave of the total. Any interaction is part of it."
        sheet.step("residual", "Residual variation", why)
        fitted = sheet.column(None, "Fitted value", r"\hat Y_{ij}", additive, worked=(), index=layout.cell.index)
        direct = total(
            (layout.y - of_row.per_row(layout.cell) - of_column.per_row(layout.cell) + cells.grand) ** 2, "i,j,k"
        )
        within = total((layout.y - cells.means.per_row(layout.cell)) ** 2)
        check = "Check: the same from the observations themselves"
        if layout.sd is not None:
            within, check = total(layout.within, "i,j"), "Check: the same from the cells"
            direct = within + total(cells.sizes * (cells.means - additive) ** 2, "i,j")
        hint = "This is the variation within the cells only. Without an interaction in the model, its share is added."
        ss_error = sheet.let(
            "ss_error", "Residual sum of squares", "S_e", settled(whole - rows[0].squares - rows[1].squares, whole),
            Slip("within-cells-only", within, hint),
            Slip("second-factor-kept", whole - rows[0].squares, "Both factors are taken out of the total."),
        )  # fmt: skip
        sheet.let(None, check, "S_e", settled(direct, whole))
        slip = Slip("df-with-interaction", cells.n - a * b, "These belong to the model with interaction.")
        return Split(rows, residual_df(sheet, cells.n, cells.n - a - b + 1, slip), ss_error, fitted)

    why = "How far the cell means lie from where they would be if the effects of the two factors simply added."
    sheet.step("interaction", "Variation due to interaction", why)
    gaps = sheet.column(None, "Gap", "g_{ij}", cells.means - of_row - of_column + cells.grand)
    sheet.table("The gap in each cell", layout.cell.index, cells.means, of_row, of_column, gaps)
    between = total(cells.sizes * (cells.means - cells.grand) ** 2, "i,j")
    squares = sheet.let(
        "ss[a:b]", f"Sum of squares of {effects[2].name}", "S_{AB}", total(cells.sizes * gaps**2, "i,j"),
        Slip("cells-for-interaction", between, "This is all variation between the cells. Take out both main effects."),
        Slip("sizes-left-out", total(gaps**2), SIZES_LEFT_OUT),
    )  # fmt: skip
    sheet.route(squares, lambda: between - rows[0].squares - rows[1].squares)
    shortcut = total(cells.sums**2 / cells.sizes, "i,j") - cells.whole_sum**2 / cells.n
    sheet.let(None, "The shortcut formula gives the same", "S_{AB}", shortcut - rows[0].squares - rows[1].squares)
    df = sheet.let(
        "df[a:b]", f"Degrees of freedom of {effects[2].name}", "df_{AB}", (a - 1) * (b - 1),
        Slip("cells-df", a * b - 1, "These belong to all the cells. The main effects have used up some of them."),
    )  # fmt: skip
    sheet.step("residual", "Variation within cells", "How far the observations lie from the mean of their own cell.")
    ss_error = squares_within(sheet, cells, "ss_error", "Residual sum of squares", "S_e")
    sheet.let(None, "Check: the parts add up to the total", "S_T", explained + squares + ss_error)
    slip = Slip("df-without-interaction", cells.n - a - b + 1, "These belong to the model without interaction.")
    df_error = residual_df(sheet, cells.n, cells.n - a * b, slip)
    return Split([*rows, Row(effects[2], df, squares)], df_error, ss_error, cells.means)
