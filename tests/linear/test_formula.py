"""Formulas and design matrices. Expected names are from R 4.2.2's `model.matrix`."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from engine import InputError
from engine.linear import Submodel, build_design, formula_text, parse_formula

RANDOM = np.random.default_rng(1)
TABLE = pd.DataFrame(
    {name: RANDOM.integers(10, 99, 48) / 10 for name in ("y", "x", "z", "my dose")}
    | {"a": list("pq") * 24, "b": list("rrsstt") * 8, "k": [1, 2, 10, 10] * 12}
)
FORMULAS = [
    "y ~ .", "y ~ . - b", "y ~ b:a + a + b", "y ~ a*b*x", "y ~ 0 + a + b", "y ~ a:b", "y ~ a:b - 1", "y ~ x:a - 1",
    "y ~ x + x:a - 1", "y ~ x + x:a + b + 0", "y ~ a/b", "y ~ (a + b)/x", "y ~ a + b %in% a", "y ~ (a + b + x + z)^2",
    "y ~ (a + b + x + z)^3 - a:b:x", "y ~ a*b - a", "y ~ x:z + x:a", "y ~ a:x + a:z + b:x:z", "y ~ -1 + x + 1",
    "y ~ x - (z - 1)", "log(y) ~ .^2", "y ~ .:k", "y ~ z:k + .", "y ~ factor(k)*x", "y ~ `my dose`:a + `x`", "y ~ 1",
    "y ~ I(x^2) + I(-x^-1) + I((x+z)/2*x) + I(x-1e5) + I(x*0.00010) + I(x/1000.50)", "1/y ~ sqrt(x+1) + exp(z) + x^2",
    "y ~ log10(x) + log2(z) + abs(x - 5) + I(x**3) + I(2^x^.5)", "y ~ x*a + z*b - 0", "y ~ x:a + b:a + 0",
]  # fmt: skip


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
@pytest.mark.parametrize("coding", ["treatment", "sum"])
def test_design_matrices_are_those_of_r(coding, tmp_path):
    TABLE.to_csv(tmp_path / "d.csv", index=False)
    script = f'd <- read.csv("d.csv", check.names = FALSE); options(contrasts = c("contr.{coding}", "contr.poly"))\n'
    for number, formula in enumerate(FORMULAS):
        script += f'write.csv(model.matrix({formula}, d), "{number}.csv", row.names = FALSE)\n'
    (tmp_path / "s.R").write_text(script)
    subprocess.run(["Rscript", "s.R"], cwd=tmp_path, check=True, capture_output=True)
    for number, formula in enumerate(FORMULAS):
        expected, design = pd.read_csv(tmp_path / f"{number}.csv"), build_design(TABLE, formula, coding=coding)
        assert list(design.names) == list(expected.columns), formula
        assert design.matrix == pytest.approx(expected.to_numpy(), rel=1e-12), formula


def test_terms_map_to_their_columns():
    design = build_design(TABLE, "y ~ a*b")
    assert design.names == ("(Intercept)", "aq", "bs", "bt", "aq:bs", "aq:bt")
    assert [design.columns_of(term) for term in design.terms] == [[1], [2, 3], [4, 5]]
    assert design.terms[0] < design.terms[2]


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("y ~ my_dose", "Did you mean `my dose`"), ("y ~ my dose", "backticks"), ("y ~", "ends at"),
        ("x + z", "response"),
        ("y ~ (x", "never closed"), ("y ~ x)", "unexpected"), ("y ~ ln(x)", r"is log\(\)"), ("y ~ 2*x", r"inside I\("),
        ("y ~ __import__('os')", "not allowed"), ("y ~ poly(x, 2)", r"I\(x\^2\)"), ("y ~ 0", "nothing to fit"),
        ("y ~ x ~ z", "not allowed"), ("y ~ log(a)", "not a number"), ("a ~ x", "not a number"),
        ("y ~ I(3)", "no column"),
        ("y ~ log(k - 1)", "row 1, where k is 1.*log"), ("y ~ I(1/(k - 2))", "row 2.*division by zero"),
        ("y ~ I(x^9^9^9)", "too large"), ("y ~ I((((x^30)^30)^30)^30)", "too large"), ("y ~ 1/x", r"I\(1/x\)"),
        ("y ~ " + "x+" * 500 + "x", "1,000"), ("y ~ " + "(" * 400 + "x" + ")" * 400, "nested"),
        ("y ~ I(" + "x+" * 490 + "x)", "operations"), ("y ~ factor(x)*factor(z)", "200 columns"),
    ],
)  # fmt: skip
def test_bad_formulas_are_explained(formula, message):
    with pytest.raises(InputError, match=message):
        build_design(TABLE, formula)


@pytest.mark.parametrize(
    ("term", "name"),
    [
        ("I(x + len('ab'))", "len"),
        ('relevel(a, ref = "q")', "relevel"),
        ("scale(x, center = TRUE)", "scale"),
        ("np.log(x)", "np.log"),
        ("poly(x, 2)", "poly"),
        ("rnorm()", "rnorm"),
        ("sin (nothing)", "sin"),
        ("__import__('os')", "__import__"),
    ],
)
def test_an_unknown_function_is_named_with_those_allowed(term, name):
    with pytest.raises(InputError, match=rf"function {name}\(\) is not allowed.*log\(\).*sqrt\(\)"):
        build_design(TABLE, f"y ~ {term}")


def test_an_explosion_of_terms_is_refused_before_it_happens():
    names = [f"x{number}" for number in range(40)]
    for right in (f"({'+'.join(names)})^20", "*".join(names), ".^999999999"):
        with pytest.raises(InputError, match="200 columns"):
            parse_formula(f"y ~ {right}", ["y", *names])


def test_any_name_survives_quoting():
    names = ["a`b", "c\\d", "2020", "if", ".", "Größe", "e\nf"]
    assert parse_formula(formula_text("y", names), ["y", *names]).predictors == tuple(names)


def test_incomplete_rows_are_dropped_and_keep_their_numbers():
    table = pd.DataFrame({"y": [1, 2, 4, 3, 6], "x": [1, None, 3, 4, 6], "g": ["a", "c", "b", None, "a"], "u": None})
    design = build_design(table, "y ~ x + g")
    assert list(design.rows.labels) == [1, 3, 5]
    assert design.names == ("(Intercept)", "x", "gb")
    assert design.submodel(design.terms[:1]).n == 3


def test_a_mistyped_number_does_not_make_a_factor():
    with pytest.raises(InputError, match=r"2o.*factor\(x\)"):
        build_design(pd.DataFrame({"y": [1, 2, 4, 3], "x": ["1", "2o", "3", "4"]}), "y ~ x")


def test_new_rows_are_coded_like_the_data():
    design = build_design(TABLE, "y ~ b*x + factor(k)")
    assert design.rows_at({"b": "t", "x": "2,5", "k": 10.0}).floats.tolist() == [[1, 0, 1, 2.5, 0, 1, 0, 2.5]]
    with pytest.raises(InputError, match=r"“u” of “b”.*r, s, t"):
        design.rows_at({"b": "u", "x": 1, "k": 1})
    with pytest.raises(InputError, match="“x”, “k”"):
        design.rows_at({"b": "r"})


def test_a_submodel_is_nested_by_what_it_spans():
    full = {"formula": build_design(TABLE, "y ~ x + z + factor(k)")}
    assert Submodel().bind("~ I(x + z) + k", full).p == 3
    assert Submodel().bind(". ~ . - z", full).formula.text == "y ~ x + factor(k)"
    for other in ("y ~ a", "y ~ I(x^2)", "log(y) ~ x"):
        with pytest.raises(InputError, match="not nested"):
            Submodel().bind(other, full)
