"""The exact test of a rank correlation: every pairing of the y values with the x values is equally likely."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ...blocks.decision import Decision, ruling
from ...blocks.exact_test import draw_null, exact_critical, exact_p
from ...blocks.ranking import average_ranks
from ...declaration import Variable
from ...distributions.discrete import DiscreteNull
from ...distributions.rank_correlation import KENDALL_LIMIT
from ...worked import Sheet, Symbol, compared, p_equals

NullOf = Callable[[np.ndarray, np.ndarray], DiscreteNull | None]
# Up to here a probability times n! rounds to the right count.
_MOST_COUNTED = 12


@lru_cache(maxsize=16)
def _null(null_of: NullOf, x_ranks: tuple[float, ...], y_ranks: tuple[float, ...]) -> DiscreteNull | None:
    return null_of(np.array(x_ranks), np.array(y_ranks))


def count_orders(sheet: Sheet, n: int, statistic: Symbol, null: DiscreteNull, alternative: str) -> None:
    if n > _MOST_COUNTED:
        return
    tails = {"less": null.at_most(float(statistic)), "greater": null.at_least(float(statistic))}
    side = alternative if alternative in tails else min(tails, key=tails.__getitem__)
    ways = sheet.let(None, "Number of orders, $n!$", "M", math.factorial(n))
    label = f"Those with ${statistic.latex}$ at {'most' if side == 'less' else 'least'} as large as observed"
    extreme = sheet.let(None, label, "M^{*}", round(tails[side] * math.factorial(n)))
    sheet.let(None, "Their share: one tail", "P", extreme / ways)


def exact_decision(
    sheet: Sheet, x: Variable, y: Variable, statistic: Symbol, null_of: NullOf, title: str, alternative: str,
    alpha: Symbol, approximate: Decision | None,
) -> Decision | None:  # fmt: skip
    """The keys `p` and, if it is quick enough, `p_exact`. `title` names the statistic in plain text."""
    null = None
    if len(x) <= KENDALL_LIMIT:
        null = _null(null_of, *(tuple(np.sort(average_ranks(each.keys).floats)) for each in (x, y)))
    if null is None:
        sheet.note("The exact p-value would take too long with this many observations, and is left out.")
        if approximate is not None:
            sheet.let("p", "The p-value we decide by (approximate)", "p", approximate.p)
        return approximate
    sheet.step(
        "exact",
        "Exact test and decision",
        f"Under $H_0$ all $n!$ orders of the values of {y.name} against those of {x.name} are equally likely. "
        f"Counting them, with any ties as they are, gives the exact distribution of ${statistic.latex}$.",
    )
    count_orders(sheet, len(x), statistic, null, alternative)
    p = sheet.let("p", "The p-value we decide by (exact)", "p", exact_p(sheet, statistic, null, alternative))
    rejected = bool(p.value <= alpha.value)
    sheet.say(f"{compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    exact_critical(sheet, statistic, null, alpha, alternative)
    draw_null(sheet, statistic, null, alpha, alternative, title)
    if approximate is not None and approximate.rejected != rejected:
        sheet.warn("The approximate test decides the other way. The exact p-value is the one to trust.")
    level = float(alpha) / (2 if alternative == "two-sided" else 1)
    low = None if alternative == "greater" else null.lower_critical(level)
    high = None if alternative == "less" else null.upper_critical(level)
    if low is None and high is None:
        sheet.warn("With so few observations the exact test cannot reject at this level, whatever their order.")
    also = "" if approximate is None else f", approximate ${p_equals(approximate.p)}$"
    return Decision(p, rejected, f"exact ${p_equals(p)}${also}")
