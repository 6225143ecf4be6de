"""The words follow the numbers, on either side of the border and under every alternative."""

import re
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest

import engine
from engine.worked.blocks import Paragraph
from tests.registry.problems import EXAMPLES, blocks, each

_NUMBER = r"(−?\d+(?:\.\d+)?)(?![\d.]* ×)"
STATED_P = re.compile(rf"\$p = {_NUMBER}\$")
LEVEL = re.compile(rf"{_NUMBER} % (?:confidence|interval)")
INTERVAL = re.compile(rf"confidence interval {_NUMBER} to {_NUMBER}|at most {_NUMBER} with|at least {_NUMBER} with")


def has_option(method, name):
    return any(option.name == name for option in engine.methods()[method].options)


def first_examples(problems, most=2):
    methods = {problem.method for problem in problems}
    return [one for method in sorted(methods) for one in [one for one in problems if one.method == method][:most]]


TESTS = first_examples([one for one in EXAMPLES if one.is_shipped and has_option(one.method, "alpha")])
DIRECTED = [one for one in TESTS if has_option(one.method, "alternative")]


def solved(problem, **changes):
    return engine.solve(problem.method, problem.table, **problem.options | changes)


def under_each_alternative(problem):
    if not has_option(problem.method, "alternative"):
        yield problem.solution
        return
    for alternative in ("two-sided", "less", "greater"):
        with suppress(engine.InputError):  # Several groups or equations have no direction.
            yield solved(problem, alternative=alternative)


def at_the_border(problem):
    """Solutions with α a little above and a little below the p-value that the conclusion states, with that p."""
    for solution in under_each_alternative(problem):
        stated = STATED_P.search(solution.conclusion)
        if solution.rejected is None or not stated or not 0.0011 < (p := float(stated[1])) < 0.45:
            continue
        for factor in (0.98, 1.02):
            yield p, solved(problem, **solution.options | {"alpha": float(f"{factor * p:.3g}")})


def assert_interval_agrees_or_says_why(solution):
    if bounds := INTERVAL.search(solution.conclusion):
        lower, upper = (
            float(bound.replace("−", "-"))
            for bound in (bounds[1] or bounds[4] or "-inf", bounds[2] or bounds[3] or "inf")
        )
        tested = solution.options.get("mu") or solution.options.get("rho") or 0
        is_explained = any("although the interval" in block.prose for block in blocks(solution, Paragraph))
        assert is_explained == ((lower <= tested <= upper) == solution.rejected), solution.conclusion


@each(TESTS)
def test_the_conclusion_follows_p_and_alpha(problem):
    for p, solution in at_the_border(problem):
        alpha, claim = solution.options["alpha"], solution.conclusion.split("**")[1]
        assert solution.rejected == (p <= alpha), solution.conclusion
        assert solution.rejected != bool(re.search("do(es)? not (show|contradict)", claim)), claim
        ruling = "**reject**" if solution.rejected else "**do not reject**"
        assert any(ruling in block.prose for block in blocks(solution, Paragraph))
        for level in LEVEL.findall(solution.conclusion):
            assert float(level) == pytest.approx(100 * (1 - alpha))
        assert_interval_agrees_or_says_why(solution)


@each(DIRECTED)
def test_a_one_sided_test_that_does_not_reject_speaks_of_its_own_side(problem):
    """Data far out on the other side do not reject, and yet are no support for H₀."""
    claims = []
    for alternative in ("two-sided", "less", "greater"):
        with suppress(engine.InputError):
            solution = solved(problem, alternative=alternative, alpha=1e-6)
            claims += [solution.conclusion.split("**")[1]] * (solution.rejected is False)
    assert len(set(claims)) == len(claims)
    assert not any("contradict" in claim for claim in claims[1:])


def test_a_rank_based_slope_says_why_its_interval_disagrees_with_the_drop_test():
    x = np.arange(1, 13)
    table = pd.DataFrame({"x": x, "y": (0.2 * x + np.random.default_rng(2).normal(0, 1, 12)).round(2)})
    solution = engine.solve("rank-regression", table, formula="y ~ x")
    assert solution.rejected and solution.values["lower[x]"] < 0
    assert_interval_agrees_or_says_why(solution)
