"""Arrays of exact rationals, so that typed decimals stay what was typed: 1.3 − 1.1 ties with 0.9 − 0.7."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from ..lazy import cached_property

Scalar: TypeAlias = Fraction | float
Array: TypeAlias = "Exact | np.ndarray"
Value: TypeAlias = "Fraction | float | Exact | np.ndarray"

_FLOAT_DIGITS = 15
_CELL_BY_CELL_LIMIT = 5000
_GLANCE = 64


@dataclass(frozen=True, eq=False)
class Exact:
    """Python integers over one positive denominator: exact at any size, and still vectorised."""

    numerators: np.ndarray
    denominator: int = 1

    @staticmethod
    def of(numbers: Iterable[Fraction | int]) -> "Exact":
        fractions = list(numbers)
        common = math.lcm(*(number.denominator for number in fractions))
        scaled = [number.numerator * (common // number.denominator) for number in fractions]
        return Exact(np.array(scaled, dtype=object), common)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.numerators.shape

    @cached_property
    def floats(self) -> np.ndarray:
        return (self.numerators / self.denominator).astype(float)

    def __len__(self) -> int:
        return len(self.numerators)

    def __getitem__(self, where: Any) -> Any:
        picked = self.numerators[where]
        if isinstance(picked, np.ndarray):
            return Exact(picked, self.denominator)
        return Fraction(picked, self.denominator)


def as_value(given: Any) -> Value:
    """Integers and fractions become exact; floats are results of some calculation, and stay floats."""
    if isinstance(given, Exact | Fraction):
        return given
    if isinstance(given, int | np.integer | np.bool_):
        return Fraction(int(given))
    if isinstance(given, float | np.floating):
        return float(given)
    array = np.asarray(given)
    if array.dtype.kind in "iub":
        return Exact(array.astype(np.int64).astype(object))
    if array.dtype == object and all(isinstance(cell, Fraction | int) for cell in array.flat):
        flat = Exact.of(array.flat)
        return Exact(flat.numerators.reshape(array.shape), flat.denominator)
    return array.astype(float)


def typed(number: float) -> Fraction:
    """The decimal that someone typed to get this float."""
    return Fraction(Decimal(repr(float(number))))


def typed_column(numbers: np.ndarray) -> Array:
    """The decimals behind these floats, or the floats themselves if they have too many digits to have been typed."""
    largest = float(np.abs(numbers).max(initial=0))
    for places in range(_FLOAT_DIGITS + 1):
        if largest * 10**places >= 2**53:
            break
        if len(numbers) > _GLANCE and _is_far_from_whole(numbers[:_GLANCE] * 10**places):
            continue
        scaled = np.rint(numbers * 10**places)
        # A spreadsheet's 0.30000000000000004 is 0.3, but only while the digits are far from the float's own limit.
        slack = 4e-16 * np.abs(numbers) if largest * 10**places < 1e12 else 0
        if (np.abs(scaled / 10**places - numbers) <= slack).all():
            column = Exact(scaled.astype(np.int64).astype(object), 10**places)
            vars(column)["floats"] = scaled / 10**places + 0.0  # spares dividing Python integers one by one
            return column
    if len(numbers) <= _CELL_BY_CELL_LIMIT and all(float(f"{x:.{_FLOAT_DIGITS}g}") == x for x in numbers):
        return Exact.of(map(typed, numbers))
    return numbers


def _is_far_from_whole(scaled: np.ndarray) -> bool:
    return bool((np.abs(scaled - np.rint(scaled)) > 1e-14 * np.abs(scaled)).any())


def floats(value: Value) -> Any:
    if isinstance(value, Exact):
        return value.floats
    return value if isinstance(value, np.ndarray) else float(value)


def shape_of(value: Value) -> tuple[int, ...]:
    return value.shape if isinstance(value, Exact | np.ndarray) else ()


def is_exact(value: Value) -> bool:
    return isinstance(value, Exact | Fraction)


def sort_keys(value: Array) -> np.ndarray:
    """A native array with exactly the same order, ties and signs."""
    if not isinstance(value, Exact):
        return value
    try:
        return value.numerators.astype(np.int64)
    except OverflowError:
        places = np.unique(np.append(value.numerators, 0), return_inverse=True)[1]
        return places[:-1] - places[-1]


def replaced(array: Array, position: int, number: Scalar) -> Array:
    if isinstance(array, Exact) and isinstance(number, Fraction):
        numerators = array.numerators * number.denominator
        numerators[position] = number.numerator * array.denominator
        return Exact(numerators, array.denominator * number.denominator)
    copy = floats(array).copy()
    copy[position] = float(number)
    return copy
