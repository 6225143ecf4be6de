"""Each test's rate of rejection at α = 0.05 on seeded samples for which H₀ is true.

Exact and simulated p-values must keep the level. Where a taught approximation does not, the page says so.

Solving a sample is slow, and a p-value only falls as its statistic grows. So most tests sort thousands of samples by
a statistic computed here, and find by bisection how many of them the engine rejects.
"""

from bisect import bisect
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.methods.fit import greenwood

ALPHA, SORTED_SAMPLES, SAMPLES, PROBES = 0.05, 2000, 400, 25
BOYS = {"distribution": "binomial", "parameters": {"trials": 5, "probability": 0.5}}
NORMAL = {"distribution": "normal", "parameters": {"mean": 50, "sd": 9}}


def drawn(law, n, *parameters, samples=SORTED_SAMPLES):
    """One sample to a row."""
    return getattr(np.random.default_rng(2024), law)(*parameters, (samples, n))


def normal(n):
    return drawn("normal", n, 50, 9)


def solved(method, sample, options):
    table = pd.DataFrame({"v": sample, "g": np.arange(len(sample)) % 3 == 0})
    return engine.solve(method, table, **({} if "y" in options else {"x": "v"}), **options).values


def rates_one_by_one(method, samples, keys, **options):
    p = np.array([[values[key] for key in keys] for values in (solved(method, each, options) for each in samples)])
    return (p <= ALPHA).mean(axis=0), p.T


def rates(method, samples, statistic, keys, **options):
    """Also, for each key, the most by which the rate of rejection can exceed the level, at any level."""
    ordered = samples[np.argsort(-statistic(samples))]
    values, count = cache(lambda at: solved(method, ordered[at], options)), len(samples)
    probes, found, excesses = np.linspace(0, count - 1, PROBES).astype(int), [], []
    for key in keys:
        p = np.array([values(at)[key] for at in probes])
        assert (np.diff(p) > -1e-9).all(), "the p-value does not follow the statistic"
        found.append(bisect(range(count), ALPHA, key=lambda at, key=key: values(at)[key]) / count)
        excesses.append((probes[1:] / count - p[:-1]).max())
    return found, excesses


def level(samples=SORTED_SAMPLES):
    return pytest.approx(ALPHA, abs=3 * np.sqrt(ALPHA * (1 - ALPHA) / samples))


def given(x):
    return stats.norm.cdf(np.sort(x), 50, 9)


def fitted(x):
    return stats.norm.cdf(stats.zscore(np.sort(x), axis=1, ddof=1))


def gap_below(u):
    return (u - np.arange(u.shape[-1]) / u.shape[-1]).max(axis=-1)


def gap(u):
    return np.maximum(gap_below(u), gap_below(1 - u[..., ::-1]))


def weighted_area(u):
    return -(np.log(u) + np.log1p(-u[:, ::-1])) @ np.arange(1, 2 * u.shape[1], 2)


def area(u):
    return ((u - (np.arange(u.shape[1]) + 0.5) / u.shape[1]) ** 2).sum(axis=1)


def gap_between(x):
    first = np.argsort(x) % 3 == 0
    return np.abs(first.cumsum(axis=1) / first[0].sum() - (~first).cumsum(axis=1) / (~first[0]).sum()).max(axis=1)


def shortfall(x):
    return -np.array([stats.shapiro(each).statistic for each in x])


def dispersion(x):
    q, law = (x.shape[1] - 1) * x.var(axis=1, ddof=1) / x.mean(axis=1), stats.chi2(x.shape[1] - 1)
    return -np.minimum(law.cdf(q), law.sf(q))


def misfit(classes, shares):
    observed = (classes[..., None] == np.arange(shares.shape[-1])).sum(axis=1)
    return (observed**2 / shares).sum(axis=1)


TESTS = {
    "ks": ("kolmogorov-smirnov", normal(12), lambda x: gap(given(x)), "p", NORMAL),
    "ks-less": ("kolmogorov-smirnov", normal(12), lambda x: gap_below(given(x)), "p", NORMAL | {"alternative": "less"}),
    "two-sample-ks": ("two-sample-ks", normal(38), gap_between, "p", {"y": "v", "group": "g"}),
    "lilliefors": ("lilliefors", normal(15), lambda x: gap(fitted(x)), "p", {}),
    "lilliefors-exponential": (
        "lilliefors", drawn("exponential", 15, 3), lambda x: gap(stats.expon.cdf(np.sort(x) / x.mean(axis=1)[:, None])),
        "p", {"distribution": "exponential"},
    ),
    "ad-fitted": ("anderson-darling", normal(15), lambda x: weighted_area(fitted(x)), "p", {}),
    "ad-given": ("anderson-darling", normal(15), lambda x: weighted_area(given(x)), "p", NORMAL),
    "cvm-fitted": ("cramer-von-mises", normal(15), lambda x: area(fitted(x)), "p", {}),
    "cvm-given": ("cramer-von-mises", normal(15), lambda x: area(given(x)), "p", NORMAL),
    **{f"shapiro-{n}": ("shapiro-wilk", normal(n), shortfall, "p", {}) for n in (3, 8, 40)},
    "dagostino": ("dagostino", normal(30), lambda x: stats.normaltest(x, axis=1).statistic, "p_simulated", {}),
    "dispersion": ("dispersion-test", drawn("poisson", 40, 3), dispersion, "p", {}),
    "chi-square": (
        "chi-square-fit", drawn("binomial", 84, 5, 0.5), lambda x: misfit(x, stats.binom.pmf(range(6), 5, 0.5)),
        "p", BOYS,
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", TESTS)
def test_the_level_is_kept(name):
    method, samples, statistic, key, options = TESTS[name]
    (rate,), (excess,) = rates(method, samples, statistic, [key], **options)
    assert rate == level()
    # At no other level either does it reject too often. Between two probes the rate is known only to their distance.
    assert excess < stats.ksone.isf(0.001, SORTED_SAMPLES) + 1 / (PROBES - 1)


def test_the_level_is_kept_when_the_sample_decides_the_classes():
    samples = drawn("poisson", 100, 2.7, samples=SAMPLES)
    (rate,), (p,) = rates_one_by_one("chi-square-fit", samples, ["p"], distribution="poisson")
    assert rate == level(SAMPLES)
    assert stats.kstest(p, "uniform", alternative="greater").pvalue > 0.001


def test_modified_minimum_chi_square_keeps_the_level_with_few_classes():
    options = {"distribution": "exponential", "breaks": [1, 2.5], "estimate": "grouped"}
    (rate,), _ = rates_one_by_one("chi-square-fit", drawn("exponential", 200, 2, samples=150), ["p"], **options)
    assert rate == level(150)


def test_estimates_from_single_values_are_liberal_with_few_classes_and_bounded_by_the_upper_p():
    def statistic(x):
        below = stats.norm.cdf([44, 50, 56], x.mean(axis=1)[:, None], x.std(axis=1, ddof=1)[:, None])
        return misfit(np.searchsorted([44, 50, 56], x), np.diff(below, prepend=0, append=1))

    (usual, upper), _ = rates("chi-square-fit", normal(200), statistic, ["p", "p_upper"], breaks=[44, 50, 56])
    assert upper < ALPHA and usual > 0.075


def test_pearsons_test_of_normality_is_bracketed():
    def statistic(x):
        return misfit((11 * fitted(x)).astype(int), np.ones(11))

    (usual, upper), _ = rates("pearson-normality", normal(60), statistic, ["p", "p_upper"])
    assert upper < ALPHA and usual == pytest.approx(0.06, abs=0.02)


def test_jarque_bera_is_conservative_in_small_samples_and_its_simulation_is_not():
    def statistic(x):
        return stats.jarque_bera(x, axis=1).statistic

    (by_chi_square, simulated), _ = rates("jarque-bera", normal(30), statistic, ["p", "p_simulated"])
    assert by_chi_square < simulated == level()


def test_the_exponential_dispersion_rule_is_liberal_and_its_simulation_is_not():
    samples, keys = drawn("exponential", 70, 4, samples=SAMPLES), ["p", "p_simulated"]
    (taught, simulated), _ = rates_one_by_one("dispersion-test", samples, keys, distribution="exponential")
    assert taught > 0.09 and simulated == level(SAMPLES)


def test_the_gamma_curve_keeps_the_level_of_the_dispersion_test_in_large_samples():
    n = greenwood.LARGEST_SIMULATED + 1
    x = np.random.default_rng(5).exponential(size=(8000, n))
    tails = np.array([greenwood.tails(q, n) for q in (n - 1) * x.var(axis=1, ddof=1) / x.mean(axis=1) ** 2])
    assert (tails <= ALPHA).mean(axis=0).tolist() == [level(8000)] * 2
