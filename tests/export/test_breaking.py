import pytest

from engine.export.breaking import broken
from tests.registry.calculator import calculate

LONG = " + ".join(f"({number}.25 - 3)^{{2}}" for number in range(12))


def test_it_breaks_before_signs_between_operands():
    assert broken(r"a_{i-1} = -2\,(b - c) + \frac{1 + d}{2} = -3") == [
        ["a_{i-1} "],
        [r"= -2\,(b - c) ", r"+ \frac{1 + d}{2} "],
        ["= -3"],
    ]


@pytest.mark.parametrize(
    "latex", [r"\left(a + b\right)", r"\begin{cases} a + b & c = d \end{cases}", r"\text{a \} + b}"]
)
def test_groups_stay_whole(latex):
    assert broken(latex) == [[latex]]


@pytest.mark.parametrize(
    "latex",
    [rf"\frac{{{LONG}}}{{7 - 1}}\,(2 + 3)", rf"1 - 2\,\sqrt{{\frac{{{LONG}}}{{9}}}}", rf"\frac{{2}}{{{LONG}}} \cdot 5"],
)
def test_long_fractions_and_roots_keep_their_value(latex):
    (terms,) = broken(latex)
    assert max(map(len, terms)) < 70
    assert float(calculate("".join(terms))) == pytest.approx(float(calculate(latex)), rel=1e-14)
