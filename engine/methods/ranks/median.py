"""The median test."""

from dataclasses import replace

from ...blocks.decision import COMPARISONS, Decision, hypotheses, judge
from ...blocks.groups import GROUP, RESPONSE
from ...declaration import ALPHA, ALTERNATIVE, Factor, Variable, method
from ...distributions import laws
from ...errors import InputError, quoted
from ...worked import Convention, Expr, Sheet, Slip, Symbol, lit, maximum, sqrt, total
from . import nulls, omnibus, pooled, r_code
from .above_median import Counts, count_above
from .checks import trust_step
from .theory.several import MEDIAN
from .variants import Variant, side_by_side


@method(
    "median-test",
    "Median test",
    chapter="ranks",
    topic="Several groups",
    question="Do two or more groups have the same median?",
    inputs=(RESPONSE, GROUP),
    options=(ALPHA, replace(ALTERNATIVE, label="Alternative (two groups only)")),
    asks=("median", "above[*]", "statistic", "df", "critical", "p", "q_m", "z"),
    words=("Mood's median test", "Brown–Mood", "censored", "Median.test", "median_test", "mediánový test"),
    theory=MEDIAN,
    r=r_code.MEDIAN_TEST,
)
def median_test(sheet: Sheet, y: Variable, group: Factor, alpha: Symbol, alternative: str) -> None:
    pooled.require_samples(y, group)
    if alternative != "two-sided" and len(group) > 2:
        raise InputError(
            f"A one-sided alternative needs two groups, but {quoted(group.title)} has {len(group)}. Choose two-sided."
        )
    claim = f"median {y.name} differs between the groups of {group.name}"
    if alternative != "two-sided":
        first, second = map(lit, group.labels)
        claim = f"median {y.name} in {group.name} {first} {COMPARISONS[alternative]} that in {second}"
    model = f"$Y_{{ij}}$ is {y.name} for observation $j$ in group $i$ of {group.name}. The groups are independent."
    sheet.step("model", "Model and hypotheses", model)
    hypotheses(sheet, "all groups have the same median", f"the {claim}", alpha)

    counts = count_above(sheet, y, group)
    statistic, yates = _table_statistic(sheet, group, counts)
    df = omnibus.degrees_of_freedom(sheet, counts.a)
    effect = sheet.let("effect_size", "Effect size: Cramér's V, from 0 to 1", "V", sqrt(statistic / counts.n))
    decision = omnibus.chi_square_decision(sheet, statistic, df, alpha)

    users = "Pokora's output, from R's `agricolae::Median.test`" + "; scipy's `median_test`" * (yates is None)
    variants = [omnibus.chi_square_variant(r"The table's $\chi^2$", statistic, df, users)]
    if yates is not None:
        users = "R's `chisq.test`; scipy's `median_test`"
        variants.append(omnibus.chi_square_variant("With Yates's correction", yates, df, users))
    halved, q_m = _halves(sheet, group, counts)
    variants.append(omnibus.chi_square_variant("Half above the median", q_m, df, "Pokora's formula"))
    if len(group) == 2:
        z, directed = _two_samples(sheet, group, counts, halved, alpha, alternative)
        if alternative == "two-sided":
            variants.append(Variant("Two-sample form", z, directed.p, "Pokora's formula"))
        else:
            decision = directed
            sheet.note(r"Only $U$ has a direction, so it decides. The $\chi^2$ variants are all two-sided.")
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", f"Cramér's $V = {effect:2}$")

    above = int(counts.true_above.sum())
    null = nulls.median_test(above, tuple(group.sizes.tolist()))
    exact = omnibus.exact_step(sheet, statistic, null, alpha, "ways to deal the observations into these groups", "X²")
    side_by_side(sheet, variants + exact, alpha)

    trust_step(sheet)
    is_rough = group.sizes.min() * above < 5 * len(y)
    # The exact test is two-sided, so it is no better answer to a one-sided question.
    better = exact if alternative == "two-sided" else []
    omnibus.check_approximation(sheet, is_rough, "every expected count to be at least 5", better)
    pooled.draw_groups(sheet, y, group, {"pooled median": counts.median})
    pooled.link(sheet, "Which pairs differ?", "rank-pairwise", y, group, alpha, test="median")
    pooled.link(sheet, "Use all the ranks, by Kruskal–Wallis", "kruskal-wallis", y, group, alpha)


def _table_statistic(sheet: Sheet, group: Factor, counts: Counts) -> tuple[Symbol, Symbol | None]:
    why = "If the groups are alike, each has the same share above the median. The statistic compares the counts with "
    sheet.step("statistic", "Test statistic", why + "those that this share would give.")
    sizes, above, n = counts.sizes, counts.above, counts.n
    all_above = sheet.let(None, "Number above the median in all", "A", total(above))
    rest = sheet.column("not_above", "Number not above", "B_i", sizes - above)
    e = sheet.column("expected", "Expected number above", "E_i", sizes * all_above / n)
    f = sheet.column(None, "Expected number not above", "F_i", sizes - e)
    upper, lower = (above - e) ** 2 / e, (rest - f) ** 2 / f
    terms = sheet.column(
        None, "Contribution of the group", "c_i", upper + lower,
        Slip("one-row-only", upper, "This uses only the counts above the median. Those not above it contribute too."),
    )  # fmt: skip
    sheet.table("Observed and expected counts", group.index, above, e, rest, f, terms)
    sheet.figure(
        "common.bars", "The counts", "Under $H_0$ the two bars of every group stand in the same proportion.",
        place="plots", labels=group.labels, heights={"Above the median": above, "Not above": rest},
        x_title=group.title, y_title="Count",
    )  # fmt: skip
    yates, conventions = None, []
    if len(group) == 2:
        shrunk = total(maximum(abs(above - e) - 0.5, 0) ** 2 * (1 / e + 1 / f))
        yates = sheet.let("yates", "With Yates's continuity correction", "X_Y^2", shrunk)
        conventions.append(Convention("yates", yates, "This has Yates's continuity correction."))
    conventions.append(Convention("half-above", _q_m(_with_halves(counts), counts), "This is Pokora's $Q_M$."))
    return sheet.let("statistic", "Pearson's statistic", "X^2", total(terms), *conventions), yates


def _with_halves(counts: Counts) -> Expr:
    """The values equal to the median share what the counts lack of n/2."""
    if not counts.at_median.any():
        return counts.above
    tied = Symbol("M_i", counts.at_median, counts.above.index, count=True)
    lacking = counts.n / 2 - Symbol("A", int(counts.true_above.sum()))
    return counts.above + lacking * tied / Symbol("M", int(counts.at_median.sum()))


def _q_m(halved: Expr, counts: Counts) -> Expr:
    return 4 * total(halved**2 / counts.sizes) - counts.n


def _halves(sheet: Sheet, group: Factor, counts: Counts) -> tuple[Symbol, Symbol]:
    why = "A shorter formula, which takes exactly half of the observations to lie above the median."
    sheet.step("halves", "Pokora's form", why)
    halved = counts.above
    if tied := int(counts.at_median.sum()):
        sheet.say(
            f"The number of values equal to the median is $M = {tied}$, and $M_i$ of them are in group $i$. "
            + ("That value counts as half above." if tied == 1 else "They share what the counts lack of $n/2$.")
        )
        first = (int(counts.at_median.argmax()),)
        halved = sheet.column("above_half", "Adjusted count", "A_i^*", _with_halves(counts), worked=first)
        at_median = Symbol("M_i", counts.at_median, group.index)
        sheet.table("The adjusted counts", group.index, counts.above, at_median, halved)
        if tied > 1:
            sheet.note("The lecture assumes that at most one value equals the median. With more, its form is cautious.")
    return halved, sheet.let("q_m", "Pokora's statistic", "Q_M", _q_m(halved, counts))


def _two_samples(
    sheet: Sheet, group: Factor, counts: Counts, halved: Symbol, alpha: Symbol, alternative: str
) -> tuple[Symbol, Decision]:
    why = "With two groups, the first one's count tells the whole story, and is nearly normal under $H_0$."
    sheet.step("two-samples", "The two-sample form", why)
    first, second, n = counts.sizes[0], counts.sizes[1], counts.n
    count = sheet.let("t", f"Count of {group.name} {lit(group.labels[0])}", "T", halved[0])
    mean = sheet.let(None, "Mean under $H_0$", "E(T)", first / 2)
    odd, even = first * second / (4 * n), first * second / (4 * (n - 1))
    parity, right, other = ("odd", odd, even) if len(group.codes) % 2 else ("even", even, odd)
    slip = Slip("parity-swapped", other, "The formulas for odd and even $n$ seem exchanged, as they are on the slide.")
    variance = sheet.let("variance", f"Variance under $H_0$, for {parity} $n$", r"\operatorname{Var}(T)", right, slip)
    z = sheet.let("z", "Standardized statistic", "U", (count - mean) / sqrt(variance))
    return z, judge(sheet, z, laws.normal(), alpha, alternative, "_normal")
