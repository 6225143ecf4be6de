"""From standardized differences to verdicts on pairs: by adjusted p-values, or by one bound for all pairs."""

from dataclasses import dataclass

import numpy as np

from ...blocks.decision import allow_lower_critical, p_value
from ...blocks.pairs import Pairs, pairs_table
from ...blocks.pairs_adjust import STEPWISE, adjusted_p
from ...blocks.pairs_means import critical_from_range, range_quantile, range_tail
from ...distributions import laws
from ...distributions.laws import Law
from ...worked import Sheet, Slip, Symbol, sqrt

_MOST_DRAWN = 45
_UNADJUSTED = "This is the p-value of one test alone. It does not allow for the other comparisons."


@dataclass(frozen=True, eq=False)
class Rule:
    """`p` ends with the p-values that decide. `critical` bounds the standardized difference, if one number does."""

    p: tuple[Symbol, ...]
    critical: Symbol | None = None

    def differ(self, alpha: Symbol) -> np.ndarray:
        return (self.p[-1] - alpha).keys <= 0


def adjusted(sheet: Sheet, raw: Symbol, a: Symbol, adjust: str, suffix: str = "") -> tuple[Rule, Symbol]:
    """The keys `p[·]`, and the number of pairs."""
    slip = Slip("groups-for-pairs", a, "This is the number of groups. It is the pairs that are tested.")
    h = sheet.let(None, "Number of pairs", "h", a * (a - 1) / 2, slip, count=True)
    return Rule((raw, adjusted_p(sheet, raw, adjust, f"p{suffix}", h))), h


def warn_unadjusted(sheet: Sheet, pairs: int) -> None:
    if pairs > 1:
        sheet.warn(r"The p-values are not adjusted, so the chance of some false finding is larger than $\alpha$.")


def raw_key(adjust: str, suffix: str = "") -> str:
    return f"p{suffix}" if adjust == "none" else f"p_raw{suffix}"


def by_adjusting(sheet: Sheet, z: Symbol, law: Law, a: Symbol, alpha: Symbol, adjust: str, suffix: str = "") -> Rule:
    raw = p_value(sheet, raw_key(adjust, suffix), z, law, "two-sided", label="p-value of the pair alone", symbol="p_k")
    rule, level = Rule((raw,)), alpha
    if adjust == "none":
        warn_unadjusted(sheet, len(z))
    else:
        rule, h = adjusted(sheet, raw, a, adjust, suffix)
        if adjust in STEPWISE:
            return rule
        each = alpha / h if adjust == "bonferroni" else 1 - (1 - alpha) ** (1 / h)
        level = sheet.let(None, "Level of each single test", r"\alpha^*", each)
    critical = sheet.let(f"critical{suffix}", "Critical value", "c", law.quantile(1 - level / 2))
    return Rule(rule.p, allow_lower_critical(sheet, critical))


def by_range(sheet: Sheet, z: Symbol, a: Symbol, alpha: Symbol, suffix: str = "") -> Rule:
    sheet.say(
        r"If no groups differ, the largest $|z_k|$, times $\sqrt 2$, follows the studentized range $Q(a, \infty)$. "
        "Its quantile therefore holds for all pairs at once."
    )
    q = sheet.let("q", "Quantile of the studentized range", "q", range_quantile(1 - alpha, a))
    critical = critical_from_range(sheet, f"critical{suffix}", "Critical value", "c", q)
    alone = Slip("not-adjusted", laws.normal().p_value(z, "two-sided"), _UNADJUSTED)
    return Rule((sheet.column(f"p{suffix}", "p-value", "p_k", range_tail(sqrt(2) * abs(z), a), alone),), critical)


def by_chi_square(sheet: Sheet, z: Symbol, a: Symbol, alpha: Symbol) -> Rule:
    sheet.say(
        "No $z_k^2$ can exceed the Kruskal–Wallis statistic, so that test's critical value holds for all pairs at once."
    )
    law = laws.chi_square(a - 1)
    bound = sheet.let(None, "Critical value of the Kruskal–Wallis test", r"h_\alpha", law.quantile(1 - alpha))
    slip = Slip("bound-not-rooted", bound, "This is a bound for $z_k^2$. Take its square root.")
    critical = sheet.let("critical", "Critical value", "c", sqrt(bound), slip)
    alone = Slip("not-adjusted", laws.normal().p_value(z, "two-sided"), _UNADJUSTED)
    return Rule((sheet.column("p", "p-value", "p_k", law.upper(z**2), alone),), critical)


def report(
    sheet: Sheet, pairs: Pairs, rule: Rule, difference: Symbol, se: Symbol, z: Symbol, alpha: Symbol, what: str
) -> np.ndarray:
    """The table and the plot. Returns a truth value per pair. `what` is compared, as in "mean rank"."""
    differ, columns = rule.differ(alpha), [difference, *[se] * bool(se.shape), z]
    if rule.critical is not None:
        sheet.say("A pair differs significantly when $|d_k|$ reaches the critical difference.")
        write, symbol = (sheet.column, "m_k") if se.shape else (sheet.let, "m")
        margin = write("margin", "Critical difference", symbol, rule.critical * se)
        columns += [margin] * bool(se.shape)
        drawn = np.sort(np.argsort(-np.abs(z.floats), kind="stable")[:_MOST_DRAWN])
        caption = f"Each difference in {what}, give or take its critical difference. Those that miss 0 are significant."
        sheet.figure(
            "common.intervals", "The differences",
            caption + f" Only the {_MOST_DRAWN} clearest are drawn." * (len(pairs) > _MOST_DRAWN),
            labels=pairs.names(drawn), estimate=difference.floats[drawn], low=(difference - margin).floats[drawn],
            high=(difference + margin).floats[drawn], x_title=f"Difference in {what}", y_title=pairs.groups.title,
            reference=0,
        )  # fmt: skip
    pairs_table(sheet, pairs, differ, *columns, *rule.p)
    return differ
