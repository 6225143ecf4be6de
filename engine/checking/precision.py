"""Tell from a paper's numbers how its writer rounds."""

from collections.abc import Sequence

import numpy as np

from ..worked import Quantile
from ..worked.tables import is_p_value
from .answers import Typed
from .boxes import Box
from .hand.hands import Precision

_ENOUGH_TO_SHOW_A_HABIT = 3
_FEWEST_PLACES, _FEWEST_DIGITS, _MOST = 2, 3, 12


def precision_of(answers: Sequence[tuple[Box, Typed]]) -> Precision:
    """Only a number that had to be rounded shows the habit. Tables and p-values have a length of their own."""
    written = [(box, typed) for box, typed in answers if not (typed.is_calculation or box.is_count)]
    telling = [
        typed
        for box, typed in written
        if not (is_p_value(box.key) or isinstance(box.quantity.definition, Quantile)) and _was_rounded(box, typed)
    ]
    if not telling:
        return Precision(_usual([typed.places for _, typed in written], _FEWEST_PLACES), _FEWEST_DIGITS)
    lengths = np.array([(each.places, each.digits) for each in telling])
    places, digits = _usual(lengths[:, 0].tolist(), _FEWEST_PLACES), _usual(lengths[:, 1].tolist(), _FEWEST_DIGITS)
    # Cancellation shortens many results, so the longest count if it is reached twice.
    if (lengths[:, 1] == (longest := int(lengths[:, 1].max()))).sum() > 1:
        digits = _usual([longest], _FEWEST_DIGITS)
    by_places, by_digits = _is_kept(lengths, places), _is_kept(lengths[:, ::-1], digits)
    counts_digits = None if by_places == by_digits else by_digits
    drops_whole_digits = counts_digits is not False and longest <= digits
    return Precision(places, digits, counts_digits, drops_whole_digits, len(telling) >= _ENOUGH_TO_SHOW_A_HABIT)


def _was_rounded(box: Box, typed: Typed) -> bool:
    """A whole number in place of another is more likely just wrong."""
    return not box.is_exact_at(typed.places) or not (typed.equals(box.truth) or typed.value.denominator == 1)


def _usual(counts: Sequence[int], fewest: int) -> int:
    """Rather a long one, since final zeros are often left off."""
    return min(_MOST, max(fewest, sorted(counts)[2 * len(counts) // 3] if counts else 0))


def _is_kept(lengths: np.ndarray, count: int) -> bool:
    """Whether no number goes past that count in the first column, and numbers of different sizes reach it."""
    return bool(lengths[:, 0].max() <= count and len(set(lengths[lengths[:, 0] == count, 1])) > 1)
