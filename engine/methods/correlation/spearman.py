"""Spearman's rank correlation."""

from ...blocks.decision import Decision, hypotheses, judge
from ...blocks.interval import Interval
from ...blocks.ranking import rank
from ...blocks.sample import size
from ...declaration import ALPHA, ALTERNATIVE, Numbers, Variable, method
from ...distributions import laws
from ...distributions.rank_correlation import spearman_null
from ...worked import Convention, Rule, Sheet, Slip, Symbol, sqrt, total
from . import common
from .exact import exact_decision
from .rank_theory import SPEARMAN, SPEARMAN_R


@method(
    "spearman",
    "Spearman's rank correlation",
    chapter="correlation",
    topic="Two variables",
    question="Does one variable tend to rise with the other, in a line or not?",
    inputs=(Numbers("x", "First variable", "x_i"), Numbers("y", "Second variable", "y_i")),
    options=(ALTERNATIVE, ALPHA),
    asks=("rank_x[*]", "rank_y[*]", "d2", "r", "statistic", "critical_t", "p_t", "z"),
    words=("Spearman's rho", "monotone", "ordinal", "cor", "cor.test", "Spearmanův pořadový korelační koeficient"),
    theory=SPEARMAN,
    r=SPEARMAN_R,
)
def spearman(sheet: Sheet, x: Variable, y: Variable, alternative: str, alpha: Symbol) -> None:
    common.require_variables([x, y], squared=False)
    sheet.step("model", "Hypotheses", f"$x$ is {x.name} and $y$ is {y.name}. Only the order of their values is used.")
    hypotheses(sheet, "$x$ and $y$ are independent", common.TRENDS[alternative], alpha)
    common.scatter(sheet, x, y, "A rank correlation asks whether the points rise or fall, along any curve.")
    n, r = _correlation(sheet, x, y)

    approximate: Decision | None = None
    interval = None
    if common.is_perfect(r):
        sheet.note("The orders match or mirror each other exactly, so $T$, $Z$ and the interval are undefined.")
    else:
        sheet.step("statistic", "The t approximation", "Under $H_0$, $T$ has nearly Student's t distribution.")
        df = common.degrees_of_freedom(sheet, n)
        approximate = judge(sheet, common.t_statistic(sheet, r, df), laws.t(df), alpha, alternative, "_t")
        if len(x) > 3:
            interval = _by_fisher(sheet, r, n, alternative, alpha)
        else:
            sheet.note("The normal approximation and the interval need at least 4 observations, and are left out.")
    decision = exact_decision(sheet, x, y, r, spearman_null, "Spearman's correlation", alternative, alpha, approximate)
    columns = {"x": x.title, "y": y.title, "alternative": alternative, "alpha": float(alpha)}
    sheet.link("Count the concordant pairs instead", "kendall", **columns)
    sheet.link("Correlate the values themselves", "pearson", **columns)
    if decision is None:
        trend = "rises" if r.value > 0 else "falls"
        return sheet.conclude(f"**Without exception, {y.name} {trend} as {x.name} rises** ($r_S = {r}$).")
    claims = common.claims(x, y, r, alternative, "rank-correlated")
    return common.conclude(sheet, decision, claims, f"$r_S = {r}$", interval)


def _correlation(sheet: Sheet, x: Variable, y: Variable) -> tuple[Symbol, Symbol]:
    sheet.step("ranks", "Ranks", "Each variable is ranked on its own, from 1 for its smallest value.")
    n = size(sheet, x)
    sheet.say(f"$R_i$ is the rank of {x.name}.")
    of_x = rank(sheet, x, "rank_x", f"Rank of {x.name}", "R_i", either_way=True)
    sheet.say(f"$S_i$ is the rank of {y.name}.")
    of_y = rank(sheet, y, "rank_y", f"Rank of {y.name}", "S_i", either_way=True)
    a, b = of_x.ranks, of_y.ranks
    d = sheet.column(None, "Difference of the ranks", "d_i", a - b)
    summed = [("$d_i^2$", d**2), ("$R_i^2$", a**2), ("$S_i^2$", b**2), ("$R_i S_i$", a * b)]
    sheet.table("Working table", x.rows, x, y, a, b, d, *summed, totals=[column for _, column in summed])
    sheet.figure(
        "common.scatter", "The ranks", "Spearman's correlation is Pearson's correlation of these points.",
        x=a, y=b, x_title=f"Rank of {x.title}", y_title=f"Rank of {y.title}", names=x.rows.names, rows=x.rows.labels,
    )  # fmt: skip

    sheet.step("correlation", "The correlation of the ranks", "This is Pearson's formula, applied to the ranks.")
    mean = sheet.let(None, "Mean of either set of ranks", r"\bar R", (n + 1) / 2)
    qrr = sheet.let(None, "Sum of squares of $R$", "Q_{RR}", total(a**2) - n * mean**2)
    qss = sheet.let(None, "Sum of squares of $S$", "Q_{SS}", total(b**2) - n * mean**2)
    qrs = sheet.let(None, "Sum of products", "Q_{RS}", total(a * b) - n * mean**2)
    has_ties, share = of_x.has_ties or of_y.has_ties, total(d**2) / (n * (n**2 - 1))
    slips = [
        Slip("one-minus-forgotten", 6 * share, "In the shortcut, this fraction is still to be subtracted from 1."),
        Slip("six-forgotten", 1 - share, "The shortcut's factor 6 seems to be missing."),
    ]
    if has_ties:
        slips.append(Convention("ties-ignored", 1 - 6 * share, "This is the shortcut formula, which ignores the ties."))
    r = common.coefficient(sheet, "Spearman's correlation", "r_S", qrs, qrr, qss, *slips)

    sheet.step("shortcut", "The shortcut formula", "Without ties, the differences of the ranks are all that is needed.")
    unsquared = Slip("d-not-squared", total(abs(d)), "The differences must be squared before they are added.")
    d2 = sheet.let("d2", "Sum of squared differences", "D", total(d**2), unsquared)
    sheet.let("r_shortcut", "By the shortcut", "r_D" if has_ties else "r_S", 1 - 6 * d2 / (n * (n**2 - 1)))
    if has_ties:
        sheet.say(
            f"The shortcut takes $Q_{{RR}}$ and $Q_{{SS}}$ to be $n(n^2 - 1)/12 = {n * (n**2 - 1) / 12:10}$, as they "
            f"are for the ranks 1 to $n$. Averaging tied ranks makes a sum of squares smaller: here they are {qrr:10} "
            f"and {qss:10}. So the shortcut is only approximate, and the tests use $r_S$."
        )
    return n, r


def _by_fisher(sheet: Sheet, r: Symbol, n: Symbol, alternative: str, alpha: Symbol) -> Interval:
    sheet.step("fisher", "The normal approximation", "A second approximate test: Fisher's $Z$ is nearly normal.")
    z = common.fisher_z(sheet, r)
    slip = Slip("pearson-variance", 1 / sqrt(n - 3), "This is for Pearson's correlation. Ranks need the factor 1.06.")
    label = "Standard error of $Z$, where 1.06 is Fieller, Hartley and Pearson's allowance for ranks"
    se = sheet.let("se", label, "s_Z", sqrt(common.SPEARMAN_VARIANCE / (n - 3)), slip)
    plainly = Convention(
        "root-n-minus-1", r * sqrt(n - 1), r"This is $r_S \sqrt{n - 1}$, another normal approximation."
    )
    u = sheet.let("z", "Standardized statistic (also written $Z_S$)", "U", z / se, plainly)
    judge(sheet, u, laws.normal(), alpha, alternative, "_normal")
    other = Symbol("z", plainly.expression().value)
    p = Symbol("p", laws.normal().p_value(other, alternative).value)
    sheet.decide_by(Rule(r"the approximation $z = r_S \sqrt{n - 1}$", p, other))
    return common.fisher_interval(sheet, z, se, alpha, alternative, r"\rho")
