"""The best linear approximation of one variable by others, behind the partial and multiple correlations."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...blocks.ranking import average_ranks
from ...declaration import Variable
from ...errors import InputError, quoted
from ...linear import INTERCEPT, Fit
from ...linear.routes import ByHand
from ...worked import Exact, Expr, Index, Sheet, Slip, Solved, Symbol, added, sqrt, total
from ...worked.exact import Scalar


@dataclass(frozen=True, eq=False)
class Approximation:
    fit: Fit
    fitted: Symbol
    residuals: Symbol
    allow_rss_routes: Callable[[Symbol], None]


def ranked(x: Variable) -> Variable:
    return replace(x, content=average_ranks(x.keys), origin=object())


def lettered(columns: Sequence[Variable], letter: str) -> list[Variable]:
    """Written z_i if there is one column, and z_{i,1}, z_{i,2}, … otherwise."""
    if len(columns) == 1:
        return [replace(columns[0], latex=f"{letter}_i")]
    return [replace(each, latex=f"{letter}_{{i,{place}}}") for place, each in enumerate(columns, 1)]


def least_squares(y: Variable, predictors: Sequence[Variable]) -> Fit:
    return Fit([Exact(np.ones(len(y), dtype=int).astype(object)), *(each.value for each in predictors)], y.value, True)


def approximate(
    sheet: Sheet, y: Variable, predictors: Sequence[Variable], letters: str, suffix: str = ""
) -> Approximation:
    """The keys `coef`, `fitted` and `residual`. `letters` are those of the variable, coefficients and residuals."""
    own, coefficient, residual = tuple(letters)
    fit = least_squares(y, predictors)
    if fit.aliased:
        raise InputError(
            f"The column {quoted(predictors[min(fit.aliased) - 1].title)} is collinear with the columns picked before "
            "it: it can be computed from them, and adds nothing. Leave it out."
        )
    if len(predictors) == 1:
        _line(sheet, y, predictors[0], own, coefficient)
    else:
        sheet.say(f"The coefficients ${coefficient}_j$ solve the normal equations, as in multiple regression.")
    terms = Index("j", "term", [INTERCEPT, *(each.title for each in predictors)], subscripts=range(len(predictors) + 1))
    b = sheet.column(
        f"coef{suffix}", "Coefficient", f"{coefficient}_j", Symbol(f"{coefficient}_j", fit.coefficients, terms)
    )
    by_hand = ByHand(y.value, [each.value for each in predictors])
    by_hand.allow_coefficients(sheet, b)
    sheet.table(f"Least-squares coefficients for {y.name}", terms, b)
    line = added([b[0], *(b[place] * each for place, each in enumerate(predictors, 1))])
    fitted = sheet.column(f"fitted{suffix}", "Fitted value", rf"\hat {own}_i", Solved(line, fit.fitted))
    slip = Slip("reversed-residual", fitted - y, "A residual is observed minus fitted, not the reverse.")
    left = sheet.column(f"residual{suffix}", "Residual", f"{residual}_i", Solved(y - fitted, fit.residuals), slip)
    return Approximation(fit, fitted, left, partial(by_hand.allow_rss, sheet, coefficients=b))


def _line(sheet: Sheet, y: Variable, z: Variable, own: str, coefficient: str) -> None:
    mean_z = sheet.let(None, f"Mean of {z.name}", rf"\bar {z.latex[0]}", total(z) / Symbol("n", len(z)))
    mean_y = sheet.let(None, f"Mean of {y.name}", rf"\bar {own}", total(y) / Symbol("n", len(y)))
    other = z.latex[0]
    products = sheet.let(None, "Sum of products", f"S_{{{other}{own}}}", total((z - mean_z) * (y - mean_y)))
    squares = sheet.let(None, f"Sum of squares of ${other}$", f"S_{{{other}{other}}}", total((z - mean_z) ** 2))
    slope = sheet.let(None, "Slope", f"{coefficient}_1", products / squares)
    sheet.let(None, "Intercept", f"{coefficient}_0", mean_y - slope * mean_z)


def stated(sheet: Sheet, key: str | None, label: str, symbol: str, result: Scalar | Expr) -> Symbol:
    """A result whose working is another method's."""
    if not isinstance(result, Expr):
        return sheet.let(key, label, symbol, Symbol(symbol, result))
    found = sheet.let(key, label, symbol, Symbol(symbol, result.value))
    sheet.route(found, lambda: result, lambda: result)
    return found


def centred(x: Expr) -> Expr:
    return x - total(x) / x.shape[0]


def plain_correlation(x: Expr, y: Expr) -> Expr:
    """Pearson's r, for where only its value is shown."""
    dx, dy = centred(x), centred(y)
    return total(dx * dy) / sqrt(total(dx**2) * total(dy**2))
