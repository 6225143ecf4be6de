"""The correlation of two variables with others held fixed."""

from collections.abc import Sequence

from ...blocks.decision import RELATIONS, decide, hypotheses
from ...blocks.sample import size
from ...declaration import ALPHA, ALTERNATIVE, Choice, NumberColumns, Numbers, Variable, method
from ...distributions import laws
from ...errors import InputError, quoted
from ...linear import formula_text
from ...worked import Sheet, Slip, Symbol, listing, percent, sqrt, total
from . import common
from .approximation import Approximation, approximate, least_squares, lettered, plain_correlation, ranked, stated
from .several_theory import PARTIAL, PARTIAL_R
from .trust import check_normality

KIND = Choice("kind", "Coefficient", "pearson", {"pearson": "Pearson", "spearman": "Spearman (on ranks)"})


@method(
    "partial-correlation",
    "Partial correlation",
    chapter="correlation",
    topic="Several variables",
    question="Are two variables still correlated once others are allowed for?",
    inputs=(
        Numbers("x", "First variable", "x_i"),
        Numbers("y", "Second variable", "y_i"),
        NumberColumns("given", "Held fixed", most=20),
    ),
    options=(KIND, ALTERNATIVE, ALPHA),
    asks=("r_xy", "r", "df", "statistic", "critical", "p"),
    words=("controlling for", "confounder", "spurious correlation", "pcor", "pcor.test", "parciální korelace"),
    theory=PARTIAL,
    r=PARTIAL_R,
)
def partial_correlation(
    sheet: Sheet, x: Variable, y: Variable, given: Sequence[Variable], kind: str, alternative: str, alpha: Symbol
) -> None:
    common.require_variables([x, y, *given], len(given) + 3, squared=kind == "pearson")
    z, held = lettered(given, "z"), listing(each.title for each in given)
    sheet.step(
        "model",
        "Hypotheses",
        rf"$x$ is {x.name}, $y$ is {y.name}, and $z$ stands for {held}. $\rho$ is the partial correlation in the "
        "population: that of $x$ and $y$ after the linear effect of $z$ is taken out of both.",
    )
    hypotheses(sheet, r"$\rho = 0$", rf"$\rho {RELATIONS[alternative]} 0$", alpha)
    n = size(sheet, x)
    m = sheet.let(None, "Number of variables held fixed", "m", len(z))
    if kind == "spearman":
        sheet.say("From here on each variable is replaced by its ranks, equal values sharing their average rank.")
        x, y, *z = map(ranked, (x, y, *z))
    sheet.table("The ranks" if kind == "spearman" else "The data", x.rows, x, y, *z)
    of_x, of_y = _remove(sheet, x, z, "xae"), _remove(sheet, y, z, "ybf")
    r, plain, left = _correlation(sheet, x, y, of_x, of_y, kind)
    if len(z) == 1:
        _from_three(sheet, x, y, z[0], plain, kind)
    _from_shares(sheet, x, y, z, of_y, left)
    if kind == "pearson":
        formula = formula_text(y.title, [each.title for each in (*z, x)])
        sheet.link("The working of RSS", "linear-model", formula=formula)
    if common.is_perfect(r):
        sheet.warn("The residuals lie on a line, so $1 - r^2 = 0$. The test and the interval are undefined.")
        return sheet.conclude(f"**Given {held}, {x.name} determines {y.name} exactly** ($r = {r}$).")

    sheet.step("statistic", "The t test", "As for an ordinary correlation, less a degree of freedom for each $z$.")
    slip = Slip("given-not-counted", n - 2, "Each variable held fixed costs one more degree of freedom.")
    df = sheet.let("df", "Degrees of freedom", r"\nu", n - m - 2, slip)
    decision = decide(
        sheet, common.t_statistic(sheet, r, df), laws.t(df), alpha, alternative, approximate=kind == "spearman"
    )
    interval = None
    if len(x) > len(z) + 3:
        sheet.step("fisher", "Fisher's transformation", "For an interval, $r$ is moved to a scale without bounds.")
        on_z = common.fisher_z(sheet, r)
        variance = common.SPEARMAN_VARIANCE if kind == "spearman" else 1
        se = sheet.let("se", "Standard error of $Z$", "s_Z", sqrt(variance / (n - m - 3)))
        interval = common.fisher_interval(sheet, on_z, se, alpha, alternative, r"\rho")
    else:
        sheet.note("The interval needs one more observation, and is left out.")
    sheet.step("trust", "Can we trust it?", "Only the linear effect of $z$ is removed, and only of the $z$ picked.")
    if kind == "pearson":
        residuals = {f"the residuals of {x.name}": of_x.residuals, f"the residuals of {y.name}": of_y.residuals}
        check_normality(sheet, residuals, alpha, "The p-value and above all the interval may be off.")
    else:
        sheet.say("On ranks the t test is approximate, and rough in a small sample.")
    sheet.link(
        "All pairs at once", "correlation-matrix", columns=[each.title for each in (x, y, *z)], kind=kind, partial=True
    )
    related = f"correlated once {held} {'are' if z[1:] else 'is'} allowed for"
    common.conclude(sheet, decision, common.claims(x, y, r, alternative, related), f"partial $r = {r}$", interval)
    return sheet.conclude(f"{sheet.conclusion} Their ordinary correlation is {plain}.", decision.rejected)


def _remove(sheet: Sheet, y: Variable, z: Sequence[Variable], letters: str) -> Approximation:
    own = letters[0]
    why = f"Fit ${own}$ from $z$ by least squares. The residuals are the part of {y.name} that $z$ does not explain."
    sheet.step(f"remove-{own}", f"Taking z out of {own}", why)
    found = approximate(sheet, y, z, letters, f"_{own}")
    if found.fit.perfect:
        raise InputError(
            f"The column {quoted(y.title)} is collinear with the columns held fixed: they determine it exactly, so "
            "no variation is left to correlate. Hold fewer columns fixed."
        )
    return found


def _correlation(
    sheet: Sheet, x: Variable, y: Variable, of_x: Approximation, of_y: Approximation, kind: str
) -> tuple[Symbol, Symbol, Symbol]:
    """The partial and the ordinary correlation, and the residual sum of squares of y."""
    sheet.step("correlation", "The correlation of the residuals", "Residuals have mean 0, so they need no centring.")
    e, f = of_x.residuals, of_y.residuals
    summed = [("$e_i^2$", e**2), ("$f_i^2$", f**2), ("$e_i f_i$", e * f)]
    sheet.table("Working table", x.rows, of_x.fitted, e, of_y.fitted, f, *summed, totals=[each for _, each in summed])
    see = sheet.let(None, "Sum of squares of $e$", "S_{ee}", total(e**2))
    sff = sheet.let(None, "Sum of squares of $f$", "S_{ff}", total(f**2))
    sef = sheet.let(None, "Sum of products", "S_{ef}", total(e * f))
    r = common.coefficient(
        sheet, r"Partial correlation (also written $r_{XY \cdot Z}$)", "r", sef, see, sff,
        Slip("nothing-removed", plain_correlation(x, y), "This is the ordinary correlation. Correlate the residuals."),
        Slip("semipartial", plain_correlation(e, y), "This takes $z$ out of only one of the two variables."),
    )  # fmt: skip
    plain = stated(sheet, "r_xy", "For comparison, the ordinary correlation", "r_{xy}", plain_correlation(x, y))
    of = "Residual rank of" if kind == "spearman" else "Residual of"
    sheet.figure(
        "common.scatter", "What is left of both variables", "Their correlation is the partial correlation.",
        place="headline", x=e, y=f, x_title=f"{of} {x.title}", y_title=f"{of} {y.title}", names=x.rows.names,
        rows=x.rows.labels,
    )  # fmt: skip
    common.scatter(sheet, x, y, f"The {'ranks' if kind == 'spearman' else 'values'} before $z$ is taken out.", "plots")
    return r, plain, sff


def _from_shares(
    sheet: Sheet, x: Variable, y: Variable, z: Sequence[Variable], of_y: Approximation, left: Symbol
) -> None:
    sheet.step(
        "routes", "The same from R²", "$r^2$ is the share that $x$ explains of what $z$ left unexplained in $y$."
    )
    syy = stated(sheet, None, "Sum of squares of $y$ about its mean", "S_{yy}", of_y.fit.tss)
    label = "Residual sum of squares of $y$ fitted from both $x$ and $z$"
    rss = stated(sheet, None, label, r"\mathrm{RSS}", least_squares(y, [*z, x]).rss)
    reduced = sheet.let("r2_reduced", "Share of $y$ explained by $z$", r"R^2_{y \cdot z}", 1 - left / syy)
    full = sheet.let("r2_full", "Share explained by $x$ and $z$", r"R^2_{y \cdot xz}", 1 - rss / syy)
    if common.is_perfect(reduced):
        sheet.note("Both shares are too close to 1 for their difference to be worked out this way.")
        return
    slip = Slip("gain-not-divided", full - reduced, "This gain must be divided by the share that was unexplained.")
    r2 = sheet.let("r2", "Squared partial correlation", "r^2", (full - reduced) / (1 - reduced), slip)
    sheet.say(f"So {x.name} explains {percent(r2)} of the rest. The root is $|r|$: this route loses the sign.")


def _from_three(sheet: Sheet, x: Variable, y: Variable, z: Variable, plain: Symbol, kind: str) -> None:
    why = "With one variable held fixed, three ordinary correlations are enough. By hand this is the quickest way."
    sheet.step("three", "The same from three correlations", why)
    xz = stated(sheet, "r_xz", "Correlation of $x$ and $z$", "r_{xz}", plain_correlation(x, z))
    yz = stated(sheet, "r_yz", "Correlation of $y$ and $z$", "r_{yz}", plain_correlation(y, z))
    if not (common.is_perfect(xz) or common.is_perfect(yz)):
        sheet.let(None, "Partial correlation", "r", (plain - xz * yz) / sqrt((1 - xz**2) * (1 - yz**2)))
    sheet.link("The working of the three", "correlation-matrix", columns=[x.title, y.title, z.title], kind=kind)
