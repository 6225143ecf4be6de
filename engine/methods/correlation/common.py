"""What the coefficients share: refusals, the t statistic, Fisher's transformation and the wording of a finding."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from ...blocks.decision import Decision, upper_quantile
from ...blocks.interval import Interval
from ...blocks.sample import require_rows, require_spread
from ...declaration import Variable
from ...distributions import laws
from ...errors import InputError, quoted
from ...linear.refusals import check_magnitudes
from ...worked import Expr, Sheet, Slip, Solved, Symbol, as_expr, exp, ln, sqrt

# Closer to ±1 than this, 1 − r² is mostly rounding error.
NEARLY_ONE = 1 - 1e-14
SPEARMAN_VARIANCE = 1.06
_MOST_COUNTED = 30
_ONLY_APPROXIMATE = "The interval comes from Fisher's approximation and not from this test, which is the one to go by."
NOT_A_CAUSE = "Correlation is not cause: a third variable may drive both."
INDEPENDENT_ROWS = "The rows are independent observations from one population."
TRENDS = {
    "two-sided": "$y$ tends to rise, or to fall, as $x$ rises",
    "less": "$y$ tends to fall as $x$ rises",
    "greater": "$y$ tends to rise with $x$",
}


def require_variables(variables: Sequence[Variable], least: int = 2, squared: bool = True) -> None:
    """`squared` says that the values themselves, not their ranks, enter sums of squares."""
    titles = [each.title for each in variables]
    for title in titles:
        if titles.count(title) > 1:
            raise InputError(f"The column {quoted(title)} is picked twice. Pick a different column for each role.")
    require_rows(len(variables[0]), least, "This correlation")
    for each in variables:
        require_spread(each)
    if squared:
        check_magnitudes(titles, [each.value for each in variables])


def is_perfect(r: Expr) -> bool:
    return abs(float(r)) > NEARLY_ONE


def coefficient(
    sheet: Sheet, label: str, symbol: str, products: Expr, first: Expr, second: Expr, *slips: Slip
) -> Symbol:
    """The key `r`, from a sum of products and the two sums of squares."""
    r = products / sqrt(first * second)
    return sheet.let(
        "r", label, symbol, bounded(r),
        Slip("r-squared", r**2, "This is the square of the correlation. Take its root, with the sign of the slope."),
        Slip("no-root", products / (first * second), "The square root in the denominator seems to be missing."),
        *slips,
    )  # fmt: skip


def bounded(r: Expr) -> Expr:
    """Rounding must not leave a perfect correlation just short of ±1, or beyond it."""
    return Solved(r, round(float(r))) if NEARLY_ONE < abs(float(r)) < 2 - NEARLY_ONE else r


def t_statistic(sheet: Sheet, r: Symbol, df: Symbol, key: str | None = "statistic", symbol: str = "T") -> Symbol:
    """`r` may be a column."""
    return (sheet.column if r.shape else sheet.let)(
        key, "Test statistic", symbol, r * sqrt(df / (1 - r**2)),
        Slip("r-not-squared", r * sqrt(df / (1 - r)), "Under the root, the correlation must be squared."),
        Slip("t-no-root", r * df / (1 - r**2), "The square root seems to be missing."),
    )  # fmt: skip


def degrees_of_freedom(sheet: Sheet, n: Symbol) -> Symbol:
    slip = Slip("df-n-minus-1", n - 1, "Two means were estimated, so two degrees of freedom are lost, not one.")
    return sheet.let("df", "Degrees of freedom", r"\nu", n - 2, slip)


def transformed(r: Expr) -> Expr:
    return as_expr(1) / 2 * ln((1 + r) / (1 - r))


def fisher_z(sheet: Sheet, r: Symbol) -> Symbol:
    z = transformed(r)
    return sheet.let(
        "fisher_z", "Fisher's transformation", "Z", z,
        Slip("half-forgotten", 2 * z, "Fisher's transformation is half of this logarithm."),
        Slip("common-logarithm", z / ln(10), "This uses the logarithm to base 10. Use the natural one, ln."),
    )  # fmt: skip


def fisher_interval(sheet: Sheet, z: Symbol, se: Symbol, alpha: Symbol, alternative: str, parameter: str) -> Interval:
    """The keys `lower` and `upper`. `parameter` is its letter, in LaTeX."""
    sheet.step(
        "interval",
        "Confidence interval",
        f"The interval for the population value ${parameter}$ is built around $Z$, which is nearly normal, and its "
        "ends are transformed back. So it is approximate, stays between −1 and 1, and is not symmetric.",
    )
    q = upper_quantile(sheet, None, "Normal quantile", "q", laws.normal(), alpha, alternative == "two-sided")

    def bound(key: str, letter: str, end: Expr) -> Symbol:
        on_z = sheet.let(None, f"{key.title()} end on the scale of $Z$", f"Z_{letter}", end)
        slip = Slip("not-transformed-back", on_z, "This is still on the scale of $Z$. Transform it back.")
        back = (exp(2 * on_z) - 1) / (exp(2 * on_z) + 1)
        return sheet.let(key, f"{key.title()} bound", f"{parameter}_{letter}", back, slip)

    lower = None if alternative == "less" else bound("lower", "L", z - q * se)
    upper = None if alternative == "greater" else bound("upper", "U", z + q * se)
    return Interval(lower, upper, alpha)


def claims(x: Variable, y: Variable, estimate: Expr, alternative: str, related: str) -> tuple[str, str]:
    """What is said when H₀ is rejected, and when not. `related` is as in "rank-correlated"."""
    sought = {"two-sided": "", "less": "negatively ", "greater": "positively "}[alternative]
    found = sought or ("negatively " if estimate.value < 0 else "positively ")
    both = f"{x.name} and {y.name} are"
    return f"The variables {both} {found}{related}", f"The data do not show that {both} {sought}{related}"


def conclude(
    sheet: Sheet, decision: Decision, claims: tuple[str, str], estimate: str, interval: Interval | None,
    tested: Fraction | float = 0, why_apart: str = _ONLY_APPROXIMATE,
) -> None:  # fmt: skip
    """The coefficient and its interval come before the test, since they are what was asked for."""
    if interval is not None:
        interval.reconcile(sheet, tested, decision.rejected, why_apart)
        estimate = f"{estimate}, {interval.prose}"
    claim = claims[0] if decision.rejected else claims[1]
    sheet.conclude(f"**{claim}** ({estimate}; {decision.evidence}).", decision.rejected)


def coinciding(x: Variable, y: Variable) -> str:
    """A sentence for a caption, if a reader who counts the points would miss some."""
    if len(x) > _MOST_COUNTED or (drawn := len(set(zip(x.keys, y.keys, strict=True)))) == len(x):
        return ""
    return f" Some rows coincide, so the {len(x)} rows make {drawn} points."


def scatter(
    sheet: Sheet, x: Variable, y: Variable, caption: str, place: Literal["headline", "plots"] = "headline"
) -> None:
    sheet.figure(
        "common.scatter", "The data", caption + coinciding(x, y), place=place,
        x=x, y=y, x_title=x.title, y_title=y.title, names=x.rows.names, rows=x.rows.labels,
    )  # fmt: skip
