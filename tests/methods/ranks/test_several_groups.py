"""The rank tests of several groups, against R 4.2, scipy, enumeration and hand calculation."""

from itertools import permutations, product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine

DATA = Path(__file__).parents[3] / "data"


def solved(method, file, y, group, **options):
    return engine.solve(method, engine.read_table(DATA / f"{file}.csv"), y=y, group=group, **options)


def grouped(method, samples, **options):
    rows = [(label, value) for label, sample in zip("abcdef", samples, strict=False) for value in sample]
    return engine.solve(method, pd.DataFrame(rows, columns=["g", "y"]), y="y", group="g", **options)


def blocked(table, **options):
    rows = [(j, i, value) for (j, i), value in np.ndenumerate(table)]
    return engine.solve("friedman", pd.DataFrame(rows, columns=["b", "g", "y"]), y="y", group="g", block="b", **options)


@pytest.mark.parametrize("method", ["kruskal-wallis", "van-der-waerden", "median-test"])
def test_exact_p_values_with_ties_are_shares_of_all_deals(method):
    y = np.array([1, 2, 2, 2, 3, 5, 5])
    ranks = stats.rankdata(y)
    scores = {"kruskal-wallis": ranks, "van-der-waerden": stats.norm.ppf(ranks / 8), "median-test": y > 2}[method]
    deals = np.array(list(permutations(scores)), dtype=float)
    squares = sum(part.sum(axis=1) ** 2 / part.shape[1] for part in np.split(deals, [2, 5], axis=1))
    expected = np.mean(squares >= squares[0] - 1e-9)
    assert grouped(method, np.split(y, [2, 5])).values["p_exact"] == pytest.approx(expected)


def test_the_tabulated_kruskal_wallis_value_for_three_groups_of_five():
    # Printed tables give 5.78 at the 5 % level.
    assert grouped("kruskal-wallis", np.arange(15).reshape(3, 5)).values["critical_exact"] == pytest.approx(5.78)


def test_pokoras_forms_of_the_median_test():
    # By hand: the median 5.2 is in group A, so its count is 5.5 of 8, and B's is 1 of 5.
    values = solved("median-test", "wheat", "yield", "method").values
    assert values["q_m"] == pytest.approx(4 * (5.5**2 / 8 + 1 / 5) - 13)
    assert values["z"] == pytest.approx(1.5 / (40 / 52) ** 0.5)


def test_yates_correction_is_that_of_scipy():
    samples = np.random.default_rng(3).integers(20, size=(2, 15)) + np.array([[0], [5]])
    assert grouped("median-test", samples).values["yates"] == pytest.approx(stats.median_test(*samples).statistic)


def test_a_one_sided_median_test_follows_its_direction():
    decisions = [solved("median-test", "wheat", "yield", "method", alternative=side) for side in ("greater", "less")]
    assert [solution.rejected for solution in decisions] == [True, False]


def test_identical_groups_with_heavy_ties_need_centred_scores():
    samples = [[0] * 450 + [1] * 50] * 2
    assert any("Centre" in warning for warning in grouped("van-der-waerden", samples).warnings)
    assert grouped("van-der-waerden", samples, centre=True).values["statistic"] == 0


def test_friedman_with_ties():
    table = np.array([[1, 2, 3], [1, 1, 4], [2, 3, 9], [5, 4, 6]])
    values = blocked(table).values
    sums = np.array(list(product(*map(permutations, stats.rankdata(table, axis=1))))).sum(axis=1)
    assert values["statistic"] == pytest.approx(stats.friedmanchisquare(*table.T).statistic)
    assert values["p_exact"] == pytest.approx(np.mean((sums**2).sum(axis=1) >= sums[0] @ sums[0]))


def test_blocks_in_full_agreement_have_concordance_one():
    assert blocked(np.array([[1, 2, 2, 5], [10, 20, 20, 50], [3, 4, 4, 6]])).values["kendall_w"] == 1


def test_repeated_cells_are_refused_by_name():
    table = pd.DataFrame({"b": list("sssuu"), "g": list("xyyxy"), "y": range(5)})
    with pytest.raises(engine.InputError, match=r"“s”.*2 observations.*“y”"):
        engine.solve("friedman", table, y="y", group="g", block="b")


def test_conovers_letters_are_the_lectures_groups():
    # Pokora prints 1: c, 4: b, 2: ab, 3: a, lettering from the top.
    solution = solved("rank-pairwise", "potatoes", "weight", "variety", test="conover", adjust="none")
    letters = solution.steps[-2].blocks[-1].frame()
    assert dict(zip(letters["variety"], letters["Letters"], strict=True)) == {"1": "a", "4": "b", "2": "bc", "3": "c"}


def test_shares_above_the_median():
    # By hand: the shares are 0, 1/2 and 1, in groups of 4.
    values = grouped("rank-pairwise", np.arange(12).reshape(3, 4), test="nemenyi-median").values
    assert values["statistic[c-a]"] == pytest.approx(8**0.5)
    assert values["p[c-a]"] == pytest.approx(stats.studentized_range.sf(4, 3, np.inf))


@pytest.mark.parametrize("test", ["wilcoxon", "median"])
def test_a_pair_that_is_all_one_value_has_p_one(test):
    values = grouped("rank-pairwise", [[1, 1, 1], [1, 1, 1], [2, 3, 4]], test=test, adjust="none").values
    assert values["p[b-a]"] == 1
    assert values["p[c-a]"] < 0.1
