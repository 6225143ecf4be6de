"""The vectorised statistics on single samples, against scipy, R or a hand calculation."""

import numpy as np
import pytest
from scipy import stats

from engine.explore import correlations, ecdf, explorations, many_tests, moving_point, oneway, residual_plots
from engine.explore.lines import LeastSquares, robust_line
from engine.explore.shapes import SHAPES


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def test_one_way_tests_agree_with_scipy(rng):
    groups = [rng.normal(size=(3, size)) * size for size in (4, 9, 6)]
    assert oneway.f_test(groups) == pytest.approx(stats.f_oneway(*groups, axis=1).pvalue)
    assert oneway.welch_test(groups) == pytest.approx(stats.f_oneway(*groups, axis=1, equal_var=False).pvalue)
    assert oneway.kruskal_wallis_test(groups) == pytest.approx(stats.kruskal(*groups, axis=1).pvalue)


def test_correlations_and_distance_agree_with_scipy(rng):
    x, y = rng.normal(size=(2, 1, 25))
    found = correlations.coefficients(x, y)
    for name, function in {"pearson": stats.pearsonr, "spearman": stats.spearmanr, "kendall": stats.kendalltau}.items():
        assert found[name][0] == pytest.approx(function(x[0], y[0]).statistic)
    assert ecdf.distance(stats.norm.cdf(np.sort(x[0]))) == pytest.approx(stats.kstest(x[0], "norm").statistic)


def test_adjustments(rng):
    ordered = np.sort(rng.uniform(size=(50, 8)) ** 4)
    for name in ("bh", "by"):
        expected = stats.false_discovery_control(ordered, axis=1, method=name) <= 0.05
        assert (many_tests.rejections(ordered, 0.05)[name] == expected).all()
    # By hand: the limits are 0.0167, 0.025 and 0.05, so only the second p-value fails.
    found = many_tests.rejections(np.array([[0.01, 0.03, 0.04]]), 0.05)
    assert (found["holm"].sum(), found["hochberg"].sum(), found["bonferroni"].sum()) == (1, 3, 1)


def test_residual_tests_agree_with_r():
    x, y = np.array([3.0, 1, 4, 10, 5, 9, 2, 6, 8, 7]), np.array([[5.1, 3.3, 5.2, 14, 6.1, 9.9, 4.4, 8.8, 11, 8.1]])
    # With m = lm(y ~ x): anova(m, lm(y ~ x + I(x^2))), bptest(m), dwtest(m), shapiro.test(resid(m))
    expected = {"p1": 0.1815933, "p2": 0.009303288, "p3": 0.7690645, "p4": 0.3776596}
    assert residual_plots.tests(x, LeastSquares.of(x, y).residuals)[0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_shapes_have_mean_0_and_variance_1(shape):
    edges = np.linspace(-30, 30, 60_001)
    mass, middles = np.diff(shape.cdf(edges)), edges[1:] - 0.0005
    assert (mass @ middles, mass @ middles**2) == pytest.approx((0, 1), abs=1e-5)


def test_robust_slopes(rng):
    x, y = rng.normal(size=(2, 20))
    assert robust_line(x, y, wilcoxon=False)[1] == pytest.approx(stats.theilslopes(y, x).slope)

    def dispersion(slope):
        return np.abs(np.subtract.outer(y - slope * x, y - slope * x)).sum()

    slope = robust_line(x, y, wilcoxon=True)[1]
    assert dispersion(slope) < min(dispersion(slope - 1e-4), dispersion(slope + 1e-4))


def test_influence_agrees_with_leaving_the_point_out(rng):
    x, y = moving_point.cloud(rng, 51)
    without, xs = np.polyfit(x, y, 1), np.append(x, -1)
    fit, (rss,), *_ = np.polyfit(xs, np.append(y, 18), 1, full=True)
    found = explorations()["move-a-point"].run(seed=1, x=-1, y=18).values
    assert without == pytest.approx([-1, 32])
    assert found["cook"] == pytest.approx((np.polyval(fit - without, xs) ** 2).sum() / (2 * rss / 50))
    assert found["studentized"] == pytest.approx((18 - 33) / (3 * np.sqrt(1 + 1 / 51 + 64 / 200)))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_presets_are_the_three_cases_of_map_535(seed):
    exploration = explorations()["move-a-point"]
    cases = [exploration.run(seed, **preset).values for preset in exploration.presets.values()]
    verdicts = [(abs(v["studentized"]) > v["critical"], v["leverage"] > 0.5, v["cook"] > 1) for v in cases]
    assert verdicts == [(True, False, True), (False, True, True), (True, False, False)]


def test_projection_and_angle_by_hand():
    run = explorations()["projection"].run
    # The fit is (2, 3.5, 5), which leaves (−1, 2, −1).
    expected = {"ss[total]": 10.5, "ss[explained]": 4.5, "ss[residual]": 6, "r_squared": 3 / 7}
    assert run(y1=1, y2=5.5, y3=4).values == pytest.approx(expected)
    assert run(view="angle", r_xz=0.8, r_yz=0.6, partial=-0.5).values["r_xy"] == pytest.approx(0.48 - 0.5 * 0.6 * 0.8)
