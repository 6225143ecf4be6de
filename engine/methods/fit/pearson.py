"""From observed and expected counts to Pearson's K, the deviance G and the decision."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...blocks.decision import Decision, decide
from ...distributions import laws
from ...errors import InputError
from ...worked import Expr, Index, Sheet, Slip, Symbol, counted, lit, ln, number, p_equals, sqrt, total


@dataclass(frozen=True, eq=False)
class Counts:
    """`estimated` is the number of parameters that came from the sample."""

    observed: Symbol
    expected: Symbol
    n: Symbol
    k: Symbol
    estimated: int

    @property
    def index(self) -> Index:
        assert self.observed.index is not None
        return self.observed.index


def discrepancy(observed: Expr, expected: Expr) -> Expr:
    return total((observed - expected) ** 2 / expected)


def require_classes(k: int, estimated: int, mend: str) -> None:
    if k < estimated + 2:
        spent = f" with {counted(estimated, 'estimated parameter')}" * bool(estimated)
        raise InputError(
            f"Only {counted(k, 'class is', 'classes are')} left, but the test{spent} needs at least {estimated + 2} "
            f"to keep a degree of freedom. {mend}"
        )


def statistic(sheet: Sheet, counts: Counts, slips: Sequence[Slip] = ()) -> Symbol:
    observed, expected = counts.observed, counts.expected
    why = "Each gap between observed and expected is squared, and weighed against the count expected there."
    sheet.step("statistic", "Pearson's statistic", why)
    gaps = observed - expected
    terms = sheet.column(None, "Contribution", "K_j", gaps**2 / expected)
    sheet.table(
        "Observed against expected", counts.index, observed, expected, ("$N_j - n_j$", gaps), terms,
        totals=[observed, expected, terms],
    )  # fmt: skip
    usual = [
        Slip("not-divided", total(gaps**2), "Each squared gap must be divided by the expected count of its class."),
        Slip("shares-for-counts", total(terms) / counts.n, "This compares shares. The statistic compares counts."),
    ]
    if observed.floats.all():
        hint = "The squared gaps seem divided by the observed counts. Divide by the expected ones."
        usual.append(Slip("divided-by-observed", total(gaps**2 / observed), hint))
    pearson = sheet.let("statistic", "Pearson's statistic", "K", total(terms), *usual, *slips)
    sheet.let(None, "The shortcut formula gives the same", "K", total(observed**2 / expected) - counts.n)
    return pearson


def degrees_of_freedom(sheet: Sheet, counts: Counts) -> Symbol:
    k, label = counts.k, "Degrees of freedom"
    hint = "The degrees of freedom are counted from the classes, not from the observations."
    slips = [Slip("n-for-classes", counts.n - 1 - counts.estimated, hint)]
    hint = "The counts must add up to $n$, which uses up one degree of freedom."
    if not counts.estimated:
        return sheet.let("df", label, r"\nu", k - 1, Slip("total-not-counted", k, hint), *slips)
    m = sheet.let(None, "Parameters estimated from the sample", "m", counts.estimated)
    slips += [
        Slip("estimates-not-counted", k - 1, "Each parameter estimated from the sample costs a degree of freedom."),
        Slip("total-not-counted", k - m, hint),
    ]
    return sheet.let("df", label, r"\nu", k - 1 - m, *slips)


def decision(sheet: Sheet, counts: Counts, pearson: Symbol, df: Symbol, alpha: Symbol) -> tuple[Decision, Symbol]:
    """The decision step, and the effect size."""
    decided = decide(sheet, pearson, laws.chi_square(df), alpha, approximate=True)
    w = sheet.let("w", "Effect size (0.1 is small, 0.3 medium, 0.5 large)", "w", sqrt(pearson / counts.n))
    by_chance = number((float(df) / float(counts.n)) ** 0.5, 2)
    sheet.say(rf"Chance alone gives a $w$ near $\sqrt{{\nu/n}} \approx {by_chance}$, so judge its size against that.")
    gaps = counts.observed.floats - counts.expected.floats
    if decided.rejected:
        worst = int(np.argmax(gaps**2 / counts.expected.floats))
        sheet.say(
            f"The class {lit(counts.index.name(worst))} adds most to $K$: it has {counts.observed[worst]} "
            f"observations where {counts.expected[worst]} are expected."
        )
    return decided, w


def deviance(sheet: Sheet, counts: Counts, df: Symbol) -> None:
    why = "A second measure of the same gaps, with the same large-sample distribution. An empty class adds nothing."
    sheet.step("deviance", "The likelihood-ratio statistic", why)
    seen = counts.observed.floats > 0
    observed, expected = counts.observed.take(seen), counts.expected.take(seen)
    half = total(observed * ln(observed / expected))
    g = sheet.let(
        "g_statistic", "Deviance", "G", 2 * half,
        Slip("not-doubled", half, "The factor 2 in front of the sum is missing."),
        Slip("common-logarithm", 2 * half / ln(10), "This uses logarithms to base 10. Use the natural logarithm."),
    )  # fmt: skip
    sheet.let("p_g", "Its p-value", "p_G", laws.chi_square(df).upper(g))


def bracket(sheet: Sheet, counts: Counts, pearson: Symbol, decided: Decision, alpha: Symbol) -> None:
    """Chernoff and Lehmann's bound, for estimates that did not come from the class counts."""
    sheet.say(
        "The estimates do not come from the class counts, so $K$ tends to be a little larger than "
        r"$\chi^2(k - 1 - m)$ allows. The test then rejects too often, above all with few classes. In large samples "
        "the true p-value lies between the one above and the one with no degrees of freedom taken off."
    )
    most = sheet.let("p_upper", "Upper limit of the p-value", r"p_{\max}", laws.chi_square(counts.k - 1).upper(pearson))
    if decided.rejected and most.value > alpha.value:
        sheet.warn(
            f"The rejection is borderline: because of how the parameters were estimated, the p-value may be as large "
            f"as ${p_equals(most)}$."
        )


def draw(sheet: Sheet, counts: Counts, title: str) -> None:
    sheet.figure(
        "common.bars", "Observed and expected counts", "If $H_0$ is true, the bars of each pair are about equal.",
        place="headline", labels=counts.index.names, x_title=title, y_title="Count",
        heights={"Observed": counts.observed, "Expected": counts.expected},
    )  # fmt: skip
