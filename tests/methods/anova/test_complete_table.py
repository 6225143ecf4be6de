"""The table has 4 groups and 24 observations, with sums of squares 180 and 240: worked by hand."""

from itertools import combinations

import numpy as np
import pytest
from scipy import stats

import engine

TABLE = {
    "groups": 4, "n": 24, "df1": 3, "df2": 20, "df_total": 23, "ss_between": 180, "ss_within": 240, "ss_total": 420,
    "ms_between": 60, "ms_within": 12, "statistic": 5,
}  # fmt: skip


def entries(df1, df2, between, within):
    squares = [between, within, between + within, between / df1, within / df2, between / df1 / (within / df2)]
    return np.array([df1 + 1, df1 + df2 + 1, df1, df2, df1 + df2, *squares])


def test_any_four_independent_entries_give_the_rest():
    """Entries are independent when their derivatives by the four free ones are."""
    free = np.array([3, 20, 180, 240])
    slopes = np.array([entries(*(free + 1e-20j * step)).imag * 1e20 for step in np.eye(4)])
    for places in combinations(range(len(TABLE)), 4):
        given = dict(list(TABLE.items())[at] for at in places)
        if np.linalg.matrix_rank(slopes[:, places], tol=1e-9) < 4:
            with pytest.raises(engine.InputError, match="not enough"):
                engine.solve("anova-table", None, **given)
        else:
            values = engine.solve("anova-table", None, **given).values
            assert {key: values[key] for key in TABLE} == TABLE, given
            assert values["p"] == pytest.approx(stats.f.sf(5, 3, 20))


def test_a_rounded_table_gives_whole_degrees_of_freedom():
    """Pokora's simulated table, which has 2 and 87."""
    given = {"ss_between": 218.8, "ms_between": 109.38, "ss_within": 341.3, "ms_within": 3.92}
    values = engine.solve("anova-table", None, **given).values
    assert (values["df1"], values["df2"], values["n"]) == (2, 87, 90)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (TABLE | {"n": 25}, "contradict"),
        (TABLE | {"statistic": 7}, "contradict"),
        ({"groups": 4, "n": 24, "ss_between": 500, "ss_total": 420}, "impossible"),
        ({"groups": 4, "n": 4, "ss_between": 180, "ss_total": 420}, "impossible"),
        ({"groups": 1, "n": 24, "ss_between": 180, "ss_total": 420}, "impossible"),
        ({"df_total": 23, "ss_total": 276, "ms_between": 12, "ms_within": 12}, "do not fix"),
        ({}, "not enough"),
    ],
)
def test_refuses(given, cause):
    with pytest.raises(engine.InputError, match=cause):
        engine.solve("anova-table", None, **given)
