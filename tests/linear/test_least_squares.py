"""Both routes to least squares, against NIST's certified values, numpy, and cases that are true by construction."""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from engine import InputError, read_table
from engine.linear import build_design, fitted_model, solvers
from engine.worked import Sheet
from engine.worked.exact import floats
from engine.worked.printing import printed_steps

ROOT = Path(__file__).parents[2]
REFERENCE = ROOT.parent / "shared" / "reference"
CARS = "Consommation ~ Prix + Cylindree + Puissance + Poids"


@pytest.fixture(params=["exact", "QR"])
def route(request, monkeypatch):
    if request.param == "QR":
        monkeypatch.setattr(solvers, "_MOST_EXACT_WORK", 0)


@pytest.mark.skipif(not REFERENCE.exists(), reason="the NIST sets are not here")
def test_nist_sets_reach_their_digits():
    cases = map(json.loads, (REFERENCE / "nist.jsonl").read_text().splitlines())
    for case in (case for case in cases if case["method"] == "linear-model"):
        design = build_design(read_table(REFERENCE / case["data"]), case["options"]["formula"])
        fit = design.fit
        errors = np.sqrt(floats(fit.inverse).diagonal() * float(fit.rss) / fit.df)
        found = {f"coef[{name}]": value for name, value in zip(design.names, floats(fit.coefficients), strict=True)}
        found |= {f"se[{name}]": value for name, value in zip(design.names, errors, strict=True)}
        assert {key: found[key] for key in case["expect"]} == pytest.approx(case["expect"], rel=1e-12, abs=0)


@pytest.mark.parametrize("formula", [CARS, "Consommation ~ 0 + Poids + Puissance", "Consommation ~ 1"])
def test_the_fit_agrees_with_numpy(route, formula):
    design = build_design(read_table(ROOT / "data/cars.csv"), formula)
    fit, x, y = design.fit, design.matrix, floats(design.y)
    pseudo = np.linalg.pinv(x)
    assert floats(fit.coefficients) == pytest.approx(pseudo @ y, rel=1e-8)
    assert floats(fit.inverse) == pytest.approx(pseudo @ pseudo.T, rel=1e-7, abs=0)
    assert floats(fit.hat) == pytest.approx((x @ pseudo).diagonal())
    assert floats(fit.spread(x)) == pytest.approx(floats(fit.hat))
    assert floats(fit.combine(x)) == pytest.approx(floats(fit.fitted))
    assert float(fit.rss) == pytest.approx(((y - x @ pseudo @ y) ** 2).sum())
    assert fit.basis @ fit.basis.T == pytest.approx(x @ pseudo, abs=1e-9)


@pytest.mark.parametrize("formula", ["y ~ x + z", "log(w) ~ x + z", "third ~ x + z"])
def test_a_perfect_fit_is_not_noise(route, formula):
    x = np.array([1.0, 2, 3, 4, 7])
    table = pd.DataFrame({"x": x, "z": [3, 1, 4, 1, 5], "y": [0.3, 0.5, 0.7, 0.9, 1.5], "w": np.exp(x / 7)})
    table["third"] = [float(f"{each / 3:.15g}") for each in x]
    fit = build_design(table, formula).fit
    assert fit.perfect and fit.rss == 0 and not floats(fit.residuals).any()
    assert fit.coefficients[2] == 0


def test_a_large_offset_loses_no_digits(route):
    table = pd.DataFrame({"x": [1, 2, 3, 4], "y": [1e11 + 0.1, 1e11 + 0.3, 1e11 + 0.2, 1e11 + 0.6]})
    fit = build_design(table, "y ~ x").fit
    assert (float(fit.coefficients[1]), float(fit.rss)) == pytest.approx((0.14, 0.042), rel=1e-12)  # by hand


def test_a_collinear_column_is_named_and_has_no_rank(route):
    table = pd.DataFrame({"x": [1, 2, 3, 4, 5, 7], "u": [2, 7, 1, 8, 2, 8], "z": [1, 0, 0, 1, 1, 0]})
    table = table.assign(both=table.x + 2 * table.u, y=[3, 1, 7, 6, 9, 2], same=4)
    design = build_design(table, "y ~ x + u + both + z")
    with pytest.raises(InputError, match="“both” is collinear with “x” and “u”"):
        _ = design.fit
    assert design.projection.rank == 4
    assert float(design.projection.rss) == pytest.approx(float(build_design(table, "y ~ x + u + z").fit.rss))
    with pytest.raises(InputError, match="“same” is constant"):
        _ = build_design(table, "y ~ same").fit


def test_a_leverage_of_one_is_exactly_one(route):
    fit = build_design(pd.DataFrame({"x": [1, 1, 1, 1, 9.7], "y": [3, 1, 7, 5, 6.1]}), "y ~ x").fit
    assert fit.hat[4] == 1 and fit.residuals[4] == 0


def test_the_step_shows_the_fit_and_can_be_pickled(route):
    sheet = Sheet()
    model = fitted_model(sheet, build_design(read_table(ROOT / "data/cars.csv"), CARS), keys=["sigma", "coef"])
    assert float(model.sigma) == pytest.approx(0.8172, abs=5e-5)  # MAP 535
    assert len(sheet.values()) == 6
    assert printed_steps(pickle.loads(pickle.dumps(sheet)).steps)[0].id == "fit"
