"""Simulated students. Each is one position along the last axis of every array, so that all calculate at once."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ...lazy import cached_property

EVERY_DIGIT = 99
NOBODY = -1
SHORTCUT_DIE, TABLE_DIE, FIRST_FREE_DIE = range(3)
PLAIN_STYLES = 6
_STYLES = 200
_ALIKE = 900
_STYLES_OF_OTHER_PRECISIONS = 20
_STYLES_OF_A_SLIP = 12
_DICE = 509
_OTHER_PLACES, _OTHER_DIGITS = (6, 5, 4, 3, 2, 1), (6, 5, 4, 3, 2)
# What is added before the fraction is dropped. The small terms decide ties, which floats blur.
HALF_UP, _HALF_DOWN, _CUT = 0.5 + 1e-7, 0.5 - 1e-7, 1e-7
_LARGEST_POWER = 300
_POWERS_OF_TEN = 10.0 ** np.arange(-_LARGEST_POWER, _LARGEST_POWER + 1)


@dataclass(frozen=True)
class Precision:
    """What a paper shows of its writer's habit: so many decimal places, or else so many significant digits.

    `counts_digits` says which of the two, or is None if the paper does not tell. With `drops_whole_digits`, it is
    possible that they write 6550 for 6548. `is_habit` if several numbers show all this.
    """

    places: int
    digits: int
    counts_digits: bool | None = False
    drops_whole_digits: bool = False
    is_habit: bool = False

    def is_kept_by(self, places: int, digits: int) -> bool:
        """Whether the paper shows a habit, and a number of that length is in keeping with it."""
        by_places = not self.counts_digits and places <= self.places
        return self.is_habit and (by_places or (self.counts_digits is not False and digits <= self.digits))


@dataclass(frozen=True, eq=False)
class Hands:
    """Each field has one entry per hand."""

    count: np.ndarray  # of the places, or digits, that it keeps
    is_significant: np.ndarray
    fewest_places: np.ndarray
    nudge: np.ndarray
    named_share: np.ndarray  # the proportion of named results that it rounds
    inner_share: np.ndarray  # the same of the parts of a formula
    cell_share: np.ndarray  # the same of unnamed columns
    rounds_data: np.ndarray  # it rounds even sums and products of the data themselves
    chains: np.ndarray  # it does a run of multiplications and divisions in one go
    table_places: np.ndarray
    leaves_main_route: np.ndarray
    shortcut: np.ndarray  # from 0 to 1: which formula it takes for every sum of squares
    keeps_digits: np.ndarray  # it goes on with the calculator's number, not with what it wrote down
    style: np.ndarray  # 0 is the plainest
    seed: np.ndarray
    fineness: np.ndarray  # 0 at the paper's own precision, 1 if finer and -1 if coarser
    slip: np.ndarray
    only_rounds: np.ndarray  # the place of the one quantity in which it rounds, or NOBODY for all
    only_carries: np.ndarray  # the number of the one departure from our working that it goes on with, or NOBODY

    def __len__(self) -> int:
        return len(self.count)

    def take(self, where: Any) -> "Hands":
        return Hands(*(getattr(self, field.name)[where] for field in fields(self)))

    def but(self, **changes: Any) -> "Hands":
        return replace(self, **{name: np.broadcast_to(value, len(self)) for name, value in changes.items()})

    def luck(self, die: int) -> np.ndarray:
        """A number from 0 to 1 for each hand, the same whenever that die is asked for."""
        return self.shortcut if die == SHORTCUT_DIE else _luck()[die % _DICE][self.seed]

    @cached_property
    def is_exact(self) -> np.ndarray:
        return (self.count == EVERY_DIGIT) & (self.style == 0)

    @cached_property
    def drops_whole_digits(self) -> bool:
        return bool((self.fewest_places < 0).any())

    def rounded(self, values: np.ndarray) -> np.ndarray:
        units = np.abs(values)
        scale = self._scale(units)
        units = units * scale
        units += self.nudge
        np.floor(units, out=units)
        units /= scale
        return np.copysign(units, values, out=units)

    def _scale(self, sizes: np.ndarray) -> np.ndarray:
        """Ten to the power of the places that each hand keeps of numbers of these sizes."""
        if self._fixed_scale is not None:
            return self._fixed_scale
        # Shifted so as to be positive, for which dropping the fraction is rounding down.
        magnitudes = (np.log10(sizes) + (_LARGEST_POWER + 1 + 1e-12)).astype(np.intp) - _LARGEST_POWER
        places = np.maximum(self.count - magnitudes * self.is_significant, self.fewest_places)
        return _POWERS_OF_TEN.take(places + _LARGEST_POWER, mode="clip")

    @cached_property
    def _fixed_scale(self) -> np.ndarray | None:
        return None if self.is_significant.any() else 10.0**self.count

    def describe(self, hand: int, more: int = 0) -> str:
        count = self.count[hand] + more
        return f"{count} significant digits" if self.is_significant[hand] else decimal_places(count)

    @cached_property
    def cuts(self) -> np.ndarray:
        return self.nudge == _CUT

    @cached_property
    def is_plain(self) -> np.ndarray:
        """It takes the main route, at the paper's precision or with every digit, and does the same at every step."""
        return (self.style < PLAIN_STYLES) & ((self.fineness == 0) | (self.count == EVERY_DIGIT))


def decimal_places(count: int) -> str:
    return "1 decimal place" if count == 1 else f"{count} decimal places"


def joined(groups: Sequence[Hands]) -> Hands:
    return Hands(*(np.concatenate([getattr(each, field.name) for each in groups]) for field in fields(Hands)))


@lru_cache(maxsize=32)
def honest_hands(precision: Precision) -> Hands:
    """Many at the paper's own precision and a few at each other, the likeliest first. Hand 0 never rounds."""
    few = _STYLES_OF_OTHER_PRECISIONS
    groups = [_unrounded(few), _unrounded(1).but(keeps_digits=True), *_own(precision, _STYLES)]
    kinds = ((precision.places, _OTHER_PLACES, False), (precision.digits, _OTHER_DIGITS, True))
    for own, counts, is_significant in kinds:
        for count in counts:
            if count != own or precision.counts_digits == (not is_significant):
                groups.append(_at(count, is_significant, few).but(fineness=1 if count > own else -1))
    hands = joined(groups)
    return hands.take(np.argsort(hands.style, kind="stable"))


@lru_cache(maxsize=32)
def slipping_hands(precision: Precision, slips: int) -> Hands:
    """A few for each slip, on the main route, of which the first two never round."""
    few = joined([_unrounded(1), _unrounded(1).but(keeps_digits=True), *_own(precision, _STYLES_OF_A_SLIP)])
    few = few.but(leaves_main_route=False)
    return few.take(np.tile(np.arange(len(few)), slips)).but(slip=np.repeat(np.arange(slips), len(few)))


def hands_like(hands: Hands, models: np.ndarray) -> Hands:
    """Hand 0, and many more with the habits of the `models` but luck of their own.

    Few models may have a habit by chance, so half of the hands take only their precision, cutting and shortcut.
    """
    alike = hands.take(np.resize(np.flatnonzero(models), _ALIKE // 2))
    anyone = _styles().take(np.resize(np.arange(PLAIN_STYLES, _STYLES), _ALIKE // 2))
    kept = ("count", "is_significant", "fewest_places", "nudge", "shortcut")
    more = joined([alike, anyone.but(**{name: getattr(alike, name) for name in kept})])
    return joined([hands.take([0]), more.but(seed=_STYLES + np.arange(_ALIKE), style=_STYLES)])


def rounding_once(places: Sequence[int]) -> Hands:
    """For each of those places in the working, a hand at each precision that rounds only the result there."""
    plain = [_at(count, False, 1) for count in (*_OTHER_PLACES, 0)] + [_at(count, True, 1) for count in _OTHER_DIGITS]
    each = joined(plain).but(fineness=-1, keeps_digits=False)
    return each.take(np.tile(np.arange(len(each)), len(places))).but(only_rounds=np.repeat(places, len(each)))


def _own(precision: Precision, styles: int) -> list[Hands]:
    groups = [] if precision.counts_digits else [_at(precision.places, False, styles)]
    if precision.counts_digits is not False:
        groups.append(_at(precision.digits, True, styles))
    if precision.drops_whole_digits:
        # Such a habit is kept up throughout. Were it kept now and then, any whole number could come of it.
        steady = groups[-1].take((groups[-1].named_share == 1) & (groups[-1].inner_share != 0.5))
        groups.append(steady.but(fewest_places=-_LARGEST_POWER))
    return groups


def _unrounded(styles: int) -> Hands:
    return _at(EVERY_DIGIT, False, styles).but(named_share=0.0, inner_share=0.0, cell_share=0.0, fineness=1)


def _at(count: int, is_significant: bool, styles: int) -> Hands:
    return _styles().take(slice(styles)).but(count=count, is_significant=is_significant)


@cache
def _styles() -> Hands:
    draw = np.random.default_rng(14)

    def drawn(plain: list[Any], choices: Sequence[Any]) -> np.ndarray:
        return np.concatenate([plain * (PLAIN_STYLES // len(plain)), draw.choice(choices, _STYLES - PLAIN_STYLES)])

    def each(value: Any) -> np.ndarray:
        return np.full(_STYLES, value)

    # The plain styles take the main route and round results; results and cells; everything; and then cut likewise.
    inner = drawn([0, 0, 1], [0, 1, 1, 1, 0.5])
    return Hands(
        count=each(EVERY_DIGIT),
        is_significant=each(False),
        fewest_places=each(0),
        nudge=drawn([HALF_UP] * 3 + [_CUT] * 3, [HALF_UP] * 4 + [_HALF_DOWN] + [_CUT] * 3),
        named_share=drawn([1.0], [1, 1, 1, 1, 1, 0.7]),
        inner_share=inner,
        cell_share=np.maximum(inner, drawn([0, 1, 1], [0, 1])),
        rounds_data=drawn([True], [False, True]),
        chains=drawn([False], [False, True]),
        table_places=drawn([EVERY_DIGIT, 3, 2, 4, 3, 2], [2, 2, 3, 3, 3, 4, EVERY_DIGIT, EVERY_DIGIT]),
        leaves_main_route=drawn([False], [False, *[True] * 5]),
        shortcut=draw.random(_STYLES),
        keeps_digits=drawn([False], [False, False, False, True]),
        style=np.arange(_STYLES),
        seed=np.arange(_STYLES),
        fineness=each(0),
        slip=each(NOBODY),
        only_rounds=each(NOBODY),
        only_carries=each(NOBODY),
    )


@cache
def _luck() -> np.ndarray:
    return np.random.default_rng(41).random((_DICE, _STYLES + _ALIKE), dtype=np.float32)
