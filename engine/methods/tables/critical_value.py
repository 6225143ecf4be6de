"""The tables of critical values for the rank and ECDF tests."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...declaration import ALPHA, ALTERNATIVE, Choice, Integer, NumberList, method
from ...distributions.discrete import DiscreteNull
from ...errors import InputError
from ...worked import Convention, Sheet, Slip, Symbol, number
from . import printed, theory
from .critical_in_r import critical_in_r
from .exact_tests import LARGEST_EXACT_SPEARMAN, TESTS, critical, gap_tail, one_tail, require_sizes
from .large_sample import approximate

_TWO_SAMPLES = ("rank-sum", "two-sample-ks")
_LEVELS = (0.01, 0.02, 0.05, 0.1)
_MOST_GROUPS = 8
_OPTIONS = (
    Choice("test", "Test", "signed-rank", {id: test.title for id, test in TESTS.items()}),
    Integer("m", "Size m of the other sample", 8, 1, 1000, when={"test": _TWO_SAMPLES}),
    Integer("n", "Sample size n", 10, 1, 1000, when={"test": [id for id in TESTS if id != "kruskal-wallis"]}),
    NumberList("sizes", "Group sizes", [4, 4, 4], when={"test": ("kruskal-wallis",)}),
    replace(ALTERNATIVE, when={"test": [id for id, test in TESTS.items() if test.has_sides]}),
    ALPHA,
)


@method(
    "critical-value",
    "Critical value of a rank or ECDF test",
    chapter="tables",
    topic="Tables",
    question="Where does the rejection region of an exact test begin?",
    options=_OPTIONS,
    asks=("critical", "critical_upper", "critical_asymptotic"),
    words=(
        "Wilcoxon table", "Mann-Whitney table", "sign test table", "Kolmogorov-Smirnov table", "Lilliefors table",
        "Spearman table", "Kruskal-Wallis table", "qsignrank", "qwilcox", "kritické hodnoty", "valeur critique",
    ),
    theory=theory.CRITICAL_VALUE,
    r=critical_in_r,
)  # fmt: skip
def critical_value(
    sheet: Sheet, test: str, m: int, n: int, sizes: list[Fraction], alternative: str, alpha: Symbol
) -> None:
    tabled, two_sided = TESTS[test], alternative == "two-sided"
    counts = _group_sizes(sizes) if test == "kruskal-wallis" else (m, n) if test in _TWO_SAMPLES else (n,)
    require_sizes(tabled, counts)
    sheet.step("statistic", "The statistic", f"The {tabled.title} uses {tabled.statistic}. The table assumes no ties.")
    sheet.let(
        "n", "Number of observations" + " in all" * (len(counts) > 1), "n" if len(counts) == 1 else "N", sum(counts)
    )
    null = None if tabled.null is None else tabled.null(*counts)
    is_known = tabled.null is None or null is not None
    sheet.step("critical", "The critical value", _rule(test, float(alpha), two_sided))
    found = _exact(sheet, test, counts, null, alpha, two_sided) if is_known else None
    if not is_known:
        sheet.note("The samples are too large to count every arrangement of the ranks. The formula below takes over.")
    elif not sheet.is_rerun:
        _table(sheet, test, counts, float(alpha), two_sided)
    rough = approximate(sheet, test, counts, alpha, two_sided)

    sides = ("two-sided, " if two_sided else "one-sided, ") * tabled.has_sides
    size = f"$n = {n}$" if len(counts) == 1 else f"sizes {', '.join(map(str, counts))}"
    setting = rf"({tabled.title}, {size}, {sides}$\alpha = {alpha:10}$)"
    if is_known and found is None:
        sheet.conclude(f"**There is no critical value** {setting}. Take a larger sample or a higher level.")
    else:
        value = f"{found}" if is_known else f"about {rough}"
        sheet.conclude(f"**The critical value is {value}** {setting}. Reject $H_0$ if {_region(test, alternative)}.")


def _group_sizes(sizes: list[Fraction]) -> tuple[int, ...]:
    if not 2 <= len(sizes) <= _MOST_GROUPS or any(size % 1 for size in sizes):
        raise InputError(f"Give the sizes of 2 to {_MOST_GROUPS} groups as whole numbers, parted by spaces.")
    return tuple(map(int, sizes))


def _rule(test: str, alpha: float, two_sided: bool) -> str:
    level = one_tail(test, alpha, two_sided)
    allowed = rf"$\alpha{'/2' * (level != alpha)} = {number(level, 10)}$"
    if test == "lilliefors":
        return f"Normal samples are simulated, with a fixed seed, to find the gap that a share {allowed} of them pass."
    if test == "kolmogorov-smirnov":
        return f"It is the gap that is reached with probability {allowed}, whatever the continuous distribution."
    which = "largest value whose lower" if TESTS[test].rejects_low else "least value whose upper"
    return f"The statistic moves in steps, so take the {which} tail under $H_0$ is at most {allowed}."


def _region(test: str, alternative: str) -> str:
    symbol = TESTS[test].symbol
    if TESTS[test].rejects_low:
        low, high = ("U_1", "U_2") if test == "rank-sum" else ("T^+", "T^-")
        if alternative == "two-sided":
            return f"the smaller of ${low}$ and ${high}$ is at most that"
        if test == "rank-sum":
            return "the $U$ of the sample that $H_1$ says is lower is at most that"
        return f"${low if alternative == 'less' else high}$ is at most that"
    if test == "spearman":
        symbol = {"two-sided": r"\lvert r_S \rvert", "less": "-r_S", "greater": "r_S"}[alternative]
    return f"${symbol}$ is at least that"


def _exact(
    sheet: Sheet, test: str, counts: tuple[int, ...], null: DiscreteNull | None, alpha: Symbol, two_sided: bool
) -> Symbol | None:
    tabled, bound = TESTS[test], critical(test, counts, float(alpha), two_sided)
    if bound is None:
        if test == "lilliefors":
            raise InputError("The simulation cannot resolve so small a level. Choose an α of 0.001 or more.")
        sheet.note("Even the most extreme outcome is more likely than that, so the test can never reject.")
        return None
    slips: list[Slip] = []
    if tabled.has_sides and (other := critical(test, counts, float(alpha), not two_sided)) is not None:
        hint = f"This comes from the {'one' if two_sided else 'two'}-sided table."
        slips.append(Slip("sides-mixed", Symbol("c", other), hint))
    if test == "lilliefors":
        hint = "This is from the Kolmogorov–Smirnov table, which is for parameters that were given."
        slips.append(
            Slip("given-parameters", lambda: critical("kolmogorov-smirnov", counts, float(alpha), True) or 0, hint)
        )
    if tabled.rejects_low:
        slips.append(Slip("one-step-in", int(bound) + 1, "The tail of this value is already larger than is allowed."))
    if test == "rank-sum":
        as_sum = int(bound) + min(counts) * (min(counts) + 1) // 2
        slips.append(Convention("rank-sum", as_sum, "This is the same bound for the smaller sample's rank sum."))
    value = Symbol("c", int(bound) if tabled.rejects_low else bound)
    if null is not None:
        _tails_near(sheet, test, null, bound)
    found = sheet.let("critical", "Critical value", "c", value, *slips, count=tabled.rejects_low)
    if null is None:
        _gap_tail(sheet, test, counts, bound, alpha, two_sided)
    else:
        _rank_tail(sheet, test, null, found, bound, two_sided and tabled.has_sides)
    return found


def _tail_of(test: str, null: DiscreteNull) -> tuple[str, Callable[[float], float]]:
    return (r"\le", null.at_most) if TESTS[test].rejects_low else (r"\ge", null.at_least)


def _tails_near(sheet: Sheet, test: str, null: DiscreteNull, bound: float) -> None:
    tabled, (relation, tail) = TESTS[test], _tail_of(test, null)
    at, step = int(np.searchsorted(null.support, bound)), 1 if tabled.rejects_low else -1
    near = [null.support[place] for place in range(max(0, at - 2), min(at + 3, len(null.support)))]
    rows = [(value, tail(value), "yes" if step * value <= step * bound else "no") for value in near]
    sheet.grid("The tail near that level", ("$k$", f"$P({tabled.symbol} {relation} k)$", "Small enough?"), rows)


def _rank_tail(sheet: Sheet, test: str, null: DiscreteNull, found: Symbol, bound: float, both: bool) -> None:
    tabled, (relation, tail) = TESTS[test], _tail_of(test, null)
    beyond = Symbol(f"P({tabled.symbol} {relation} c)", tail(bound))
    sheet.let("level", "The level that the test really has", r"\alpha^*", 2 * beyond if both else beyond)
    if tabled.rejects_low:
        most = Symbol(rf"{tabled.symbol}_{{\max}}", round(null.support[-1]), count=True)
        sheet.let("critical_upper", "By symmetry, the same bound in the upper tail", "c'", most - found)
    mirror = null.support[-1 - np.searchsorted(null.support, bound)] if both else None
    low, high = (bound, mirror) if tabled.rejects_low else (mirror, bound)
    sheet.figure(
        "nulls.masses", "The exact distribution under H₀", "The hatched values reject $H_0$.", place="headline",
        support=null.support, probabilities=null.probabilities, statistic=None, title=tabled.axis, low=low, high=high,
    )  # fmt: skip


def _gap_tail(sheet: Sheet, test: str, counts: tuple[int, ...], bound: float, alpha: Symbol, two_sided: bool) -> None:
    if test == "two-sample-ks":
        level = Symbol(r"P(D \ge c)", gap_tail(test, counts, bound, two_sided))
        sheet.let("level", "The level that the test really has", r"\alpha^*", level)
    if test == "lilliefors":
        sheet.note("Printed tables were simulated too, some from few samples, and may differ in the third decimal.")
    if not sheet.is_rerun:
        gaps = np.union1d(np.linspace(0, min(1, 1.5 * bound), 41)[1:], [bound])
        sheet.figure(
            "tables.tail_curve", "The chance of so large a gap under H₀", "Gaps in the hatched region reject $H_0$.",
            place="headline", gaps=gaps, tails=[gap_tail(test, counts, d, two_sided) for d in gaps], critical=bound,
            alpha=alpha,
        )  # fmt: skip


def _table(sheet: Sheet, test: str, counts: tuple[int, ...], alpha: float, two_sided: bool) -> None:
    sheet.step("table", "In the printed table", "The wanted cell is boxed. A dash stands where no value can reject.")
    tabled, n = TESTS[test], counts[-1]
    title = "Critical values" + (", two-sided" if two_sided else ", one-sided") * tabled.has_sides
    places = 0 if tabled.rejects_low else 3
    usual = range(tabled.least, (LARGEST_EXACT_SPEARMAN if test == "spearman" else tabled.most) + 1)
    if test in _TWO_SAMPLES:
        printed.show(
            sheet, rf"{title}, $\alpha = {number(alpha, 10)}$", ("m", "n"),
            printed.around(counts[0], usual, 7), printed.around(n, usual, 7),
            lambda row, column: critical(test, (int(row), int(column)), alpha, two_sided), [(counts[0], n)], places,
        )  # fmt: skip
        return
    if test == "kruskal-wallis":
        title += f", with the other groups of size {', '.join(map(str, counts[:-1]))}"
        usual = range(1, n + 1)
    # A row that takes a simulation or a long count of its own is slow, so those tables are shorter.
    height = {"lilliefors": 3, "kruskal-wallis": 3, "spearman": 5}.get(test, 11)
    printed.show(
        sheet, title, ("n" if len(counts) == 1 else f"n_{len(counts)}", r"\alpha"),
        printed.around(n, usual, height), printed.around(alpha, _LEVELS, 5),
        lambda row, level: critical(test, (*counts[:-1], int(row)), level, two_sided), [(n, alpha)], places,
    )  # fmt: skip
