"""Hodges–Lehmann estimates and intervals: order statistics of all pairs, selected without holding the pairs."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from ...blocks.interval import Interval
from ...distributions import laws
from ...distributions.discrete import DiscreteNull
from ...selection import kth_sum
from ...worked import Exact, Expr, Sheet, Slip, Symbol, floor, number, percent, sqrt
from .exact import tail_level

_MOST_TABULATED = 12


@dataclass(frozen=True, eq=False)
class Pairs:
    """`at(k)` is the formula of the kth smallest of the `count` pairs, which are written `letter`."""

    letter: str
    count: Symbol
    size: int
    at: Callable[[int], Expr]


def walsh_averages(sheet: Sheet, x: Symbol) -> Pairs:
    order, numbers = np.argsort(x.keys, kind="stable"), _addable(x)
    numbers, size = numbers[order], len(x)

    def entry(place: int) -> Symbol:
        return x[int(order[place])].called(f"X_{{({place + 1})}}")

    def at(k: int) -> Expr:
        i, j = kth_sum(numbers, numbers, k, triangle=True)
        return (entry(i) + entry(j)) / 2

    if size <= _MOST_TABULATED:
        rows = [
            [entry(i), *[None] * i, *(_in_full((entry(i) + entry(j)) / 2) for j in range(i, size))] for i in range(size)
        ]
        sheet.grid("The Walsh averages", ["$X_{(i)}$ with", *(number(entry(j), 15) for j in range(size))], rows)
    n = Symbol("N", size, count=True)
    count = sheet.let(None, "Number of Walsh averages of all $N$ observations", "M", n * (n + 1) / 2)
    return Pairs("W", count, size * (size + 1) // 2, at)


def pair_differences(sheet: Sheet, y: Symbol, members: list[np.ndarray], m: Symbol, n: Symbol) -> Pairs:
    numbers = _addable(y)
    first, second = (rows[np.argsort(y.keys[rows], kind="stable")] for rows in members)

    def gap(i: int, j: int) -> Expr:
        return y[int(first[i])].called(f"X_{{({i + 1})}}") - y[int(second[j])].called(f"Y_{{({j + 1})}}")

    def at(k: int) -> Expr:
        i, j = kth_sum(numbers[first], -numbers[second[::-1]], k)
        return gap(i, len(second) - 1 - j)

    if max(len(first), len(second)) <= _MOST_TABULATED:
        rows = [[y[int(row)], *(_in_full(gap(i, j)) for j in range(len(second)))] for i, row in enumerate(first)]
        headings = ["$X_{(i)}$ minus", *(number(y[int(row)], 15) for row in second)]
        sheet.grid("All differences: row minus column", headings, rows)
    return Pairs("D", sheet.let(None, "Number of differences", "M", m * n), len(first) * len(second), at)


def estimate(sheet: Sheet, pairs: Pairs, label: str, symbol: str, slip: Slip) -> Symbol:
    """The key `estimate`: the median of the pairs."""
    places = sorted({(pairs.size + 1) // 2, pairs.size // 2 + 1})
    middle = [
        sheet.let(None, f"Number {k} of them in increasing order", f"{pairs.letter}_{{({k})}}", pairs.at(k))
        for k in places
    ]
    return sheet.let("estimate", label, symbol, (middle[0] + middle[1]) / 2 if middle[1:] else middle[0], slip)


def interval(
    sheet: Sheet, pairs: Pairs, table: DiscreteNull | None, variance: Expr, alpha: Symbol, alternative: str
) -> Interval | None:
    """The keys `lower`, `upper` and `confidence`. `table` and `variance` are those of the statistic without ties."""
    tails, level = (2 if alternative == "two-sided" else 1), tail_level(alpha, alternative)
    label = "Number cut off each end" if tails == 2 else "Number cut off the end"
    if table is None:
        quantile = laws.normal().quantile(1 - alpha / 2 if tails == 2 else 1 - alpha)
        formula: Expr | int = floor((pairs.count - 1) / 2 - quantile * sqrt(variance))
        label += ", by the normal approximation"
        spread = math.sqrt(float(variance))
        k = math.floor((pairs.size - 1) / 2 + ndtri(level) * spread)
        tail = float(ndtr((k + 0.5 - pairs.size / 2) / spread))
    else:
        critical = table.lower_critical(level)
        formula = k = -1 if critical is None else int(critical)
        label += ": the tabulated critical value for all the observations"
        tail = table.at_most(k)
    if not 0 <= k < pairs.size:
        sheet.note(f"So few observations give no {percent(1 - alpha, 8)} confidence interval.")
        return None
    sheet.let(None, label, "k", formula)

    def bound(key: str, place: int) -> Symbol:
        name = f"{key.capitalize()} bound, number {place} in increasing order"
        return sheet.let(key, name, f"{pairs.letter}_{{({place})}}", pairs.at(place))

    lower = None if alternative == "less" else bound("lower", k + 1)
    upper = None if alternative == "greater" else bound("upper", pairs.size - k)
    missed = Symbol(r"P[\text{statistic} \le k]", tail)
    sheet.let(
        "confidence",
        "Confidence achieved (with ties, at least this)",
        r"\gamma",
        1 - 2 * missed if tails == 2 else 1 - missed,
    )
    return Interval(lower, upper, alpha)


def _addable(x: Symbol) -> np.ndarray:
    """Numbers whose sums are ordered exactly as those of `x` are."""
    if not isinstance(x.value, Exact):
        return x.value / 2  # halved, so that no sum overflows
    numerators = x.value.numerators
    return numerators.astype(np.int64) if np.abs(numerators).max() < 2**62 else numerators


def _in_full(cell: Expr) -> Symbol:
    return Symbol("", cell.value, data=True)
