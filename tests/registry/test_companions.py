"""What holds across the tests: the key of the p-value, and the links between rank tests and tests of means."""

import pytest

from tests.registry.problems import EXAMPLES, each

COMPANIONS = [
    ("signed-rank", "t-test"),
    ("rank-sum", "two-sample-t"),
    ("kruskal-wallis", "oneway-anova"),
    ("friedman", "twoway-anova"),
    ("spearman", "pearson"),
]


@each(EXAMPLES)
def test_a_decision_comes_with_its_p_value(problem):
    solution = problem.solution
    if solution.rejected is not None:
        assert any(key == "p" or key.startswith("p[") for key in solution.values)


@pytest.mark.parametrize(("start", "end"), [*COMPANIONS, *(pair[::-1] for pair in COMPANIONS), ("sign-test", "t-test")])
def test_a_test_links_to_its_companion(start, end):
    solutions = [one.solution for one in EXAMPLES if one.method == start and one.is_shipped]
    assert end in {link.method for solution in solutions for link in solution.links}
