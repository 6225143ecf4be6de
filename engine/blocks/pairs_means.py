"""Comparing every pair among a set of means, by Tukey's or Scheffé's method or by adjusted t tests."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..distributions import laws, studentized_range
from ..worked import Call, Convention, Expr, Operand, Quantile, Sheet, Slip, Symbol, as_expr, lit, sqrt
from ..worked.exact import floats
from .decision import NORMAL_FOR_T, allow_lower_critical, p_value
from .pairs import Pairs, all_pairs, differences, finding, finding_among, letters_table, pairs_plot, pairs_table
from .pairs_adjust import ADJUSTMENTS, STEPWISE, adjusted_p, sidak

PROCEDURES = {"tukey": "Tukey–Kramer", "scheffe": "Scheffé", "none": "Fisher's LSD (no adjustment)", **ADJUSTMENTS}
_WHY = {
    "tukey": "If all $a$ true means are equal, the largest of the $|t_k|$, times $\\sqrt 2$, follows the studentized "
    "range $Q(a, df)$ when the groups are of one size. Holding every pair to its quantile $q$ limits the chance of "
    "any false finding to $\\alpha$; with unequal sizes it is slightly cautious.",
    "scheffe": "Scheffé's bound comes from the F distribution. It holds for all contrasts of the $a$ means at once, so "
    "for pairs alone it is cautious.",
    "none": "Each pair gets a t test of its own at the level $\\alpha$. The chance of some false finding is larger.",
}


@dataclass(frozen=True, eq=False)
class Comparisons:
    """`differ` is a truth value per pair, `letters` a text per group, and `finding` the conclusion as prose."""

    pairs: Pairs
    difference: Symbol
    p: Symbol
    differ: np.ndarray
    letters: list[str]
    finding: str


def range_quantile(probability: Operand, groups: Operand, df: Expr | None = None) -> Expr:
    """Of the studentized range. Without `df` they are infinite."""
    name = r"q_{#1}(#2, \infty)" if df is None else "q_{#1}(#2, #3)"
    arguments = tuple(as_expr(each) for each in (probability, groups, df) if each is not None)
    return Quantile(name, arguments, _range_quantile)


def range_tail(q: Operand, groups: Operand, df: Expr | None = None) -> Expr:
    name = r"P[Q(#2, \infty) \ge #1]" if df is None else r"P[Q(#2, #3) \ge #1]"
    return Call(name, tuple(as_expr(each) for each in (q, groups, df) if each is not None), _range_tail)


def critical_from_range(sheet: Sheet, key: str, label: str, symbol: str, q: Symbol) -> Symbol:
    """For a difference over its standard error, from the quantile `q` of the studentized range."""
    slip = Slip("root-two-left-out", q, r"With the standard error of a difference, $q$ is divided by $\sqrt 2$.")
    critical = _named(sheet, key, label, symbol, q / sqrt(2), slip)
    hint = r"This is $q$ itself, for books that divide the standard error by $\sqrt 2$ instead."
    allow_lower_critical(sheet, critical)
    sheet.lookalike(critical, Convention("range-as-critical", q, hint))
    return critical


def _range_quantile(probability: Any, groups: Any, df: Any = np.inf) -> Any:
    if np.any(floats(df) <= 0):  # a student's own number
        return np.nan
    return studentized_range.quantile(float(probability), max(2, int(groups)), floats(df))


def _range_tail(q: Any, groups: Any, df: Any = np.inf) -> Any:
    if np.any(floats(df) <= 0):
        return np.nan
    return studentized_range.upper_tail(floats(q), max(2, int(groups)), floats(df))


def compare_means(
    sheet: Sheet, means: Symbol, sizes: Symbol, mean_square: Symbol, df: Symbol, alpha: Symbol, adjust: str = "tukey",
    *, response: str, suffix: str = "", headline: bool = True,
) -> Comparisons:  # fmt: skip
    """Within the current step, for independent means. `means` and `sizes` are columns over the groups.

    `response` is plain text. The keys are `difference`, `se`, `t`, `p`, `margin`, `lower` and `upper`, each followed
    by `suffix` and the pair, and `critical` (on the scale of t); for Tukey also `q`, and for adjusted t
    tests `p_raw`, `tests` and `level`.
    """
    assert means.index is not None
    pairs = all_pairs(means.index)
    difference = differences(sheet, pairs, means, f"difference{suffix}")
    se = pooled_se(sheet, pairs, sizes, mean_square, f"se{suffix}")
    return compare_pairs(
        sheet, pairs, means, difference, se, df, alpha, adjust, response=response, suffix=suffix, headline=headline
    )


def pooled_se(sheet: Sheet, pairs: Pairs, sizes: Symbol, mean_square: Symbol, key: str = "se") -> Symbol:
    first, second = pairs.sides(sizes)
    variance = mean_square * (1 / first + 1 / second)
    return sheet.column(
        key, "Standard error", "SE_k", sqrt(variance),
        Slip("root-left-out", variance, "This is the variance of the difference. Take its square root."),
        Slip("one-mean-only", sqrt(mean_square / first), "Both means are uncertain, so both group sizes enter."),
        index=pairs.index,
    )  # fmt: skip


def compare_pairs(
    sheet: Sheet, pairs: Pairs, means: Symbol, difference: Symbol, se: Symbol, df: Symbol, alpha: Symbol, adjust: str,
    *, response: str, suffix: str = "", headline: bool = True, how: str = "",
) -> Comparisons:  # fmt: skip
    """`compare_means` from the standard errors on, for means of any kind. `df` may be a column over the pairs."""
    t = sheet.column(f"t{suffix}", "Test statistic", "t_k", difference / se)
    columns = [difference, se, *[df] * bool(df.shape), t]
    if adjust in _WHY:
        sheet.say(_WHY[adjust] + " With separate variances this is approximate." * bool(df.shape))
    a = sheet.let(None, "Number of means compared", "a", len(pairs.groups))
    critical: Symbol | None
    if adjust in ("tukey", "scheffe"):
        critical, p = (_tukey if adjust == "tukey" else _scheffe)(sheet, t, a, df, alpha, suffix)
    elif adjust == "none":
        critical = t_critical(sheet, adjust, a, df, alpha, suffix)
        p = p_value(sheet, f"p{suffix}", t, laws.t(df), "two-sided", symbol="p_k")
    else:
        raw = p_value(sheet, f"p_raw{suffix}", t, laws.t(df), "two-sided", label="Unadjusted p-value", symbol="p_k")
        slip = Slip("groups-for-pairs", a, "This is the number of groups. It is the pairs that are tested.")
        tests = a * (a - 1) / 2 if pairs.are_all else len(pairs)
        h = sheet.let(f"tests{suffix}", "Number of pairs", "h", tests, slip, count=True)
        p = adjusted_p(sheet, raw, adjust, f"p{suffix}", h)
        critical = None if adjust in STEPWISE else t_critical(sheet, adjust, h, df, alpha, suffix)
        columns.append(raw)
    differ = (p - alpha).keys <= 0
    pairs_table(sheet, pairs, differ, *columns, p, title="The test of each pair")
    if critical is None:
        sheet.note("A stepwise method has no single critical value, so it gives no confidence intervals.")
    else:
        sheet.say("A pair differs significantly when $|d_k|$ reaches its margin, so that its interval misses 0.")
        margin = sheet.column(f"margin{suffix}", "Margin that the difference must reach", "m_k", critical * se)
        lower = sheet.column(f"lower{suffix}", "Lower bound", "L_k", difference - margin)
        upper = sheet.column(f"upper{suffix}", "Upper bound", "U_k", difference + margin)
        shown = [difference, *[critical] * bool(critical.shape), margin, lower, upper]
        pairs_table(sheet, pairs, differ, *shown, title="The interval of each pair")
        title = f"Difference in mean {response}"
        pairs_plot(sheet, pairs, difference, lower, upper, alpha, title, together=adjust != "none", headline=headline)
    # Letters would give a verdict on a pair that was not compared.
    letters = letters_table(sheet, pairs, differ, means) if pairs.are_all else [""] * len(pairs.groups)
    conclude = finding if pairs.are_all else finding_among
    conclusion = conclude(pairs, differ, f"mean {lit(response)}", how or PROCEDURES[adjust], alpha)
    return Comparisons(pairs, difference, p, differ, letters, conclusion)


def t_critical(sheet: Sheet, adjust: str, h: Symbol, df: Symbol, alpha: Symbol, suffix: str = "") -> Symbol:
    """The two-sided t quantile for one of `h` tests: unadjusted, or by Bonferroni or Šidák."""
    law, level = laws.t(df), alpha
    if adjust != "none":
        each = alpha / h if adjust == "bonferroni" else sidak(alpha, 1 / h)
        slip = Slip("not-adjusted", alpha, r"This belongs to one test alone. The level $\alpha$ must be shared out.")
        level = sheet.let(f"level{suffix}", "Level of each single test", r"\alpha^*", each, slip)
    critical = _named(
        sheet, f"critical{suffix}", "Critical value of $|t|$", "c", law.quantile(1 - level / 2),
        Slip("alpha-not-halved", law.quantile(1 - level), "This is one-sided. Each tail gets half of the level."),
        *[] if df.shape else [Slip("normal-for-t", laws.normal().quantile(1 - level / 2), NORMAL_FOR_T)],
    )  # fmt: skip
    return allow_lower_critical(sheet, critical)


def scheffe_critical(sheet: Sheet, a: Symbol, df: Symbol, alpha: Symbol, suffix: str = "") -> Symbol:
    quantile = _named(sheet, None, "Quantile of the F distribution", "f", laws.f(a - 1, df).quantile(1 - alpha))
    return _named(
        sheet, f"critical{suffix}", "Critical value of $|t|$", "c", sqrt((a - 1) * quantile),
        Slip("scheffe-factor", sqrt(quantile), "The F quantile must first be multiplied by $a - 1$."),
        Slip("scheffe-root", (a - 1) * quantile, "This is a bound for $t^2$. Take its square root."),
    )  # fmt: skip


def scheffe_p(t: Symbol, a: Symbol, df: Symbol) -> Expr:
    return laws.f(a - 1, df).upper(t**2 / (a - 1))


def _scheffe(sheet: Sheet, t: Symbol, a: Symbol, df: Symbol, alpha: Symbol, suffix: str) -> tuple[Symbol, Symbol]:
    critical = scheffe_critical(sheet, a, df, alpha, suffix)
    return critical, sheet.column(f"p{suffix}", "Adjusted p-value", "p_k", scheffe_p(t, a, df), _unadjusted(t, df))


def _tukey(sheet: Sheet, t: Symbol, a: Symbol, df: Symbol, alpha: Symbol, suffix: str) -> tuple[Symbol, Symbol]:
    q = _named(
        sheet, None if df.shape else f"q{suffix}", "Quantile of the studentized range", "q",
        range_quantile(1 - alpha, a, df),
        Slip("range-of-fewer", range_quantile(1 - alpha, a - 1, df), "Look $q$ up for all $a$ means, not $a - 1$."),
        Slip("alpha-halved", range_quantile(1 - alpha / 2, a, df), r"A range has no sign: $\alpha$ is not halved."),
    )  # fmt: skip
    critical = critical_from_range(sheet, f"critical{suffix}", "Critical value of $|t|$", "c", q)
    tail = range_tail(sqrt(2) * abs(t), a, df)
    return critical, sheet.column(f"p{suffix}", "Adjusted p-value", "p_k", tail, _unadjusted(t, df))


def _unadjusted(t: Symbol, df: Symbol) -> Slip:
    hint = "This is the p-value of a single t test. It does not allow for the other comparisons."
    return Slip("not-adjusted", laws.t(df).p_value(t, "two-sided"), hint)


def _named(sheet: Sheet, key: str | None, label: str, symbol: str, expr: Expr, *slips: Slip) -> Symbol:
    """One number, or one per pair if each has its own degrees of freedom."""
    if expr.shape:
        return sheet.column(key, label, f"{symbol}_k", expr, *slips)
    return sheet.let(key, label, symbol, expr, *slips)
