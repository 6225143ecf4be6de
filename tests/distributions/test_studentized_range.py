import numpy as np
import pytest
from scipy import stats

from engine.distributions import studentized_range as law


@pytest.mark.parametrize("groups", [2, 3, 12, 100])
@pytest.mark.parametrize("df", [1, 2, 4.7, 60, 5000, np.inf])
def test_agrees_with_scipy(groups, df):
    q = np.array([0.8, 4.2, 7.5])
    lower = stats.studentized_range.cdf(q, groups, df)
    assert law.lower_tail(q, groups, df) == pytest.approx(lower, abs=1e-8)
    assert law.upper_tail(q, groups, df) == pytest.approx(1 - lower, abs=1e-8)
    assert law.density(4.2, groups, df) == pytest.approx(stats.studentized_range.pdf(4.2, groups, df), abs=1e-8)


def test_two_groups_are_a_t_test_however_small_the_tail():
    q, df = np.geomspace(0.01, 50, 30)[:, None], np.array([1, 2.5, 30, 1e4, 1e9, np.inf])
    assert law.upper_tail(q, 2, df) == pytest.approx(2 * stats.t.sf(q / np.sqrt(2), df), rel=1e-7, abs=0)


def test_far_tail_meets_bonferroni():
    assert law.upper_tail(30, 10, 1e5) == pytest.approx(90 * stats.t.sf(30 / np.sqrt(2), 1e5), rel=1e-7, abs=0)


@pytest.mark.parametrize("groups", [2, 4, 100])
def test_quantiles_agree_with_scipy(groups):
    df = np.array([2, 11, 7.3, np.inf])
    assert stats.studentized_range.cdf(law.quantile(0.95, groups, df), groups, df) == pytest.approx(0.95, abs=1e-9)


@pytest.mark.parametrize("groups", [2, 5, 100])
def test_quantile_inverts_both_tails(groups):
    small, df = np.array([[1e-9], [0.01], [0.5]]), np.array([1, 3.5, 200, np.inf])
    assert law.lower_tail(law.quantile(small, groups, df), groups, df) / small == pytest.approx(1, rel=1e-8)
    assert law.upper_tail(law.quantile(1 - small, groups, df), groups, df) / small == pytest.approx(1, rel=1e-6)


def test_ends_and_types():
    assert law.upper_tail(np.array([-1, 0, np.inf]), 3, 5).tolist() == [1, 1, 0]
    assert law.quantile(np.array([0, 1]), 3, 5).tolist() == [0, np.inf]
    assert law.density(0, 3, 5) == 0
    assert isinstance(law.upper_tail(3, 3, 5), float)
    with pytest.raises(ValueError, match="degrees of freedom"):
        law.upper_tail(3, 3, 0)
