"""What the reference cases leave out. Expected values come from scipy, numpy, R or a hand calculation, as named."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine


def values(method, columns=None, **options):
    return engine.solve(method, columns and pd.DataFrame(columns), **options).values


def crossed(counts):
    cells = [(f"r{i}", f"c{j}", count) for (i, j), count in np.ndenumerate(counts)]
    return engine.solve("independence", pd.DataFrame(cells, columns=["x", "y", "n"]), x="x", y="y", count="n")


@pytest.mark.parametrize("n", range(1, 14))
def test_quartile_conventions_match_numpy_and_the_medians_of_halves(n):
    x = np.sort(np.random.default_rng(n).integers(0, 99, n))
    named = {"linear": "linear", "textbook": "averaged_inverted_cdf", "n-plus-1": "weibull"}
    expected = {rule: np.quantile(x, [0.25, 0.75], method=name) for rule, name in named.items()}
    for rule, half in (("hinges", (n + 1) // 2), ("halves", max(1, n // 2))):
        expected[rule] = np.median(x[:half]), np.median(x[-half:])
    for rule, quartiles in expected.items():
        found = values("summary", {"x": x[::-1]}, x="x", quartiles=rule)
        assert [found["q1"], found["q3"]] == pytest.approx(list(quartiles)), rule


def test_a_constant_is_described_without_a_shape():
    found = values("summary", {"x": [0.1] * 3}, x="x")
    assert (found["mean"], found["variance"]) == (0.1, 0) and "skewness" not in found


def test_frequencies_cumulate_in_numeric_order():
    found = values("frequencies", {"x": [10, 2, 2, 9], "n": [1, 2, 3, 4]}, x="x", count="n")
    assert [found[f"cumulative_share[{value}]"] for value in (2, 9, 10)] == [0.5, 0.9, 1]


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_t_tests_match_scipy_from_rows_and_from_summaries(alternative):
    a, b = np.array([5.1, 4.2, 6.3, 5.9]), np.array([3.0, 7.7, 1.2, 4.4, 2.5, 3.9])
    rows = {"y": [*a, *b], "group": ["a"] * 4 + ["b"] * 6}
    summaries = {"n": [4, 6], "mean": [a.mean(), b.mean()], "sd": [a.std(ddof=1), b.std(ddof=1)], "group": ["a", "b"]}
    for equal in (True, False):
        expected = stats.ttest_ind(a - 0.5, b, equal_var=equal, alternative=alternative)
        for data in (rows, summaries):
            options = {name: name for name in data} | {"equal_variances": equal, "alternative": alternative}
            found = values("two-sample-t", data, mu=0.5, **options)
            assert (found["p"], found["df"]) == pytest.approx((expected.pvalue, expected.df))
    one = {name: summaries[name][:1] for name in ("n", "mean", "sd")}
    found = values("t-test", one, n="n", mean="mean", sd="sd", mu=4, alternative=alternative)
    assert found["p"] == pytest.approx(stats.ttest_1samp(a, 4, alternative=alternative).pvalue)


def test_differences_that_are_equal_as_typed_are_refused():
    with pytest.raises(engine.InputError, match="constant"):
        values("t-test", {"x": [1.3, 0.9], "y": [1.1, 0.7]}, x="x", y="y")


@pytest.mark.parametrize(
    "counts", [[[3, 1], [1, 3]], [[0, 5], [7, 1]], [[5, 5], [5, 5]], [[900, 40], [700, 190]], [[9000, 9100], [80, 70]]]
)
def test_fisher_and_pearson_match_scipy(counts):
    found = crossed(counts).values
    assert found["p_exact"] == pytest.approx(stats.fisher_exact(counts).pvalue, rel=1e-9, abs=0)
    assert found["p"] == pytest.approx(stats.chi2_contingency(counts, correction=False).pvalue, rel=1e-9, abs=0)


def test_small_expected_counts_hand_the_conclusion_to_fisher():
    solution = crossed([[3, 0], [0, 3]])  # by hand: χ² = 6, but the exact p is 2/20
    assert solution.values["p"] < 0.05 and solution.values["p_exact"] == pytest.approx(0.1)
    assert "do not show" in solution.conclusion and solution.warnings


def test_a_pasted_contingency_table_with_an_empty_column():
    table = engine.read_table(b"smoker,ill,well,unknown\nyes,20,30,0\nno,10,60,0\n", layout="contingency")
    found = engine.solve("independence", table, x="smoker", y="column", count="count", correction=True).values
    assert found["statistic"] == pytest.approx(stats.chi2_contingency([[20, 30], [10, 60]]).statistic)
    assert (found["df"], found["expected[yes:ill]"]) == (1, 12.5)


def test_shares_are_not_counts():
    with pytest.raises(engine.InputError, match="whole number"):
        crossed([[0.2, 0.3], [0.1, 0.4]])


def test_power_matches_the_examples_in_rs_manual():
    """?power.t.test: n = 20 gives 0.8689528, and 90 % takes 22.02. ?power.anova.test: 90 % takes 15.01."""
    found = values("power", n=20, difference=1, sd=1, target=0.9)
    assert (found["power"], found["n_needed"]) == pytest.approx((0.8689528, 23), abs=1e-6)
    assert values("power", test="anova", means=[120, 130, 140, 150], sd=500**0.5, target=0.9)["n_needed"] == 16


@pytest.mark.parametrize("options", [{"difference": 0}, {"test": "anova", "means": [2, 2]}])
def test_without_an_effect_the_power_is_the_level(options):
    found = values("power", **options)
    assert found["power"] == pytest.approx(0.05) and "n_needed" not in found


@pytest.mark.parametrize("n", [2, 30, 5000, 10**6])
@pytest.mark.parametrize("test", ["one-sample", "anova"])
def test_power_is_solved_and_drawn_at_any_size(test, n):
    solution = engine.solve("power", None, test=test, n=n, sd=2)
    assert 0.05 < solution.values["power"] <= 1
    assert all(np.isfinite(trace.y).all() for figure in solution.figures for trace in figure.build().data)
