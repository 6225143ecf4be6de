"""The tests of fit that work on single values, against scipy and R."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.methods.fit.stephens import fitted_p
from engine.worked import Sheet, Symbol

MINUTE = [53, 48, 45, 55, 63, 51, 66, 56, 50, 58]
NORMALITY = ["shapiro-wilk", "lilliefors", "anderson-darling", "cramer-von-mises", "jarque-bera", "dagostino"]


def solve(method, values, **options):
    return engine.solve(method, pd.DataFrame({"v": values}), x="v", **options)


def skewed(n):
    return np.random.default_rng(n).gamma(6, size=n)


@pytest.mark.parametrize("n", [3, 4, 5, 6, 11, 12, 50, 5000])
def test_shapiro_wilk_agrees_with_scipy(n):
    values, expected = solve("shapiro-wilk", skewed(n)).values, stats.shapiro(skewed(n))
    assert (values["statistic"], values["p"]) == pytest.approx(expected, rel=1e-4, abs=0)
    at_own_p = solve("shapiro-wilk", skewed(n), alpha=max(values["p"], 1e-9)).values
    assert values["p"] < 1e-9 or at_own_p["critical"] == pytest.approx(values["statistic"])


@pytest.mark.parametrize("n", [8, 25, 400, 3000])
def test_tests_on_moments_agree_with_scipy(n):
    for method, expected in (("jarque-bera", stats.jarque_bera), ("dagostino", stats.normaltest)):
        values = solve(method, skewed(n)).values
        assert (values["statistic"], values["p"]) == pytest.approx(tuple(expected(skewed(n))), rel=1e-8, abs=0)


def test_a_kurtosis_off_the_scale_rejects_without_a_score():
    solution = solve("dagostino", [0, 1] * 100)
    assert solution.rejected and not {"z_kurtosis", "statistic", "p"} & solution.values.keys()


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_kolmogorov_smirnov_agrees_with_scipy(alternative):
    x, y = skewed(30), skewed(17) - 1
    one = solve(
        "kolmogorov-smirnov", x, distribution="gamma", parameters={"shape": 5, "scale": 1.3}, alternative=alternative
    )
    expected = stats.kstest(x, stats.gamma(5, scale=1.3).cdf, alternative=alternative, method="exact")
    assert (one.values["statistic"], one.values["p_exact"]) == pytest.approx(expected[:2])
    table = pd.DataFrame({"v": np.r_[x, y], "g": ["a"] * 30 + ["b"] * 17})
    two = engine.solve("two-sample-ks", table, y="v", group="g", alternative=alternative)
    expected = stats.ks_2samp(x, y, alternative=alternative, method="exact")
    assert (two.values["statistic"], two.values["p_exact"]) == pytest.approx(expected[:2])


def test_large_sample_critical_values_are_the_lectures():
    values = solve("kolmogorov-smirnov", skewed(100), parameters={"mean": 6, "sd": 2}).values
    assert values["critical_asymptotic"] == pytest.approx(0.13581, abs=1e-5)  # √(ln 40 / 200)


@pytest.mark.parametrize(
    ("parameters", "is_flagged"),
    [
        ({"mean": 54.5, "sd": 6.55}, True),
        ({"mean": 54.5, "variance": 42.9}, True),
        ({"mean": 54.5, "sd": 6.217}, True),  # with the divisor n
        ({"mean": 60}, True),
        ({"mean": 60, "sd": 7}, False),
        ({"mean": 54.5, "sd": 8}, False),
    ],
)
def test_estimated_parameters_are_noticed_and_lilliefors_is_offered(parameters, is_flagged):
    solution = solve("kolmogorov-smirnov", MINUTE, parameters=parameters)
    assert any("Lilliefors" in warning for warning in solution.warnings) == is_flagged
    assert any(link.method == "lilliefors" for link in solution.links) == is_flagged


def test_standardised_data_are_noticed_but_an_honest_standard_normal_is_not():
    x, standard = np.random.default_rng(0).normal(size=200), {"mean": 0, "sd": 1}
    assert not solve("kolmogorov-smirnov", x, parameters=standard).warnings
    assert solve("kolmogorov-smirnov", stats.zscore(x, ddof=1), parameters=standard).warnings


def test_ties_are_warned_of():
    assert "ties" in solve("kolmogorov-smirnov", [*MINUTE, 53], parameters={"mean": 60, "sd": 7}).warnings[0]


def test_anderson_darling_survives_a_value_whose_probability_rounds_to_one():
    # -n - mean((2i - 1)(pnorm(x, log = TRUE) + rev(pnorm(-x, log = TRUE)))) in R
    solution = solve("anderson-darling", [-1, 0, 1, 40], parameters={"mean": 0, "sd": 1})
    assert solution.values["statistic"] == pytest.approx(200.8976878)
    assert "p < 0.001" in solution.to_markdown()


@pytest.mark.parametrize(
    ("statistic", "observed", "p"),
    [
        ("D", 0.131581979732, 0.186815756288),
        ("A2", 0.965579329473, 0.0129482907005),
        ("W2", 0.124910010642, 0.0483913964941),
    ],
)
def test_fitted_curves_are_nortests(statistic, observed, p):
    assert fitted_p(statistic, observed, 31) == pytest.approx(p)


@pytest.mark.parametrize("method", [*NORMALITY, "pearson-normality"])
def test_location_and_scale_do_not_matter(method):
    moved = [float(f"1000000.00{value}") for value in MINUTE]
    assert solve(method, moved).values["statistic"] == pytest.approx(
        solve(method, MINUTE).values["statistic"], rel=1e-9
    )


@pytest.mark.parametrize("method", [*NORMALITY, "pearson-normality", "dispersion-test", "fit-plots"])
@pytest.mark.parametrize(("values", "says"), [([4] * 12, "constant"), ([4], "at least|constant")])
def test_degenerate_samples_are_refused(method, values, says):
    with pytest.raises(engine.InputError, match=says):
        solve(method, values)


@pytest.mark.parametrize(
    ("method", "values", "options", "says"),
    [
        ("shapiro-wilk", skewed(5001), {}, "5,000"),
        ("lilliefors", MINUTE, {"parameters": {"mean": 60, "sd": 7}}, "Kolmogorov"),
        ("lilliefors", MINUTE, {"alpha": 1e-7}, "simulated"),
        ("anderson-darling", MINUTE, {"distribution": "uniform"}, "infinite"),
        ("cramer-von-mises", MINUTE, {"distribution": "beta"}, "up to 1"),
    ],
)
def test_refusals_name_the_cause(method, values, options, says):
    with pytest.raises(engine.InputError, match=says):
        solve(method, values, **options)


@pytest.mark.parametrize("method", NORMALITY)
def test_other_chapters_can_check_any_column_of_numbers(method):
    aside = Sheet().aside(engine.methods()[method].work, x=Symbol("e_i", skewed(20)), alpha=Symbol("a", 0.05))
    assert float(aside["p"]) == pytest.approx(solve(method, skewed(20)).values["p"])


def test_the_points_of_the_qq_plot():
    values = solve("fit-plots", [3, 1, 2, 9], distribution="exponential", parameters={"rate": 2}).values
    # -log(1 - (1:4 - 0.5) / 4) / 2, and the moments by hand
    assert [values[f"quantile[{i}]"] for i in range(1, 5)] == pytest.approx(
        [0.0667657, 0.2350018, 0.4904146, 1.0397208]
    )
    assert (values["skewness"], values["kurtosis"]) == pytest.approx((29.53125 / 9.6875**1.5, 206.64453125 / 9.6875**2))
