"""The slips that can be made in any method, found from the form of a formula or of the typed number."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..worked import Call, Expr, Quantile, Slip, as_expr, sqrt
from ..worked.expression import Op
from ..worked.quantities import Quantity
from .answers import Typed

_COLUMNS = tuple(map(Fraction, ("0.1", "0.05", "0.01", "0.025", "0.005", "0.001")))
# Where a quantile is slow to compute, only the nearest rows and the usual columns are tried.
_FEW_COLUMNS = 3
_WRONG_ROW = "This comes from the wrong row of the table, or with the wrong degrees of freedom. Check which you need."
_WRONG_COLUMN = r"This comes from the wrong column of the table. Check $\alpha$, and which tail the table gives."
_SPREAD = re.compile("standard (error|deviation)", re.IGNORECASE)


def table_slips(quantity: Quantity) -> Iterator[Slip]:
    """A neighbouring row or another column, wherever its formula looks something up."""
    call = _lookup_in(quantity.definition)
    if call is None:
        return

    def with_argument(at: int, argument: Expr) -> Callable[[], Expr]:
        other = call.with_children((*call.arguments[:at], argument, *call.arguments[at + 1 :]))
        return lambda: _replaced(quantity.definition, call, other)

    for at, row in enumerate(call.arguments[1:], 1):
        for shift in (1, -1, 2, -2) if isinstance(call, Quantile) and call.takes_arrays else (1, -1):
            if row.is_count and np.all(row.floats + shift > 0):
                yield Slip("wrong-row", with_argument(at, row + shift), _WRONG_ROW)
    if isinstance(call, Quantile) and not call.arguments[0].shape:
        level = call.arguments[0].value
        for tail in _COLUMNS if call.takes_arrays else _COLUMNS[:_FEW_COLUMNS]:
            if (other := 1 - tail if level > 0.5 else tail) != level:
                yield Slip("wrong-column", with_argument(0, as_expr(other)), _WRONG_COLUMN)


def copying_slips(quantity: Quantity) -> Iterator[Slip]:
    """What goes wrong between the right number and the box."""
    symbol = quantity.symbol
    yield Slip("lost-sign", -symbol, "The size is right, but not the sign. Check what is taken from what.")
    if _SPREAD.search(quantity.label):
        yield Slip("variance-for-se", symbol**2, "This is the variance. Take its square root.")
    elif "variance" in quantity.label.lower():
        yield Slip("se-for-variance", sqrt(symbol), "This is the standard deviation. The variance is its square.")
    if not symbol.count:
        hint = "The digits are right, but the decimal point is in the wrong place."
        for shift in (1, -1, 2, -2, 3, -3):
            yield Slip("decimal-place", symbol * Fraction(10) ** shift, hint)


def with_digits_swapped(typed: Typed) -> Iterator[Typed]:
    """Each number that two neighbouring digits of it could have been."""
    units = typed.value / typed.unit
    if typed.is_calculation or units.denominator != 1:
        return
    digits = str(abs(units)).zfill(typed.places)
    for at in range(len(digits) - 1):
        if digits[at] != digits[at + 1]:
            swapped = int(digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :])
            yield replace(typed, value=(swapped if units > 0 else -swapped) * typed.unit)


def _lookup_in(expr: Expr) -> Call | None:
    if isinstance(expr, Quantile) or (isinstance(expr, Call) and expr.takes_arrays):
        return expr
    found = (_lookup_in(child) for child in expr.children) if isinstance(expr, Op) else ()
    return next((call for call in found if call is not None), None)


def _replaced(expr: Expr, old: Expr, new: Expr) -> Expr:
    return new if expr is old else expr.with_children(tuple(_replaced(child, old, new) for child in expr.children))
