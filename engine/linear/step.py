"""The fitted model, written on a sheet: briefly for a method that starts from a fit, or piece by piece."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..worked import Expr, Sheet, Slip, Solved, Symbol, added, lit, number, sqrt, total
from ..worked.exact import floats
from .design import Design
from .fit import Fit
from .routes import ByHand
from .syntax import readable

MOST_WRITTEN_TERMS = 8


@dataclass(frozen=True, eq=False)
class FittedModel:
    """`p` counts the intercept, `df` is n − p, and `variance` is σ̂²."""

    design: Design
    fit: Fit
    n: Symbol
    p: Symbol
    df: Symbol
    y: Symbol
    coefficients: Symbol
    fitted: Symbol
    residuals: Symbol
    rss: Symbol
    variance: Symbol
    sigma: Symbol


def fitted_model(
    sheet: Sheet, design: Design, keys: Collection[str] = (), perfect_is_refused: bool = False
) -> FittedModel:
    """Write the step "fit". A model with no residual degrees of freedom is refused.

    `keys` says which of n, parameters, df (or df2), coef, fitted, residual, rss, variance and sigma enter `values`.
    """
    fit = design.fit
    refuse_saturated(design)
    if perfect_is_refused and fit.perfect:
        raise InputError(
            f"The model fits {design.response} perfectly: every residual is 0, so the residuals have no spread to "
            "examine. Check that the response is not computed from the predictors."
        )
    sheet.step("fit", "The fitted model", f"Everything below starts from the least-squares fit of {as_code(design)}.")
    say_notes(sheet, design)
    n, p, df = counts(sheet, design, keys)
    estimate = Symbol(r"\hat\beta_j", fit.coefficients, design.coefficient_index)
    coefficients = sheet.column(_key("coef", keys), "Coefficient", estimate.latex, estimate)
    sheet.say(r"The coefficients solve the normal equations $X'X\hat\beta = X'y$, where $X$ is the design matrix.")
    sheet.table("Least-squares coefficients", design.coefficient_index, coefficients)
    y, fitted, residuals, rss = residual_sum(
        sheet, design, coefficients, keys, tabled="residual" in keys or "fitted" in keys
    )
    variance, sigma = error_variance(sheet, rss, n, df, keys)
    return FittedModel(design, fit, n, p, df, y, coefficients, fitted, residuals, rss, variance, sigma)


def refuse_saturated(design: Design) -> None:
    if design.n == design.p:
        raise InputError(
            f"The model has as many coefficients as there are rows ({design.n}), so it fits perfectly and leaves no "
            "degrees of freedom to estimate the error from. Use fewer terms or more rows."
        )


def as_code(design: Design) -> str:
    """The formula, for prose."""
    return f"`{lit(readable(design.formula.text, keep_backticks=True))}`"


def say_notes(sheet: Sheet, design: Design) -> None:
    for note in design.formula.notes:
        sheet.warn(lit(note))


def counts(sheet: Sheet, design: Design, keys: Collection[str]) -> tuple[Symbol, Symbol, Symbol]:
    """n, p and n − p."""
    n = sheet.let(_key("n", keys), "Observations", "n", design.n)
    p = sheet.let(_key("parameters", keys), "Coefficients" + ", with the intercept" * design.intercept, "p", design.p)
    key = _key("df", keys) or _key("df2", keys)
    hint = (
        "The coefficients seem miscounted. Every column of the design matrix counts, and that includes the intercept."
    )
    slips = [Slip("intercept-not-counted", n - p + 1, hint)] * (key is not None and design.intercept)
    if key is not None and design.p > 2:
        slips.append(Slip("df-of-a-line", n - 2, "That is for a line. Each coefficient uses up a degree of freedom."))
    return n, p, sheet.let(key, "Residual degrees of freedom", r"\nu", n - p, *slips)


def residual_sum(
    sheet: Sheet, design: Design, coefficients: Symbol, keys: Collection[str], tabled: bool = True
) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    """The response, the fitted values, the residuals and their sum of squares."""
    fit, y = design.fit, design.observed
    entries = [Symbol(f"x_{{i,{j}}}", column, design.rows) for j, column in _numbered(design)]
    line: Expr = Symbol(r"x_i'\hat\beta", fit.fitted, design.rows)
    if design.intercept < design.p <= MOST_WRITTEN_TERMS:
        terms: list[Expr] = [coefficients[j] * entry for j, entry in enumerate(entries)]
        terms[: design.intercept] = [coefficients[0]] * design.intercept
        line = steadied(added(terms), fit.fitted, (coefficients, fit.coefficients))
    fitted = sheet.column(_key("fitted", keys), "Fitted value", r"\hat y_i", line, index=design.rows)
    reversed_ = Slip("reversed-residual", fitted - y, "A residual is observed minus fitted, not the reverse.")
    residuals = sheet.column(
        _key("residual", keys), "Residual", r"\hat\varepsilon_i",
        steadied(y - fitted, fit.residuals, (fitted, fit.fitted)), *[reversed_] * ("residual" in keys),
    )  # fmt: skip
    squares = residuals**2
    if tabled or isinstance(line, Symbol):
        columns = [y, fitted, residuals, (r"$\hat\varepsilon_i^2$", squares)]
        sheet.table("Fitted values and residuals", design.rows, *columns, totals=[squares])  # type: ignore[arg-type]
    summed = steadied(total(squares), fit.rss, (residuals, fit.residuals))
    rss = sheet.let(_key("rss", keys), "Residual sum of squares", r"\mathrm{RSS}", summed)
    ByHand.of(design).allow_coefficients(sheet, coefficients)
    ByHand.of(design).allow_rss(sheet, rss, coefficients)
    return y, fitted, residuals, rss


def error_variance(sheet: Sheet, rss: Symbol, n: Symbol, df: Symbol, keys: Collection[str]) -> tuple[Symbol, Symbol]:
    """σ̂² and σ̂, with their slips if they are among the `keys`."""
    hint = "The residual degrees of freedom are n minus the number of coefficients (n − 2 for a line)."
    divisors = [
        Slip("n-minus-1", rss / (n - 1), f"RSS seems to be divided by n − 1, as for a sample variance. {hint}"),
        Slip("divided-by-n", rss / n, f"RSS seems to be divided by n, which gives the biased estimate. {hint}"),
    ] * ("sigma" in keys or "variance" in keys)
    variance = sheet.let(_key("variance", keys), "Estimated error variance", r"\hat\sigma^2", rss / df, *divisors)
    no_root = [Slip("no-root", variance, "This is the variance: take its square root.")] * ("sigma" in keys)
    return variance, sheet.let(_key("sigma", keys), "Residual standard error", r"\hat\sigma", sqrt(variance), *no_root)


def steadied(shown: Expr, steady: Any, *operands: tuple[Expr, Any]) -> Expr:
    """`shown`, with the fit's own steadier value, unless a slip or a student's number has changed an operand.

    Each operand is paired with the value that the fit has for it.
    """
    unchanged = all(np.array_equal(symbol.floats, floats(value)) for symbol, value in operands)
    return Solved(shown, steady) if unchanged else shown


def equation(design: Design, coefficients: Any = None) -> str:
    """The fitted equation as LaTeX, in the student's own names."""
    values = design.fit.coefficients if coefficients is None else coefficients
    pieces = []
    for j, name in enumerate(design.names[:MOST_WRITTEN_TERMS]):
        size = number(abs(values[j])) + ("" if design.intercept and not j else rf" \cdot {lit(readable(name))}")
        pieces.append(f"{'-' if values[j] < 0 else '+' * bool(j)} {size}".strip())
    return rf"\widehat{{{lit(design.response)}}} = {' '.join(pieces)}" + r" + \cdots" * (design.p > MOST_WRITTEN_TERMS)


def _numbered(design: Design) -> Any:
    return enumerate(design.columns, int(not design.intercept))


def _key(key: str, keys: Collection[str]) -> str | None:
    return key if key in keys else None
