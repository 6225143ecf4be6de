"""A two-sample test of its own for each pair of groups: Wilcoxon's, or the median test."""

from collections.abc import Iterator

import numpy as np

from ...blocks.pairs import Pairs, pairs_table
from ...blocks.ranking import average_ranks
from ...declaration import Factor, Variable
from ...distributions import laws
from ...errors import InputError, quoted
from ...worked import Exact, Sheet, Slip, Symbol, counted, listing, lit, maximum, sqrt, total
from . import nulls, pair_rules
from .above_median import sides_of_median

_MOST_EXACT_PAIRS = 15
_MOST_EXACT_SIZE = 30


def wilcoxon_tests(
    sheet: Sheet, y: Variable, group: Factor, pairs: Pairs, a: Symbol, sizes: Symbol, alpha: Symbol, adjust: str
) -> np.ndarray:
    sheet.step(
        "tests",
        "A rank-sum test for each pair",
        "The two groups of pair $k$ are ranked afresh, without the others. $T_k$ is the rank sum of the one named "
        r"first, and $C_k = \sum (t^3 - t)$ runs over the sizes $t$ of the pair's ties.",
    )
    doubled, tie_terms, exact, keys = [], [], [], y.keys
    is_small = len(pairs) <= _MOST_EXACT_PAIRS and group.sizes.max() <= _MOST_EXACT_SIZE
    for rows, size in _pooled_pairs(group, pairs):
        _, codes, ties = np.unique(keys[rows], return_inverse=True, return_counts=True)
        twice = (2 * np.cumsum(ties) - ties + 1)[codes]
        doubled.append(int(twice[:size].sum()))
        tie_terms.append(int((ties**3 - ties).sum()))
        if is_small and (null := nulls.mann_whitney(twice / 2, size)):
            u = (doubled[-1] - size * (size + 1)) / 2
            exact.append(min(1.0, 2 * null.at_most(u), 2 * null.at_least(u)))
    over, (m, n) = pairs.index, pairs.sides(sizes)
    _rank_first_pair(sheet, y, group, pairs)
    sums = sheet.column("t", "Rank sum", "T_k", Symbol("T_k", Exact(np.array(doubled, object), 2), over), count=True)
    tied = Symbol("C_k", np.array(tie_terms), over, count=True)
    slip = Slip("rank-sum-for-u", sums, "This is the rank sum itself. Subtract the least value it can take.")
    statistic = sheet.column("u", "Mann and Whitney's statistic", "U_k", sums - m * (m + 1) / 2, slip, count=True)
    formula = m * n / 12 * (m + n + 1 - tied / ((m + n) * (m + n - 1)))
    variance = sheet.column("variance", "Variance under $H_0$", "V_k", formula, index=over)
    varies = variance.keys > 0
    gap = abs(statistic.take(varies) - m.take(varies) * n.take(varies) / 2)
    label = "Distance from the mean in standard deviations, with the continuity correction"
    z = sheet.column("z", label, "z_k", maximum(gap - 0.5, 0) / sqrt(variance.take(varies)))
    tails = sheet.column(None, "p-value of the pair alone", "p_k", 2 * laws.normal().upper(z))
    columns = [sums, statistic, tied, variance, z]
    if exact:
        columns.append(
            sheet.column(
                "p_exact", "Exact p-value", r"p_{\text{exact}}", Symbol(r"p_{\text{exact}}", np.array(exact), over)
            )
        )
        sheet.say(
            "The exact p-values, not adjusted, are shown for comparison. R takes those for small pairs without ties."
        )
    return _verdicts(sheet, pairs, tails, varies, "hold one and the same value throughout", a, alpha, adjust, columns)


def _rank_first_pair(sheet: Sheet, y: Variable, group: Factor, pairs: Pairs) -> None:
    rows, size = next(_pooled_pairs(group, pairs))
    values = y.take(rows)
    ranks, order = Symbol("R", average_ranks(values.keys), values.index), np.argsort(values.keys, kind="stable")
    labels, name = (group.name, group.per_row[rows[order]]), lit(pairs.index.labels[0])
    sheet.table(
        f"The ranks within pair {name}", y.rows.take(rows[order]), labels, values.take(order), ranks.take(order)
    )
    own = total(ranks.take(np.arange(size)), "")
    sheet.let(None, f"Rank sum, for pair {name}", pairs.index.specialise("T_k", 0), own)


def median_tests(
    sheet: Sheet, y: Variable, group: Factor, pairs: Pairs, a: Symbol, sizes: Symbol, alpha: Symbol, adjust: str
) -> np.ndarray:
    sheet.step(
        "tests",
        "A median test for each pair",
        r"The two groups of pair $k$ are pooled without the others, and have the median $\tilde Y_k$. Above it lie "
        "$A_k$ values of the group named first, and $B_k$ of the other.",
    )
    counts, middles, keys = [], [], y.keys
    for rows, size in _pooled_pairs(group, pairs):
        above, places = sides_of_median(keys[rows]) > 0, [(len(rows) - 1) // 2, len(rows) // 2]
        counts.append((above[:size].sum(), above[size:].sum()))
        middles.append(rows[np.argpartition(keys[rows], places)[places]])
    over, (low, high) = pairs.index, np.transpose(middles)
    halfway = Symbol(r"\tilde Y_k", ((y.take(low, over) + y.take(high, over)) / 2).value, over, data=True)
    medians = sheet.column("median", "Median of the pair", r"\tilde Y_k", halfway)
    first, second = (
        Symbol(name, each, over, count=True) for name, each in zip(("A_k", "B_k"), np.transpose(counts), strict=True)
    )
    splits = (first + second).keys > 0
    if not splits.any():
        raise InputError(
            f"In no pair does a value of {quoted(y.title)} lie above the median, because most values equal the "
            "largest. Choose a test on ranks, such as Dunn's."
        )
    m, n, u, v = (each.take(splits) for each in (*pairs.sides(sizes), first, second))
    formula = (m + n) * (u * n - v * m) ** 2 / (m * n * (u + v) * (m + n - u - v))
    statistic = sheet.column("statistic", r"$\chi^2$ of the pair's 2 × 2 table", "X_k^2", formula, index=u.index)
    tails = sheet.column(None, "p-value of the pair alone", "p_k", laws.chi_square(1).upper(statistic))
    columns = [medians, first, second, statistic]
    return _verdicts(sheet, pairs, tails, splits, "have no value above their median", a, alpha, adjust, columns)


def _pooled_pairs(group: Factor, pairs: Pairs) -> Iterator[tuple[np.ndarray, int]]:
    """The rows of each pair, and how many of the first ones are the later group's."""
    for later, earlier in zip(pairs.later, pairs.earlier, strict=True):
        yield np.concatenate([group.members[later], group.members[earlier]]), int(group.sizes[later])


def _verdicts(
    sheet: Sheet, pairs: Pairs, tails: Symbol, tested: np.ndarray, why_not: str, a: Symbol, alpha: Symbol, adjust: str,
    columns: list[Symbol],
) -> np.ndarray:  # fmt: skip
    """`tails` covers the `tested` pairs. The others look the same however they are shuffled, so their p is 1."""
    values = np.ones(len(pairs))
    values[tested] = tails.floats
    if not tested.all():
        sheet.note(
            f"In {counted(int((~tested).sum()), 'pair')} ({listing(pairs.names(~tested))}) the two groups {why_not}. "
            "The statistic is undefined there, and the p-value is 1."
        )
    raw = sheet.column(
        pair_rules.raw_key(adjust), "p-value of the pair alone", "p_k", Symbol("p_k", values, pairs.index)
    )
    if adjust == "none":
        pair_rules.warn_unadjusted(sheet, len(pairs))
    rule = pair_rules.Rule((raw,)) if adjust == "none" else pair_rules.adjusted(sheet, raw, a, adjust)[0]
    pairs_table(sheet, pairs, rule.differ(alpha), *columns, *rule.p)
    return rule.differ(alpha)
