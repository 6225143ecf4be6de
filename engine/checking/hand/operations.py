"""The operations of a formula, in floats, on arrays whose last axis runs over the hands."""

import contextlib
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ...worked import Call, Exact, Grouping
from ...worked.exact import floats

_NOISE = 1e-9
# A slow function is called for this many different hands. The others are interpolated between them.
_MOST_CALLS = 24
_MOST_KNOWN = 500
_KNOTS = (0, 0.1, 0.5, 0.9, 1)


def _matrix_product(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    left, right = "ij"[-(a.ndim - 1) :], "jk"[: b.ndim - 1]
    return np.einsum(f"{left}...,{right}...->{(left + right).replace('j', '')}...", a, b)


def _inverse(matrices: np.ndarray) -> np.ndarray:
    stack = np.moveaxis(matrices, -1, 0)
    is_regular = np.abs(np.linalg.det(stack)) > 0
    inverses = np.full(stack.shape, np.nan)
    inverses[is_regular] = np.linalg.inv(stack[is_regular])
    return np.moveaxis(inverses, 0, -1)


OPERATIONS: dict[str, Callable[..., np.ndarray]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "@": _matrix_product,
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": np.log,
    "exp": np.exp,
    "sign": np.sign,
    "floor": lambda a: np.floor(a + _NOISE),
    "ceil": lambda a: np.ceil(a - _NOISE),
    "min": np.minimum,
    "max": np.maximum,
    "transpose": lambda a: a.swapaxes(0, 1) if a.ndim == 3 else a,
    "inverse": _inverse,
}


def in_normal_table(z: np.ndarray) -> np.ndarray:
    return np.copysign(np.floor(np.abs(z) * 100 + 0.5 + _NOISE) / 100, z)


def _row_below(printed: np.ndarray, df: np.ndarray) -> np.ndarray:
    return printed.take(np.searchsorted(printed, df, side="right") - 1, mode="clip")


def _nearest_row(printed: np.ndarray, df: np.ndarray) -> np.ndarray:
    return printed[np.abs(1 / printed[:, None] - 1 / df).argmin(axis=0)]


# The rows that a student may take for many degrees of freedom, in a full table and in a short one.
PRINTED_ROWS = [
    partial(pick, np.array([*range(1, 31), *later, 1e9]))
    for later in ((40, 50, 60, 80, 100, 120), (40, 60, 120))
    for pick in (_row_below, _nearest_row)
]


def summed(by: Grouping | None, terms: np.ndarray) -> np.ndarray:
    if by is None:
        return terms.reshape(-1, terms.shape[-1]).sum(axis=0) if terms.size else np.zeros(1)
    if terms.shape[-1] == 1:
        return np.bincount(by.codes, terms[:, 0], len(by.index))[:, None]
    return (by.codes == np.arange(len(by.index))[:, None]) @ terms


def picked(path: tuple[int | np.ndarray, ...], whole: np.ndarray) -> np.ndarray:
    for where in path:
        whole = whole[where]
    return whole


def called_at_once(call: Call, *arguments: np.ndarray) -> np.ndarray:
    """For a fast function of arrays. Hands mostly agree on what to look up, so scalars are looked up once each."""
    if any(each.ndim > 1 for each in arguments):
        return np.asarray(call.function(*arguments))
    columns = np.broadcast_arrays(*arguments)
    mixed = sum(column * np.sqrt(at + 2) for at, column in enumerate(columns))
    _, firsts, codes = np.unique(mixed, return_index=True, return_inverse=True)
    return np.asarray(call.function(*(column[firsts] for column in columns)))[codes]


class SlowCall:
    """A function that takes one hand at a time, and perhaps milliseconds. It is smooth in its first argument."""

    def __init__(self, call: Call) -> None:
        self._call = call
        self._known: dict[bytes, np.ndarray] = {}
        self._known[b"".join(np.asarray(each.floats, float).tobytes() for each in call.arguments)] = call.floats

    def __call__(self, is_exact: np.ndarray, *arguments: np.ndarray) -> np.ndarray:
        hands = max(each.shape[-1] for each in arguments)
        first, *others = (np.broadcast_to(each, (*each.shape[:-1], hands)) for each in arguments)
        results = np.full((*self._call.shape, hands), np.nan)
        _, codes, sizes = np.unique(_fingerprints(others, hands), return_inverse=True, return_counts=True)
        is_exact = is_exact[:hands] & np.isfinite(_fingerprints([first], hands))
        # The hands that never round come first, then the commonest rows of the table.
        for code in list(dict.fromkeys([*codes[is_exact], *np.argsort(-sizes)[:3]]))[:_MOST_CALLS]:
            group = np.flatnonzero(codes == code)
            rest = [each[..., group[0]] for each in others]
            results[..., group] = self._along(first[..., group], is_exact[group], rest)
        return results

    def _along(self, first: np.ndarray, is_exact: np.ndarray, rest: list[np.ndarray]) -> np.ndarray:
        marks = _fingerprints([first], first.shape[-1])
        _, firsts, codes = np.unique(marks, return_index=True, return_inverse=True)
        if len(firsts) <= len(_KNOTS) + is_exact.sum() or first.shape[:-1] != self._call.shape:
            found = [self._one(first[..., at], *rest) for at in firsts[:_MOST_CALLS]]
            found += [np.full(self._call.shape, np.nan)] * (len(firsts) - len(found))
            return np.stack(found, axis=-1)[..., codes]
        usable = first[..., np.isfinite(marks)]
        knots = [*np.moveaxis(first[..., is_exact], -1, 0), *np.quantile(usable, _KNOTS, axis=-1, method="nearest")]
        places, heights = np.stack(knots, axis=-1), np.stack([self._one(knot, *rest) for knot in knots], axis=-1)
        results = np.empty(first.shape)
        for at in np.ndindex(first.shape[:-1]):
            order = np.argsort(places[at])
            is_tail = (heights[at] > 0).all()  # A tail falls about exponentially.
            line = np.interp(first[at], places[at][order], (np.log(heights[at]) if is_tail else heights[at])[order])
            results[at] = np.exp(line) if is_tail else line
        return results

    def _one(self, *arguments: np.ndarray) -> np.ndarray:
        key = b"".join(np.asarray(each).tobytes() for each in arguments)
        if (result := self._known.get(key)) is None:
            if len(self._known) > _MOST_KNOWN:
                self._known.clear()
            result = np.full(self._call.shape, np.nan)
            # A student's own number may lie outside the function's range, as a negative df does.
            with contextlib.suppress(Exception):
                result = np.asarray(floats(self._call.function(*map(_as_value, arguments))), dtype=float)
            self._known[key] = result
        return result


def _fingerprints(arrays: list[np.ndarray], hands: int) -> np.ndarray:
    """One number for each hand, the same where hands agree on every entry."""
    entries = np.vstack([np.zeros((1, hands)), *(each.reshape(-1, hands) for each in arrays)])
    return (entries * np.sqrt(np.arange(2, len(entries) + 2))[:, None]).sum(axis=0)


def _as_value(numbers: np.ndarray) -> Any:
    if (numbers % 1 == 0).all():
        return Exact(numbers.astype(np.int64).astype(object)) if numbers.ndim else Fraction(int(numbers))
    return np.array(numbers) if numbers.ndim else float(numbers)
