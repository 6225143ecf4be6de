"""n, mean and sd per cell give what the observations give, and those are tested against R."""

import pytest

import engine
from engine.examples import DATA
from engine.intake import wanted_by
from engine.reading.outcome import Reader

SUMMARIES = {"n": "n", "mean": "mean", "sd": "sd"}
HAY, GAIN, MILK = (
    ("hay", "yield", "soil", "fertilizer"),
    ("unbalanced", "gain", "diet", "barn"),
    ("milk-fat", "fat", "bull", "dam"),
)


def summarised(name, y, a, b):
    table = engine.read_table(DATA / f"{name}.csv")
    cells = table.groupby([a, b])[y].agg(n="size", mean="mean", sd="std").reset_index()
    return table, cells.sample(frac=1, random_state=1)


@pytest.mark.parametrize(
    ("method", "data", "options"),
    [
        ("twoway-anova", HAY, {"compare": "cells"}),
        ("twoway-anova", HAY, {"interaction": False, "compare": "b", "adjust": "scheffe"}),
        *(("twoway-anova", GAIN, {"ss_type": kind, "compare": "b"}) for kind in (1, 2, 3)),
        ("twoway-anova", GAIN, {"interaction": False, "constraint": "weighted-sum", "compare": "a"}),
        ("nested-anova", MILK, {}),
        ("nested-anova", MILK, {"random": True}),
    ],
)
def test_summaries_give_what_the_observations_give(method, data, options):
    (table, cells), (_, y, a, b) = summarised(*data), data
    raw = engine.solve(method, table, y=y, a=a, b=b, **options)
    short = engine.solve(method, cells, a=a, b=b, **SUMMARIES, **options)
    assert dict(short.values) == pytest.approx(dict(raw.values), rel=1e-9, abs=1e-12)
    assert all(figure.build() for figure in short.figures)


@pytest.mark.parametrize(
    ("change", "says"),
    [({"n": 2.5}, "whole number"), ({"sd": -1}, "negative"), ({"n": 10**6}, "limit"), ({"sd": 0}, "exactly")],
)
def test_impossible_summaries_are_refused(change, says):
    with pytest.raises(engine.InputError, match=says):
        engine.solve("twoway-anova", summarised(*HAY)[1].assign(**change), a="soil", b="fertilizer", **SUMMARIES)


def test_a_pasted_table_of_cells_keeps_both_factors():
    reader = Reader(b"A,B,n,mean,variance\np,x,3,1,4\np,y,3,2,4\nq,x,3,3,4\nq,y,3,8,4\n")
    layout = reader.read({}, wanted_by(engine.methods()["twoway-anova"]))
    values = engine.solve("twoway-anova", layout.table, **layout.roles).values
    # By hand: the means of A are 1.5 and 5.5, about 3.5, with 6 observations each.
    assert (values["ss[a]"], values["ms_error"]) == (48, 4)
