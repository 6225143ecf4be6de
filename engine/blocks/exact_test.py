"""A p-value from a statistic's exact null distribution, and its picture."""

from functools import partial
from typing import Any

from ..distributions.discrete import DiscreteNull
from ..worked import Call, Rule, Sheet, Slip, Symbol, minimum

EXACT_TEST = "the exact test"


def _tail(null: DiscreteNull, side: str, value: Any) -> float:
    return float(getattr(null, side)(float(value)))


def exact_p(
    sheet: Sheet, statistic: Symbol, null: DiscreteNull, alternative: str = "greater", key: str = "p_exact"
) -> Symbol:
    """A two-sided p is twice the smaller tail, at most 1."""
    observed = statistic.called(rf"\text{{observed }}{statistic.latex}")
    lower = Call(rf"P[{statistic.latex} \le #1]", (observed,), partial(_tail, null, "at_most"))
    upper = Call(rf"P[{statistic.latex} \ge #1]", (observed,), partial(_tail, null, "at_least"))
    smaller = min(lower, upper, key=float)
    label, symbol = "Exact p-value", r"p_{\text{exact}}"
    if alternative == "two-sided":
        one_tail = Slip("one-tail", smaller, "This is one tail only. The test is two-sided, so both tails count.")
        doubled = 2 * smaller if smaller.value <= 0.5 else minimum(1, 2 * smaller)
        p = sheet.let(key, f"{label}: twice the smaller tail", symbol, doubled, one_tail)
        sheet.route(p, lambda: 2 * minimum(lower, upper))
    else:
        tail, other = (upper, lower) if alternative == "greater" else (lower, upper)
        p = sheet.let(
            key, label, symbol, tail, Slip("wrong-tail", other, "This is the other tail of the distribution.")
        )
    sheet.decide_by(Rule(EXACT_TEST, p, statistic))
    return p


def exact_critical(sheet: Sheet, statistic: Symbol, null: DiscreteNull, alpha: Symbol, alternative: str) -> None:
    """The keys `critical_exact_lower` and `critical_exact_upper`, for each tail that can reject."""
    level, share = (float(alpha) / 2, r"\alpha/2") if alternative == "two-sided" else (float(alpha), r"\alpha")
    tails = (
        ("lower", "largest", "c_L", None if alternative == "greater" else null.lower_critical(level)),
        ("upper", "least", "c_U", None if alternative == "less" else null.upper_critical(level)),
    )
    found = {}
    for side, which, symbol, bound in tails:
        if bound is not None:
            label = f"Exact critical value: the {which} ${statistic.latex}$ whose {side} tail is at most ${share}$"
            found[side] = sheet.let(f"critical_exact_{side}", label, symbol, Symbol(symbol, bound))
    if found:
        sheet.decide_by(Rule(EXACT_TEST, None, statistic, found.get("lower"), found.get("upper")))


def draw_null(
    sheet: Sheet, statistic: Symbol, null: DiscreteNull, alpha: Symbol, alternative: str, axis_title: str
) -> None:
    """`axis_title` is the statistic's name as plain text."""
    level = float(alpha) / (2 if alternative == "two-sided" else 1)
    sheet.figure(
        "nulls.masses",
        "The exact distribution under H₀",
        f"The values that ${statistic.latex}$ can take, with their probabilities. The hatched values reject $H_0$.",
        support=null.support, probabilities=null.probabilities, statistic=statistic, title=axis_title,
        low=None if alternative == "greater" else null.lower_critical(level),
        high=None if alternative == "less" else null.upper_critical(level),
    )  # fmt: skip
