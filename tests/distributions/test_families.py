import pickle
import shutil
import subprocess

import numpy as np
import pytest
from scipy import stats

from engine.distributions.families import FAMILIES, Law, checked_parameters, lower_tail, mass, quantile, upper_tail
from engine.distributions.families.estimators import estimated
from engine.distributions.families.sample import Sample
from engine.errors import InputError
from engine.worked import Index, Sheet, Solved, Symbol
from engine.worked.exact import typed

# Parameters, a point, a far point; then from R: the density and P(X ≤ point), P(X > far point), the 0.9 quantile.
FROM_R = {
    "normal": ({"mean": 10, "sd": 2}, 11.5, 40, [0.15056871608, 0.77337264762, 3.6709661993e-51, 12.563103131]),
    "chi-square": ({"df": 3.5}, 2, 200, [0.20013841846, 0.33970319362, 1.2895667356e-42, 7.0263628903]),
    "t": ({"df": 4}, -0.7, 1000000.0, [0.28090883171, 0.2612500828, 3e-24, 1.5332062741]),
    "f": ({"df1": 3, "df2": 11}, 1.7, 100000.0, [0.20031605936, 0.77560308355, 1.1323134056e-24, 2.6602286838]),
    "lognormal": ({"meanlog": 1, "sdlog": 0.4}, 3, 500, [0.32250108179, 0.59736428715, 3.7920070796e-39, 4.5386092214]),
    "exponential": ({"rate": 3.5}, 0.2, 30, [1.7380485633, 0.50341469621, 2.5065674759e-46, 0.65788145514]),
    "gamma": ({"shape": 2.5, "rate": 3}, 1, 40, [0.58382607996, 0.69378108159, 7.677416833e-50, 1.5393928166]),
    "weibull": ({"shape": 1.5, "scale": 4}, 3, 90, [0.16962089831, 0.47770308642, 4.4576795039e-47, 6.9748860544]),
    "logistic": ({"location": 2, "scale": 3}, 1, 300, [0.081060720335, 0.41742979354, 7.2457186138e-44, 8.591673732]),
    "beta": ({"shape1": 2, "shape2": 7}, 0.3, 0.9999, [1.9765032, 0.74470167, 7.9993e-28, 0.40624549372]),
    "uniform": ({"lower": -1, "upper": 3}, 0.2, 2.5, [0.25, 0.3, 0.125, 2.6]),
    "bernoulli": ({"probability": 0.3}, 1, 0, [0.3, 1, 0.3, 1]),
    "binomial": ({"trials": 40, "probability": 0.3}, 9, 38, [0.084916248527, 0.19592542378, 1.1468731083e-19, 16]),
    "hypergeometric": (
        {"population": 60, "successes": 25, "draws": 20},
        7,
        19,
        [0.16929911868, 0.32357214865, 1.2674611362e-11, 11],
    ),
    "poisson": ({"mean": 2.7}, 2, 40, [0.24496409394, 0.49362449107, 1.0415969038e-33, 5]),
    "geometric": ({"probability": 0.3}, 2, 150, [0.147, 0.657, 4.0719650537e-24, 6]),
    "negative-binomial": (
        {"successes": 2.5, "probability": 0.4},
        3,
        120,
        [0.14344091467, 0.55580192155, 3.7550035198e-25, 8],
    ),
    "discrete-uniform": ({"lower": 1, "upper": 6}, 2, 5, [1 / 6, 1 / 3, 1 / 6, 6]),  # a die, by hand
}


def sample_of(values, counts=None):
    sheet, index = Sheet(), Index.numbered("i", "row", len(values))
    sheet.step("estimate", "")
    n = Symbol("n", len(values) if counts is None else sum(counts))
    return Sample(sheet, Symbol("X_i", np.array(values), index), n, counts and Symbol("N_i", np.array(counts), index))


def fitted(family_id, values, given=None, counts=None):
    family = FAMILIES[family_id]
    found = estimated(family, sample_of(values, counts), checked_parameters(family, given or {}, complete=False))
    return {name: float(value) for name, value in found.items()}


@pytest.mark.parametrize("family_id", FAMILIES)
def test_numbers_and_formulas_agree_with_r(family_id):
    family, (given, point, far, expected) = FAMILIES[family_id], FROM_R[family_id]
    parameters = checked_parameters(family, given)
    law = pickle.loads(pickle.dumps(Law.of(family, parameters)))
    found = [law.density(point), law.lower(point), law.upper(far), law.quantile(0.9)]
    assert found == pytest.approx(expected, rel=1e-9, abs=0)
    assert law.upper_quantile(0.1) == pytest.approx(expected[3])
    assert law.between(far, np.inf) == pytest.approx(expected[2], rel=1e-9, abs=0)
    x = Symbol("x", typed(point))
    near = mass(family, x, parameters) if family.discrete else lower_tail(family, x, parameters)
    assert not isinstance(near, Solved), "the closed form itself must give the number"
    formulas = [
        near,
        upper_tail(family, Symbol("x", typed(far)), parameters),
        quantile(family, Symbol("q", 0.9), parameters),
    ]
    found = [float(pickle.loads(pickle.dumps(formula))) for formula in formulas]
    assert found == pytest.approx([expected[not family.discrete], *expected[2:]], rel=1e-9, abs=0)


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_r_calls_run():
    calls, expected = [], []
    for family_id, (given, point, far, numbers) in FROM_R.items():
        named, call = {name: str(value) for name, value in given.items()}, FAMILIES[family_id].r_call
        calls += [call("d", str(point), named), call("p", str(point), named), call("p", str(far), named, upper=True)]
        calls += [call("q", "0.9", named)]
        expected += numbers
    code = "".join(f'cat(format({call}, digits = 12), "")\n' for call in calls)
    printed = subprocess.run(["Rscript", "-"], input=code, capture_output=True, text=True, check=True).stdout
    assert list(map(float, printed.split())) == pytest.approx(expected, rel=1e-9, abs=0)


def test_formulas_outside_the_support_and_past_overflow():
    exponential, poisson = FAMILIES["exponential"], FAMILIES["poisson"]
    assert float(lower_tail(exponential, Symbol("x", -1), checked_parameters(exponential, {"mean": 2}))) == 0
    parameters = checked_parameters(poisson, {"mean": 1000})
    assert float(mass(poisson, Symbol("t", 2.5), parameters)) == 0
    assert float(mass(poisson, Symbol("t", 1000), parameters)) == pytest.approx(0.0126146113487)  # R's dpois


def test_a_step_of_exactly_the_probability_is_reached():
    assert Law("binomial", (5, 0.5)).quantile([0.1875, 0.5, 0.8125]).tolist() == [1, 2, 3]


def test_a_variance_may_stand_for_the_standard_deviation():
    assert checked_parameters(FAMILIES["normal"], {"mean": 10, "variance": 4})["sd"].value == 2


@pytest.mark.parametrize(
    ("family_id", "given", "says"),
    [
        ("normal", {"mean": 0, "sd": -1}, "standard deviation.*above 0"),
        ("normal", {"mean": 0, "sigma": 1}, "no parameter “sigma”.*“sd”.*“variance”"),
        ("normal", {"mean": 0, "sd": 1, "variance": 1}, "not both"),
        ("normal", {"mean": float("nan"), "sd": 1}, "out of range"),
        ("normal", {"mean": 0}, "Give “sd”"),
        ("binomial", {"trials": 2.5, "probability": 0.5}, "whole"),
        ("binomial", {"trials": 5, "probability": 30}, "between 0 and 1"),
        ("uniform", {"lower": 2, "upper": 2}, "less than"),
        ("hypergeometric", {"population": 5, "successes": 9, "draws": 2}, "less than “population”"),
        ("lognormal", {"meanlog": 5000, "sdlog": 1}, "logarithms"),
    ],
)
def test_bad_parameters_are_explained(family_id, given, says):
    with pytest.raises(InputError, match=says):
        checked_parameters(FAMILIES[family_id], given)


@pytest.mark.parametrize("family_id", FAMILIES)
def test_estimates_recover_the_parameters_alone_and_together(family_id):
    family, truth = FAMILIES[family_id], FROM_R[family_id][0]
    values = Law.of(family, truth).sample(20_000, np.random.default_rng(3))
    design = {name: truth[name] for name in ("trials", "population", "draws") if name in truth}
    for given in [design, *(design | {name: truth[name]} for name in truth)]:
        assert fitted(family_id, values, given) == pytest.approx(truth, rel=0.06)


def test_estimates_by_hand():
    # Mean 3 and variance 4, once raw and once as a frequency table.
    assert fitted("gamma", [1, 3, 5]) == {"shape": 2.25, "rate": 0.75}
    assert fitted("negative-binomial", [1, 3, 5], counts=[2, 1, 2]) == {"successes": 9, "probability": 0.75}
    assert fitted("normal", [1, 5], {"mean": 0}) == pytest.approx({"mean": 0, "sd": 13**0.5})
    assert fitted("discrete-uniform", [0, 1, 4, 9], counts=[0, 2, 1, 0]) == {"lower": 1, "upper": 4}


def test_weibull_search_agrees_with_scipy():
    values = [1200.0, 340.0, 2210.0, 980.0, 1530.0, 770.0]
    shape, _, scale = stats.weibull_min.fit(values, floc=0)
    assert fitted("weibull", values) == pytest.approx({"shape": shape, "scale": scale}, rel=1e-5)


@pytest.mark.parametrize(
    ("family_id", "values", "says"),
    [
        ("binomial", [1, 2], "Give “trials”"),
        ("negative-binomial", [2, 3, 3], "variance above the mean"),
        ("poisson", [0, 0], "comes out as 0"),
        ("t", [-0.1, 0.0, 0.2], "no single maximum"),
        ("gamma", [2, 2], "undefined"),
    ],
)
def test_impossible_estimates_are_explained(family_id, values, says):
    with pytest.raises(InputError, match=says):
        fitted(family_id, values)
