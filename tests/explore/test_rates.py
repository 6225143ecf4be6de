"""Simulated rates against theory, within four Monte Carlo standard errors."""

import numpy as np
import pytest
from scipy import stats

from engine.explore import (
    between_within,
    broken_assumptions,
    correlations,
    ecdf,
    explorations,
    many_tests,
    model_size,
    repeated_samples,
    residual_plots,
)


def values(topic, **settings):
    return explorations()[topic].run(**settings).values


def near(share, module):
    return pytest.approx(share, abs=4 * np.sqrt(share * (1 - share) / module.REPLICATES))


@pytest.mark.parametrize(("n", "confidence", "x0"), [(5, 95, 15), (50, 80, 5)])
def test_intervals_cover_as_promised(n, confidence, x0):
    found = values("repeated-samples", n=n, confidence=confidence, x0=x0, sigma=2)
    for interval in ("slope", "mean", "new"):
        assert found[f"coverage[{interval}]"] == near(confidence / 100, repeated_samples)
    assert found["coverage[misused]"] == near(found["theory[misused]"], repeated_samples)
    sd = 2 / np.sqrt(100 * n * (n + 1) / (12 * (n - 1)))  # Sxx of n even steps over a length of 10
    assert found["theory[sd]"] == pytest.approx(sd)
    assert found["sd"] == pytest.approx(sd, rel=4 / np.sqrt(2 * repeated_samples.REPLICATES))
    assert found["mean"] == pytest.approx(0.5, abs=4 * sd / np.sqrt(repeated_samples.REPLICATES))


def test_level_and_power_of_f():
    power = 0.714209  # R: power.anova.test(3, 10, between.var = 1, within.var = 2.25)
    found = values("between-and-within", gap=2, sigma=1.5, n=10, groups=3)
    assert found["theory[power]"] == pytest.approx(power, rel=1e-6)
    assert found["power"] == near(power, between_within)
    assert found["level"] == near(0.05, between_within)
    assert found["theory[between]"] == 12.25
    assert values("between-and-within", gap=4, sigma=3, n=10, groups=3)["power"] == found["power"]


def test_family_wise_error_when_every_null_is_true():
    found = values("many-tests", tests=20, real_percent=0)
    # Benjamini–Hochberg then rejects something exactly when Simes's test does.
    theory = {"none": 1 - 0.95**20, "bonferroni": 1 - (1 - 0.05 / 20) ** 20, "sidak": 0.05, "bh": 0.05}
    for adjustment, share in theory.items():
        assert found[f"fwer[{adjustment}]"] == found[f"fdr[{adjustment}]"] == near(share, many_tests)


def test_false_discovery_rate_and_power_with_real_effects():
    found = values("many-tests", tests=20, real_percent=30, effect=3)
    assert found["fdr[bh]"] == near(0.05 * 14 / 20, many_tests)
    assert found["fdr[by]"] == near(0.05 * 14 / 20 / sum(1 / k for k in range(1, 21)), many_tests)
    assert found["fwer[none]"] == near(1 - 0.95**14, many_tests)
    assert found["power[bonferroni]"] == near(stats.norm.sf(stats.norm.isf(0.05 / 40) - 3), many_tests)
    assert found["power[bonferroni]"] < found["power[holm]"] <= found["power[hochberg]"] < found["power[bh]"]


def test_three_tests_when_nothing_is_broken():
    found = values("broken-assumptions", shape="normal", ratio=1, third="equal", n=20)
    for test in ("f", "welch", "kruskal"):
        assert found[f"level[{test}]"] == near(0.05, broken_assumptions)
    assert found["power[f]"] == near(stats.ncf.sf(stats.f.isf(0.05, 2, 57), 2, 57, 40 / 3), broken_assumptions)


def test_what_the_answer_says_of_broken_assumptions():
    small, large = (values("broken-assumptions", ratio=3, third=third, n=40) for third in ("smallest", "largest"))
    assert small["level[f]"] > 0.15 and large["level[f]"] < 0.03
    assert small["level[welch]"] == near(0.05, broken_assumptions)
    for shape in ("skewed", "outliers"):
        found = values("broken-assumptions", shape=shape, ratio=1, third="equal")
        assert found["level[kruskal]"] == near(0.05, broken_assumptions)
        assert found["power[kruskal]"] > found["power[f]"] + 0.05


@pytest.mark.parametrize("postulate", ["p1", "p2", "p3", "p4"])
def test_each_residual_test_keeps_its_level_and_finds_its_fault(postulate):
    assert values("residual-plots", fails="none")[f"rejected[{postulate}]"] == near(0.05, residual_plots)
    assert values("residual-plots", fails=postulate)[f"rejected[{postulate}]"] > 0.9


@pytest.mark.parametrize("shape", ["normal", "skewed", "outliers", "uniform"])
def test_kolmogorov_keeps_its_level_for_any_given_law(shape):
    assert values("ecdf", shape=shape)["rejected[given]"] == near(0.05, ecdf)


@pytest.mark.parametrize("n", [20, 400])
def test_estimated_parameters_need_lilliefors(n):
    found = values("ecdf", shape="normal", n=n)
    assert found["rejected[lilliefors]"] == near(0.05, ecdf)
    assert found["rejected[naive]"] < 0.005


def test_average_correlations_of_a_bivariate_normal():
    n, rho = 100, np.sqrt(0.5)
    found = values("three-correlations", pattern="line", noise=1, n=n)
    theory = {
        "pearson": rho * (1 - (1 - rho**2) / (2 * n)),
        "spearman": 6 / (np.pi * (n + 1)) * (np.arcsin(rho) + (n - 2) * np.arcsin(rho / 2)),  # Moran
        "kendall": 2 / np.pi * np.arcsin(rho),  # Greiner
    }
    for name, mean in theory.items():  # each has a standard deviation below 0.06
        assert found[f"mean[{name}]"] == pytest.approx(mean, abs=4 * 0.06 / np.sqrt(correlations.REPLICATES))


def test_ranks_ignore_a_curve_and_holding_z_removes_its_effect():
    curve = values("three-correlations", pattern="curve", noise=0)
    assert (curve["spearman"], curve["kendall"]) == pytest.approx((1, 1)) and curve["pearson"] < 0.9
    lurking = values("three-correlations", pattern="lurking", n=100)
    assert lurking["mean[pearson]"] > 0.9
    assert lurking["mean[partial]"] == pytest.approx(0, abs=4 / np.sqrt(98 * correlations.REPLICATES))


@pytest.mark.parametrize("degree", [0, 3, 9])
def test_error_is_noise_plus_bias_plus_variance(degree):
    n, x = 30, np.linspace(-1, 1, 30)
    bias = np.mean((np.polyval(np.polyfit(x, model_size.truth(x), degree), x) - model_size.truth(x)) ** 2)
    found = values("model-size", degree=degree, n=n, sigma=1)
    slack = 4 * np.sqrt((2 * (n + 3 * (degree + 1)) + 4 * n * bias) / n**2 / model_size.REPLICATES)
    assert found["bias_squared"] == pytest.approx(bias, abs=1e-12)
    assert found["error[new]"] == pytest.approx(1 + bias + (degree + 1) / n, abs=slack)
    assert found["error[own]"] == pytest.approx(1 + bias - (degree + 1) / n, abs=slack)


def test_aic_overfits_at_the_rate_shibata_gives_and_bic_does_not():
    found = values("model-size", n=400, sigma=0.5)
    # The chance that a walk with steps χ²₁ − 2 stays below 0 for six steps, by Spitzer's recursion.
    below, stays = [stats.chi2.cdf(2 * k, k) for k in range(1, 7)], [1.0]
    for steps in range(1, 7):
        stays.append(np.dot(below[:steps], stays[::-1]) / steps)
    assert found["right[aic]"] == near(stays[-1], model_size)
    assert found["right[cp]"] == near(stays[-1], model_size)
    assert found["right[bic]"] > 0.97 and found["many[r2]"] == 1
