"""What the reference cases do not reach, against brute force, numpy, R 4.2.2 and hand calculation."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine import InputError
from engine.linear import build_design
from engine.methods.regression import search
from engine.methods.regression.equations import parse_equations

DATA = Path(__file__).parents[3] / "data"
CARS, HAY = (engine.read_table(DATA / f"{name}.csv") for name in ("cars", "hay"))
FULL = "Consommation ~ Prix + Cylindree + Puissance + Poids"
EXACT = pd.DataFrame({"x": [1, 2, 3, 4, 5, 6], "z": [3, 1, 4, 1, 5, 9], "y": [0.3, 0.5, 0.7, 0.9, 1.1, 1.3]})


def rss(table, columns, response="y"):
    x = np.column_stack([np.ones(len(table)), table[list(columns)]])
    return np.linalg.lstsq(x, table[response], rcond=None)[1][0]


def correlated(seed, count, rows=40):
    random = np.random.default_rng(seed)
    x = random.normal(size=(rows, count)) + 2 * random.normal(size=(rows, 1))
    table = pd.DataFrame(x, columns=[f"x{number}" for number in range(count)])
    return table.assign(y=x @ random.normal(size=count) + 3 * random.normal(size=rows))


def test_a_fit_warns_of_what_its_residuals_show():
    # In R: Tukey's test has p = 0.028, ncvTest 0.38, and Cook's distance is above 1 for these two cars.
    curve, rows = engine.solve("linear-model", CARS, formula=FULL).warnings
    assert "curve" in curve and "variances" not in curve
    assert "Ferrari" in rows and "Mercedes" in rows


def test_a_slope_other_than_zero_one_sided():
    table = pd.DataFrame({"x": [1, 2, 3, 4], "y": [1, 3, 2, 6]})
    values = engine.solve("simple-regression", table, y="y", x="x", mu=1, alternative="greater").values
    t = 0.4 / (2.1 / 5) ** 0.5  # by hand: slope 1.4, RSS 4.2, Sxx 5; t(2) has a closed-form tail
    assert (values["statistic"], values["p"]) == pytest.approx((t, 0.5 - t / (2 * (2 + t * t) ** 0.5)))


@pytest.mark.parametrize(
    ("method", "options", "kept", "absent"),
    [
        ("simple-regression", {"y": "y", "x": "x"}, {"slope": 0.2, "r2": 1}, "p"),
        ("prediction", {"formula": "y ~ x", "at": {"x": 2.5}}, {"fit": 0.6}, "prediction_lower"),
        ("nested-models", {"formula": "y ~ x + z", "reduced": "y ~ z"}, {"rss_full": 0}, "statistic"),
        ("linear-hypothesis", {"formula": "y ~ x + z", "equations": "z = 0"}, {"estimate[1]": 0}, "statistic"),
        ("model-criteria", {"formula": "y ~ x + z", "reduced": "y ~ x"}, {"r2": 1}, "aic"),
        ("best-subsets", {"formula": "y ~ z + x"}, {"rss[1]": 0, "best": 1}, "cp[1]"),
        ("power-ladder", {"formula": "I(y^2) ~ x"}, {"box_cox": 0.5, "r2_after": 1}, "box_cox_lower"),
    ],
)
def test_a_perfect_fit_is_solved_without_its_test(method, options, kept, absent):
    values = engine.solve(method, EXACT, **options).values
    assert {key: values[key] for key in kept} == kept
    assert absent not in values


@pytest.mark.parametrize(
    ("at", "warning"),
    [({"Poids": 1200, "Puissance": 85}, None), ({"Poids": 3000, "Puissance": 85}, "2250"),
     ({"Poids": 700, "Puissance": 300}, "combination")],
)  # fmt: skip
def test_extrapolation_is_flagged(at, warning):
    warnings = engine.solve("prediction", CARS, formula="Consommation ~ Poids + Puissance", at=at).warnings
    assert [warning in each for each in warnings if "extrapolation" in each] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("at", "message"),
    [({"soil": "sand"}, "“sand” of “soil” does not occur"), ({"soyl": "acid"}, "Did you mean “soil”")],
)
def test_a_prediction_needs_known_names_and_levels(at, message):
    with pytest.raises(InputError, match=message):
        engine.solve("prediction", HAY, formula="yield ~ soil", at=at)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("x = 0", [[0, 1, 0, 0, 0]]),
        ("2*x - I(x^2)/4 = 1 + z", [[0, 2, -0.25, -1, 1]]),
        ("b1 = β2 = 1/2 z", [[0, 1, -1, 0, 0], [0, 0, 1, -0.5, 0]]),
        ("-(Intercept) + 1e2 = 0\nx, z == −3", [[-1, 0, 0, 0, -100], [0, 1, 0, 0, 0], [0, 0, 0, 1, -3]]),
    ],
)
def test_equations_become_rows(text, rows):
    assert parse_equations(text, build_design(EXACT, "y ~ x + I(x^2) + z")) == rows


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"equations": "Poid = 0"}, "Did you mean “Poids”"), ({"equations": "Prix * Poids = 0"}, "sum of"),
        ({"equations": "Prix = 0; 2 Prix = 1"}, "dependent"), ({"equations": "Prix = Prix"}, "weight zero"),
        ({"equations": "Prix = 0,5"}, "decimal point"), ({"equations": "Prix/0 = 1"}, "zero"),
        ({"equations": "Prix ="}, "sum of"), ({"matrix": "0 1"}, "5 coefficients"),
        ({"matrix": "0 1 0 0 0", "values": "1 2"}, "one value"), ({"alternative": "less"}, "two-sided"),
    ],
)  # fmt: skip
def test_bad_hypotheses_are_explained(options, message):
    with pytest.raises(InputError, match=message):
        engine.solve("linear-hypothesis", CARS, formula=FULL, **options)


def test_a_hypothesis_equals_the_model_that_obeys_it():
    table = correlated(3, 3)
    tied = rss(table.assign(both=table.x0 + table.x1), ["both"])
    free = rss(table, ["x0", "x1", "x2"])
    expected = (tied - free) / 2 / (free / 36)
    wald = engine.solve("linear-hypothesis", table, formula="y ~ .", equations="x0 = x1; x2 = 0")
    nested = engine.solve("nested-models", table, formula="y ~ .", reduced="y ~ I(x0 + x1)")
    assert [wald.values["statistic"], nested.values["statistic"]] == pytest.approx([expected] * 2)


def test_the_ellipse_is_where_the_test_is_just_significant():
    solution = engine.solve("linear-hypothesis", CARS, formula=FULL, equations="Prix = 0; Poids = 0")
    outline = next(each for each in solution.figures if "ellipse" in each.name).build().data[1]
    for at in (0, 50, 110):
        equations = f"Prix = {outline.x[at]:.14g}; Poids = {outline.y[at]:.14g}"
        assert engine.solve("linear-hypothesis", CARS, formula=FULL, equations=equations).values["p"] == pytest.approx(
            0.05
        )


def test_the_bootstrap_is_a_refit_of_each_resample():
    values = engine.solve("bootstrap-regression", CARS, formula="Consommation ~ Poids", resamples=300, seed=7).values
    x, y = CARS.Poids.to_numpy(), CARS.Consommation.to_numpy()
    fitted = np.polyval(np.polyfit(x, y, 1), x)
    draws = np.random.default_rng(7).integers(31, size=(300, 31))
    slopes = [np.polyfit(x, fitted + (y - fitted)[rows], 1)[0] for rows in draws]
    found = [values[f"{key}[Poids]"] for key in ("se", "lower", "upper")]
    assert found == pytest.approx([np.std(slopes, ddof=1), *np.quantile(slopes, [0.025, 0.975])])


@pytest.mark.parametrize("at_once", [18, 4])
def test_best_subsets_agree_with_brute_force(at_once, monkeypatch):
    monkeypatch.setattr(search, "_MOST_AT_ONCE", at_once)
    table = correlated(at_once, 7)
    values = engine.solve("best-subsets", table, formula="y ~ .").values
    least = [min(rss(table, each) for each in combinations(table.columns[:7], size)) for size in range(1, 8)]
    assert [values[f"rss[{size}]"] for size in range(1, 8)] == pytest.approx(least)


@pytest.mark.parametrize("seed", range(6))
def test_each_threshold_agrees_with_its_criterion(seed):
    table = correlated(seed, 4, rows=14).assign(y=np.random.default_rng(seed).normal(size=14))
    values = engine.solve("model-criteria", table, formula="y ~ .", reduced="y ~ x0 + x1").values
    small, large = rss(table, ["x0", "x1"]), min(rss(table, ["x0", "x1", more]) for more in ("x2", "x3"))
    assert values["statistic"] == pytest.approx((small - large) / (large / 10))
    for name, price in (("aic", 2), ("bic", np.log(14))):
        # At the threshold, the fall in n ln RSS just pays for one coefficient.
        assert 14 * np.log1p(values[f"threshold_{name}"] / 10) == pytest.approx(price)


def test_stepwise_keeps_the_parts_of_an_interaction():
    table = pd.DataFrame({"a": [-1, -1, 1, 1] * 3, "b": [-1, 1] * 6, "e": [0.1] * 4 + [-0.2] * 4 + [0.15] * 4})
    table["y"] = table.a * table.b + table.e
    forward, backward = (
        engine.solve("stepwise", table, formula="y ~ a*b", direction=way) for way in ("forward", "backward")
    )
    assert (forward.values["parameters"], backward.values["parameters"]) == (1, 4)


def test_the_ladder_finds_a_power_that_was_put_in():
    x = np.linspace(1, 30, 60)
    table = pd.DataFrame({"x": x, "y": np.exp(0.1 * x + np.random.default_rng(2).normal(0, 0.05, 60))})
    solution = engine.solve("power-ladder", table, formula="y ~ x")
    assert (solution.values["power_y"], solution.values["power_x"]) == (0, 1)
    assert "**up** the ladder, or y **down**" in solution.to_markdown()


def test_the_ladder_refuses_a_response_that_is_not_positive():
    with pytest.raises(InputError, match=r"positive.*row 1"):
        engine.solve("power-ladder", EXACT, formula="I(y - 0.3) ~ z")


def test_the_effect_size_of_a_hypothesis_is_that_of_the_two_fits():
    """1 - deviance(full) / deviance(lm(Consommation ~ Puissance + Poids))"""
    solution = engine.solve("linear-hypothesis", CARS, formula=FULL, equations="Prix = 0; Cylindree = 0")
    assert solution.values["partial_r2"] == pytest.approx(0.1761087156)


def test_best_subsets_does_not_recommend_useless_predictors():
    """y is orthogonal to both, so neither lowers the RSS at all."""
    table = pd.DataFrame({"a": [1, 1, -1, -1] * 2, "b": [1, -1, 1, -1] * 2, "y": [1, -1, -1, 1, 2, -2, -2, 2]})
    assert "no predictor improves" in engine.solve("best-subsets", table, formula="y ~ a + b").conclusion
