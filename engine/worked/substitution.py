"""Put printed numbers into a formula. The result is again an expression, so it can be printed and recomputed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from . import arithmetic
from .digits import printed
from .exact import Scalar, Value, as_value, shape_of
from .expression import Call, Expr, Number, Solved, Sum, Symbol
from .functions import added

MOST_TERMS = 10
MOST_MATRIX_ROWS = 8
MOST_MATRIX_COLUMNS = 6
_LARGEST_DENOMINATOR = 1000


def entry(expr: Expr, position: int) -> Expr:
    """The formula for one entry of a column."""
    if not expr.shape:
        return expr
    match expr:
        case Symbol():
            return expr[position]
        case Solved(shown=shown):
            return Solved(entry(shown, position), expr.value[position])
        case Sum(by=by, arguments=(term,)) if by is not None:
            return replace(expr, arguments=(_members(term, by.codes == position, expr, position),), by=None)
    return expr.with_children(tuple(entry(child, position) for child in expr.children))


def _members(term: Expr, mask: np.ndarray, grouped: Expr, position: int) -> Expr:
    if not term.shape:
        return term
    if isinstance(term, Symbol) and grouped.index is not None:
        return term.take(mask).called(grouped.index.specialise(term.latex, position))
    return term.with_children(tuple(_members(child, mask, grouped, position) for child in term.children))


def contains_sum(expr: Expr) -> bool:
    return isinstance(expr, Sum) or any(map(contains_sum, expr.children))


def shown_positions(size: int, most: int, head: int, tail: int = 1) -> Sequence[int | None]:
    """Every position, or the two ends with None for the gap."""
    return range(size) if size <= most else [*range(head), None, *range(size - tail, size)]


def is_elided(value: Value) -> bool:
    return any(
        size > most for size, most in zip(shape_of(value), (MOST_MATRIX_ROWS, MOST_MATRIX_COLUMNS), strict=False)
    )


@dataclass
class Substitution:
    """One attempt at a fixed number of digits. `rounded` collects the origins of the quantities it had to round."""

    digits: int
    rounded: set[object] = field(default_factory=set)

    def written_out(self, expr: Expr) -> Expr:
        """Every symbol as its number, and every sum term by term."""
        if isinstance(expr, Sum):
            return self._terms(expr, as_values=False)
        return self._descend(expr, totals=False)

    def reduced(self, expr: Expr) -> Expr:
        """The next stage: a sum's terms as their values, or the sums within a larger formula as their totals."""
        if isinstance(expr, Sum):
            return self._terms(expr, as_values=True)
        return self._descend(expr, totals=True)

    def number(self, value: Value, fraction: bool = False) -> Number:
        if not isinstance(value, Fraction | float):
            return self._matrix(value, fraction)
        if fraction and isinstance(value, Fraction) and 1 < value.denominator <= _LARGEST_DENOMINATOR:
            return Number(value, "-" * (value < 0) + rf"\frac{{{abs(value.numerator)}}}{{{value.denominator}}}")
        shown = printed(value, self.digits)
        return Number(shown.value, shown.latex)

    def _descend(self, expr: Expr, totals: bool) -> Expr:
        match expr:
            case Symbol():
                number = self.number(expr.value, expr.fraction)
                if expr.shape or number.value != expr.value:
                    self.rounded.add(expr.origin)
                return number
            case Solved(shown=shown):
                return self._descend(shown, totals)
            case Sum():
                return self.number(expr.value) if totals else self._terms(expr, as_values=False)
            case Call():
                # t_{0.975}(29) is what a student looks up, not t_{1-0.05/2}(31-2).
                return expr.with_children(tuple(self._argument(child) for child in expr.children))
        return expr.with_children(tuple(self._descend(child, totals) for child in expr.children))

    def _argument(self, expr: Expr) -> Expr:
        self._descend(expr, totals=True)
        return self.number(expr.value)

    def _terms(self, expr: Sum, as_values: bool) -> Expr:
        term = expr.arguments[0]
        size = term.shape[0]
        if not size:
            return self.number(Fraction(0))
        positions = shown_positions(size, MOST_TERMS, head=2 if term.children else 3)
        visible = [position for position in positions if position is not None]
        hidden = arithmetic.subtract(expr.value, arithmetic.total(term.value[np.array(visible)]))

        def one(position: int | None) -> Expr:
            if position is None:
                return Number(hidden, r"\cdots")
            return self.number(term.value[position]) if as_values else self._descend(entry(term, position), False)

        return added(map(one, positions))

    def _matrix(self, value: Value, fraction: bool) -> Number:
        assert not isinstance(value, Fraction | float)
        is_vector = len(value.shape) == 1
        rows = shown_positions(len(value), MOST_MATRIX_ROWS, head=3, tail=2)
        columns = [0] if is_vector else shown_positions(value.shape[1], MOST_MATRIX_COLUMNS, head=3)

        def cell(row: int | None, column: int | None) -> Number:
            if row is None or column is None:
                return Number(Fraction(0), r"\cdots" if row is not None else r"\ddots" if column is None else r"\vdots")
            number: Scalar = value[row] if is_vector else value[row, column]
            return self.number(as_value(number), fraction)

        cells = [[cell(row, column) for column in columns] for row in rows]
        body = r" \\ ".join(" & ".join(number.latex for number in row) for row in cells)
        numbers = np.array([[number.value for number in row] for row in cells], dtype=object)
        shown = value if is_elided(value) else as_value(numbers[:, 0] if is_vector else numbers)
        return Number(shown, rf"\begin{{pmatrix}} {body} \end{{pmatrix}}")
