"""The exact route through the sign, signed-rank and rank-sum tests: the printed table, then the exact p-value."""

from collections.abc import Sequence

from ...blocks.exact_test import draw_null, exact_p
from ...distributions.discrete import DiscreteNull
from ...worked import Convention, Expr, Rule, Sheet, Slip, Symbol, compared, number


def tail_level(alpha: Symbol, alternative: str) -> float:
    return float(alpha) / (2 if alternative == "two-sided" else 1)


def table_lookup(
    sheet: Sheet,
    small: Symbol,
    table: DiscreteNull | None,
    symbol: str,
    alpha: Symbol,
    alternative: str,
    largest: Expr,
    least_sums: Sequence[Expr] = (),
) -> bool | None:
    """The key `critical`, and whether the table rejects. Low values of `small` speak against H₀.

    `largest` is the most that it can be. Tables of a rank sum give the critical value plus one of the `least_sums`.
    """
    if table is None:
        sheet.note("Tables of critical values do not reach samples this large, so that value is left out.")
        return None
    is_two_sided, level = alternative == "two-sided", tail_level(alpha, alternative)
    critical = table.lower_critical(level)
    if critical is None:
        sheet.note(
            "There is no critical value: even the most extreme outcome has probability "
            f"{number(table.probabilities[0])}, more than {number(level, 10)}. Tables print a dash here."
        )
        return False
    other = table.lower_critical(level * (2 if is_two_sided else 0.5))
    slips = []
    if other is not None and is_two_sided:
        slips = [Slip("alpha-not-halved", int(other), "This comes from the one-sided table. The test is two-sided.")]
    elif other is not None:
        slips = [Slip("alpha-halved", int(other), "This comes from the two-sided table. The test is one-sided.")]
    label = f"Critical value from the {'two' if is_two_sided else 'one'}-sided table"
    bound = sheet.let("critical", label, symbol, int(critical), *slips)
    sheet.decide_by(Rule("the printed table", statistic=small, low=bound))
    upper = "This is the upper critical value, for the larger of the two statistics."
    sheet.lookalike(bound, Convention("upper-critical", largest - bound, upper))
    for least in least_sums:
        for each in (bound, largest - bound):
            sheet.lookalike(bound, Convention("rank-sum-table", each + least, "This is from a table of the rank sum."))
    rejects = bool(small.value <= bound.value)
    sheet.say(
        f"It is the largest value whose lower tail is at most {number(level, 10)}: that tail is "
        f"{number(table.at_most(critical))}, and the next is {number(table.at_most(critical + 1))}. "
        f"Unlike in most tests, **small** values reject. Here {compared(small, bound, equal_is_less=True)}, "
        f"so the table {'rejects' if rejects else 'does not reject'} $H_0$."
    )
    return rejects


def exact_test(
    sheet: Sheet, statistic: Symbol, null: DiscreteNull | None, title: str, alpha: Symbol, alternative: str,
    table_rejects: bool | None,
) -> Symbol | None:  # fmt: skip
    """The key `p_exact`, and the picture. `title` is the statistic's name as plain text."""
    if null is None:
        sheet.note("The exact p-value would take too long with this many observations, and is left out.")
        return None
    p = exact_p(sheet, statistic, null, alternative)
    draw_null(sheet, statistic, null, alpha, alternative, title)
    if table_rejects is not None and table_rejects != (p.value <= alpha.value):
        sheet.note(
            "The table and the exact p-value disagree. Tables assume the ranks 1, 2, 3, …, while the exact p-value "
            "uses the ranks as they are, so it is the one to trust."
        )
    level = tail_level(alpha, alternative)
    low = None if alternative == "greater" else null.lower_critical(level)
    high = None if alternative == "less" else null.upper_critical(level)
    if low is None and high is None:
        sheet.warn("With so few observations the exact test cannot reject at this level, whatever their order.")
    return p
