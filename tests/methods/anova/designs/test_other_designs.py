"""Expected values are from R 4.2 (lm, car::Anova with sum coding) unless a test says otherwise."""

import numpy as np
import pandas as pd
import pytest

import engine

BARNS = {"y": "gain", "group": "barn", "x": "start"}


def test_type_three_with_three_factors(data, entries):
    solution = engine.solve("factorial-anova", data("wages"), formula="wage ~ occupation * gender * married", ss_type=3)
    expected = [2350.725495, 220.0101475, 7.262783545, 108.5743701, 124.0204144, 130.0564325, 166.1572103]
    assert entries(solution, "ss") == expected


@pytest.mark.parametrize(("ss_type", "first"), [(1, 42.93375), (3, 44.916746732)])
def test_a_term_without_its_margin_takes_it_in(data, entries, ss_type, first):
    solution = engine.solve("factorial-anova", data("unbalanced"), formula="gain ~ diet / barn", ss_type=ss_type)
    assert entries(solution, "ss") == [first, 14.83033333]
    assert entries(solution, "df") == [1, 4]


def test_a_latin_square(entries):
    table = pd.DataFrame({"r": list("111222333"), "c": list("123123123"), "t": list("ABCBCACAB")})
    solution = engine.solve("factorial-anova", table.assign(y=[4, 7, 9, 6, 11, 5, 12, 6, 10]), formula="y ~ r + c + t")
    assert entries(solution, "ss") == [11.55555556, 0.888888889, 48.22222222]
    assert solution.values["df_error"] == 2


def test_the_variance_between_random_subgroups():
    """By hand: the mean squares are 17 and 2, with two observations in each subgroup."""
    table = pd.DataFrame({"a": list("aaaabbbb"), "b": list("11221122"), "y": [1, 3, 4, 6, 7, 9, 12, 14]})
    assert engine.solve("nested-anova", table, y="y", a="a", b="b", random=True).values["variance_b"] == 7.5


def test_swapped_nested_factors_are_refused():
    table = pd.DataFrame({"a": list("aaaabbbb"), "b": list("11223344"), "y": range(8)})
    with pytest.raises(engine.InputError, match="Swap"):
        engine.solve("nested-anova", table, y="y", a="b", b="a")


def test_ancova_of_type_three_under_the_sum_constraint(data, entries):
    solution = engine.solve("ancova", data("unbalanced"), **BARNS, interaction=True, ss_type=3, constraint="sum")
    assert entries(solution, "ss") == [13.81648998, 36.86339914, 12.20048341]
    expected = {
        "mu": 12.00440446,
        "effect[east]": -6.772149387,
        "base_slope": 0.1884053,
        "slope_effect[east]": 0.1201993,
    }
    assert {key: solution.values[key] for key in expected} == pytest.approx(expected)


def test_parallel_lines_test_their_slopes(data):
    assert engine.solve("ancova", data("unbalanced"), **BARNS).values["statistic_slopes"] == pytest.approx(2.515991181)


def test_lines_that_fit_exactly_are_given_without_tests():
    table = pd.DataFrame({"g": list("aaabbb"), "x": [1, 2, 4, 2, 3, 5], "y": [2, 4, 8, 7, 9, 13]})
    values = engine.solve("ancova", table, y="y", group="g", x="x").values
    assert (values["slope[a]"], values["intercept[b]"], values["ss_error"]) == (2, 3, 0)
    assert not [key for key in values if key.startswith(("F[", "p["))]


@pytest.mark.parametrize("interaction", [True, False])
@pytest.mark.parametrize("rows", ["gain > 0", "diet != 'hay' or barn != 'east'"])
def test_the_design_matrix_against_numpy(data, entries, interaction, rows):
    table = data("unbalanced").query(rows)
    a, b = (pd.get_dummies(table[name]).to_numpy(float) for name in ("diet", "barn"))
    cells = np.array([np.kron(left, right) for left, right in zip(a, b, strict=True)])
    matrix = np.hstack([np.ones((len(table), 1)), a, b, *[cells] * interaction])
    solution = engine.solve("design-matrix", table, y="gain", a="diet", b="barn", interaction=interaction)
    assert (solution.values["columns"], solution.values["rank"]) == (matrix.shape[1], np.linalg.matrix_rank(matrix))
    assert entries(solution, "solution") == list(np.linalg.pinv(matrix, 1e-10) @ table.gain.to_numpy())


def test_the_design_matrix_in_sum_coding(data, entries):
    solution = engine.solve("design-matrix", data("unbalanced"), y="gain", a="diet", b="barn", coding="sum")
    expected = [21.86583333, -1.456388889, -0.0558333333, -0.865833333, -0.233611111, 0.189722222]
    assert entries(solution, "coefficient") == expected


def test_six_crossed_factors_give_the_squared_contrasts_of_yates():
    """The last effect subtracts 62 others, one after another."""
    bits = np.arange(128)[:, None] >> np.arange(6) & 1
    y = np.random.default_rng(1).integers(100, size=128)
    table = pd.DataFrame(bits, columns=list("abcdef")).astype(str).assign(y=y)
    solution = engine.solve("factorial-anova", table, formula="y ~ a * b * c * d * e * f")
    assert solution.values["ss[a:b:c:d:e:f]"] == pytest.approx(((2 * bits - 1).prod(axis=1) @ y) ** 2 / 128)
