"""How well a typed number agrees with what the hands got."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..answers import Typed
from .hands import Hands, Precision

# A number that this proportion of the hands get needs no other explanation.
SURE = 0.02
_BY_COARSER_WORK, _BY_NEARNESS = 0.002, 0.001
# Coarser work than the paper shows may excuse at most this proportion of the numbers of the answer's size and length.
_COARSE_BUDGET = 0.005
# The hands are only a sample. The gaps between them are filled up to a part of the main route's usual error, or a
# smaller part of the answer's own error, but never wider than the last proportion of the number itself.
_GAP, _GAP_OF_ERROR, _WIDEST_GAP = 0.5, 0.05, 0.01
# An error is far if it exceeds this proportion of the number. Of the numbers about as far out, rounding may then
# excuse only the few that most hands get: so many, or such a proportion; or else any that many hands get.
_FAR, _FEWEST_RIVALS, _FAR_BUDGET, _TELLING = 0.02, 4, 0.06, 0.04
# Beyond this, only a habit that the paper shows, or many hands, can excuse it.
_TOO_FAR = 0.15
# A far number must also be more likely by hand than as a chance error of that size.
_CHANCE = 0.03
# How much of those allowances a number of 4 digits gets, and a longer one: chance explains less of it.
_LENIENCY = {4: 0.5, 5: 0.06}
_FLOAT_NOISE = 1e-11
_DIGITS_FOR_A_NEAR_SLIP = 3


@dataclass(frozen=True)
class Fit:
    """`hand` is the likeliest one to have written the number, and `strength` how usual it is among them all."""

    hand: int
    strength: float


def writing(typed: Typed, values: np.ndarray, hands: Hands, is_count: bool) -> np.ndarray:
    """Which hands would write down the typed number."""
    number = float(typed.value)
    unit, noise = 0 if is_count else float(typed.unit), _FLOAT_NOISE * abs(number)
    found = np.abs(values - number) <= unit / 2 + noise
    if typed.is_short or typed.is_calculation:
        return found
    beyond = np.abs(values) - abs(number)
    is_cut = (beyond >= 0) & (beyond < unit - noise) & (values * number >= 0)
    return found | (is_cut & (hands.cuts | hands.is_exact))


def honest_fit(
    typed: Typed, values: np.ndarray, hands: Hands, is_count: bool, precision: Precision | None = None
) -> Fit | None:
    """`values[0]` is what exact work gives. A number in the habit that the `precision` shows is doubted less."""
    is_in_habit = precision is not None and precision.is_kept_by(typed.places, typed.digits)
    leniency = 1.0 if is_in_habit else _leniency(typed)
    found, is_fine = writing(typed, values, hands, is_count), hands.fineness >= 0
    if (found & is_fine).any():
        groups = (hands.fineness == 0, hands.fineness > 0, hands.is_plain)
        share = max(float(found[group].mean()) for group in groups if group.any())
        is_telling = is_count or is_in_habit or share >= _TELLING
        if is_telling or _stands_out(typed, values[is_fine], float(typed.unit), leniency):
            own = found & (hands.fineness == 0)
            return Fit(int((own if own.any() else found & is_fine).argmax()), share)
        return None
    return None if is_count else _coarser_fit(typed, values, hands, found) or _near_fit(typed, values, hands, leniency)


def is_within_reach(typed: Typed, values: np.ndarray, hands: Hands) -> bool:
    """Whether more hands at the paper's precision might get it: it is not far beyond where these have landed."""
    errors = np.abs(values[hands.fineness == 0] - values[0])
    return bool(abs(float(typed.value) - values[0]) <= 2 * errors[np.isfinite(errors)].max(initial=0) + typed.unit)


def slip_fit(typed: Typed, values: np.ndarray, hands: Hands, is_count: bool) -> Literal["exact", "rounded"] | None:
    """How a slip gives the number, if it does."""
    found = writing(typed, values, hands, is_count)
    if (found & hands.is_exact).any():
        return "exact"
    if is_count or typed.digits < _DIGITS_FOR_A_NEAR_SLIP:
        return None
    # Many slips are tried on each number, so a long one gets still less room from each.
    number, leniency = float(typed.value), _leniency(typed) ** 1.5
    gap = _gap(typed, values, hands, leniency) / 2
    is_near = (np.abs(values - number) <= float(typed.unit) / 2 + gap) & (abs(values[0] - number) <= _FAR * abs(number))
    return "rounded" if ((found | is_near) & (hands.fineness == 0)).any() else None


def _coarser_fit(typed: Typed, values: np.ndarray, hands: Hands, found: np.ndarray) -> Fit | None:
    if not found.any():
        return None
    hand, unit = int(found.argmax()), float(typed.unit)
    likelier = np.unique(np.rint(values[:hand][hands.fineness[:hand] < 0] / unit))
    # Final zeros add nothing here, since coarse work tends to end in them.
    numbers_alike = int(str(round(abs(typed.value / typed.unit))).rstrip("0") or 0)
    return Fit(hand, _BY_COARSER_WORK) if len(likelier) < int(_COARSE_BUDGET * numbers_alike) else None


def _near_fit(typed: Typed, values: np.ndarray, hands: Hands, leniency: float) -> Fit | None:
    distances = np.where((hands.fineness == 0) & np.isfinite(values), np.abs(values - float(typed.value)), np.inf)
    hand, width = int(distances.argmin()), float(typed.unit) + 2 * _gap(typed, values, hands, leniency)
    is_near = distances[hand] <= width / 2 and _stands_out(typed, values[hands.fineness >= 0], width, leniency)
    return Fit(hand, _BY_NEARNESS) if is_near else None


def _stands_out(typed: Typed, values: np.ndarray, width: float, leniency: float) -> bool:
    """Where digits cancel, hands land all over, and one of them is near any number.

    So a far number must lie in one of the few stretches of that `width` in which most hands gather.
    """
    number, unit = float(typed.value), float(typed.unit)
    error = abs(number - values[0])
    if not error > leniency * _FAR * abs(number):
        return True
    if error > _TOO_FAR * abs(number):
        return False
    errors = np.abs(values - values[0])
    stretches, counts = np.unique(np.rint((values - number) / width), return_counts=True)
    here = max(1, counts[stretches == 0].sum())
    as_far = np.isin(stretches, np.rint((values[(errors > error / 2) & (errors < 2 * error)] - number) / width))
    allowed = max(_FEWEST_RIVALS * unit, leniency * _FAR_BUDGET * 3 * error) / width
    return bool((counts[as_far] >= here).sum() <= allowed and here / len(values) >= _CHANCE * width / error)


def _gap(typed: Typed, values: np.ndarray, hands: Hands, leniency: float) -> float:
    errors = np.abs(values[(hands.fineness == 0) & ~hands.leaves_main_route] - values[0])
    errors = np.sort(errors[np.isfinite(errors)])
    usual = errors[int(0.8 * len(errors))] if len(errors) else 0
    own = abs(float(typed.value) - values[0])
    return float(min(max(_GAP * usual, _GAP_OF_ERROR * own), leniency * _WIDEST_GAP * abs(float(typed.value))))


def _leniency(typed: Typed) -> float:
    return _LENIENCY.get(min(typed.digits, max(_LENIENCY)), 1.0)
