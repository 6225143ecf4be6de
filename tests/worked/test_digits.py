"""Expected values are rounded by hand."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.worked import Symbol, compared, p_equals, percent
from engine.worked.digits import printed, rounded_to
from tests.registry.calculator import calculate, rounds_to


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (Fraction(0), "0"),
        (-0.0, "0"),
        (Fraction(3, 10), "0.3"),
        (0.1 + 0.2, "0.3"),
        (Fraction(-1, 3), "−0.3333"),
        (Fraction("2193.442"), "2193.442"),
        (Fraction("0.300001234"), "0.3000"),
        (Fraction("9.99996123"), "10.00"),
        (Fraction("123456.789"), "123457"),
        (Fraction(1200000), "1200000"),
        (Fraction("99999.9999"), "100000"),
        (0.000123456789, "0.0001235"),
        (0.0000123456789, "1.235 × 10⁻⁵"),
        (-1.23456789e20, "−1.235 × 10²⁰"),
    ],
)
def test_usual_digits(number, text):
    assert printed(number).text == text


@pytest.mark.parametrize(("number", "text"), [("1.0000005", "1.000001"), ("-2.0000025", "−2.000003")])
def test_a_half_goes_up_even_where_the_float_falls_short(number, text):
    assert printed(Fraction(number), 7).text == printed(float(number), 7).text == text


@pytest.mark.parametrize(("number", "places", "rounded"), [("2.5", 0, "3"), ("-0.125", 2, "-0.13"), ("149", -2, "100")])
def test_rounding_to_places(number, places, rounded):
    assert rounded_to(Fraction(number), places) == Fraction(rounded)


@given(st.fractions(max_denominator=10**9), st.integers(-30, 30), st.integers(4, 12))
def test_a_printed_number_reads_back_as_the_number_rounded(mantissa, exponent, digits):
    number = mantissa * Fraction(10) ** exponent
    shown = printed(number, digits)
    assert calculate(shown.latex) == shown.value
    assert rounds_to(number, shown.latex)
    assert shown.agrees_with(number)
    assert not shown.agrees_with(number + shown.unit)


def test_a_comparison_shows_enough_digits_to_be_seen():
    assert compared(Symbol("p", 0.0499996123), Symbol("a", Fraction(1, 20))) == "$p = 0.0499996 < a = 0.05$"


def test_numbers_in_sentences():
    assert p_equals(0.0) == "p < 10⁻³⁰⁰"
    assert percent(Fraction(2, 3)) == "66.7\u00a0%"
    assert f"{Symbol('x', Fraction(2, 3)):6}" == "0.666667"
