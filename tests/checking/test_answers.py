from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.checking.answers import Bounds, decision_in, readings


@pytest.mark.parametrize(
    ("text", "value", "places", "digits"),
    [
        ("9.97", "9.97", 2, 3),
        ("9,970", "9.97", 3, 4),
        ("−0.0078", "-0.0078", 4, 2),
        (".5", "0.5", 1, 1),
        ("F = 9.97", "9.97", 2, 3),
        ("≈ 9.97", "9.97", 2, 3),
        ("0.18 %", "0.0018", 4, 2),
        ("3.9e-12", "3.9e-12", 13, 2),
        ("3,9 × 10⁻¹²", "3.9e-12", 13, 2),
        ("3.9*10^(-12)", "3.9e-12", 13, 2),
        ("10^-3", "0.001", 3, 1),
        ("2 193,44", "2193.44", 2, 6),
        ("2,193.44", "2193.44", 2, 6),
        ("1.234.567,5", "1234567.5", 1, 8),
        ("-1/3", "-1/3", 5, 5),
        ("0.3/11", "3/110", 4, 3),
        ("2+2", "4", 4, 5),
        ("sqrt(2,25)/3", "0.5", 3, 3),
        ("-2^2 + 3·√16", "8", 4, 5),
        ("2(1.5 − 0.25)²", "3.125", 2, 3),
        ("|t| = 2.5", "2.5", 1, 2),
    ],
)
def test_an_answer_keeps_its_precision(text, value, places, digits):
    typed = readings(text)[0]
    assert (typed.value, typed.places, typed.digits) == (Fraction(value), places, digits)


def test_a_lone_comma_before_three_digits_has_two_readings():
    assert [typed.value for typed in readings("2,193")] == [Fraction("2.193"), 2193]
    assert [typed.value for typed in readings("2.193")] == [Fraction("2.193")]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "abc",
        "1/0",
        "1..2",
        "1 2",
        "nan",
        "inf",
        "1e999",
        "2+",
        "sqrt(-1)",
        "9^9^9",
        "(1",
        "__import__(1)",
        "<1e309",
        "<",
        "1<2",
        "9" * 999,
    ],
)
def test_what_is_no_number_is_unreadable(text):
    assert readings(text) == []


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [("< 0.001", 0.0005, 0.001), ("p ≤ 0,001", 0.001, 0.002), ("0.01 < p < 5 %", 0.02, 0.06), ("0.05 > p", 0.01, 0.1)],
)
def test_bounds(text, inside, outside):
    assert readings(text).hold_for(inside)
    assert not readings(text).hold_for(outside)


@pytest.mark.parametrize(
    ("text", "rejects"),
    [("reject", True), ("Reject H0.", True), (True, True), ("do not reject H₀", False), ("not-rejected", False),
     ("H0 is not rejected", False), ("fail to reject the null", False), ("maybe", None)],
)  # fmt: skip
def test_decisions(text, rejects):
    assert decision_in(text) is rejects


@given(st.text(max_size=30) | st.text("0123456789.,-+eE/%<>=^x*10⁻²( )p'", max_size=20))
def test_any_text_is_read_or_unreadable(text):
    assert isinstance(readings(text), list | Bounds)
