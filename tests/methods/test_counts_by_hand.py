"""Lines of working that have no key, against hand calculations."""

import pytest

from engine.examples import examples_of


@pytest.mark.parametrize(
    ("method", "line"),
    [
        # 1 + 10 + 45 patterns have at most two plus signs.
        ("sign-test", r"\frac{56}{2^{10}}"),
        # Orders of five values with at least 8 inversions: 9 + 4 + 1.
        ("theil-test", r"\frac{14}{120}"),
        # 2 (1.96 + 0.8416)² / (0.5/0.6)²
        ("power", "= 22.60"),
        ("probability", "1 - 0.8729 = 0.1271"),
        ("dagostino", "It is skewed to the right"),
    ],
)
def test_the_first_example_shows(method, line):
    assert line in examples_of(method)[0].solve().to_markdown()
