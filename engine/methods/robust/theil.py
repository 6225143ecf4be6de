"""Theil's test of a given slope."""

import numpy as np

from ...blocks.concordance import continuity
from ...blocks.decision import COMPARISONS, RELATIONS, hypotheses, judge, ruling
from ...blocks.exact_test import draw_null, exact_critical, exact_p
from ...blocks.ties import tie_sizes, tie_term, ties
from ...declaration import ALPHA, ALTERNATIVE, Flag, Number, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...distributions.rank_correlation import kendall_null
from ...errors import InputError
from ...worked import Expr, Sheet, Slip, Symbol, compared, number, p_equals, sign, sqrt, total
from ..correlation.exact import count_orders
from . import r_code, theory
from .fit import remembered
from .pairs_of_points import INPUTS, MOST_LISTED, count_pairs, listed_pairs, require_points, untied_variance
from .slopes import Slopes


@method(
    "theil-test",
    "Theil's test of a slope",
    chapter="robust",
    topic="One predictor",
    question="Could the line have this slope, without assuming normal errors?",
    inputs=INPUTS,
    options=(
        Number("slope", "Slope under H₀", 0, "b_0", help="0 tests whether there is any trend."),
        ALTERNATIVE,
        ALPHA,
        Flag("tie_correction", "Correct the variance for ties", True, convention=True),
    ),
    asks=("rising", "falling", "statistic", "variance", "z", "p_normal", "p_exact"),
    words=("Mann–Kendall", "trend test", "Kendall", "nonparametric slope test", "theil", "cor.test", "Theilův test"),
    theory=theory.THEIL_TEST,
    r=r_code.theil_test,
)
def theil_test(
    sheet: Sheet, y: Variable, x: Variable, slope: Symbol, alternative: str, alpha: Symbol, tie_correction: bool
) -> None:
    require_points(x, y, "Theil's test")
    tested = number(slope, 10)
    sheet.step(
        "model",
        "Model and hypotheses",
        f"$y$ is {y.name} and $x$ is {x.name}. They follow a line, with errors of any one shape.",
    )
    sheet.formula("", r"y_i = a + b x_i + e_i")
    hypotheses(sheet, f"$b = b_0 = {tested}$", f"$b {RELATIONS[alternative]} {tested}$", alpha)

    sheet.step("deviations", "Take out the tested slope", "If $H_0$ is true, what remains has no trend in $x$.")
    added = Slip("slope-added", y + slope * x, "The tested slope times $x$ is subtracted from $y$, not added.")
    ignored = Slip("slope-ignored", y, "This uses $y$ itself. First subtract the tested slope times $x$.")
    d = sheet.column("deviation", "Deviation", "D_i", y - slope * x, *[added, ignored] * bool(slope.value))
    if (d.keys == d.keys[0]).all():
        raise InputError(
            f"All the points lie on one line of slope {tested}, so the deviations from it have no spread and no order "
            "to test. Test another slope, or check the data."
        )
    sheet.table("The deviations", x.rows, x, y, d)
    _draw(sheet, x, y, d)

    n, pairs, statistic = _sum_of_signs(sheet, x, d)
    tau = sheet.let("tau", "Effect size: Kendall's τ of $x$ and $D$, over these pairs", r"\tau_K", statistic / pairs)

    sheet.step(
        "normal", "Normal approximation", "Under $H_0$ every order of the $D_i$ is equally likely, so $C$ has mean 0."
    )
    variance = sheet.let("variance", "Its variance", "V", _variance(sheet, n, x, d, tie_correction))
    z = sheet.let(
        "z", "Standardized statistic", "U", statistic / sqrt(variance),
        Slip("tau-for-z", statistic / pairs, "This is Kendall's τ. Divide $C$ by its standard deviation instead."),
        Slip("no-root", statistic / variance, "This divides by the variance. Take its square root first."),
        continuity(statistic, variance),
    )  # fmt: skip
    decision = judge(sheet, z, laws.normal(), alpha, alternative, "_normal")
    p, how = decision.p, "approximate"

    sheet.step(
        "decision",
        "Exact test and decision",
        "Count the orders of the $D_i$ that give so extreme a $C$, keeping any ties.",
    )
    ranks = np.unique(d.keys, return_inverse=True)[1]
    null = remembered(x, np.bincount(ranks).tobytes(), lambda: kendall_null(x.keys, ranks))
    if null is None:
        sheet.note(
            "There are too many orders to count, so the exact p-value is left out and the approximation decides."
        )
    else:
        count_orders(sheet, len(x), statistic, null, alternative)
        p, how = exact_p(sheet, statistic, null, alternative), "exact"
        exact_critical(sheet, statistic, null, alpha, alternative)
    p = sheet.let("p", f"The p-value we decide by ({how})", "p", p)
    if null is not None:
        sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {ruling(p.value <= alpha.value)}")
        draw_null(sheet, statistic, null, alpha, alternative, "Theil's statistic C")
        if null.probabilities[[0, -1]].min() * (1 + (alternative == "two-sided")) > alpha.value:
            sheet.warn("With so few points the exact test cannot reject at this level, whatever their order.")
    claim, rejected = f"slope of {y.name} on {x.name} {COMPARISONS[alternative]} {tested}", p.value <= alpha.value
    opening = "The" if rejected else "The data do not show that the"
    sheet.conclude(f"**{opening} {claim}** ($C = {statistic}$, {how} ${p_equals(p)}$, $\\tau_K = {tau:2}$).", rejected)

    sheet.step("next", "What next?", "The test does not say what the slope is.")
    sheet.link("Estimate the slope, with an interval", "theil-sen", y=y.title, x=x.title, alpha=stored(alpha.value))


def _sum_of_signs(sheet: Sheet, x: Variable, d: Symbol) -> tuple[Symbol, Symbol, Symbol]:
    sheet.step(
        "signs", "Compare every pair",
        "A pair with $x_i < x_j$ scores $+1$ if $D$ rises from $i$ to $j$, $-1$ if it falls, and 0 if tied.",
    )  # fmt: skip
    n, pairs = count_pairs(sheet, x)
    if len(x) <= MOST_LISTED:
        first, second, index = listed_pairs(x)
        before, after = d.take(first, index), d.take(second, index).called("D_j")
        columns = [("$D_j - D_i$", after - before), ("Sign", sign(after - before))]
        sheet.table("The pairs", index, before, after, *columns, totals=[columns[1][1]], most=len(index))
    up, down = remembered(x, hash(d.keys.tobytes()), lambda: Slopes(x.value, d.value).signs())
    rising, falling = (
        sheet.let("rising", "Pairs that rise", "P", up),
        sheet.let("falling", "Pairs that fall", "Q", down),
    )
    statistic = sheet.let(
        "statistic", "Theil's statistic, the sum of the signs", "C", rising - falling,
        Slip("signs-reversed", falling - rising, "The signs are reversed. Subtract the $D$ with the smaller $x$."),
        Slip("rises-only", rising, "This counts only the rises. Each fall counts $-1$."),
    )  # fmt: skip
    return n, pairs, statistic


def _variance(sheet: Sheet, n: Symbol, x: Variable, d: Symbol, is_corrected: bool) -> Expr:
    named = (("t", "x", tie_sizes(x)), ("u", "D", tie_sizes(d)))
    tied = {name: ties(sizes, letter) for letter, name, sizes in named if len(sizes)}
    if tied and not is_corrected:
        sheet.note("The ties are ignored in the variance, as in the lecture's formula. R corrects for them.")
    if not tied or not is_corrected:
        return untied_variance(n)
    variance = n * (n - 1) * (2 * n + 5)
    for name, t in tied.items():
        label = f"Tie term, with ${t.latex}$ values in the $k$th set of equal ${name}$"
        variance = variance - sheet.let(None, label, f"T_{name}", tie_term(t))
    if len(tied) == 1:
        return variance / 18
    t, u = tied.values()
    triples = total(t * (t - 1) * (t - 2)) * total(u * (u - 1) * (u - 2)) / (9 * n * (n - 1) * (n - 2))
    doubles = total(t * (t - 1)) * total(u * (u - 1)) / (2 * n * (n - 1))
    return variance / 18 + sheet.let(None, "Term for ties in both", "T_{xD}", triples + doubles)


def _draw(sheet: Sheet, x: Variable, y: Variable, d: Symbol) -> None:
    ends = np.array([x.floats.argmin(), x.floats.argmax()])
    line = (x.floats[ends], (y.floats - d.floats)[ends] + np.median(d.floats))
    sheet.figure(
        "common.scatter", "The data and the tested slope", "Under $H_0$ the points keep level with the line.",
        place="headline", x=x, y=y, x_title=x.title, y_title=y.title, lines={"Slope under H₀": line},
        names=x.rows.names, rows=x.rows.labels,
    )  # fmt: skip
