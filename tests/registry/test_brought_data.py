"""Examples whose data the student brings."""

import numpy as np
import pandas as pd
import pytest

import engine
from engine.examples import DATA, examples
from tests.registry.problems import SHARED

BROUGHT = [each for each in examples() if each.obtain]


def on(table, keep=lambda example: True):
    chosen = [each for each in BROUGHT if each.table == table and keep(each)]
    return pytest.mark.parametrize("example", chosen, ids=lambda each: f"{each.method}:{each.id}")


def test_they_are_not_shipped():
    assert [each.table for each in BROUGHT if (DATA / each.table).exists()] == []


def test_every_table_is_credited():
    words = set((DATA / "README.md").read_text("utf-8").replace(",", " ").split())
    tables = {path.name for path in DATA.glob("*.csv")} | {each.table for each in BROUGHT}
    assert {name.removesuffix(".csv") for name in tables} <= words


@on("CepagesB.csv")
def test_wine_examples_run_on_a_table_of_that_shape(example):
    """We have no copy, so the printed figures go unchecked. Their keys must exist all the same."""
    random = np.random.default_rng(1)
    table = pd.DataFrame(
        {"Couleur": ["Blanc", "Rouge"] * 18, "pH": random.normal(3.2, 0.2, 36), "AcTot": random.normal(85, 12, 36)}
    )
    assert example.printed.keys() <= example.solve(table.round(2)).values.keys()


@on("intima-media.csv", lambda example: "formula" in example.options and "rss" in example.printed)
def test_groups_coded_as_numbers_stay_groups(example):
    published = SHARED / "files" / "fr_intima.txt"
    if not published.exists():
        pytest.skip("the data are not ours to ship")
    assert example.solve(engine.read_table(published)).values["rss"] == pytest.approx(0.77232, abs=5e-6)
