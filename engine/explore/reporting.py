"""How simulated results are put into words."""

import numpy as np

from ..worked import number


def rate(share: float) -> str:
    return f"{100 * share:.1f}\u00a0%"


def short(value: float | np.ndarray) -> str:
    """Three digits, and no rounding noise in place of zero."""
    return number(round(float(value), 12), 3)


def margin(share: float, replicates: int) -> float:
    """The standard error of a simulated rate."""
    return (share * (1 - share) / replicates) ** 0.5


def chance_note(replicates: int) -> str:
    near_five, near_half = (200 * margin(share, replicates) for share in (0.05, 0.5))
    return (
        f"From {replicates:,} simulated data sets. By chance alone a rate near 5 % or 95 % is usually off by under "
        f"{near_five:.1f} percentage points, and one near 50 % by under {near_half:.1f}."
    )
