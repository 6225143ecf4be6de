import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.blocks.concordance import lower_to_the_right
from engine.methods.correlation.multiple_law import squared_bound


def values(method, table, **options):
    return engine.solve(method, pd.DataFrame(table), **options).values


def normal_table(rows, seed=1):
    data = np.random.default_rng(seed).normal(size=(rows, 4)).cumsum(axis=1)
    return pd.DataFrame(data, columns=list("abcd"))


@pytest.mark.parametrize("n", [1, 2, 3, 8, 9, 50, 257])
def test_pairs_are_counted_as_by_looking_at_each(n):
    x, y = np.random.default_rng(n).integers(0, 1 + n // 2, (2, n))
    assert lower_to_the_right(x, y).tolist() == ((x > x[:, None]) & (y < y[:, None])).sum(axis=1).tolist()


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
@pytest.mark.parametrize("levels", [(4, 6), (10**9, 5), (10**9, 10**9)])
def test_two_variables_agree_with_scipy(alternative, levels):
    x, y = (np.random.default_rng(seed).integers(0, top, 400) for seed, top in enumerate(levels))
    ours = {
        method: values(method, {"x": x, "y": y}, x="x", y="y", alternative=alternative)
        for method in ("pearson", "spearman", "kendall")
    }
    pearson, spearman, kendall = (
        tuple(test(x, y, alternative=alternative)) for test in (stats.pearsonr, stats.spearmanr, stats.kendalltau)
    )
    assert (ours["pearson"]["r"], ours["pearson"]["p"]) == pytest.approx(pearson)
    assert (ours["spearman"]["r"], ours["spearman"]["p_t"]) == pytest.approx(spearman)
    assert (ours["kendall"]["tau"], ours["kendall"]["p_normal"]) == pytest.approx(kendall)


@pytest.mark.parametrize(("method", "statistic"), [("spearman", stats.spearmanr), ("kendall", stats.kendalltau)])
def test_exact_p_with_ties_is_the_share_of_all_pairings(method, statistic):
    x, y = [1, 1, 2, 3, 4], [2, 1, 2, 5, 2]
    shuffled = np.array([statistic(x, order)[0] for order in itertools.permutations(y)])
    found = values(method, {"x": x, "y": y}, x="x", y="y", alternative="greater")
    assert found["p_exact"] == pytest.approx((shuffled >= statistic(x, y)[0] - 1e-9).mean())


def test_a_large_offset_costs_no_digits():
    # By hand: the deviations are (-1, 0, 1) and (-1, 1, 0) tenths, so r = 1/2.
    table = {"x": [1e9 + 0.1, 1e9 + 0.2, 1e9 + 0.3], "y": [0.1, 0.3, 0.2]}
    assert values("pearson", table, x="x", y="y")["r"] == 0.5
    assert values("correlation-matrix", table, columns=["x", "y"])["r[x,y]"] == 0.5


def test_a_perfect_correlation_has_no_test():
    table = normal_table(20).assign(b=lambda d: 1 - np.pi * d.a)
    for method, options in (("pearson", {}), ("partial-correlation", {"given": ["c"]})):
        found = values(method, table, x="a", y="b", **options)
        assert found["r"] == -1 and "p" not in found
    found = values("correlation-matrix", table, columns=["a", "b", "c"], partial=True)
    assert found["r[a,b]"] == -1 and "p[a,c]" in found and not {"p[a,b]", "partial[a,b]"} & found.keys()
    found = values("multiple-correlation", table, y="b", columns=["a", "c"])
    assert found["r"] == 1 and "p" not in found


@pytest.mark.parametrize("kind", ["pearson", "spearman"])
def test_partial_correlations_are_those_of_numpys_residuals(kind):
    table = normal_table(30)
    data = table.rank() if kind == "spearman" else table
    design = np.column_stack([np.ones(30), data.b, data.d])
    left = data[["a", "c"]].to_numpy() - design @ np.linalg.lstsq(design, data[["a", "c"]])[0]
    one = values("partial-correlation", table, x="a", y="c", given=["b", "d"], kind=kind)
    every = values("correlation-matrix", table, columns=list("abcd"), kind=kind, partial=True)
    assert [one["r"], every["partial[a,c]"]] == pytest.approx([np.corrcoef(left.T)[0, 1]] * 2)
    assert (one["r2"], one["p"]) == pytest.approx((one["r"] ** 2, every["p_partial[a,c]"]))


@pytest.mark.parametrize(("n", "unexplained"), [(7, 0.034), (30, 0.4), (5, 1e-5), (60, 0.002)])
def test_bounds_of_the_multiple_correlation_leave_their_tails_in_simulated_samples(n, unexplained):
    rng = np.random.default_rng(n)
    for tail in (0.1, 0.9):
        rho2 = squared_bound(unexplained, n, 2, tail)
        x = rng.normal(size=(10_000, n, 2))
        y = rho2**0.5 * x[..., :1] + (1 - rho2) ** 0.5 * rng.normal(size=(10_000, n, 1))
        x, y = (each - each.mean(axis=1, keepdims=True) for each in (x, y))
        explained = ((np.linalg.qr(x)[0].transpose(0, 2, 1) @ y) ** 2).sum(axis=(1, 2)) / (y**2).sum(axis=(1, 2))
        assert (1 - explained <= unexplained).mean() == pytest.approx(tail, abs=0.012)  # four standard errors


@pytest.mark.parametrize(
    ("method", "options", "says"),
    [
        ("pearson", {"x": "a", "y": "a"}, "twice"),
        ("partial-correlation", {"x": "a", "y": "b", "given": ["double"]}, "“a” is collinear"),
        ("multiple-correlation", {"y": "b", "columns": ["a", "double"]}, "“double” is collinear"),
    ],
)
def test_refusals_name_the_column(method, options, says):
    with pytest.raises(engine.InputError, match=says):
        values(method, normal_table(9).assign(double=lambda d: 2 * d.a), **options)


@pytest.mark.parametrize(("method", "printed"), [("spearman", 0.738), ("kendall", 18), ("theil-test", 18)])
def test_exact_critical_values_are_the_tabulated_ones(method, printed):
    """For 8 pairs, two-sided at 5 %. In R's pKendall, P(S ≥ 16) = 0.0305 and P(S ≥ 18) = 0.0156."""
    found = values(method, normal_table(8), x="a", y="b")
    bounds = found["critical_exact_lower"], found["critical_exact_upper"]
    assert bounds == pytest.approx((-printed, printed), abs=5e-4)
    assert "critical_exact_lower" not in values(method, normal_table(8), x="a", y="b", alternative="greater")
