"""Changes to a table that must not change the answer."""

import numpy as np
import pandas as pd
import pytest

import engine
from engine.declaration import Groups, NumberColumns, Numbers, Row
from engine.worked.tables import is_p_value

from .problems import EXAMPLES, each

# These read meaning into the order of the rows: as time, as the rows held out, or as the stream of resamples.
ORDER_MATTERS = {"durbin-watson", "check-assumptions", "model-criteria", "bootstrap-regression"}
# Their hypotheses or choices are stated in the data's own units.
UNITS_MATTER = {
    "t-test", "sign-test", "signed-rank", "theil-test", "linear-hypothesis", "power-ladder", "adjust-p",
    "chi-square-fit", "dispersion-test", "kolmogorov-smirnov", "anderson-darling", "cramer-von-mises",
    "independence", "frequencies", "fit-plots",
}  # fmt: skip
FIRST = list({one.method: one for one in reversed(EXAMPLES) if one.is_shipped and one.table is not None}.values())


def columns_of(problem, *kinds):
    inputs = (each for each in problem.solution.method.inputs if isinstance(each, kinds))
    picked = (problem.solution.options.get(each.name) for each in inputs)
    return [name for given in picked if given for name in ([given] if isinstance(given, str) else given)]


def names_no_row(solution, key):
    index = solution._sheet.locate(key)[0].symbol.index
    return key != "row" and (index is None or index.title not in ("row", "test"))


def assert_same(problem, table, is_compared):
    before, after = problem.solution, engine.solve(problem.method, table, **problem.options)
    keys = [key for key in before.values if is_compared(key)]
    assert keys
    assert {key: after.values[key] for key in keys} == pytest.approx(
        {key: before.values[key] for key in keys}, rel=1e-7
    )
    assert after.rejected == before.rejected


def picks_rows(problem):
    return any(isinstance(each, Row) and each.name in problem.options for each in problem.solution.method.options)


def has_p_value(problem):
    return any(map(is_p_value, problem.solution.values))


@each([one for one in FIRST if one.method not in ORDER_MATTERS and not picks_rows(one)])
def test_the_order_of_the_rows(problem):
    shuffled = problem.table.iloc[np.random.default_rng(1).permutation(len(problem.table))]
    assert_same(problem, shuffled, lambda key: names_no_row(problem.solution, key))


@each([one for one in FIRST if columns_of(one, Groups) and not {"reference", "control", "level"} & set(one.options)])
def test_the_names_of_the_groups(problem):
    table = problem.table.copy()
    for name in columns_of(problem, Groups):
        is_numeric = pd.api.types.is_numeric_dtype(table[name])
        table[name] = table[name] * 10 + 100 if is_numeric else "group " + table[name].astype(str)
    assert_same(problem, table, lambda key: "[" not in key or key.endswith(("[a]", "[b]")))


@each([one for one in FIRST if one.method not in UNITS_MATTER and has_p_value(one)])
def test_the_origin_and_unit_of_measurement(problem):
    table, formula = problem.table.copy(), problem.options.get("formula")
    for name in [formula.partition("~")[0].strip()] if formula else columns_of(problem, Numbers, NumberColumns):
        table[name] = (table[name] * 1.8 + 32).round(10)
    is_about_origin = ("Intercept", "intercept", "[mu]")
    assert_same(problem, table, lambda key: is_p_value(key) and not any(word in key for word in is_about_origin))
