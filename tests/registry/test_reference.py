"""Numbers against R, NIST and the lectures. Each line of the reference names its source."""

import math
import re
from decimal import Decimal

import pytest

import engine
from tests.registry.problems import ANSWERS, AWKWARD, BORROWED, CASES, EXAMPLES, NIST, each


@each(one for one in CASES + BORROWED + NIST + AWKWARD if "refuse" not in one.expected)
def test_values(problem):
    values, line = problem.solution.values, problem.expected
    for key, expected in line.get("expect", {}).items():
        floor = line.get("atol", {}).get(key.split("[")[0], 0)
        if abs(expected) < 1e-12 and not re.match(r"p\b|p_", key):
            floor = max(floor, 1e-9)  # zero, up to the reference's own rounding noise
        assert math.isclose(values[key], expected, rel_tol=line.get("rtol", 1e-6), abs_tol=floor), key
    assert not values.keys() & set(line.get("absent", ()))


@each(one for one in AWKWARD if "refuse" in one.expected)
def test_refusal(problem):
    with pytest.raises(engine.InputError, match=re.compile(problem.expected["refuse"], re.IGNORECASE)):
        _ = problem.solution


@each(ANSWERS)
def test_verdict(problem):
    line = problem.expected
    verdicts = engine.check(problem.solution, line["answers"])
    for key, status in line["status"].items():
        assert verdicts[key].status == status, verdicts[key].message
        assert re.search(line.get("says", "."), verdicts[key].message, re.IGNORECASE)


@each(one for one in EXAMPLES if one.expected["printed"])
def test_lecture_prints(problem):
    for key, text in problem.expected["printed"].items():
        value = problem.solution.values[key]
        figure = Decimal(text.lstrip("<> ").replace("−", "-").replace(",", "."))
        if text[0] in "<>":
            assert (value < figure) == (text[0] == "<"), f"{key} is {value}, printed as {text}"
        else:
            # Either neighbour of an exact half passes: R rounds those to even, and people round them up.
            half = 10.0 ** figure.as_tuple().exponent / 2
            assert abs(value - float(figure)) <= half * (1 + 1e-9), f"{key} is {value}, printed as {text}"
