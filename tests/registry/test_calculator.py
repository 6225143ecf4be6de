"""The calculator that checks the printed lines is itself checked by hand calculation."""

from fractions import Fraction

import pytest

from tests.registry.calculator import NotNumeric, calculate, rounds_to, templates


@pytest.mark.parametrize(
    ("latex", "value"),
    [
        (r"1 - 2 - 3 \cdot 4", -13),
        (r"-2^{2} + (-2)^{2}", 0),
        (r"4\,(0.8 - 1.14)^{2}", "0.4624"),
        (r"\frac{1}{\sqrt{2.25}}\,\biggl(\frac{3}{2}\biggr)^{2}", "1.5"),
        (r"1.5\times 10^{-7} \cdot 2", "3e-7"),
        (r"\min(1,\ 2\,\lvert -0.3\rvert ) + \lfloor 2.7\rfloor + \ln(1) + \exp(0)", "3.6"),
        (r"\begin{pmatrix} 1 \\ -2 \end{pmatrix}'\,\begin{pmatrix} 3 \\ 4 \end{pmatrix}", -5),
        (r"2\,g_{3}(4, 1 + 4)", 120),
    ],
)
def test_it_calculates(latex, value):
    assert calculate(latex, templates({"g_{#}(#, #)": lambda a, b, c: a * b * c})) == Fraction(value)


@pytest.mark.parametrize("latex", [r"1 + \cdots + 3", r"\frac{S_A}{2}", r"2\,n", "", "(1"])
def test_symbols_and_elisions_are_not_numbers(latex):
    with pytest.raises(NotNumeric):
        calculate(latex)


def test_two_numbers_side_by_side_are_a_fault():
    with pytest.raises(AssertionError):
        calculate(r"2\,3")


@pytest.mark.parametrize(
    ("value", "result", "agrees"),
    [
        ("9.9725", "9.973", True),
        ("9.9735", "9.973", False),
        ("-9.9725", "-9.973", True),
        ("9.973", "-9.973", False),
        ("0.31", "0.3", False),
        ("1.23456", "1.23457", False),
        ("1.2344e-7", r"1.234\times 10^{-7}", True),
        ("1.2346e-7", r"1.234\times 10^{-7}", False),
    ],
)
def test_it_rounds_half_up(value, result, agrees):
    assert rounds_to(Fraction(value), result) == agrees
