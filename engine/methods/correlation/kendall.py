"""Kendall's τ, with its pairs counted."""

from fractions import Fraction

import numpy as np

from ...blocks.concordance import continuity, lower_to_the_right
from ...blocks.decision import hypotheses, judge
from ...blocks.sample import size
from ...blocks.ties import tie_sizes, tie_term, ties
from ...declaration import ALPHA, ALTERNATIVE, Numbers, Variable, method
from ...distributions import laws
from ...distributions.rank_correlation import kendall_null
from ...worked import Convention, Expr, Sheet, Slip, Symbol, added, sqrt, total
from . import common
from .exact import exact_decision
from .rank_theory import KENDALL, KENDALL_R

# Fieller, Hartley and Pearson's variance of Z is this over n − 4.
_Z_VARIANCE = 0.437
_MOST_JOINED = 15


@method(
    "kendall",
    "Kendall's tau",
    chapter="correlation",
    topic="Two variables",
    question="How often do two variables put a pair of rows in the same order?",
    inputs=(Numbers("x", "First variable", "x_i"), Numbers("y", "Second variable", "y_i")),
    options=(ALTERNATIVE, ALPHA),
    asks=("pairs", "concordant", "discordant", "tau", "z", "critical_normal", "p_normal"),
    words=("concordant", "discordant", "tau-b", "ordinal association", "cor", "cor.test", "Kendallův koeficient"),
    theory=KENDALL,
    r=KENDALL_R,
)
def kendall(sheet: Sheet, x: Variable, y: Variable, alternative: str, alpha: Symbol) -> None:
    common.require_variables([x, y], squared=False)
    sheet.step("model", "Hypotheses", f"$x$ is {x.name} and $y$ is {y.name}. Only the order of their values is used.")
    hypotheses(sheet, "$x$ and $y$ are independent", common.TRENDS[alternative], alpha)
    common.scatter(sheet, x, y, "A rank correlation asks whether the points rise or fall, along any curve.")
    n, s, tau = coefficient(sheet, x, y)
    approximate = judge(sheet, standardized(sheet, x, y, n, s, tau), laws.normal(), alpha, alternative, "_normal")
    interval = None
    if len(x) > 4 and not common.is_perfect(tau):
        sheet.step("fisher", "Fisher's transformation", r"For an interval, $\tau$ is moved to a scale without bounds.")
        z = common.fisher_z(sheet, tau)
        label = "Standard error of $Z$, by the rule of Fieller, Hartley and Pearson"
        se = sheet.let("se", label, "s_Z", sqrt(_Z_VARIANCE / (n - 4)))
        interval = common.fisher_interval(sheet, z, se, alpha, alternative, r"\tau")
    else:
        sheet.note(r"The interval needs at least 5 observations and $|\tau| < 1$, and is left out.")
    decision = exact_decision(
        sheet, x, y, s, kendall_null, "Concordant less discordant pairs", alternative, alpha, approximate
    )
    sheet.link(
        "Correlate the ranks instead", "spearman", x=x.title, y=y.title, alternative=alternative, alpha=float(alpha)
    )
    claims = common.claims(x, y, tau, alternative, "associated")
    common.conclude(sheet, decision or approximate, claims, rf"$\tau = {tau}$", interval)


def coefficient(sheet: Sheet, x: Variable, y: Variable) -> tuple[Symbol, Symbol, Symbol]:
    """n, S and τ."""
    n, pairs, concordant, discordant = _pairs(sheet, x, y)
    sheet.step("tau", "Kendall's coefficient", "The surplus of concordant pairs, as a share of the pairs that count.")
    backwards = Slip("reversed", discordant - concordant, "Subtract the discordant pairs from the concordant ones.")
    s = sheet.let("s", "Concordant less discordant pairs", "S", concordant - discordant, backwards)
    u, v = ties(tie_sizes(x), "u"), ties(tie_sizes(y), "v")
    tau = s / pairs
    slips = [Slip("discordant-ignored", concordant / pairs, "The discordant pairs must be subtracted.")]
    if len(u) or len(v):
        tied_x, tied_y = (
            sheet.let(
                f"tied_{letter}",
                f"Pairs tied in ${letter}$" + f", with ${t.latex}$ values in its $k$th set of equals" * bool(len(t)),
                f"n_{letter.upper()}", total(t * (t - 1)) / 2 if len(t) else 0, count=True,
            )
            for letter, t in (("x", u), ("y", v))
        )  # fmt: skip
        gamma = "This is Goodman and Kruskal's gamma, which leaves out all the tied pairs."
        slips.append(Convention("tau-a", tau, "This is tau-a, which divides by all pairs, with no allowance for ties."))
        slips.append(Convention("gamma", s / (concordant + discordant), gamma))
        tau = common.bounded(s / sqrt((pairs - tied_x) * (pairs - tied_y)))
    label = "Kendall's coefficient" + ", allowing for ties (tau-b)" * bool(len(u) or len(v))
    return n, s, sheet.let("tau", label, r"\tau", tau, *slips)


def _pairs(sheet: Sheet, x: Variable, y: Variable) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    sheet.step(
        "pairs",
        "Counting the pairs",
        "Sort the rows by $x$, and compare each with the rows of larger $x$. Of these, $c_i$ have a larger $y$ "
        "(concordant pairs) and $d_i$ a smaller $y$ (discordant pairs). A pair tied in $x$ or in $y$ is neither.",
    )
    n = size(sheet, x)
    twice = Slip("pairs-counted-twice", n * (n - 1), "Each pair counts once: rows 1 and 2 are the same as 2 and 1.")
    pairs = sheet.let("pairs", "Number of pairs", "n_0", n * (n - 1) / 2, twice, count=True)
    order = np.lexsort((y.keys, x.keys))
    rows = x.rows.take(order)
    c, d = (
        Symbol(letter, lower_to_the_right(x.keys, heights)[order], rows, count=True)
        for letter, heights in (("c_i", -y.keys), ("d_i", y.keys))
    )
    sheet.table("The rows in order of $x$", rows, x.take(order, rows), y.take(order, rows), c, d, totals=[c, d])
    if len(x) <= _MOST_JOINED:
        sheet.figure(
            "correlation.joined_pairs", "Every pair", "A rising stroke is a concordant pair, a falling one discordant.",
            x=x, y=y, x_title=x.title, y_title=y.title,
        )  # fmt: skip
    slips = []
    if len(tie_sizes(x)) or len(tie_sizes(y)):
        slips = [
            Slip("ties-concordant", pairs - total(d), "Tied pairs seem to be counted here. They are neither kind.")
        ]
    concordant = sheet.let("concordant", "Concordant pairs", "n_+", total(c), *slips)
    return n, pairs, concordant, sheet.let("discordant", "Discordant pairs", "n_-", total(d))


def standardized(sheet: Sheet, x: Variable, y: Variable, n: Symbol, s: Symbol, tau: Symbol) -> Symbol:
    sheet.step("normal", "Normal approximation", "Under $H_0$, $S$ has mean 0, and in large samples is nearly normal.")
    u, v = ties(tie_sizes(x), "u"), ties(tie_sizes(y), "v")
    tied = [t for t in (u, v) if len(t)]
    spread = n * (n - 1) * (2 * n + 5)
    for t in tied:
        letter = "X" if t is u else "Y"
        spread -= sheet.let(None, f"Tie term of ${letter.lower()}$", f"C_{letter}", tie_term(t))
    terms: list[Expr] = [spread / 18]
    if len(tied) == 2:
        twos = total(u * (u - 1)) * total(v * (v - 1)) / (2 * n * (n - 1))
        threes = total(u * (u - 1) * (u - 2)) * total(v * (v - 1) * (v - 2)) / (9 * n * (n - 1) * (n - 2))
        terms.append(sheet.let(None, "Term for pairs tied in each variable", "A", twos))
        terms.append(sheet.let(None, "Term for triples tied in each variable", "B", threes))
    variance = sheet.let("variance", "Variance of $S$", r"\sigma^2", added(terms))
    from_tau = tau * sqrt(9 * n * (n - 1) / (2 * (2 * n + 5)))
    slips = [Slip("variance-not-rooted", s / variance, "This divides by the variance. Divide by its square root.")]
    slips.append(continuity(s, variance))
    if tied:
        slips.append(Convention("ties-ignored", from_tau, "This is the formula for data without ties."))
    z = sheet.let("z", "Standardized statistic", "U", s / sqrt(variance), *slips)
    if tied:
        sheet.let("z_uncorrected", "For comparison, the formula for data without ties", "U_0", from_tau)
    else:
        sheet.let(None, r"The same from $\tau$", "U", from_tau)
    return z


def summary(x: Variable, y: Variable) -> list[Fraction]:
    """The concordant and discordant pairs, those not tied in x and in y, and the variance of S, without the working."""
    scratch = Sheet()
    standardized(scratch, x, y, *coefficient(scratch, x, y))
    found = {key: quantity.symbol.value for key, quantity in scratch.quantities.items()}
    untied = [found["pairs"] - found.get(key, 0) for key in ("tied_x", "tied_y")]
    return [found["concordant"], found["discordant"], *untied, found["variance"]]
