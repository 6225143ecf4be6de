"""Counting each group's observations above the pooled median."""

from dataclasses import dataclass

import numpy as np

from ...blocks.sample import middle
from ...declaration import Factor, Variable
from ...errors import InputError, quoted
from ...worked import Convention, Sheet, Slip, Symbol, number
from . import pooled


@dataclass(frozen=True, eq=False)
class Counts:
    """`true_above` and `at_median` are per group, and untouched by any slip."""

    median: Symbol
    a: Symbol
    n: Symbol
    sizes: Symbol
    above: Symbol
    true_above: np.ndarray
    at_median: np.ndarray


def sides_of_median(keys: np.ndarray) -> np.ndarray:
    """−1, 0 or 1 for each value."""
    low, high = np.partition(keys, places := [(len(keys) - 1) // 2, len(keys) // 2])[places]
    return (keys > low).astype(int) - (keys < high)


def count_above(sheet: Sheet, y: Variable, group: Factor) -> Counts:
    """A step with the keys `median` and `above[·]`."""
    why = "All observations are pooled to find one median. $A_i$ counts those of group $i$ that lie above it."
    sheet.step("counts", "Above the pooled median", why + " $Y_{(k)}$ is the $k$th smallest of them all.")
    a, n, sizes = pooled.group_sizes(sheet, group)
    median = sheet.let("median", "Pooled median", r"\tilde Y", middle(y, "Y"))
    sides = sides_of_median(y.keys)
    if not (sides > 0).any():
        raise InputError(
            f"No value of {quoted(y.title)} lies above the median {number(median, 15)}, because most of them equal "
            "the largest. The median test cannot tell the groups apart: use the Kruskal–Wallis test."
        )

    def count(these: np.ndarray) -> np.ndarray:
        return np.bincount(group.codes[these], minlength=len(group))

    def column(these: np.ndarray) -> Symbol:
        return Symbol("A_i", count(these), group.index)

    def by_own_medians() -> Symbol:
        keys = y.keys
        return Symbol("A_i", np.array([(sides_of_median(keys[rows]) > 0).sum() for rows in group.members]), group.index)

    slips = [Slip("own-medians", by_own_medians, "Each group seems to be split at its own median. Use the pooled one.")]
    if (sides == 0).any():
        slips.append(Convention("median-above", column(sides >= 0), "This counts values equal to the median as above."))
        sheet.say("A value equal to the median is not above it.")
    above = sheet.column("above", "Number above the median", "A_i", column(sides > 0), *slips, count=True)
    sheet.table("The groups", group.index, *pooled.listed(group, y), sizes, above, totals=(sizes, above))
    return Counts(median, a, n, sizes, above, count(sides > 0), count(sides == 0))
