"""The sign, signed-rank and rank-sum tests, against R 4.2, scipy and enumeration."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.worked.blocks import Table

DATA = Path(__file__).parents[3] / "data"
SIDES = ["two-sided", "less", "greater"]


def solved(method, file, **options):
    return engine.solve(method, engine.read_table(DATA / f"{file}.csv"), **options).values


def two_groups(first, second, **options):
    table = pd.DataFrame({"y": [*first, *second], "g": ["a"] * len(first) + ["b"] * len(second)})
    return engine.solve("rank-sum", table, y="y", group="g", **options)


def reported_by(solution, program):
    """The p-value in the one row of the variants that names the program."""
    blocks = (block for step in solution.steps for block in step.blocks)
    table = next(block for block in blocks if isinstance(block, Table) and "side by side" in block.title).frame()
    (p,) = table["p"][table["Reported by"].str.contains(program)]
    return p


@pytest.mark.parametrize(
    ("alternative", "walsh", "shift"),
    [
        ("two-sided", (54, 50, 59.5), (0.75, 0.1, 1.4)),
        ("less", (54, None, 58.5), (0.75, None, 1.3)),
        ("greater", (54, 50.5, None), (0.75, 0.1, None)),
    ],
)
def test_hodges_lehmann_intervals_are_those_of_r(alternative, walsh, shift):
    # wilcox.test(conf.int = TRUE)
    one = solved("signed-rank", "minute", x="seconds", mu=60, alternative=alternative)
    two = solved("rank-sum", "wheat", y="yield", group="method", alternative=alternative)
    assert tuple(map(one.get, ("estimate", "lower", "upper"))) == walsh
    assert tuple(map(two.get, ("estimate", "lower", "upper"))) == shift


def test_large_samples_select_the_order_statistics_that_sorting_finds():
    x, y = np.random.default_rng(1).standard_cauchy((2, 700)).round(2)
    for solution, pairs, variance in (
        (engine.solve("signed-rank", pd.DataFrame({"x": x}), x="x"),
         (np.add.outer(x, x) / 2)[np.triu_indices(700)], 700 * 701 * 1401 / 24),
        (two_groups(x, y), np.subtract.outer(x, y).ravel(), 700 * 700 * 1401 / 12),
    ):  # fmt: skip
        k = int(len(pairs) / 2 - 0.5 - stats.norm.ppf(0.975) * variance**0.5)
        expected = [np.median(pairs), *np.sort(pairs)[[k, -k - 1]]]
        assert [solution.values[key] for key in ("estimate", "lower", "upper")] == pytest.approx(expected)
        assert "p_exact" not in solution.values
        assert solution.values["p"] == solution.values["p_continuity"]


def test_zeros_kept_as_pratt_does():
    # coin::wilcoxsign_test(zero.method = "Pratt")
    values = solved("signed-rank", "paired-decimals", x="after", y="before", zeros="keep")
    assert (values["p_exact"], values["p_normal"]) == pytest.approx((0.03515625, 0.0315303322076))


@pytest.mark.parametrize("zeros", ["drop", "keep"])
@pytest.mark.parametrize(("n", "spread"), [(9, 10**6), (9, 3), (13, 3), (14, 3), (50, 10**6), (51, 10**6), (60, 4)])
def test_scipy_reports_the_signed_rank_variant_we_name(n, spread, zeros):
    x = np.random.default_rng(n).integers(-spread, spread + 2, n)
    alternative = SIDES[n % 3]
    solution = engine.solve("signed-rank", pd.DataFrame({"x": x}), x="x", zeros=zeros, alternative=alternative)
    theirs = stats.wilcoxon(x, zero_method={"drop": "wilcox", "keep": "pratt"}[zeros], alternative=alternative)
    assert reported_by(solution, "scipy") == pytest.approx(theirs.pvalue)


@pytest.mark.parametrize("alternative", SIDES)
@pytest.mark.parametrize(("m", "n", "spread"), [(8, 20, 10**6), (9, 9, 10**6), (5, 6, 4), (30, 25, 5)])
def test_scipy_reports_the_rank_sum_variants_we_name(m, n, spread, alternative):
    first, second = np.split(np.random.default_rng(m).integers(spread, size=m + n), [m])
    solution = two_groups(first, second, alternative=alternative)
    for name in ("mannwhitneyu", "ranksums"):
        theirs = getattr(stats, name)(first, second, alternative=alternative)
        assert reported_by(solution, name) == pytest.approx(theirs.pvalue)


def test_the_exact_rank_sum_p_is_conditional_on_the_ties():
    first, second = [1, 1, 1, 2], [1, 2, 3, 3, 3, 4]
    ranks = stats.rankdata(first + second)
    share = np.mean([sum(chosen) <= ranks[:4].sum() for chosen in combinations(ranks, 4)])
    assert two_groups(first, second).values["p_exact"] == pytest.approx(2 * share)


def test_exact_p_values_reach_200_and_50_plus_50_with_ties():
    x = np.random.default_rng(2).integers(1, 30, 200) * np.tile([1, -1], 100)
    for solution in (engine.solve("signed-rank", pd.DataFrame({"x": x}), x="x"), two_groups(x[:50], x[50:100])):
        assert solution.values["p_exact"] == pytest.approx(solution.values["p_continuity"], abs=0.005)


@pytest.mark.parametrize("alternative", SIDES)
@pytest.mark.parametrize("n", [6, 11, 40])
def test_the_interval_for_the_median_is_that_of_scipy(n, alternative):
    x = np.random.default_rng(n).normal(size=n).round(3)
    values = engine.solve("sign-test", pd.DataFrame({"x": x}), x="x", alternative=alternative).values
    theirs = stats.quantile_test(x, alternative=alternative).confidence_interval()
    assert (values.get("lower", -np.inf), values.get("upper", np.inf)) == (theirs.low, theirs.high)


@pytest.mark.parametrize("method", ["sign-test", "signed-rank"])
def test_five_observations_can_neither_reject_nor_give_an_interval(method):
    solution = engine.solve(method, pd.DataFrame({"x": [1, 2, 3, 4, 5]}), x="x")
    assert solution.values["p"] == 2 / 32
    assert not {"critical", "lower", "upper"} & set(solution.values)
    assert any("cannot reject" in warning for warning in solution.warnings)


def test_a_rejected_value_inside_the_interval_is_explained():
    solution = engine.solve("sign-test", pd.DataFrame({"x": [0] * 10 + [1] * 8}), x="x")
    assert (solution.values["p"], solution.values["lower"]) == (2 / 256, 0)
    assert "rejects although the interval contains 0" in solution.to_markdown()
