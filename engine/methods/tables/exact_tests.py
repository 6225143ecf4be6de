"""The critical values of the rank and ECDF tests, at any sizes and level. None means that no outcome can reject."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...distributions import kolmogorov
from ...distributions.discrete import DiscreteNull
from ...distributions.ecdf_simulation import simulated_null
from ...distributions.rank_correlation import spearman_null
from ...errors import InputError
from ..ranks import nulls

LARGEST_EXACT_SPEARMAN = 14


@dataclass(frozen=True)
class Tabled:
    """`statistic` is prose, `symbol` LaTeX and `axis` plain text. Each sample size runs from `least` to `most`."""

    title: str
    statistic: str
    symbol: str
    axis: str
    least: int
    most: int
    null: Callable[..., DiscreteNull | None] | None = None
    rejects_low: bool = False
    has_sides: bool = True


def _rank_sum(m: int, n: int) -> DiscreteNull | None:
    return nulls.mann_whitney(nulls.untied(m + n), min(m, n))


@lru_cache(maxsize=16)
def _spearman(n: int) -> DiscreteNull | None:
    return spearman_null(nulls.untied(n), nulls.untied(n)) if n <= LARGEST_EXACT_SPEARMAN else None


def _kruskal_wallis(*sizes: int) -> DiscreteNull | None:
    return nulls.kruskal_wallis(nulls.untied(sum(sizes)), np.array(sorted(sizes)))


TESTS = {
    "signed-rank": Tabled(
        "Wilcoxon signed-rank test", "the sum $T$ of the ranks of one sign, among $n$ differences that are not zero",
        "T", "Rank sum T", 1, 300, lambda n: nulls.signed_rank(nulls.untied(n)), rejects_low=True,
    ),
    "sign": Tabled(
        "sign test", "the number $T$ of differences of one sign, among $n$ that are not zero",
        "T", "Number of signs T", 1, 1000, nulls.sign, rejects_low=True,
    ),
    "rank-sum": Tabled(
        "Wilcoxon–Mann–Whitney rank-sum test",
        "$U$: the rank sum of one sample, less the least that it could be. The samples have sizes $m$ and $n$",
        "U", "Statistic U", 1, 60, _rank_sum, rejects_low=True,
    ),
    "kruskal-wallis": Tabled(
        "Kruskal–Wallis test", "$Q$, also written $H$, which grows as the groups' mean ranks move apart",
        "Q", "Statistic Q", 1, 30, _kruskal_wallis, has_sides=False,
    ),
    "spearman": Tabled(
        "Spearman correlation test", "the correlation $r_S$ of the ranks of $n$ pairs",
        "r_S", "Spearman's correlation", 3, 1000, _spearman,
    ),
    "kolmogorov-smirnov": Tabled(
        "Kolmogorov–Smirnov test",
        "the largest gap $D$ between the distribution function of $n$ values and one that was given in full",
        "D", "D", 1, 1000,
    ),
    "two-sample-ks": Tabled(
        "two-sample Kolmogorov–Smirnov test",
        "the largest gap $D$ between the distribution functions of two samples of sizes $m$ and $n$", "D", "D", 1, 60,
    ),
    "lilliefors": Tabled(
        "Lilliefors test of normality",
        "the largest gap $D$ between the distribution function of $n$ values and the normal one fitted to them",
        "D", "D", 4, 1000, has_sides=False,
    ),
}  # fmt: skip


def require_sizes(test: Tabled, sizes: tuple[int, ...]) -> None:
    if not test.least <= min(sizes) <= max(sizes) <= test.most:
        raise InputError(
            f"The table of the {test.title} covers sizes from {test.least} to {test.most:,}. Change the size, or run "
            "the test itself on your data, which uses a large-sample formula where it must."
        )


def one_tail(id: str, alpha: float, two_sided: bool) -> float:
    """The probability allowed in the tail that a rank test's table lists."""
    return alpha / 2 if two_sided and TESTS[id].has_sides and TESTS[id].null else alpha


@lru_cache(maxsize=1024)
def critical(id: str, sizes: tuple[int, ...], alpha: float, two_sided: bool) -> float | None:
    test, alternative = TESTS[id], "two-sided" if two_sided else "greater"
    if test.null is not None:
        null, level = test.null(*sizes), one_tail(id, alpha, two_sided)
        if null is None:
            return None
        return null.lower_critical(level) if test.rejects_low else null.upper_critical(level)
    if id == "lilliefors":
        return simulated_null("D", "normal", sizes[0]).critical(alpha)
    if id == "two-sample-ks":
        return kolmogorov.two_sample_critical(alpha, np.arange(sum(sizes)), sizes[0], alternative)
    return kolmogorov.one_sample_critical(alpha, sizes[0], alternative)


def gap_tail(id: str, sizes: tuple[int, ...], d: float, two_sided: bool) -> float:
    """P(D ≥ d), for the ECDF tests."""
    alternative = "two-sided" if two_sided else "greater"
    if id == "lilliefors":
        return simulated_null("D", "normal", sizes[0]).tail(d).p
    if id == "two-sample-ks":
        return kolmogorov.two_sample_tail(d, np.arange(sum(sizes)), sizes[0], alternative) or 0.0
    return kolmogorov.one_sample_tail(d, sizes[0], alternative)
