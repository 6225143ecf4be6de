"""Theil's test and the Theil–Sen line, against all pairs written out, and against scipy."""

import tracemalloc
from fractions import Fraction
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.explore.lines import robust_line
from engine.methods.robust.slopes import Slopes


def points(n, digits, seed=0):
    rng = np.random.default_rng(seed)
    x = 3 * rng.normal(size=n)
    table = pd.DataFrame({"x": x, "y": x / 2 + rng.standard_t(2, n)})
    return table if digits is None else table.round(digits)


@pytest.mark.parametrize("digits", [0, 2, None])
@pytest.mark.parametrize("n", [4, 33, 700])
def test_selection_agrees_with_sorting_all_slopes(n, digits):
    x, y = points(n, digits).to_numpy().T
    i, j = np.nonzero(x[:, None] < x)
    ordered, slopes = np.sort((y[j] - y[i]) / (x[j] - x[i])), Slopes(x, y)
    assert (slopes.size, *slopes.signs()) == (len(ordered), (ordered > 0).sum(), (ordered < 0).sum())
    for k in np.linspace(1, len(ordered), 5).astype(int):
        first, second = slopes.kth(k)
        assert (y[second] - y[first]) / (x[second] - x[first]) == pytest.approx(ordered[k - 1], rel=1e-13)


@pytest.mark.parametrize("n", [9, 10, 500])
def test_line_and_interval_agree_with_scipy(n):
    table = points(n, None)
    table["x"] = table.x.round(1)
    for rule, name in (("residual", "joint"), ("medians", "separate")):
        ours = engine.solve("theil-sen", table, y="y", x="x", intercept=rule).values
        theirs = stats.theilslopes(table.y, table.x, method=name)
        assert [ours[key] for key in ("slope", "intercept", "lower", "upper")] == pytest.approx(list(theirs))


@pytest.mark.parametrize("digits", [0, None])
def test_statistic_agrees_with_scipy(digits):
    table = points(400, digits)
    ours = engine.solve("theil-test", table, y="y", x="x", slope=0.5).values
    assert ours["p_normal"] == pytest.approx(stats.kendalltau(table.x, table.y - table.x / 2).pvalue)


def test_exact_p_with_ties_agrees_with_enumeration():
    x, y = [1, 2, 2, 3, 4, 5], ["0.4", "0.5", "0.7", "0.6", "1.2", "1.0"]
    deviations = [Fraction(up) - Fraction(across, 10) for across, up in zip(x, y, strict=True)]

    def statistic(d):
        return sum((d[j] > d[i]) - (d[j] < d[i]) for i in range(6) for j in range(6) if x[i] < x[j])

    table = pd.DataFrame({"x": x, "y": map(float, y)})
    ours = engine.solve("theil-test", table, y="y", x="x", slope=0.1, alternative="greater").values
    assert ours["statistic"] == statistic(deviations)
    assert ours["p_exact"] == pytest.approx(
        np.mean([statistic(d) >= ours["statistic"] for d in permutations(deviations)])
    )


def test_the_simulations_draw_the_same_lines():
    table = points(25, None)
    x, y = table.to_numpy().T
    sen = engine.solve("theil-sen", table, y="y", x="x").values
    ranks = engine.solve("rank-regression", table, formula="y ~ x").values
    assert robust_line(x, y, wilcoxon=False) == pytest.approx((sen["intercept"], sen["slope"]))
    assert robust_line(x, y, wilcoxon=True) == pytest.approx((ranks["coef[(Intercept)]"], ranks["coef[x]"]))


@pytest.mark.parametrize("method", ["theil-sen", "rank-regression"])
def test_the_pairs_are_never_held(method):
    table, options = points(5000, 3), {"y": "y", "x": "x"} if method == "theil-sen" else {"formula": "y ~ x"}
    engine.solve(method, table[:50], **options)
    tracemalloc.start()
    engine.solve(method, table, **options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 25e6  # one float for each pair would take 100 MB
