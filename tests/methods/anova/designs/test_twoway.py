"""Expected values are from R 4.2 (lm, car::Anova, emmeans, TukeyHSD) unless a test says otherwise."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import studentized_range

import engine
from engine.worked.blocks import Table
from engine.worked.text import unfenced

GAIN = {"y": "gain", "a": "diet", "b": "barn"}
HAY = {"y": "yield", "a": "soil", "b": "fertilizer"}


@pytest.mark.parametrize(
    ("constraint", "interaction", "expected"),
    [
        (
            "reference",
            True,
            {"mu": 20.12, "effect_a[hay]": 3.38, "effect_b[west]": 1.255, "effect_ab[hay:west]": -0.555},
        ),
        ("reference", False, {"mu": 20.26754386, "effect_a[hay]": 2.863596491, "effect_b[north]": -0.754385965}),
        ("sum", True, {"mu": 21.86583333, "effect_b[north]": -0.865833333, "effect_ab[grain:east]": -0.233611111}),
        ("sum", False, {"mu": 21.81059942, "effect_a[grain]": -1.431798246, "effect_b[east]": -0.11125731}),
        ("cell-means", False, {"effect_ab[grain:east]": 20.26754386}),
    ],
)
def test_effects_are_the_coefficients_of_lm(data, constraint, interaction, expected):
    solution = engine.solve("twoway-anova", data("unbalanced"), **GAIN, interaction=interaction, constraint=constraint)
    assert {key: solution.values[key] for key in expected} == pytest.approx(expected)


def test_weighted_effects_meet_their_definition(data):
    table = data("unbalanced")
    values = engine.solve("twoway-anova", table, **GAIN, constraint="weighted-sum").values
    alpha = table.diet.map(lambda diet: values[f"effect_a[{diet}]"])
    beta = table.barn.map(lambda barn: values[f"effect_b[{barn}]"])
    gamma = (table.diet + ":" + table.barn).map(lambda cell: values[f"effect_ab[{cell}]"])
    sums = [alpha.sum(), beta.sum(), *gamma.groupby(table.diet).sum(), *gamma.groupby(table.barn).sum()]
    assert sums == pytest.approx([0] * 7, abs=1e-10)
    means = table.groupby(["diet", "barn"]).gain.transform("mean")
    assert list(values["mu"] + alpha + beta + gamma) == pytest.approx(list(means))


@pytest.mark.parametrize(
    ("interaction", "se", "p"),
    [
        (True, [0.950399039, 0.950399039, 0.867591654], [0.676247994, 0.569018201, 0.126655742]),
        (False, [0.876977166, 0.870098808, 0.812979592], [0.670842794, 0.438442222, 0.084231126]),
    ],
)
def test_unbalanced_levels_are_compared_as_by_emmeans(data, entries, interaction, se, p):
    solution = engine.solve("twoway-anova", data("unbalanced"), **GAIN, interaction=interaction, compare="b")
    assert entries(solution, "se_pair") == se
    assert entries(solution, "p_pair") == p


def test_balanced_levels_get_tukeys_intervals(data, entries):
    """By hand from the lecture's figures, with scipy's quantile: R's qtukey promises only four decimals."""
    margin = studentized_range.ppf(0.95, 3, 18) * np.sqrt(0.685 / 18 / 8)
    solution = engine.solve("twoway-anova", data("hay"), **HAY, compare="b")
    assert entries(solution, "lower_pair") == [-0.2875 - margin, -0.875 - margin, -0.5875 - margin]


@pytest.mark.parametrize(
    ("interaction", "letters"),
    [(True, ["a", "a", "ab", "bc", "bc", "c"]), (False, ["a", "ab", "abc", "bcd", "cd", "d"])],
)
def test_scheffe_groups_the_cells_as_in_pokoras_lecture(data, interaction, letters):
    """The slides' letters, read from the smallest mean."""
    solution = engine.solve(
        "twoway-anova", data("hay"), **HAY, interaction=interaction, compare="cells", adjust="scheffe"
    )
    tables = (block for step in solution.steps for block in step.blocks if isinstance(block, Table))
    table = next(each for each in tables if each.title == "Letter groups")
    assert [unfenced(row[-1].prose) for row in table.rows] == letters


def test_an_empty_cell_costs_the_interaction_a_degree_of_freedom(data, entries):
    table = data("unbalanced").query("diet != 'hay' or barn != 'east'")
    solution = engine.solve("twoway-anova", table, **GAIN, ss_type=2)
    assert entries(solution, "ss") == [28.71173611, 14.39259722, 0.0850694444]
    assert entries(solution, "df") == [1, 2, 1]
    assert "mu" not in solution.values
    with pytest.raises(engine.InputError, match="empty cells"):
        engine.solve("twoway-anova", table, **GAIN, compare="b")


def test_an_interaction_without_degrees_of_freedom_has_no_test():
    table = pd.DataFrame({"a": list("ppppqq"), "b": list("uuvvuu"), "y": [1, 2, 4, 6, 3, 7]})
    values = engine.solve("twoway-anova", table, y="y", a="a", b="b").values
    assert values["df[a:b]"] == 0 and "F[a:b]" not in values and "F[b]" in values


@pytest.mark.parametrize("ss_type", [1, 2, 3])
def test_a_long_table_far_from_zero_keeps_its_digits(data, entries, ss_type):
    """By hand: repeating every row multiplies each sum of squares, and a shift changes none."""
    table = data("unbalanced")
    short = engine.solve("twoway-anova", table, **GAIN, ss_type=ss_type).values
    long = pd.concat([table.assign(gain=(table.gain + 1e9).round(1))] * 1000)
    solution = engine.solve("twoway-anova", long, **GAIN, ss_type=ss_type)
    assert entries(solution, "ss") == [1000 * short[f"ss[{term}]"] for term in ("a", "b", "a:b")]


def test_one_observation_per_cell_cannot_show_an_interaction(data):
    with pytest.raises(engine.InputError, match="Leave out the highest interaction"):
        engine.solve("twoway-anova", data("sales"), y="sold", a="product", b="store")


@pytest.mark.parametrize("rows", [slice(None), slice(1, None)])
def test_rounding_is_not_taken_for_residual_variation(rows):
    table = pd.DataFrame([(a, b, a * np.pi + b * np.e) for a in range(3) for b in range(3)], columns=list("aby"))
    with pytest.raises(engine.InputError, match="fits every observation exactly"):
        engine.solve("twoway-anova", table[rows], y="y", a="a", b="b", interaction=False)


def test_the_cells_taken_for_the_interaction_are_diagnosed(data):
    """By hand: 0.00167 + 3.1825 + 0.55083."""
    verdict = engine.check(engine.solve("twoway-anova", data("hay"), **HAY), {"ss[a:b]": "3.735"})["ss[a:b]"]
    assert verdict.status == "mistake" and "cells-for-interaction" in verdict.slips
