"""The sign test."""

import numpy as np

from ...blocks.interval import Interval
from ...blocks.one_sample import ONE_OR_PAIRED
from ...blocks.sample import middle, order_statistic
from ...declaration import ALPHA, ALTERNATIVE, Variable, method
from ...distributions.discrete import DiscreteNull
from ...distributions.families.discrete import choose
from ...worked import Convention, Index, Sheet, Slip, Symbol, minimum, percent, sign, total
from . import nulls, r_code
from .approximation import approximations, normal_step
from .checks import check_agreement, trust_step
from .differences import MU, Differences, conclude, differences, draw_sample, link, link_t_test
from .exact import exact_test, table_lookup, tail_level
from .theory.one_sample import SIGN
from .variants import decide_among, p_method

_MOST_BY_HAND = 25
_USERS = (
    ("Pokora's $U$", "normal"),
    ("R's `binom.test` and `BSDA::SIGN.test`", "exact"),
    ("scipy's `binomtest`", "exact"),
)


@method(
    "sign-test",
    "Sign test",
    chapter="ranks",
    topic="One sample or pairs",
    question="Is the median of a sample, or of paired differences, a given value?",
    inputs=ONE_OR_PAIRED,
    options=(MU, ALTERNATIVE, ALPHA, p_method("exact", "normal", "continuity")),
    asks=("n", "statistic", "critical", "z", "p_normal", "p_exact"),
    words=(
        "paired sign test", "binomial test", "confidence interval for the median", "nonparametric", "SIGN.test",
        "binom.test", "znaménkový test", "párový znaménkový test",
    ),
    theory=SIGN,
    r=r_code.sign_test,
)  # fmt: skip
def sign_test(
    sheet: Sheet, x: Variable, y: Variable | None, mu: Symbol, alternative: str, alpha: Symbol, p_method: str
) -> None:
    model = "The observations are independent and come from one continuous distribution, of any shape."
    data = differences(sheet, x, y, mu, alpha, alternative, model)
    sample, n = data.sample, data.n
    signs = (r"$\operatorname{sgn} Y_i$", sign(data.values))
    sheet.table("The differences and their signs", sample.rows, *sample.columns, data.values, signs)
    t_plus, t_minus, smaller = _counts(sheet, data, alternative)

    why = "Under $H_0$ each sign is a toss of a fair coin, so $T^+$ is binomial with $n$ trials and probability $1/2$."
    sheet.step("exact", "Exact test", why)
    sheet.formula("", r"P[T^+ \le k] = P[T^+ \ge n - k] = \frac{1}{2^n} \sum_{i=0}^{k} \binom{n}{i}")
    null = nulls.sign(int(data.nonzero.sum()))
    small = {"two-sided": smaller, "less": t_plus, "greater": t_minus}[alternative]
    _binomial_tail(sheet, small, n)
    by_table = table_lookup(sheet, small, null, r"k_\alpha", alpha, alternative, n)
    exact = exact_test(sheet, t_plus, null, "Number of positive signs T⁺", alpha, alternative, by_table)

    normal_step(sheet, t_plus)
    mean = sheet.let("expected", "Mean under $H_0$", "E(T^+)", n / 2)
    variance = sheet.let("variance", "Variance under $H_0$", r"\operatorname{Var}(T^+)", n / 4)
    sheet.say(r"With these two, $U$ simplifies to $(2T^+ - n)/\sqrt{n}$, the form in Pokora's lecture.")
    approximate = approximations(sheet, t_plus, mean, variance, alpha, alternative)
    decision = decide_among(sheet, t_plus, exact, approximate, _USERS, p_method, alpha)

    why = (
        "The values that the test would not reject as the median form a confidence interval. Its ends are order "
        "statistics: $X_{(i)}$ is the $i$th smallest of all $N$ observations, none left out."
    )
    sheet.step("estimate", "Estimate and interval", why)
    median = sheet.let("median", "Sample median", r"\hat x", middle(sample.values, "X"))
    interval = _interval(sheet, sample.values, nulls.sign(len(sample.values)), alpha, alternative)
    check_agreement(sheet, interval, mu.value, decision.rejected)
    sheet.let("effect_size", "Effect size: the share of the signs that are positive", r"\hat\pi", t_plus / n)
    conclude(sheet, decision, sample, mu, alternative, f"median {median}", *[interval.prose] if interval else [])
    draw_sample(sheet, sample, mu)

    trust_step(sheet, "The pairs" if sample.is_paired else "The observations")
    sheet.say("The test assumes nothing about the shape of the distribution.")
    if 5 * data.zeros > len(data.values):
        sheet.warn(
            f"{percent(data.zeros / len(data.values))} of the differences are zero. The test then tells only whether "
            "the others fall more often on one side, and the median may well be the tested value."
        )
    link(sheet, "Use the sizes too, by the signed-rank test", "signed-rank", x, y, mu, alternative, alpha)
    link_t_test(sheet, data, x, y, mu, alternative, alpha)


def _binomial_tail(sheet: Sheet, count: Symbol, n: Symbol) -> None:
    if 0 <= count.value <= n.value <= _MOST_BY_HAND:
        k = int(count)
        i = Symbol("i", np.arange(k + 1), Index("i", "count", range(k + 1)), count=True)
        ways = total(choose(n, i), rf"i \le {k}")
        sheet.let(None, f"Chance of at most {k} of one given sign", rf"P[T^+ \le {k}]", ways / 2**n)


def _counts(sheet: Sheet, data: Differences, alternative: str) -> tuple[Symbol, Symbol, Symbol]:
    sheet.step("counts", "Count the signs", "If $x_0$ is the median, about half of the differences are positive.")
    signs = np.sign(data.values.keys)
    slips: list[Slip] = []
    if alternative == "two-sided":
        hint = "This counts the negative differences, which serves as well in a two-sided test."
        slips.append(Convention("negatives-counted", int((signs < 0).sum()), hint))
    if data.zeros:
        slips.append(Slip("zeros-positive", int((signs >= 0).sum()), "A difference of zero is not positive."))
    t_plus = sheet.let("statistic", "Number of positive differences", "T^+", int((signs > 0).sum()), *slips)
    t_minus = sheet.let("t_minus", "Number of negative differences", "T^-", data.n - t_plus)
    return t_plus, t_minus, sheet.let(None, "The smaller count", r"T_{\min}", minimum(t_plus, t_minus))


def _interval(sheet: Sheet, x: Symbol, null: DiscreteNull | None, alpha: Symbol, alternative: str) -> Interval | None:
    """The narrowest interval with at least the confidence asked for, then the interpolated one."""
    critical = None if null is None else null.lower_critical(tail_level(alpha, alternative))
    if null is None or critical is None:
        sheet.note(f"With {len(x):,} observations there is no {percent(1 - alpha, 8)} confidence interval.")
        return None
    k, size = int(critical), len(x)
    sheet.let(None, f"Number cut off an end: the critical value for $N = {size}$", "k", k)
    sides = [side for side, lacking in (("lower", "less"), ("upper", "greater")) if alternative != lacking]

    def achieved(cut: int, suffix: str, which: str, symbol: str) -> tuple[dict[str, Symbol], Symbol]:
        bounds = {}
        for side in sides:
            value = order_statistic(x, cut + 1 if side == "lower" else size - cut, "X")
            bounds[side] = sheet.let(side + suffix, f"{side.capitalize()} bound{which}", value.latex, value)
        tail = Symbol(rf"P[T^+ \le {cut}]", null.at_most(cut))
        formula = 1 - 2 * tail if len(sides) == 2 else 1 - tail
        return bounds, sheet.let(f"confidence{suffix}", f"True confidence level{which}", symbol, formula)

    outer, above = achieved(k, "", "", r"\gamma")
    if (k + 2) * len(sides) <= size:
        sheet.say(
            f"Counts move in steps, so {percent(1 - alpha, 8)} is seldom met exactly. The next narrower interval falls "
            "short of it, and `BSDA::SIGN.test` interpolates between the two."
        )
        inner, below = achieved(k + 1, "_inner", " of the narrower interval", r"\gamma'")
        weight = sheet.let(None, "Weight of the narrower interval", "w", (above - (1 - alpha)) / (above - below))
        for side in sides:
            between = outer[side] + weight * (inner[side] - outer[side])
            sheet.let(f"{side}_interpolated", f"Interpolated {side} bound", rf"b_{{\text{{{side}}}}}", between)
    return Interval(outer.get("lower"), outer.get("upper"), alpha)
