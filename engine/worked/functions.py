"""The functions that formulas are written with."""

from collections.abc import Iterable
from functools import reduce

from .expression import Expr, Op, Operand, Sum, as_expr
from .index import Grouping


def _apply(name: str, *operands: Operand) -> Expr:
    return Op(name, tuple(map(as_expr, operands)))


def sqrt(x: Operand) -> Expr:
    return _apply("sqrt", x)


def ln(x: Operand) -> Expr:
    return _apply("ln", x)


def exp(x: Operand) -> Expr:
    return _apply("exp", x)


def sign(x: Operand) -> Expr:
    return _apply("sign", x)


def floor(x: Operand) -> Expr:
    return _apply("floor", x)


def ceil(x: Operand) -> Expr:
    return _apply("ceil", x)


def minimum(a: Operand, b: Operand) -> Expr:
    return _apply("min", a, b)


def maximum(a: Operand, b: Operand) -> Expr:
    return _apply("max", a, b)


def inverse(matrix: Expr) -> Expr:
    return _apply("inverse", matrix)


def total(column: Expr, over: str | None = None, by: Grouping | None = None) -> Expr:
    """Σ of a column, or its sum within each group. `over` is the subscript, by default the column's index letter."""
    if over is None:
        over = "" if column.index is None else column.index.letter
    return Sum(over, (column,), by)


def added(terms: Iterable[Expr]) -> Expr:
    """a + b + c, written out in the formula as well."""
    return reduce(lambda left, right: left + right, terms)
