"""Each exact null against the enumeration of every arrangement, then against scipy or R at larger sizes."""

from itertools import combinations, permutations, product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from engine.distributions.discrete import DiscreteNull
from engine.distributions.friedman import friedman_null
from engine.distributions.k_sample import kruskal_wallis_null, median_test_null, van_der_waerden_null
from engine.distributions.rank_correlation import kendall_null, spearman_null
from engine.distributions.rank_sum import rank_sum_null
from engine.distributions.sign import sign_null
from engine.distributions.signed_rank import signed_rank_null

DATA = Path(__file__).parents[2] / "data"
SAMPLES = [[1, 2, 3, 4, 5, 6, 7], [3, 1, 1, 2, 5, 5, 5], [2, 2, 1, 1, 1, 2, 2], [4, 1, 2, 3, 4, 6, 7]]
SIZES = [[3, 4], [2, 3, 2], [1, 2, 3, 1], [2, 1, 1, 2, 1]]


def assert_enumerates(null, outcomes):
    values, counts = np.unique(np.round(outcomes, 9), return_counts=True)
    assert null.support == pytest.approx(values, abs=1e-8)
    assert null.probabilities == pytest.approx(counts / counts.sum(), rel=1e-11)


def shuffles(values):
    return np.array(list(permutations(values)))


def dealt(values, sizes):
    return np.split(shuffles(values), np.cumsum(sizes)[:-1], axis=1)


def test_tails_and_critical_values_of_a_discrete_null():
    null = DiscreteNull(np.array([0, 0.3, 1]), np.array([0.05, 0.85, 0.1]))
    assert (null.at_most(0.3), null.at_least(0.1 + 0.2)) == pytest.approx((0.9, 0.95))
    assert (null.lower_critical(0.05), null.upper_critical(0.1)) == (0, 1)
    assert (null.lower_critical(0.04), null.upper_critical(0.09)) == (None, None)


@pytest.mark.parametrize("n", [0, 1, 10, 1000, 5001])
def test_sign(n):
    assert sign_null(n).probabilities == pytest.approx(stats.binom.pmf(range(n + 1), n, 0.5), rel=1e-9, abs=1e-290)


@pytest.mark.parametrize("sample", SAMPLES)
def test_signed_rank(sample):
    ranks = stats.rankdata(sample)
    assert_enumerates(signed_rank_null(ranks), np.array(list(product([0, 1], repeat=7))) @ ranks)


@pytest.mark.parametrize(("sample", "size"), list(product([*SAMPLES, [1] * 7], [0, 1, 3, 5, 7])))
def test_rank_sum(sample, size):
    ranks = stats.rankdata(sample)
    assert_enumerates(rank_sum_null(ranks, size), [sum(chosen) for chosen in combinations(ranks, size)])


@pytest.mark.parametrize(("m", "n", "u"), [(50, 50, 900), (50, 50, 3), (4, 600, 300), (600, 4, 300)])
def test_large_rank_sums_agree_with_scipy(m, n, u):
    x = np.diff(np.linspace(0, u, m + 1).astype(int)) - 0.5
    expected = stats.mannwhitneyu(x, np.arange(n), alternative="less", method="exact").pvalue
    found = rank_sum_null(np.arange(1, m + n + 1), m).at_most(u + m * (m + 1) / 2)
    assert found == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(("sample", "sizes"), list(product(SAMPLES, SIZES)))
def test_kruskal_wallis_and_van_der_waerden(sample, sizes):
    ranks = stats.rankdata(sample)
    assert_enumerates(kruskal_wallis_null(ranks, sizes), stats.kruskal(*dealt(sample, sizes), axis=1).statistic)
    scores = stats.norm.ppf(ranks / 8)
    squares = sum(group.shape[1] * group.mean(axis=1) ** 2 for group in dealt(scores, sizes))
    assert_enumerates(van_der_waerden_null(scores, sizes), squares / (scores @ scores / 6))


def test_kruskal_wallis_on_mucociliary():
    # by full enumeration in R
    assert kruskal_wallis_null(np.arange(1, 15), [5, 4, 5]).at_least(27 / 35) == pytest.approx(0.71077335363)


@pytest.mark.parametrize(("name", "y", "group"), [("potatoes", "weight", "variety"), ("exam-scores", "score", "group")])
def test_kruskal_wallis_reaches_the_lectures(name, y, group):
    table = pd.read_csv(DATA / f"{name}.csv")
    groups = [values for _, values in table.groupby(group)[y]]
    null = kruskal_wallis_null(stats.rankdata(table[y]), [len(values) for values in groups])
    observed = stats.kruskal(*groups).statistic
    assert null.at_least(observed) + null.at_most(observed) > 1 + 1e-9  # the observed value is found in the support
    assert null.support @ null.probabilities == pytest.approx(len(groups) - 1)


@pytest.mark.parametrize("sizes", SIZES)
def test_median_test(sizes):
    above = np.column_stack([group.sum(axis=1) for group in dealt([1, 1, 1, 0, 0, 0, 0], sizes)])
    expected = np.array(sizes) * 3 / 7
    pearson = ((above - expected) ** 2 * (1 / expected + 1 / (sizes - expected))).sum(axis=1)
    assert_enumerates(median_test_null(3, sizes), pearson)


def test_median_test_of_two_large_groups_is_hypergeometric():
    found = median_test_null(20_000, [20_000, 20_000]).at_least(4.0)  # χ² = (count − 10,000)²/2,500
    assert found == pytest.approx(2 * stats.hypergeom.cdf(9_900, 40_000, 20_000, 20_000), rel=1e-8)


@pytest.mark.parametrize(
    "blocks",
    [
        [[1, 2, 3]] * 4,
        [[1, 1, 2], [1, 2, 3], [2, 2, 2], [1, 2, 2]],
        [[1, 2, 3, 4], [1, 1, 2, 2], [1, 1, 1, 2]],
        [[1, 2]],
    ],
)
def test_friedman(blocks):
    ranks = stats.rankdata(blocks, axis=1)
    k = ranks.shape[1]
    tables = np.array(list(product(*map(permutations, ranks)))) - (k + 1) / 2
    assert_enumerates(friedman_null(ranks), (k - 1) * (tables.sum(axis=1) ** 2).sum(axis=1) / (tables[0] ** 2).sum())


def test_friedman_reaches_the_sales_data():
    table = pd.read_csv(DATA / "sales.csv").pivot(index="store", columns="product", values="sold").to_numpy()
    null = friedman_null(stats.rankdata(table, axis=1))
    assert np.abs(null.support - stats.friedmanchisquare(*table.T).statistic).min() < 1e-12
    assert null.support @ null.probabilities == pytest.approx(4)


@pytest.mark.parametrize(("x", "y"), list(product(SAMPLES, SAMPLES)))
def test_spearman_and_kendall(x, y):
    x, y = stats.rankdata(x), stats.rankdata(y)
    orders = shuffles(y)
    assert_enumerates(spearman_null(x, y), stats.pearsonr(x, orders, axis=1).statistic)
    s = sum(np.sign(x[i] - x[j]) * np.sign(orders[:, i] - orders[:, j]) for i, j in combinations(range(7), 2))
    assert_enumerates(kendall_null(x, y), s)


def test_spearman_reaches_twelve_with_ties():
    null = spearman_null(stats.rankdata([1, *range(1, 12)]), stats.rankdata([5, *range(1, 12)]))
    assert null.support**2 @ null.probabilities == pytest.approx(1 / 11)


def test_kendall_at_150_agrees_with_scipy():
    x = np.arange(150)
    y = x + np.random.default_rng(1).normal(0, 60, 150)
    expected = stats.kendalltau(x, y, method="exact", alternative="greater")
    found = kendall_null(x, y).at_least(round(expected.statistic * 150 * 149 / 2))
    assert found == pytest.approx(expected.pvalue, rel=1e-9, abs=0)


@pytest.mark.parametrize("n", [600, 60_000])
def test_large_problems_are_turned_down(n):
    ranks = np.arange(1.0, n + 1)
    assert rank_sum_null(ranks, n // 2) is None
    assert kruskal_wallis_null(ranks, [n // 3] * 3) is None
    assert van_der_waerden_null(ranks, [n // 3] * 3) is None
    assert friedman_null(stats.rankdata(ranks.reshape(-1, 10), axis=1)) is None
    assert friedman_null(stats.rankdata(ranks.reshape(3, -1), axis=1)) is None
    assert spearman_null(ranks, ranks) is None
    assert kendall_null(ranks, ranks) is None
