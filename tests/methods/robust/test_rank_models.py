"""Inference from rank-based fits, against the formulas applied to all pairs written out."""

import numpy as np
import pandas as pd
import pytest

import engine
from engine.examples import DATA, examples_of

CARS, HAY = (engine.read_table(DATA / name) for name in ("cars.csv", "hay.csv"))
FORMULA = "Consommation ~ Puissance + Poids + Prix"
NAMES = ("Puissance", "Poids", "Prix")


def column(values, key):
    return np.array([value for name, value in values.items() if name.startswith(f"{key}[")])


@pytest.mark.parametrize("scores", ["wilcoxon", "sign"])
def test_scales_errors_and_studentized_residuals(scores):
    values = engine.solve("rank-regression", CARS, formula=FORMULA, scores=scores).values
    x, n, p = CARS[list(NAMES)].to_numpy(float), 31, 3
    e = CARS.Consommation.to_numpy() - np.column_stack([np.ones(n), x]) @ column(values, "coef")
    gaps, mad = np.abs(e[:, None] - e)[np.triu_indices(n, 1)], 1.4826 * np.median(np.abs(e))
    t, h = np.quantile(gaps, 0.8, method="inverted_cdf") / n**0.5, np.mean(np.abs(e) <= 2 * mad)
    star = (n * n / (n - p - 2)) ** 0.5 * (np.sort(e)[21] - np.sort(e)[9]) / 3.92  # c = 9 at each end
    tau = 2 * t / ((12 * (n - 1) / n) ** 0.5 * np.mean(gaps <= t)) * (n / (n - p)) ** 0.5 * (1 + p / n * (1 - h) / h)
    tau, least = (star, np.abs(e).sum()) if scores == "sign" else (tau, gaps.sum() * (3 / (n * (n - 1))) ** 0.5)
    centred = x - x.mean(axis=0)
    covariance = tau**2 * np.linalg.inv(centred.T @ centred)
    intercept = star**2 / n + x.mean(axis=0) @ covariance @ x.mean(axis=0)
    assert (values["tau"], values["dispersion"]) == pytest.approx((tau, least))
    assert column(values, "se") == pytest.approx(np.sqrt([intercept, *covariance.diagonal()]))
    leverage = (centred @ covariance * centred).sum(axis=1) / tau**2
    variance = mad**2 - star * (2 * np.abs(e).sum() / (n - p) - star) / n - tau * (2 * least / (n - p) - tau) * leverage
    variance = np.where(variance > 0, variance, mad**2 * (1 - leverage))
    assert column(values, "studentized") == pytest.approx(e / np.sqrt(variance), abs=1e-9)


def test_wald_is_the_quadratic_form():
    fit = engine.solve("rank-regression", CARS, formula=FORMULA).values
    test = engine.solve("drop-in-dispersion", CARS, formula=FORMULA, reduced="~ Puissance").values
    centred = (CARS[list(NAMES)] - CARS[list(NAMES)].mean()).to_numpy(float)
    tested, block = column(fit, "coef")[2:], np.linalg.inv(centred.T @ centred)[1:, 1:]
    assert test["statistic_wald"] == pytest.approx(tested @ np.linalg.solve(block, tested) / 2 / fit["tau"] ** 2)


def test_two_groups_give_the_hodges_lehmann_shift_and_say_that_it_is_one_of_many():
    table = pd.DataFrame({"y": [0, 1, 10, 14], "group": list("aabb")})
    solution = engine.solve("rank-oneway", table, y="y", group="group")
    assert solution.values["location[b]"] - solution.values["location[a]"] == pytest.approx(11.5)  # of 9, 10, 13, 14
    assert "flat at the bottom" in solution.to_markdown()


def test_two_way_depends_neither_on_the_order_of_rows_nor_on_that_of_factors():
    first = engine.solve("rank-twoway", HAY, y="yield", a="soil", b="fertilizer").values
    second = engine.solve("rank-twoway", HAY.sample(frac=1, random_state=1), y="yield", a="fertilizer", b="soil").values
    assert column(second, "F")[[1, 0, 2]] == pytest.approx(column(first, "F"))


def test_the_interaction_is_the_drop_to_the_additive_model():
    table = engine.solve("rank-twoway", HAY, y="yield", a="soil", b="fertilizer").values
    drop = engine.solve("drop-in-dispersion", HAY, formula="yield ~ soil * fertilizer", reduced="~ soil + fertilizer")
    assert table["F[a:b]"] == pytest.approx(drop.values["statistic"])


@pytest.mark.parametrize(("factor", "shift"), [(1e-30, 0), (1e30, 0), (1, 1e9)])
def test_units_do_not_matter(factor, shift):
    moved = CARS.assign(Consommation=CARS.Consommation * factor + shift, Poids=CARS.Poids + shift)
    before, after = (engine.solve("rank-regression", each, formula=FORMULA).values for each in (CARS, moved))
    assert column(after, "t")[1:] == pytest.approx(column(before, "t")[1:], rel=1e-9)


def test_a_perfect_fit_is_solved_without_its_test():
    table = pd.DataFrame({"x": [0.1, 0.2, 0.4, 0.7, 0.9], "y": [1.3, 1.6, 2.2, 3.1, 3.7]})
    values = engine.solve("rank-regression", table, formula="y ~ x").values
    assert column(values, "coef") == pytest.approx([1, 3])
    assert values["dispersion"] == 0 and not {"tau", "statistic", "p"} & values.keys()


def test_a_coarse_response_is_warned_of():
    rng = np.random.default_rng(0)
    table = pd.DataFrame({"y": rng.integers(1, 6, 200), "group": rng.integers(0, 3, 200)})
    assert "response is coarse" in engine.solve("rank-oneway", table, y="y", group="group").to_markdown()


def test_engel_shows_both_scales_beside_least_squares():
    titles = {figure.title for figure in examples_of("rank-regression")[0].solve().figures}
    plots = (
        "The rank-based fit beside least squares",
        "Residuals against fitted values",
        "Normal Q–Q plot of the residuals",
    )
    assert {plot + scale for plot in plots for scale in ("", ", log scale")} <= titles


@pytest.mark.parametrize(
    ("method", "table", "options", "cause"),
    [
        ("rank-regression", CARS, {"formula": "Consommation ~ 0 + Poids"}, "always has an intercept"),
        ("rank-regression", CARS, {"formula": "Consommation ~ 1"}, "no predictor"),
        ("rank-regression", CARS, {"formula": "Consommation ~ Poids + I(2*Poids)"}, "collinear"),
        ("rank-twoway", HAY[4:], {"y": "yield", "a": "soil", "b": "fertilizer"}, "is empty"),
        ("rank-twoway", HAY[::4], {"y": "yield", "a": "soil", "b": "fertilizer"}, "Switch the interaction off"),
        ("rank-twoway", HAY.assign(copy=HAY.soil), {"y": "yield", "a": "soil", "b": "copy"}, "confounded"),
    ],
)
def test_refusals_name_the_cause(method, table, options, cause):
    with pytest.raises(engine.InputError, match=cause):
        engine.solve(method, table, **options)
