import numpy as np
import pytest
from scipy import integrate, special, stats

from engine.distributions import dunnett


def by_adaptive_quadrature(t, control, sizes, df, two_sided):
    """Dunnett's 1955 double integral, by scipy's quad over S and a fine grid over the control's mean."""
    ratio, z = np.array(sizes)[:, None] / control, np.linspace(-9, 9, 3001)
    density = stats.norm.pdf(z) * (z[1] - z[0])

    def inside(s):
        bound, centre = t * s * np.sqrt(1 + ratio), np.sqrt(ratio) * z
        each = special.ndtr(centre + bound) - two_sided * special.ndtr(centre - bound)
        return each.prod(axis=0) @ density * stats.chi.pdf(s, df, scale=df**-0.5)

    return 1 - integrate.quad(inside, 0, 8, points=[0.5, 1, 2], epsabs=1e-10)[0]


@pytest.mark.parametrize("design", [(6, [6] * 4, 25), (4, [3, 5, 3], 11), (2, [200, 150, 2], 350), (50, [2, 3], 2)])
@pytest.mark.parametrize(("t", "two_sided"), [(0.1, True), (2.4, True), (1.9, False), (0, False), (-0.7, False)])
def test_agrees_with_adaptive_quadrature(design, t, two_sided):
    expected = by_adaptive_quadrature(t, *design, two_sided)
    assert dunnett.upper_tail(t, *design, two_sided) == pytest.approx(expected, abs=1e-7)


def test_strontium():
    # multcomp::glht, whose integration is random and good to about 1e-4
    found = dunnett.upper_tail(np.array([-4.51728680337, 2.13393302981, 0.480365876841]), 6, [6] * 4, 25)
    assert found == pytest.approx([0.000480709764273, 0.131541075911, 0.968205133123], abs=1e-4)


@pytest.mark.parametrize("df", [1, 9, 400, np.inf])
def test_one_comparison_is_a_t_test(df):
    t = np.array([0.3, 2, 9, 30])
    assert dunnett.upper_tail(t, 4, [7], df) == pytest.approx(2 * stats.t.sf(t, df), rel=1e-6, abs=0)
    assert dunnett.quantile(0.95, 4, [7], df, two_sided=False) == pytest.approx(stats.t.ppf(0.95, df))


@pytest.mark.parametrize("two_sided", [True, False])
@pytest.mark.parametrize("probability", [0.01, 0.5, 0.95, 0.9999])
def test_quantile_inverts_the_tail(probability, two_sided):
    critical = dunnett.quantile(probability, 4, [3, 5, 3], 11, two_sided)
    assert dunnett.upper_tail(critical, 4, [3, 5, 3], 11, two_sided) == pytest.approx(1 - probability, rel=1e-8)
