"""In a signed-rank test a slip can change the signs, which only running the method again shows."""

import pandas as pd
import pytest

import engine
from engine.checking import reruns
from engine.checking.reruns import Reruns, Variation
from engine.examples import examples_of

# The differences 1, 2, 3, 4 and −5 have T⁺ = 10, and reversed they have 5.
REVERSED = {"t_plus": "5"}


@pytest.fixture
def signed():
    table = pd.DataFrame({"x": [2, 3, 4, 5, 1], "y": [1, 1, 1, 1, 6]})
    return engine.solve("signed-rank", table, x="x", y="y")


@pytest.fixture
def potatoes():
    return next(each for each in examples_of("oneway-anova") if each.id == "potatoes").solve()


def test_answers_that_were_marked_before_need_no_rerun(signed, monkeypatch):
    first = engine.check(signed, REVERSED)
    monkeypatch.delattr(Reruns, "rerun")
    assert engine.check(signed, REVERSED) == first
    assert first["t_plus"].slips == ("reversed-difference",)


def test_running_out_of_time_is_not_remembered_as_a_result(signed, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(reruns, "_SECONDS", -1)
        assert "too large" in engine.check(signed, {"t_plus": "7"})["t_plus"].message
    assert engine.check(signed, REVERSED)["t_plus"].status == "convention"


def test_a_rerun_stops_at_what_is_wanted(potatoes):
    variation = Variation(pins=(("ss_within", 1),))
    values = Reruns(potatoes).rerun(variation, until=frozenset(["statistic"])).values()
    assert values["statistic"] == pytest.approx(0.272 * 11) and "p" not in values
