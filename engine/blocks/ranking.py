"""Ranks, with ties sharing their average."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..worked import Exact, Index, Sheet, Slip, Symbol, Throughout, counted, number, total


@dataclass(frozen=True, eq=False)
class Ranking:
    """`order` sorts the rows, for a ranking table. `tie_sizes` counts the values in each set of two or more equals."""

    ranks: Symbol
    order: np.ndarray
    tie_sizes: np.ndarray

    @property
    def has_ties(self) -> bool:
        return len(self.tie_sizes) > 0

    def tie_sum(self, sheet: Sheet, symbol: str = "C") -> Symbol:
        """Σ(t³ − t), which tie corrections are built on."""
        t = Symbol("t_k", self.tie_sizes, Index.numbered("k", "tie", len(self.tie_sizes)), count=True)
        return sheet.let(None, "Tie term, with $t_k$ values in the $k$th set of equal values", symbol, total(t**3 - t))


def average_ranks(keys: np.ndarray) -> Exact:
    """`keys` is a column's `.keys`, in which typed decimals that are equal do tie."""
    _, codes, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    return Exact((2 * np.cumsum(sizes) - sizes + 1)[codes].astype(object), 2)


def ranks_within(keys: np.ndarray, codes: np.ndarray) -> Exact:
    """Average ranks that start again from 1 in each group. `codes` numbers each row's group, from 0."""
    sizes = np.bincount(codes)
    pooled = average_ranks(codes.astype(np.int64) * len(keys) + np.unique(keys, return_inverse=True)[1])
    return Exact(pooled.numerators - 2 * (np.cumsum(sizes) - sizes)[codes].astype(object), 2)


def ranked_downwards(ranks: Callable[[], Symbol], either_way: bool) -> Slip:
    if either_way:
        return Throughout("ranked-downwards", ranks, "You give rank 1 to the largest value, and we to the smallest.")
    return Slip(
        "ranked-downwards", ranks, "The ranks seem to run from the largest value down. Rank 1 goes to the smallest."
    )


def rank(
    sheet: Sheet,
    column: Symbol,
    key: str | None = "rank",
    label: str = "Rank",
    symbol: str = "R_i",
    *slips: Slip,
    either_way: bool = False,
) -> Ranking:
    """Name the ranks and explain any ties. The caller shows the table, best sorted by `order`.

    With `either_way`, ranking from the largest value down gives the same test.
    """
    keys, over = column.keys, column.index
    _, first, codes, sizes = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    lowest = np.cumsum(sizes) - sizes + 1
    tied = np.flatnonzero(sizes > 1)
    usual = [ranked_downwards(lambda: Symbol(symbol, average_ranks(-keys), over), either_way)]
    if len(tied):
        hint = "Equal values seem to have got their lowest rank. They share the average of the places they fill."
        usual.append(Slip("ties-not-averaged", lambda: Symbol(symbol, lowest[codes], over), hint))
    ranks = sheet.column(key, label, symbol, Symbol(symbol, average_ranks(keys), over), *usual, *slips, count=True)
    if len(tied):
        start, size, row = lowest[tied[0]], sizes[tied[0]], first[tied[0]]
        sheet.say(
            f"Equal values share the average of the places they fill. The value {number(column[row], 10)} fills places "
            f"{start} to {start + size - 1}, so each of its {size} copies gets rank {ranks[row]:10}. "
            f"In all there {'is' if len(tied) == 1 else 'are'} {counted(len(tied), 'such tie')}."
        )
    return Ranking(ranks, np.argsort(keys, kind="stable"), sizes[tied])
