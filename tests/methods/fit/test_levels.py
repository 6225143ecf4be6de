"""Each test's rate of rejection at α = 0.05 on seeded samples for which H₀ is true.

Exact and simulated p-values must keep the level. Where a taught approximation does not, the page says so.
"""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.distributions.families import CONTINUOUS, Law
from engine.distributions.families.refitted import refitted_null
from engine.methods.fit import greenwood

ALPHA, SAMPLES = 0.05, 400
BOYS = {"distribution": "binomial", "parameters": {"trials": 5, "probability": 0.5}}
NORMAL = {"distribution": "normal", "parameters": {"mean": 50, "sd": 9}}


def normal(n):
    return lambda generator: generator.normal(50, 9, n)


def p_values(method, draw, keys, samples=SAMPLES, **options):
    generator, found = np.random.default_rng(2024), []
    for _ in range(samples):
        values = draw(generator)
        table = pd.DataFrame({"v": values, "g": np.arange(len(values)) % 3 == 0})
        columns = {} if "y" in options else {"x": "v"}
        results = engine.solve(method, table, **columns, **options).values
        found.append([results[key] for key in keys])
    return np.array(found).T


def rates(*arguments, **options):
    return (p_values(*arguments, **options) <= ALPHA).mean(axis=1)


def level(samples=SAMPLES):
    return pytest.approx(ALPHA, abs=3 * np.sqrt(ALPHA * (1 - ALPHA) / samples))


@pytest.mark.parametrize(
    ("method", "draw", "key", "options"),
    [
        ("kolmogorov-smirnov", normal(12), "p_exact", NORMAL),
        ("kolmogorov-smirnov", normal(12), "p_exact", NORMAL | {"alternative": "less"}),
        ("two-sample-ks", normal(38), "p_exact", {"y": "v", "group": "g"}),
        ("lilliefors", normal(15), "p", {}),
        ("lilliefors", lambda g: g.exponential(3, 15), "p", {"distribution": "exponential"}),
        ("anderson-darling", normal(15), "p", {}),
        ("anderson-darling", normal(15), "p", NORMAL),
        ("cramer-von-mises", normal(15), "p", {}),
        ("cramer-von-mises", normal(15), "p", NORMAL),
        ("shapiro-wilk", normal(3), "p", {}),
        ("shapiro-wilk", normal(8), "p", {}),
        ("shapiro-wilk", normal(40), "p", {}),
        ("dagostino", normal(30), "p_simulated", {}),
        ("dispersion-test", lambda g: g.poisson(3, 40), "p", {}),
        ("chi-square-fit", lambda g: g.binomial(5, 0.5, 84), "p", BOYS),
        ("chi-square-fit", lambda g: g.poisson(2.7, 100), "p", {"distribution": "poisson"}),
    ],
)  # fmt: skip
def test_the_level_is_kept(method, draw, key, options):
    (p,) = p_values(method, draw, [key], **options)
    assert (p <= ALPHA).mean() == level()
    # At no other level either does it reject too often.
    assert stats.kstest(p, "uniform", alternative="greater").pvalue > 0.001


def test_modified_minimum_chi_square_keeps_the_level_with_few_classes():
    options = {"distribution": "exponential", "breaks": [1, 2.5], "estimate": "grouped"}
    assert rates("chi-square-fit", lambda g: g.exponential(2, 200), ["p"], 150, **options)[0] == level(150)


def test_estimates_from_single_values_are_liberal_with_few_classes_and_bounded_by_the_upper_p():
    usual, upper = rates("chi-square-fit", normal(200), ["p", "p_upper"], breaks=[44, 50, 56])
    assert upper < ALPHA and usual > 0.075


def test_pearsons_test_of_normality_is_bracketed():
    usual, upper = rates("pearson-normality", normal(60), ["p", "p_upper"])
    assert upper < ALPHA and usual == pytest.approx(0.06, abs=0.02)


def test_jarque_bera_is_conservative_in_small_samples_and_its_simulation_is_not():
    by_chi_square, simulated = rates("jarque-bera", normal(30), ["p", "p_simulated"])
    assert by_chi_square < simulated == level()


def test_the_exponential_dispersion_rule_is_liberal_and_its_simulation_is_not():
    draw = lambda generator: generator.exponential(4, 70)  # noqa: E731
    taught, simulated = rates("dispersion-test", draw, ["p", "p_simulated"], distribution="exponential")
    assert taught > 0.09 and simulated == level()


def test_the_gamma_curve_keeps_the_level_of_the_dispersion_test_in_large_samples():
    n = greenwood.LARGEST_SIMULATED + 1
    x = np.random.default_rng(5).exponential(size=(8000, n))
    tails = np.array([greenwood.tails(q, n) for q in (n - 1) * x.var(axis=1, ddof=1) / x.mean(axis=1) ** 2])
    assert (tails <= ALPHA).mean(axis=0).tolist() == [level(8000)] * 2


def _by_moments(x):
    size = x.mean() * (1 - x.mean()) / x.var(ddof=1) - 1
    return stats.beta(x.mean() * size, (1 - x.mean()) * size)


# The same estimators again, by scipy or from the textbook.
REFITS = {
    "chi-square": lambda x: stats.chi2(x.mean()),
    "gamma": lambda x: stats.gamma(x.mean() ** 2 / x.var(ddof=1), scale=x.var(ddof=1) / x.mean()),
    "logistic": lambda x: stats.logistic(x.mean(), x.std(ddof=1) * 3**0.5 / np.pi),
    "beta": _by_moments,
    "uniform": lambda x: stats.uniform(x.min(), np.ptp(x)),
    "lognormal": lambda x: stats.lognorm(np.log(x).std(ddof=1), scale=np.exp(np.log(x).mean())),
    "weibull": lambda x: stats.weibull_min(*stats.weibull_min.fit(x, 2, floc=0, scale=1)),
    "t": lambda x: stats.t(*stats.t.fit(x, 5, floc=0, fscale=1)),
    "f": lambda x: stats.f(*stats.f.fit(x, 4, 25, floc=0, fscale=1)),
}


@pytest.mark.parametrize(("family_id", "n"), [*((family_id, 40) for family_id in REFITS), ("weibull", 5)])
def test_the_bootstrap_null_agrees_with_refitting_one_sample_at_a_time(family_id, n):
    family = CONTINUOUS[family_id]
    law = Law.of(family, {each.name: each.example for each in family.parameters})
    samples = law.sample((200 if family_id in ("weibull", "t", "f") else 600, n), np.random.default_rng(8))
    distances = [stats.kstest(x, REFITS[family_id](x).cdf, method="asymp").statistic for x in samples]
    assert stats.ks_2samp(distances, refitted_null("D", law, family.names, n).values).pvalue > 0.005
