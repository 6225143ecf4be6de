"""The minimiser against a linear program on all pairs, which HiGHS solves."""

import os

import numpy as np
import pytest
from scipy.optimize import linprog

from engine.methods.robust.fit import rank_fit

TRIES = int(os.environ.get("RANK_FIT_TRIES", 6))
KINDS = ("continuous", "tied", "factor", "mixed", "outlier")


def problem(kind, seed):
    rng = np.random.default_rng(seed)
    n, p = rng.integers(7, 26), rng.integers(1, 5)
    while True:
        x = rng.integers(0, 4, (n, p)).astype(float) if kind == "tied" else rng.normal(size=(n, p))
        if kind in ("factor", "mixed"):
            x = np.eye(p + 1)[rng.integers(0, p + 1, n)][:, 1:]
        if kind == "mixed":
            x = np.column_stack([x, rng.integers(0, 5, n)])
        if np.linalg.matrix_rank(x - x[0]) == x.shape[1]:
            break
    y = x @ rng.integers(-2, 3, x.shape[1]) + 2 * rng.standard_t(3, n)
    y[0] += 1e4 * (kind == "outlier")
    return x, y if kind in ("continuous", "outlier") else y.round()


def as_absolute_deviations(x, y, scores):
    if scores == "sign":
        return np.column_stack([x, np.ones(len(y))]), y
    i, j = np.triu_indices(len(y), 1)
    return x[i] - x[j], y[i] - y[j]


def least(x, y):
    """By the dual program."""
    return -linprog(-y, A_eq=x.T, b_eq=np.zeros(x.shape[1]), bounds=(-1, 1)).fun


def reached(x, y, scores, fit):
    rows, values = as_absolute_deviations(x, y, scores)
    return np.abs(values - rows @ np.roll(fit.coefficients, -1)[: rows.shape[1]]).sum()


def slope_range(x, y, scores, column):
    rows, values = as_absolute_deviations(x, y, scores)
    m, p = rows.shape
    equal, budget = np.hstack([rows, np.eye(m), -np.eye(m)]), [np.append(np.zeros(p), np.ones(2 * m))]
    bounds, cost = [(None, None)] * p + [(0, None)] * (2 * m), np.eye(p + 2 * m)[column]
    limit = [least(rows, values) + 1e-9]
    return [sign * linprog(sign * cost, budget, limit, equal, values, bounds).fun for sign in (1, -1)]


@pytest.mark.parametrize("scores", ["wilcoxon", "sign"])
@pytest.mark.parametrize("kind", KINDS)
def test_reaches_the_minimum(kind, scores):
    for seed in range(TRIES):
        x, y = problem(kind, seed)
        fit = rank_fit(list(x.T), y, scores)
        assert reached(x, y, scores, fit) == pytest.approx(least(*as_absolute_deviations(x, y, scores)), rel=1e-11), (
            seed
        )
        assert fit.residuals == pytest.approx(y - fit.coefficients[0] - x @ fit.coefficients[1:], abs=1e-9)


@pytest.mark.parametrize("scores", ["wilcoxon", "sign"])
@pytest.mark.parametrize("kind", ["tied", "factor"])
def test_knows_when_the_minimiser_is_unique(kind, scores):
    for seed in range(TRIES):
        x, y = problem(kind, seed)
        fit = rank_fit(list(x.T), y, scores)
        ranges = np.array([slope_range(x, y, scores, column) for column in range(x.shape[1])])
        assert fit.is_unique == (np.ptp(ranges, axis=1).max() < 1e-5), seed
        if x.shape[1] == 1:
            assert fit.coefficients[1] == pytest.approx(ranges.mean(), abs=1e-6), seed


@pytest.mark.parametrize("scores", ["wilcoxon", "sign"])
@pytest.mark.parametrize("kind", KINDS)
def test_row_order_and_coding_do_not_matter(kind, scores):
    for seed in range(TRIES):
        x, y = problem(kind, seed)
        fit, order = rank_fit(list(x.T), y, scores), np.random.default_rng(seed).permutation(len(y))
        assert (rank_fit(list(x[order].T), y[order], scores).coefficients == fit.coefficients).all()
        recoded = rank_fit(list(3 - np.cumsum(x[:, ::-1], axis=1).T), y, scores)
        assert recoded.residuals == pytest.approx(fit.residuals, abs=1e-8), seed


@pytest.mark.parametrize("digits", [0, 8])
def test_reaches_the_minimum_with_ten_predictors(digits):
    rng = np.random.default_rng(1)
    x = rng.normal(size=(120, 10)).round(digits)
    y = (x[:, 0] + rng.standard_t(2, 120)).round(digits)
    fit = rank_fit(list(x.T), y, "wilcoxon")
    assert reached(x, y, "wilcoxon", fit) == pytest.approx(least(*as_absolute_deviations(x, y, "wilcoxon")), rel=1e-11)


def test_the_size_of_an_outlier_does_not_matter():
    x, y = problem("continuous", 3)
    near, far = (rank_fit(list(x.T), y + size * (np.arange(len(y)) == 0), "wilcoxon") for size in (1e3, 1e14))
    assert far.coefficients == pytest.approx(near.coefficients, rel=1e-10)
