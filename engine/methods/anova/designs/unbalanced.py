"""Crossed factors with cells of unequal size, worked as comparisons of models."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ....errors import InputError
from ....worked import Expr, Sheet, Slip, Solved, Symbol, counted, listing, total
from .cell_fit import CellFit, Parts, margins
from .f_tests import Effect, Row
from .layout import Cells, Layout, squares_within
from .submodels import Fitted, Model, Submodels, settled


@dataclass(frozen=True, eq=False)
class Split:
    """The variation, shared out among the terms and the residuals. `fitted` is the full model's value per cell."""

    rows: Sequence[Row]
    df_error: Symbol
    ss_error: Symbol
    fitted: Expr


def crossed_effect(layout: Layout, key: str, symbol: str, places: Sequence[int], null: str = "") -> Effect:
    factors, y = [layout.factors[at] for at in places], layout.y.name
    name = " × ".join(each.name for each in factors)
    found = f"The mean {y} differs between the levels of {name}"
    not_found = f"The data do not show a main effect of {name}"
    if len(factors) > 1:
        names = listing(each.title for each in factors)
        found, not_found = (
            f"The factors {names} interact in their effect on {y}",
            f"The data do not show that {names} interact",
        )
    return Effect(key, symbol, frozenset(places), name, null, found, not_found)


def order_caveat(layout: Layout, effects: Sequence[Effect], ss_type: int) -> str:
    """To end the conclusion with."""
    if layout.is_balanced or ss_type != 1 or len(effects) == 1:
        return ""
    return f" These are Type I tests, so {effects[0].name}, entered first, is not adjusted for the other terms."


def require_residual_df(n: int, rank: int) -> None:
    if n <= rank:
        raise InputError(
            f"With one observation per cell, this model has as many parameters as observations ({n}), which leaves "
            "no degrees of freedom for the residuals. Leave out the highest interaction, or add replicates."
        )


def by_comparing_models(sheet: Sheet, cells: Cells, effects: Sequence[Effect], whole: Symbol, ss_type: int) -> Split:
    layout, plan = cells.layout, Submodels(effects, ss_type)
    fits = {model: CellFit(layout, _blocks(model, plan)) for model in plan.models}
    full = fits[plan.full]
    require_residual_df(len(layout.y), full.rank)
    if ss_type == 3 and full.rank < full.width and any(len(effect.parts) > 1 for effect in effects):
        raise InputError(
            f"{counted(layout.empty, 'cell is', 'cells are')} empty, so the averages over cells that Type III compares "
            "do not exist. Use Type I or II, or leave out the interaction."
        )
    sheet.step(
        "models", "The models to compare",
        "Each model $M$ is fitted by least squares, and gives every cell a fitted value. Its residual sum of squares "
        "$RSS$ is the variation within the cells, plus the misses of the cell means. Its rank $r$ counts the "
        "parameters that the data determine.",
    )  # fmt: skip
    if not layout.is_balanced:
        sheet.note(
            "The design is unbalanced, so the factors overlap: some variation could be credited to either. The hand "
            "formulas on means no longer apply, the order of the factors can matter, and Types I to III can differ."
        )
    within = squares_within(sheet, cells, None, "Sum of squares within the cells", "W")
    results = _residual_sums(sheet, cells, plan, fits, within)
    rows = plan.drops(sheet, results)
    sheet.say("Every term is tested against the residuals of the full model.")
    left = settled(results[plan.full].rss, whole, subtracted=False)
    ss_error = sheet.let("ss_error", "Residual sum of squares", "S_e", left)
    df_error = residual_df(sheet, cells.n, cells.n - results[plan.full].rank)
    return Split(rows, df_error, ss_error, Symbol(r"\hat Y", full.fitted, layout.cell.index))


def residual_df(sheet: Sheet, n: Symbol, df: Expr, *slips: Slip) -> Symbol:
    slip = Slip("total-df", n - 1, "These are the total degrees of freedom. The model uses up more than one.")
    return sheet.let("df_error", "Residual degrees of freedom", "df_e", df, slip, *slips)


def _blocks(model: Model, plan: Submodels) -> set[Parts]:
    """A term brings along the margins that no earlier term has, as in R's coding of `a + a:b`."""
    if plan.ss_type != 3:
        return set().union(*(margins(effect.parts) for effect in model))
    seen: set[Parts] = set()
    kept: set[Parts] = set()
    for effect in plan.full:
        if effect in model:
            kept |= margins(effect.parts) - seen
        seen |= margins(effect.parts)
    return kept


def _residual_sums(
    sheet: Sheet, cells: Cells, plan: Submodels, fits: dict[Model, CellFit], within: Symbol
) -> dict[Model, Fitted]:
    index = cells.layout.cell.index
    fitted = {
        model: Symbol(plan.symbol(rf"\hat Y_{{{index.letter}}}", model), fit.fitted, index)
        for model, fit in fits.items()
        if plan.is_small or model == plan.full
    }
    sheet.table("Fitted values", index, cells.sizes, cells.means, *fitted.values())
    results = {}
    for model, fit in fits.items():
        value: Any = (within + Symbol("", fit.lack_of_fit)).value
        symbol = plan.symbol("RSS", model)
        rss = Symbol(symbol, value)
        if model in fitted:
            misses = total(cells.sizes * (cells.means - fitted[model]) ** 2, cells.layout.over)
            label = f"Residual sum of squares of {plan.name(model) if plan.is_small else 'the full model'}"
            formula = within if fit.is_saturated else Solved(within + misses, value)
            rss = sheet.let(plan.key(model) if plan.is_small else None, label, symbol, formula)
        results[model] = Fitted(rss, Symbol(plan.symbol("r", model), fit.rank, count=True))
    plan.show(sheet, results)
    return results
