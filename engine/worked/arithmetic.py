"""Operations on values: exact while that is possible, and free of cancellation noise once it is not."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from .exact import Array, Exact, Value, as_value, floats, is_exact, shape_of

# A difference this much smaller than its operands is what rounding leaves of zero.
_NOISE = 8 * np.finfo(float).eps
_LARGEST_DENOMINATOR_BITS = 2000
_LARGEST_EXACT_POWER = 30


class Undefined(ArithmeticError):
    """The operation has no value, as with a division by zero. The message names the operation."""


def _parts(value: Any) -> tuple[Any, int]:
    return (value.numerators if isinstance(value, Exact) else value.numerator), value.denominator


def _ratio(numerators: Any, denominator: int) -> Value:
    return Exact(numerators, denominator) if isinstance(numerators, np.ndarray) else Fraction(numerators, denominator)


def _inexact(operation: Callable[..., Any], *values: Value) -> Value:
    with np.errstate(all="ignore"):
        result = operation(*map(floats, values))
    is_scalar = isinstance(result, float) or not np.ndim(result)
    if not (math.isfinite(result) if is_scalar else np.isfinite(result).all()):
        raise OverflowError
    return float(result) if is_scalar else result


def _denoised(result: Any, size: Any) -> Any:
    return np.where(np.abs(result) <= _NOISE * size, 0.0, result)


def _signs(value: Value) -> np.ndarray:
    return np.asarray(np.sign(_parts(value)[0] if is_exact(value) else floats(value)), dtype=int)


def add(a: Value, b: Value) -> Value:
    if not (is_exact(a) and is_exact(b)):
        return _inexact(lambda x, y: _denoised(x + y, np.abs(x)), a, b)
    (top_a, bottom_a), (top_b, bottom_b) = _parts(a), _parts(b)
    common = math.lcm(bottom_a, bottom_b)
    return _ratio(top_a * (common // bottom_a) + top_b * (common // bottom_b), common)


def negate(a: Value) -> Value:
    return Exact(-a.numerators, a.denominator) if isinstance(a, Exact) else 0 - a


def subtract(a: Value, b: Value) -> Value:
    return add(a, negate(b))


def multiply(a: Value, b: Value) -> Value:
    if not (is_exact(a) and is_exact(b)):
        return _inexact(np.multiply, a, b)
    (top_a, bottom_a), (top_b, bottom_b) = _parts(a), _parts(b)
    return _ratio(top_a * top_b, bottom_a * bottom_b)


def divide(a: Value, b: Value) -> Value:
    if not (b if isinstance(b, float | Fraction) else _signs(b).all()):
        raise Undefined("a division by zero")
    if is_exact(a) and isinstance(b, Fraction):
        return multiply(a, 1 / b)
    if is_exact(a) and isinstance(b, Exact):
        common = 1
        for numerator in set(b.numerators.flat):
            common = math.lcm(common, numerator)
            if common.bit_length() > _LARGEST_DENOMINATOR_BITS:
                break
        else:
            return multiply(a, Exact(common // b.numerators * b.denominator, common))
    return _inexact(np.divide, a, b)


def power(a: Value, b: Value) -> Value:
    if is_exact(a) and isinstance(b, Fraction) and b.denominator == 1 and abs(b) <= _LARGEST_EXACT_POWER:
        top, bottom = _parts(a)
        raised = _ratio(top ** abs(b.numerator), bottom ** abs(b.numerator))
        return raised if b >= 0 else divide(Fraction(1), raised)
    if ((_signs(a) < 0) & (floats(b) % 1 != 0)).any():
        raise Undefined("a fractional power of a negative number")
    if ((_signs(a) == 0) & (_signs(b) < 0)).any():
        raise Undefined("a division by zero")
    return _inexact(np.power, a, b)


def square_root(a: Value) -> Value:
    if (_signs(a) < 0).any():
        raise Undefined("the square root of a negative number")
    if isinstance(a, Fraction):
        root = Fraction(math.isqrt(a.numerator), math.isqrt(a.denominator))
        if root * root == a:
            return root
    return _inexact(np.sqrt, a)


def logarithm(a: Value) -> Value:
    if (_signs(a) <= 0).any():
        raise Undefined("the log of a number that is not positive")
    if isinstance(a, Fraction) and abs(a - 1) < Fraction(1, 2):
        return math.log1p(a - 1)
    return _inexact(np.log, a)


def exponential(a: Value) -> Value:
    return _inexact(np.exp, a)


def absolute(a: Value) -> Value:
    return Exact(np.abs(a.numerators), a.denominator) if isinstance(a, Exact) else as_value(abs(a))


def sign(a: Value) -> Value:
    return as_value(_signs(a)[()])


def floor(a: Value) -> Value:
    if is_exact(a):
        top, bottom = _parts(a)
        return _ratio(top // bottom, 1)
    return as_value(np.floor(floats(a) + _NOISE * np.abs(floats(a))).astype(np.int64))


def ceiling(a: Value) -> Value:
    return negate(floor(negate(a)))


def least(a: Value, b: Value) -> Value:
    if not (is_exact(a) and is_exact(b)):
        return _inexact(np.minimum, a, b)
    return subtract(a, divide(add(subtract(a, b), absolute(subtract(a, b))), Fraction(2)))


def greatest(a: Value, b: Value) -> Value:
    return negate(least(negate(a), negate(b)))


def total(a: Array) -> Value:
    if isinstance(a, Exact):
        return Fraction(a.numerators.sum(), a.denominator)
    return _inexact(lambda x: _denoised(x.sum(), np.abs(x).sum()), a)


def totals_by(a: Array, codes: np.ndarray, groups: int) -> Value:
    if isinstance(a, Exact):
        sums = np.zeros(groups, dtype=object)
        np.add.at(sums, codes, a.numerators)
        return Exact(sums, a.denominator)
    return _inexact(lambda x: _denoised(np.bincount(codes, x, groups), np.bincount(codes, np.abs(x), groups)), a)


def transpose(a: Value) -> Value:
    return Exact(a.numerators.T, a.denominator) if isinstance(a, Exact) else floats(a).T


def matrix_product(a: Value, b: Value) -> Value:
    if isinstance(a, Exact) and isinstance(b, Exact):
        return _ratio(a.numerators @ b.numerators, a.denominator * b.denominator)
    return _inexact(lambda x, y: _denoised(x @ y, np.abs(x) @ np.abs(y)), a, b)


def invert(a: Value) -> Value:
    if not isinstance(a, Exact):
        try:
            return _inexact(np.linalg.inv, a)
        except np.linalg.LinAlgError:
            raise Undefined("the inverse of a singular matrix") from None
    # Bareiss's elimination: every division is exact, and the last pivot is the determinant.
    size = shape_of(a)[0]
    rows = np.hstack([a.numerators, np.eye(size, dtype=int).astype(object)])
    previous = 1
    for k in range(size):
        candidates = np.flatnonzero(rows[k:, k])
        if not len(candidates):
            raise Undefined("the inverse of a singular matrix")
        rows[[k, k + candidates[0]]] = rows[[k + candidates[0], k]]
        pivot_row = rows[k].copy()
        rows = (rows * pivot_row[k] - np.outer(rows[:, k], pivot_row)) // previous
        rows[k], previous = pivot_row, pivot_row[k]
    return Exact(rows[:, size:] * (a.denominator if previous > 0 else -a.denominator), abs(previous))
