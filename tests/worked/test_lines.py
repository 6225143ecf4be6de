"""Printed lines are read back by a calculator that shares no code with the engine."""

import operator
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from engine.worked import Exact, Grouping, Index, Sheet, Symbol, as_expr, exp, lit, ln, maximum, sqrt, total
from engine.worked.latex import to_latex
from engine.worked.printing import printed_steps
from tests.registry.calculator import calculate, rounds_to

a, b, c = (Symbol(name, 2) for name in "abc")
rows = Index.numbered("i", "row", 3)
x = Symbol("x_i", [1, -2, 4], rows)


def line(expr, **options):
    sheet = Sheet()
    sheet.step("only", "Only")
    sheet.let(None, "Result", "r", expr, **options)
    return printed_steps(sheet.steps)[0].blocks[0]


@pytest.mark.parametrize(
    ("expr", "latex"),
    [
        (a - (b - c), "a - (b - c)"),
        (a - b - c, "a - b - c"),
        (a * (b + c), r"a\,(b + c)"),
        (a * 2, r"a \cdot 2"),
        (2 * (a / b), r"2 \cdot \frac{a}{b}"),
        ((a + b) / c, r"\frac{a + b}{c}"),
        ((a / b) / (c / a), r"\frac{a/b}{c/a}"),
        (-(a**2), "-a^{2}"),
        ((-a) ** 2, "(-a)^{2}"),
        ((a**b) ** c, "(a^{b})^{c}"),
        (a ** (1 / (b - 1)), "a^{1/(b - 1)}"),
        (Symbol("R^2", 1) ** 2, "(R^2)^{2}"),
        (total(x) ** 2, r"\biggl(\sum_{i} x_i\biggr)^{2}"),
        (total(x**2), r"\sum_{i} x_i^{2}"),
        (total(x - a), r"\sum_{i} (x_i - a)"),
        (total(x) * a, r"\biggl(\sum_{i} x_i\biggr)\,a"),
    ],
)
def test_only_the_brackets_that_are_needed(expr, latex):
    assert to_latex(expr) == latex


def test_a_sum_shows_its_terms_and_then_their_values():
    assert line(total(x**2)).parts == ("r", r"\sum_{i} x_i^{2}", "1^{2} + (-2)^{2} + 4^{2}", "1 + 4 + 16", "21")


def test_a_second_way_to_a_result_shows_the_same_digits():
    sheet, third = Sheet(), Symbol("t", Fraction(1000, 3))
    sheet.step("only", "Only")
    first = sheet.let(None, "Result", "r", 2 * third)
    sheet.let(None, "The same", "r", third + third)
    sheet.let(None, "Needs more digits", "s", first - 666)
    results = [block.parts[-1] for block in printed_steps(sheet.steps)[0].blocks]
    assert results == ["666.667", "666.667", "0.6667"]


def test_a_fraction_inside_a_fraction_takes_a_slash():
    assert line(Symbol("w", Fraction(-1, 3), fraction=True) ** 2 / 6).parts[2] == r"\frac{(-1/3)^{2}}{6}"


def test_a_long_sum_elides_its_middle():
    long = Symbol("x_i", np.arange(1, 101), Index.numbered("i", "row", 100))
    assert line(total(long)).parts[2:] == (r"1 + 2 + 3 + \cdots + 100", "5050")


def test_cancellation_gets_the_digits_it_needs():
    difference = Symbol("a", Fraction(1000, 3)) - Symbol("b", Fraction("333.3"))
    assert line(difference).parts[2:] == ("333.33333 - 333.3", "0.03333")


def test_a_matrix_product_is_written_out():
    equation = line(Symbol("A", np.array([[1 / 3, 2 / 7], [5 / 9, -1 / 11]])) @ Symbol("v", [3, -4]))
    assert rounds_to(calculate(equation.parts[2]), equation.parts[3])
    assert equation.parts[3] == r"\begin{pmatrix} -0.1429 \\ 2.030 \end{pmatrix}"


def test_one_groups_entry_carries_its_name_literally():
    groups = Grouping(Index("i", "group", ["a_b", "c"]), np.array([0, 1, 0]), Index.numbered("j", "row", 3))
    sheet = Sheet()
    sheet.step("only", "Only")
    sheet.column("sum", "Sum", "T_i", total(Symbol("y_{ij}", [1, 2, 4], groups.rows), by=groups))
    equation = printed_steps(sheet.steps)[0].blocks[0]
    assert equation.latex == r"T_{\text{a\_b}} = \sum_{j} y_{\text{a\_b},j} = 1 + 4 = 5"
    assert (equation.label, equation.keys) == (f"Sum, for {lit('group a_b')}", ("sum[a_b]",))


ratios = st.builds(Fraction, st.integers(-(10**6), 10**6), st.sampled_from([1, 7, 1000, 9973, 10**11 + 3]))
symbols = st.builds(lambda value, exact: Symbol("s", value if exact else float(value)), ratios, st.booleans())
sums = st.lists(ratios, min_size=1, max_size=4).map(lambda terms: total(Symbol("s_i", Exact.of(terms)) ** 2))
ONE_PLACE = [operator.neg, abs, lambda e: e**2, lambda e: sqrt(abs(e)), lambda e: ln(abs(e)), lambda e: exp(1 / e)]
TWO_PLACE = [operator.add, operator.sub, operator.mul, operator.truediv, maximum]


def grown(smaller):
    return st.builds(lambda f, e: f(e), st.sampled_from(ONE_PLACE), smaller) | st.builds(
        lambda f, left, right: f(left, right), st.sampled_from(TWO_PLACE), smaller, smaller
    )


def is_ordinary(expr):
    """Defined, and with no part too large or too small for a pocket calculator."""
    try:
        return all(map(is_ordinary, expr.children)) and (bool(expr.shape) or 1e-99 < abs(float(expr)) < 1e99)
    except ArithmeticError:
        return False


@settings(max_examples=200)
@given(st.recursive(symbols | sums | st.integers(-3, 12).map(as_expr), grown, max_leaves=6), symbols)
def test_every_printed_line_is_true(expr, factor):
    assume(is_ordinary(expr * factor))
    _, _, *sides, result = line(expr * factor).parts
    assert sides
    assert rounds_to(Fraction((expr * factor).value), result, slack=1e-14)
    for side in sides:
        assert rounds_to(calculate(side), result), f"{side} = {result}"


@given(st.recursive(st.integers(-9, 9).map(as_expr), grown, max_leaves=6), st.booleans())
def test_brackets_keep_the_meaning(expr, slashes):
    assume(is_ordinary(expr))
    assert float(calculate(to_latex(expr, slashes))) == pytest.approx(float(expr), rel=1e-9)
