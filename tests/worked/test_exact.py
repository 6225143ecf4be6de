"""Expected values come from Python's Fraction, entry by entry."""

import operator
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from engine.worked import Exact, Grouping, Index, Symbol, ceil, floor, inverse, ln, maximum, minimum, sqrt, total
from engine.worked.arithmetic import Undefined
from engine.worked.exact import typed_column

decimals = st.builds(lambda digits, places: Fraction(digits, 10**places), st.integers(-9999, 9999), st.integers(0, 5))


def typed(*numbers):
    return Symbol("x", typed_column(np.array(numbers, dtype=float)))


def entries(expr):
    return [expr.value[at] for at in range(expr.shape[0])]


def test_typed_differences_tie():
    keys = (typed(1.3, 0.9, 0.5) - typed(1.1, 0.7, 0.4)).keys
    assert keys[0] == keys[1] > keys[2]


def test_a_spreadsheets_rounding_noise_is_not_data():
    assert entries(typed(0.1 + 0.2, 0.3)) == [Fraction(3, 10)] * 2


def test_a_large_offset_costs_no_digits():
    x = typed(1000000000000.4, 1000000000000.3, 1000000000000.5)
    assert total((x - total(x) / 3) ** 2).value == Fraction("0.02")


def test_order_and_signs_survive_beyond_64_bits():
    keys = Symbol("x", Exact.of([10**30 + 1, -5, 10**30, 0, 10**30])).keys
    assert keys[1] < keys[3] == 0 < keys[2] == keys[4] < keys[0]


def test_what_floats_leave_of_zero_is_zero():
    assert (sqrt(2) ** 2 - 2).value == 0


@given(st.lists(decimals, min_size=1, max_size=8))
def test_typed_decimals_are_recovered(numbers):
    assert entries(typed(*numbers)) == numbers


@pytest.mark.parametrize(
    ("ours", "pythons"),
    [(each, each) for each in (operator.add, operator.sub, operator.mul, operator.truediv)]
    + [(minimum, min), (maximum, max)]
    + [(lambda a, b: floor(a / b), operator.floordiv), (lambda a, b: ceil(a / b), lambda a, b: -(-a // b))]
    + [(lambda a, b: abs(a) * b**-3, lambda a, b: abs(a) / b**3)],
)
@given(st.lists(st.tuples(decimals, decimals.filter(bool)), min_size=1, max_size=5))
def test_columns_are_exact(ours, pythons, pairs):
    left, right = (Symbol("x", Exact.of(column)) for column in zip(*pairs, strict=True))
    assert entries(ours(left, right)) == [pythons(a, b) for a, b in pairs]


def test_sums_by_group():
    groups = Grouping(Index("i", "group", ["a", "b"]), np.array([1, 0, 1]), Index.numbered("j", "row", 3))
    assert entries(total(typed(0.1, 5, 0.2), by=groups)) == [5, Fraction("0.3")]


@given(st.lists(st.integers(-3, 3), min_size=9, max_size=9))
def test_a_matrix_times_its_inverse_is_exactly_the_identity(cells):
    square = np.reshape(cells, (3, 3))
    assume(abs(np.linalg.det(square)) > 0.5)
    matrix = Symbol("A", Exact(square.astype(object), 10))
    product = (inverse(matrix) @ matrix).value
    assert (product.numerators == np.eye(3, dtype=object) * product.denominator).all()


@pytest.mark.parametrize(
    "expr", [1 / typed(1, 0), sqrt(-1), ln(0), typed(-8) ** 0.5, typed(0) ** -1, inverse(Symbol("A", [[1, 2], [2, 4]]))]
)
def test_what_has_no_value_says_so(expr):
    with pytest.raises(Undefined):
        expr.evaluate()
