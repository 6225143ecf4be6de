from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from engine.distributions import kolmogorov
from engine.distributions.ecdf_simulation import Tail, simulated_null
from engine.distributions.quadratic_ecdf import FLOOR, given_law_critical, given_law_tail

ALTERNATIVES = ["two-sided", "less", "greater"]


def test_one_sample():
    # ks.test(exact = TRUE) on the minute data
    assert kolmogorov.one_sample_tail(0.416145416901, 10) == pytest.approx(0.0440688013255)
    assert kolmogorov.one_sample_tail(0.021, 12_000) == pytest.approx(stats.kstwo.sf(0.021, 12_000))
    assert kolmogorov.limiting_tail(1.3581) == pytest.approx(0.05, abs=1e-5)
    assert kolmogorov.limiting_tail(1.2239, "less") == pytest.approx(0.05, abs=1e-5)


@pytest.mark.parametrize("n", [1, 10, 700])
@pytest.mark.parametrize("d", [0, 0.01, 0.3, 0.5, 1])
def test_one_sided_tail_agrees_with_scipy(d, n):
    assert kolmogorov.one_sample_tail(d, n, "greater") == pytest.approx(stats.ksone.sf(d, n), rel=1e-9, abs=0)


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("n", [5, 200, 10_001])
def test_one_sample_critical_value_has_its_level(n, alternative):
    critical = kolmogorov.one_sample_critical(0.05, n, alternative)
    assert kolmogorov.one_sample_tail(critical, n, alternative) == pytest.approx(0.05, abs=1e-5)


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("m", [1, 4, 5, 7])
@pytest.mark.parametrize("pooled", [range(10), [5, 1, 1, 1, 2, 3, 3, 4, 5, 6], [1] * 3 + [2] * 6 + [3], [1] * 10])
def test_two_samples_against_enumeration(pooled, m, alternative):
    pooled = np.array(pooled)
    below = pooled[:, None] <= pooled
    gaps = np.array([below[list(x)].mean(0) - np.delete(below, x, 0).mean(0) for x in combinations(range(10), m)])
    d = np.round({"two-sided": np.abs(gaps), "greater": gaps, "less": -gaps}[alternative].max(axis=1), 12)
    tails = {value: (d >= value).mean() for value in np.unique(d)}
    assert {value: kolmogorov.two_sample_tail(value, pooled, m, alternative) for value in tails} == pytest.approx(tails)
    for level in (0.001, 0.05, 0.3, 0.9):
        expected = min((value for value, tail in tails.items() if tail <= level), default=None)
        assert kolmogorov.two_sample_critical(level, pooled, m, alternative) == pytest.approx(expected)


def test_two_samples_agree_with_r_and_scipy():
    pooled = np.array([1, 2, 2, 3, 5, 5, 7, 9, 2, 4, 5, 6, 7, 7, 8, 10, 11, 11, 12])
    # ks.test(pooled[1:8], pooled[9:19], exact = TRUE), and with alternative = "greater"
    assert kolmogorov.two_sample_tail(42 / 88, pooled, 8) == pytest.approx(0.1596014924188)
    assert kolmogorov.two_sample_tail(42 / 88, pooled, 8, "greater") == pytest.approx(0.07980736154111)
    expected = stats.ks_2samp(np.arange(300), np.arange(211) + 150.5, method="exact")
    found = kolmogorov.two_sample_tail(expected.statistic, np.arange(511), 300)
    assert found == pytest.approx(expected.pvalue, rel=1e-9, abs=0)
    assert kolmogorov.two_sample_tail(0.1, np.arange(20_000), 9_000) is None


def test_given_law_on_the_minute_data():
    # goftest::ad.test and goftest::cvm.test
    assert given_law_tail("A2", 3.42558140645, 10).p == pytest.approx(0.0174154445106, abs=1e-7)
    assert given_law_tail("W2", 0.616906772061, 10).p == pytest.approx(0.0183601066444, abs=1e-7)


@pytest.mark.parametrize("statistic", ["A2", "W2"])
@pytest.mark.parametrize("n", [1, 4, 5, 5000])
def test_given_law_at_the_extremes(statistic, n):
    assert given_law_tail(statistic, 0, n) == Tail(1, False)
    assert given_law_tail(statistic, np.inf, n) == Tail(0, True)
    assert given_law_critical(statistic, FLOOR / 2, n) is None
    assert given_law_tail(statistic, given_law_critical(statistic, 0.002, n), n).p == pytest.approx(0.002, abs=2e-5)


def test_far_tails_follow_the_limiting_laws():
    # 1 - goftest::pAD(9, fast = FALSE) and 1 - goftest::pCvM(2)
    assert given_law_tail("A2", 9, 500).p == pytest.approx(3.953401e-05, rel=0.01)
    assert given_law_tail("W2", 2, 500).p == pytest.approx(1.278074e-05, rel=0.01)


@pytest.mark.parametrize(
    ("statistic", "observed", "p", "within"),
    [
        ("D", 0.131581979732, 0.186815756288, 0.01),
        ("A2", 0.965579329473, 0.0129482907005, 0.002),
        ("W2", 0.124910010642, 0.0483913964941, 0.003),
    ],
)
def test_estimated_normal_on_the_cars(statistic, observed, p, within):
    # nortest's lillie.test, ad.test and cvm.test, which are themselves fitted curves
    assert simulated_null(statistic, "normal", 31).tail(observed).p == pytest.approx(p, abs=within)


def null_statistics(law, n, samples):
    """From fresh samples with other parameters, by the textbook formulas."""
    generator, i = np.random.default_rng(7), np.arange(1, n + 1)
    if law == "normal":
        u = stats.norm.cdf(stats.zscore(generator.normal(50, 9, (samples, n)), axis=1, ddof=1))
    else:
        x = generator.exponential(3, (samples, n))
        u = stats.expon.cdf(x, scale=x.mean(axis=1, keepdims=True) if law == "exponential" else 3)
    u.sort(axis=1)
    return {
        "D": np.maximum(i / n - u, u - (i - 1) / n).max(axis=1),
        "A2": -n - ((2 * i - 1) * np.log(u * (1 - u[:, ::-1]))).mean(axis=1),
        "W2": 1 / (12 * n) + ((u - (2 * i - 1) / (2 * n)) ** 2).sum(axis=1),
    }


@pytest.mark.parametrize("law", ["normal", "exponential", "given"])
@pytest.mark.parametrize(("n", "samples"), [(4, 40_000), (31, 40_000), (400, 20_000)])
def test_levels_are_kept(law, n, samples):
    for statistic, values in null_statistics(law, n, samples).items():
        null = simulated_null(statistic, law, n)
        for level in (0.01, 0.05, 0.5, 0.9):
            by_formula = law == "given" and statistic != "D"
            critical = given_law_critical(statistic, level, n) if by_formula else null.critical(level)
            error = np.sqrt(level * (1 - level) * (1 / samples + 1 / null.replicates))
            assert (values > critical).mean() == pytest.approx(level, abs=3.5 * error)


def test_simulated_p_agrees_with_its_critical_value_and_has_a_floor():
    null = simulated_null("D", "normal", 31)
    critical = null.critical(0.05)
    assert null.tail(critical + 1e-12).p <= 0.05 < null.tail(critical).p
    assert (null.tail(0), null.tail(1)) == (Tail(1, False), Tail(1e-5, True))
    assert null.critical(1e-6) is None
