"""Every distribution against R, and the critical values against published tables and plain enumeration."""

import itertools
import shutil
import subprocess

import numpy as np
import pytest

import engine
from engine.distributions.families import FAMILIES
from engine.worked.blocks import Table
from tests.figures.drawn import checked

# The options, then the same law in R, written independently of the engine's own R code.
LAWS = {
    "normal": ({"mean": 10, "variance": 4}, "norm({}, 10, 2)"),
    "t": ({"df": 2.5}, "t({}, 2.5)"),
    "chi-square": ({"df": 1}, "chisq({}, 1)"),
    "f": ({"df1": 3, "df2": 44}, "f({}, 3, 44)"),
    "studentized-range": ({"groups": 4, "df": 11}, "tukey({}, 4, 11)"),
    "lognormal": ({"meanlog": 1, "sdlog": 0.4}, "lnorm({}, 1, 0.4)"),
    "exponential": ({"mean": 4}, "exp({}, 0.25)"),
    "gamma": ({"shape": 3, "scale": 2}, "gamma({}, 3, 0.5)"),
    "weibull": ({"shape": 0.7, "scale": 3}, "weibull({}, 0.7, 3)"),
    "logistic": ({"location": 2, "scale": 3}, "logis({}, 2, 3)"),
    "beta": ({"shape1": 0.5, "shape2": 4}, "beta({}, 0.5, 4)"),
    "uniform": ({"lower": -1, "upper": 7}, "unif({}, -1, 7)"),
    "bernoulli": ({"theta": 0.3}, "binom({}, 1, 0.3)"),
    "binomial": ({"trials": 12, "theta": 0.3}, "binom({}, 12, 0.3)"),
    "hypergeometric": ({"population": 30, "successes": 12, "draws": 7}, "hyper({}, 12, 18, 7)"),
    "poisson": ({"mean": 3.5}, "pois({}, 3.5)"),
    "geometric": ({"theta": 0.2}, "geom({}, 0.2)"),
    "negative-binomial": ({"successes": 2.5, "theta": 0.4}, "nbinom({}, 2.5, 0.4)"),
    "discrete-uniform": ({"lower": 0, "upper": 6}, "wilcox({}, 1, 6)"),
}


def boxed(solution):
    tables = [block for step in solution.steps for block in step.blocks if isinstance(block, Table)]
    cells = [cell.prose for table in tables for row in table.rows for cell in row if "boxed" in cell.prose]
    return [cell.rpartition("{")[2].rstrip("}$") for cell in cells]


@pytest.fixture(scope="module")
def from_r():
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    lines = [
        f"x <- q{law.format('c(0.2, 0.9)')}; cat(sprintf('%.15g', c(x, p{law.format('c(x, x - 1e-6)')})), '\\n')"
        for _, law in LAWS.values()
    ]
    output = subprocess.run(["Rscript", "-"], input="\n".join(lines), capture_output=True, text=True, check=True).stdout
    return dict(zip(LAWS, (list(map(float, line.split())) for line in output.splitlines()), strict=True))


def test_every_family_is_covered():
    assert FAMILIES.keys() < LAWS.keys()


@pytest.mark.parametrize("id", LAWS)
def test_quantiles_and_probabilities_agree_with_r(id, from_r):
    def solved(method, **options):
        solution = engine.solve(method, None, distribution=id, **LAWS[id][0], **options)
        assert solution.to_markdown() and all(checked(figure).data for figure in solution.figures)
        return solution.values[method]

    low, high, to_low, to_high, short_of_low, short_of_high = from_r[id]
    if id not in FAMILIES or not FAMILIES[id].discrete:
        short_of_low, short_of_high = to_low, to_high
    tolerance = 1e-4 if id == "studentized-range" else 1e-9  # qtukey promises four decimals
    assert solved("quantile", probability=0.2) == pytest.approx(low, rel=tolerance)
    assert solved("quantile", probability=0.1, tail="upper") == pytest.approx(high, rel=tolerance)
    assert solved("probability", x=low) == pytest.approx(to_low)
    assert solved("probability", x=high, region="above") == pytest.approx(1 - short_of_high)
    assert solved("probability", x=low, to=high, region="between") == pytest.approx(to_high - short_of_low)
    assert solved("probability", x=low, region="two-sided") == pytest.approx(min(1, 2 * to_low))


def test_a_range_far_in_the_tail_keeps_its_digits():
    found = engine.solve("probability", None, x=10, to=30, region="between").values["probability"]
    assert found == pytest.approx(7.619853e-24, rel=1e-6, abs=0)  # R: pnorm(-10)


@pytest.mark.parametrize(
    ("method", "options", "cells"),
    [
        ("quantile", {"distribution": "t", "df": 20, "probability": 0.025}, ["2.086"]),
        ("quantile", {"distribution": "chi-square", "df": 10, "probability": 0.05}, ["3.940"]),
        ("quantile", {"distribution": "f", "df1": 10, "df2": 3, "probability": 0.05}, ["3.708"]),
        ("quantile", {"distribution": "studentized-range", "groups": 3, "df": 10, "probability": 0.95}, ["3.877"]),
        ("probability", {"x": -1.96}, ["0.9750"]),
        ("probability", {"distribution": "t", "df": 10, "x": 2}, ["1.812", "2.228"]),
        ("critical-value", {"test": "signed-rank", "n": 20, "alternative": "less"}, ["60"]),
        ("critical-value", {"test": "signed-rank", "n": 5}, ["none"]),
        ("critical-value", {"test": "kolmogorov-smirnov", "n": 10}, ["0.409"]),
        ("critical-value", {"test": "kruskal-wallis", "sizes": [5, 5, 5]}, ["5.780"]),
    ],
)
def test_the_boxed_cell_is_the_one_in_published_tables(method, options, cells):
    assert boxed(engine.solve(method, None, **options)) == cells


def least_rejecting(statistics, level):
    statistics = np.round(statistics, 12)
    return min(value for value in set(statistics) if (statistics >= value).mean() <= level)


def test_spearman_and_two_sample_ks_match_enumeration():
    orders = np.array(list(itertools.permutations(range(7))))
    correlations = 1 - 6 * ((orders - np.arange(7)) ** 2).sum(axis=1) / (7 * 48)
    found = engine.solve("critical-value", None, test="spearman", n=7).values["critical"]
    assert found == pytest.approx(least_rejecting(correlations, 0.025))
    paths = np.cumsum(
        [np.where(np.isin(range(11), at), 1 / 4, -1 / 7) for at in itertools.combinations(range(11), 4)], 1
    )
    for alternative, gaps in (("two-sided", np.abs(paths)), ("less", -paths), ("greater", paths)):
        found = engine.solve("critical-value", None, test="two-sample-ks", m=4, n=7, alternative=alternative).values
        assert found["critical"] == pytest.approx(least_rejecting(gaps.max(axis=1), 0.05))


def test_lilliefors_is_near_the_formula_of_stephens():
    found = engine.solve("critical-value", None, test="lilliefors", n=20).values["critical"]
    assert found == pytest.approx(0.895 / (20**0.5 - 0.01 + 0.85 / 20**0.5), abs=0.002)


def test_past_the_exact_table_the_answer_says_that_it_is_approximate():
    solution = engine.solve("critical-value", None, test="spearman", n=30)
    assert "critical" not in solution.values and "about 0.361" in solution.conclusion
