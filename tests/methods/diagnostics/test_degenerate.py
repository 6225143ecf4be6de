"""Closed forms against refits, and data on which a diagnostic is undefined. Expected values are by definition."""

import numpy as np
import pandas as pd
import pytest

import engine

TESTS = ("check-assumptions", "outlier-test", "breusch-pagan", "durbin-watson", "curvature-test")
# Typed numbers are worked exactly, and multiples of π by QR.
each_route = pytest.mark.parametrize("unit", [1, np.pi])


def solve(method, y, x=None, unit=1, formula="y ~ x", **options):
    x = range(1, len(y) + 1) if x is None else x
    table = pd.DataFrame({"x": np.array(x) * unit, "y": np.array(y) * unit})
    return engine.solve(method, table, formula=formula, **options)


def test_closed_forms_equal_refits():
    random = np.random.default_rng(1)
    table = pd.DataFrame(random.normal(size=(25, 4)), columns=["a", "b", "c", "y"])
    found = engine.solve("influence", table, formula="y ~ .").values
    x, y = np.column_stack([np.ones(25), table[["a", "b", "c"]]]), table["y"].to_numpy()
    beta, (rss,) = np.linalg.lstsq(x, y)[:2]
    for i in range(25):
        others = np.delete(x, i, axis=0)
        without, (left,) = np.linalg.lstsq(others, np.delete(y, i))[:2]
        error = y[i] - x[i] @ without
        variance = left / 20 * (1 + x[i] @ np.linalg.solve(others.T @ others, x[i]))
        expected = [error, error / np.sqrt(variance), np.sum((x @ (beta - without)) ** 2) / (4 * rss / 21)]
        assert [found[f"{key}[{i + 1}]"] for key in ("loo", "studentized", "cook")] == pytest.approx(expected)


@each_route
def test_a_leverage_of_one_is_explained(unit):
    solution = solve("influence", [3, 1, 7, 5, 6], [1, 1, 1, 1, 9], unit, rows=[5])
    assert solution.values["hat[5]"] == 1
    assert not {"standardized[5]", "loo[5]", "cook[5]", "press"} & solution.values.keys()
    assert "leverage is 1" in solution.warnings[0] and "row 5" in solution.to_markdown()
    assert solve("outlier-test", [3, 1, 7, 5, 6], [1, 1, 1, 1, 9], unit).values["tests"] == 4


@each_route
def test_a_perfect_fit_has_leverages_only(unit):
    solution = solve("influence", [3, 5, 7, 9, 11], unit=unit)
    assert {key.partition("[")[0] for key in solution.values} == {"residual", "sigma", "hat", "hat_limit"}
    assert solution.values["hat[1]"] == pytest.approx(1 / 5 + 4 / 10)


@each_route
@pytest.mark.parametrize("method", TESTS)
def test_a_perfect_fit_is_not_tested(method, unit):
    with pytest.raises(engine.InputError, match="perfectly"):
        solve(method, [3, 5, 7, 9, 11], unit=unit)


@pytest.mark.parametrize("method", TESTS)
def test_one_degree_of_freedom_is_refused(method):
    with pytest.raises(engine.InputError, match="at least 2 residual degrees"):
        solve(method, [1, 5, 2])


@each_route
def test_a_row_that_alone_spoils_a_perfect_fit(unit):
    y = [3, 5, 20, 9, 11, 13]
    assert "studentized[3]" not in solve("influence", y, unit=unit).values
    assert solve("outlier-test", y, unit=unit).values == {"row": 3}
    refit = solve("refit-without", y, unit=unit, rows=[3]).values
    assert refit["coef[x]"] == pytest.approx(2) and "p[x]" not in refit


def test_a_gross_outlier_keeps_its_digits():
    """The others have mean 2 and variance 1, so the prediction error has variance 1 + 1/3."""
    found = solve("outlier-test", [1, 2, 3, 10**9 + 2], formula="y ~ 1").values
    assert found["statistic"] == pytest.approx(10**9 / np.sqrt(4 / 3), rel=1e-10)


@each_route
def test_an_exact_parabola_is_called_curved_without_a_statistic(unit):
    solution = solve("curvature-test", [1, 4, 9, 16, 25, 36], unit=unit)
    assert "fits perfectly" in solution.conclusion and solution.values == {"df": 3}


def test_curvature_does_not_depend_on_the_origin():
    y = [1, 3, 4, 9, 11, 19]
    near, far = (solve("curvature-test", y, np.arange(6) + origin).values for origin in (0, 10**9))
    assert far["t[x]"] == pytest.approx(near["t[x]"], rel=1e-9)


def test_uncorrelated_predictors_are_not_inflated():
    found = solve("collinearity", [1, 3, 4, 9, 2], [-2, -1, 0, 1, 2], np.pi, "y ~ x + I(x^2)").values
    assert (found["r2[x]"], found["vif[x]"]) == (0, 1)


def test_a_level_that_loses_its_rows_is_not_compared():
    solution = solve("refit-without", [9, 1, 2, 4, 6], [1, 2, 2, 3, 3], formula="y ~ factor(x)", rows=[1])
    assert solution.values["coef[factor(x)3]"] == 3.5 and "lost all its rows" in solution.warnings[0]


@pytest.mark.parametrize("rows", [[5], [1, 2, 3], [1, 2, 3, 4, 5]])
def test_leaving_out_too_much_names_the_rows_as_the_cause(rows):
    with pytest.raises(engine.InputError, match=r"without rows? |Leaving out"):
        solve("refit-without", [3, 1, 7, 5, 6], [1, 1, 1, 1, 9], rows=rows)


def test_rows_keep_their_numbers_past_a_gap():
    """By hand, Cook's distance is 1.17 in row 7 and 0.64 in row 6."""
    solution = solve("influence", [1, np.nan, 2, 4, 3, 30, 7], without=[1])
    refit = next(link for link in solution.links if link.method == "refit-without")
    assert refit.options["rows"] == [1, 7] and not {"hat[1]", "hat[2]"} & solution.values.keys()
