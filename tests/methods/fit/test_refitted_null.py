"""The simulated null distribution of the largest gap, when parameters are estimated."""

import numpy as np
import pytest
from scipy import stats

from engine.distributions.families import CONTINUOUS, Law
from engine.distributions.families.refitted import refitted_null


def gap(u):
    steps = np.arange(len(u) + 1) / len(u)
    return max((steps[1:] - u).max(), (u - steps[:-1]).max())


def _by_moments(x):
    size = x.mean() * (1 - x.mean()) / x.var(ddof=1) - 1
    return stats.beta.cdf(x, x.mean() * size, (1 - x.mean()) * size)


# The fitted distribution function at the sample, with the estimators from scipy or from the textbook.
REFITS = {
    "chi-square": lambda x: stats.chi2.cdf(x, x.mean()),
    "gamma": lambda x: stats.gamma.cdf(x, x.mean() ** 2 / x.var(ddof=1), scale=x.var(ddof=1) / x.mean()),
    "logistic": lambda x: stats.logistic.cdf(x, x.mean(), x.std(ddof=1) * 3**0.5 / np.pi),
    "beta": _by_moments,
    "uniform": lambda x: stats.uniform.cdf(x, x.min(), np.ptp(x)),
    "lognormal": lambda x: stats.lognorm.cdf(x, np.log(x).std(ddof=1), scale=np.exp(np.log(x).mean())),
    "weibull": lambda x: stats.weibull_min.cdf(x, *stats.weibull_min.fit(x, 2, floc=0, scale=1)),
    "t": lambda x: stats.t.cdf(x, *stats.t.fit(x, 5, floc=0, fscale=1)),
    "f": lambda x: stats.f.cdf(x, *stats.f.fit(x, 4, 25, floc=0, fscale=1)),
}


@pytest.mark.parametrize(("family_id", "n"), [*((family_id, 40) for family_id in REFITS), ("weibull", 5)])
def test_the_bootstrap_null_agrees_with_refitting_one_sample_at_a_time(family_id, n):
    family = CONTINUOUS[family_id]
    law = Law.of(family, {each.name: each.example for each in family.parameters})
    samples = law.sample((200 if family_id in ("weibull", "t", "f") else 600, n), np.random.default_rng(8))
    distances = [gap(REFITS[family_id](x)) for x in np.sort(samples)]
    assert stats.ks_2samp(distances, refitted_null("D", law, family.names, n).values).pvalue > 0.005
