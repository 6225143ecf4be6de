from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import linalg, stats

from engine.distributions import durbin_watson
from engine.distributions.durbin_watson import durbin_watson_tails


def trend(n):
    return np.column_stack([np.ones(n), np.arange(n)])


def residual_eigenvalues(design):
    return linalg.svdvals(np.diff(linalg.null_space(design.T), axis=0)) ** 2


def test_cars():
    cars = pd.read_csv(Path(__file__).parents[2] / "data" / "cars.csv")
    design = np.column_stack([np.ones(31), cars[["Prix", "Cylindree", "Puissance", "Poids"]]])
    # lmtest::dwtest(exact = TRUE, alternative = "two.sided")
    assert 2 * durbin_watson_tails(2.18049453616, design).upper == pytest.approx(0.764407581788, abs=1e-7)


def test_two_residual_degrees_of_freedom_give_the_arcsine_law():
    high, low = residual_eigenvalues(trend(4))
    for share in (1e-6, 0.3, 0.9):
        found = durbin_watson_tails(low + share * (high - low), trend(4))
        assert found.lower == pytest.approx(stats.arcsine.cdf(share), rel=1e-7)
    assert (durbin_watson_tails(0, trend(4)).lower, durbin_watson_tails(4, trend(4)).lower) == (0, 1)


@pytest.mark.parametrize(("a", "b", "f"), [(1, 30, 3), (1, 30, 900), (2, 5, 1e9), (400, 500, 4), (5, 200, 30)])
def test_inversion_keeps_the_digits_of_an_f_tail(a, b, f):
    found = durbin_watson._sign_chances(np.repeat([1 / a, -f / b], [a, b]))[1]
    assert found == pytest.approx(stats.f.sf(f, a, b), rel=1e-6, abs=0)


def test_agrees_with_simulated_regressions_without_an_intercept():
    design = np.arange(1.0, 13)[:, None]
    errors = np.random.default_rng(4).normal(size=(12, 200_000))
    residuals = errors - design @ np.linalg.lstsq(design, errors)[0]
    d = (np.diff(residuals, axis=0) ** 2).sum(axis=0) / (residuals**2).sum(axis=0)
    found = durbin_watson_tails(1.2, design)
    assert (found.lower, found.mean, found.variance) == pytest.approx(((d <= 1.2).mean(), d.mean(), d.var()), abs=3e-3)


def test_beta_approximation_takes_over_smoothly(monkeypatch):
    design = trend(durbin_watson.EXACT_LIMIT + 1)
    approximate = durbin_watson_tails(1.88, design)
    monkeypatch.setattr(durbin_watson, "EXACT_LIMIT", len(design))
    exact = durbin_watson_tails(1.88, design)
    assert (approximate.exact, exact.exact) == (False, True)
    assert (approximate.lower, approximate.upper) == pytest.approx((exact.lower, exact.upper), abs=1e-6)


def test_one_residual_degree_of_freedom_is_refused():
    with pytest.raises(ValueError, match="fixed by the design"):
        durbin_watson_tails(3, trend(3))
