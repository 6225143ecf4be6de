"""The rank tests' assumptions, checked on the data."""

from fractions import Fraction

import numpy as np

from ...blocks.interval import Interval
from ...blocks.one_sample import OneSample
from ...blocks.ranking import average_ranks
from ...declaration import Factor, Variable
from ...worked import Sheet, Symbol, lit, number
from .differences import Differences

_LEAST_TO_JUDGE = 8
_MOST_SPREAD_RATIO = 3


def trust_step(sheet: Sheet, independent: str = "The observations") -> None:
    why = f"{independent} must be independent. Only the way the data were collected can tell whether they are."
    sheet.step("assumptions", "Can we trust it?", why)


def check_symmetry(sheet: Sheet, sample: OneSample) -> None:
    trust_step(sheet, "The pairs" if sample.is_paired else "The observations")
    values = _scaled(sample.values)
    deviations = values - np.median(values)
    if len(values) < _LEAST_TO_JUDGE or not deviations.any():
        sheet.say("There are too few different values to judge whether the distribution is symmetric.")
        return
    # Groeneveld and Meeden's measure. In normal samples its standard error is about 1/√n.
    skewness = round(float(deviations.mean() / np.abs(deviations).mean()), 2)
    found = (
        f"The mean minus the median, over the mean distance from the median, is {number(skewness)}. "
        "It is 0 for a symmetric sample, and at most 1 in size."
    )
    if abs(skewness) > max(0.2, 2 / len(values) ** 0.5):
        sheet.say(f"**Symmetry.** {found}")
        side = "right" if skewness > 0 else "left"
        sheet.warn(f"{sample.name} looks skewed to the {side}. For its median, the sign test is safer.")
    else:
        sheet.say(f"**Symmetry.** {found} With {len(values)} observations, that is no clear sign of skewness.")


def check_binary_ties(sheet: Sheet, data: Differences, mu: Symbol) -> None:
    """Say so if a program that subtracts in floating point would see other ties or zeros than the typed digits have."""
    columns = data.sample.columns
    binary = (columns[0].floats - columns[1].floats if data.sample.is_paired else columns[0].floats) - float(mu)
    exact = np.abs(data.values.keys)
    if (average_ranks(np.append(np.abs(binary), 0)).floats != average_ranks(np.append(exact, 0)).floats).any():
        sheet.note(
            "R and scipy subtract in binary, where some of these equal differences come out slightly unequal. They "
            "give the numbers above only if you round the differences first, as our R code does."
        )


def check_agreement(sheet: Sheet, interval: Interval | None, tested: Fraction | float, rejected: bool) -> None:
    why = "The two agree exactly only when there are no ties or zeros and the p-value is exact."
    if interval is not None:
        interval.reconcile(sheet, tested, rejected, why)


def check_shapes(sheet: Sheet, y: Variable, group: Factor) -> None:
    """Within the current step."""
    why = "To read the result as a difference in medians, the groups must have about the same shape and spread."
    if group.sizes.min() < _LEAST_TO_JUDGE:
        sheet.say(f"**Shape.** {why} With only {group.sizes.min()} in the smallest group, that cannot be judged.")
        return
    ranges = np.array([np.ptp(np.quantile(y.floats[rows] / 2, [0.25, 0.75])) * 2 for rows in group.members])
    narrow, wide = (f"{number(ranges[at])} ({lit(group.labels[at])})" for at in (ranges.argmin(), ranges.argmax()))
    found = f"**Shape.** {why} Their interquartile ranges run from {narrow} to {wide}"
    if ranges.max() / _MOST_SPREAD_RATIO > ranges.min():
        sheet.say(f"{found}.")
        sheet.warn(
            "The groups differ more than threefold in spread, so a small p-value need not mean different medians."
        )
    else:
        sheet.say(f"{found}, which is similar enough.")


def _scaled(values: Symbol) -> np.ndarray:
    return values.floats / (np.abs(values.floats).max() or 1)
