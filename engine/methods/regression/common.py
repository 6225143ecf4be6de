"""What the methods of this chapter say and check alike."""

from collections.abc import Collection

from ...linear import Design, readable
from ...linear.routes import ByHand
from ...linear.step import as_code, equation, steadied
from ...worked import Expr, Sheet, Slip, Symbol, lit, total

ASSUMPTIONS = (
    "P1. The errors have mean 0: the model has the right shape, and misses no important predictor.",
    r"P2. The errors all have the same variance $\sigma^2$.",
    "P3. The errors are uncorrelated.",
    "P4. The errors are normal. Only tests and intervals need this, and less so in large samples.",
)
PERFECT = (
    "The fit is perfect: every residual is 0. With no scatter to measure chance by, standard errors, tests and "
    "intervals are undefined, and are left out."
)


def plain(name: str) -> str:
    """A coefficient's name, for prose."""
    return lit(readable(name))


def describe_model(sheet: Sheet, design: Design, title: str, mark: str, key: str | None) -> tuple[Symbol, Symbol]:
    """One of several models: its equation, residuals and RSS. `mark` is the subscript that tells them apart."""
    fit = design.projection
    sheet.say(f"{title}: {as_code(design)}.")
    if not fit.aliased:
        sheet.formula("Its least-squares fit", equation(design))
    residuals = Symbol(rf"\hat\varepsilon_{{{mark},i}}", fit.residuals, design.rows)
    summed = steadied(total(residuals**2), fit.rss)
    rss = sheet.let(key, "Its residual sum of squares", rf"\mathrm{{RSS}}_{{{mark}}}", summed)
    ByHand.of(design).allow_rss(sheet, rss)
    return residuals, rss


def total_squares(sheet: Sheet, design: Design, n: Symbol, keys: Collection[str] = ("tss",)) -> Symbol:
    """About the mean, or about 0 without an intercept."""
    y, key = design.observed, "tss" if "tss" in keys else None
    if not design.intercept:
        sheet.note(
            "Without an intercept the variation is measured about 0, not about the mean, as R does. This **uncentred** "
            "$R^2$ tends to be large, and cannot be compared with that of a model with an intercept."
        )
        return sheet.let(key, "Total sum of squares, about 0", r"\mathrm{TSS}", total(y**2))
    mean = sheet.let(None, f"Mean of {lit(design.response)}", r"\bar y", total(y) / n)
    return sheet.let(key, "Total sum of squares", r"\mathrm{TSS}", total((y - mean) ** 2))


def r_squared(rss: Symbol, tss: Symbol) -> tuple[Expr, Slip]:
    hint = "This is the share left unexplained. Subtract it from 1."
    return 1 - rss / tss, Slip("unexplained-share", rss / tss, hint)
