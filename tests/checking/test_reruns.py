"""On the potatoes, S_A/S_e = 0.816/0.3 = 2.72 is what forgetting the df gives."""

import pytest

import engine
from engine.checking import reruns
from engine.checking.reruns import Reruns, Variation
from engine.examples import examples_of


@pytest.fixture
def potatoes():
    return next(each for each in examples_of("oneway-anova") if each.id == "potatoes").solve()


def test_answers_that_were_marked_before_need_no_rerun(potatoes, monkeypatch):
    first = engine.check(potatoes, {"statistic": "2.72"})
    monkeypatch.delattr(Reruns, "rerun")
    assert engine.check(potatoes, {"statistic": "2.72"}) == first
    assert first["statistic"].status == "mistake"


def test_running_out_of_time_is_not_remembered_as_a_result(potatoes, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(reruns, "_SECONDS", -1)
        assert "too large" in engine.check(potatoes, {"statistic": "2.72"})["statistic"].message
    assert engine.check(potatoes, {"statistic": "2.72"})["statistic"].status == "mistake"


def test_a_rerun_stops_at_what_is_wanted(potatoes):
    variation = Variation(pins=(("ss_within", 1),))
    values = Reruns(potatoes).rerun(variation, until=frozenset(["statistic"])).values()
    assert values["statistic"] == pytest.approx(0.272 * 11) and "p" not in values
