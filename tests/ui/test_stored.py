"""What a browser keeps. version-1.json was written by the release that introduced the format, and never changes."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ui.text import plain
from ui.visit import Visit, events, update
from ui.visit.address import address_of
from ui.visit.restoring import DAMAGED, NEWER, restore
from ui.visit.stored import VERSION, store
from ui.visit.wording import marks, stated

KEPT = json.loads((Path(__file__).parent / "version-1.json").read_text("utf-8"))


def opened(record=KEPT["record"], contents=KEPT["contents"]):
    return restore(json.dumps(record), json.dumps(contents))


def test_version_1_opens_whole():
    visit, fault = opened()
    assert fault == "" and len(visit.history) == len(KEPT["record"]["history"])
    assert plain(stated(visit.problem)) == "soils.csv, 6 rows; crop by soil; α = 0.01."
    # Clay has 1, 2, 3 and sand 4, 5, 6, so F = 13.5 by hand.
    assert visit.problem.solve().values["statistic"] == 13.5 and len(visit.own.changes) == 7
    assert visit.papers[visit.problem.paper] == {"statistic": "13,5", "decision": "reject"}
    assert [each.left_out for each in visit.history if each.method.id == "stepwise"] == [(8, 9)]
    assert visit.practice.address == {"method": "spearman", "seed": "3"}
    assert visit.practice.attempt.latest == {"rank_x[1]": True} and visit.practice.attempt.reached == 1


@pytest.mark.parametrize("address", KEPT["addresses"], ids=lambda address: address["method"])
def test_its_addresses_still_name_its_problems(address):
    visit = update(opened()[0], events.Arrived("anova", address))
    assert address_of(visit) == address
    if visit.problem.reading.question is not None:  # the record names no layout, and the reader asks for one
        visit = update(visit, events.ChoseLayout("long"))
    assert not visit.problem.is_waiting and visit.problem.solve().values


def test_it_is_the_version_that_is_written():
    kept = store(opened()[0])
    assert (
        VERSION == 1 and json.loads(kept.record) == KEPT["record"] and kept.contents.keys() == KEPT["contents"].keys()
    )


def test_a_newer_version_is_not_opened():
    assert opened({**KEPT["record"], "version": 2})[1] == NEWER


@pytest.mark.parametrize("record", [None, 5, "", "[]", '{"version": 1}', "[" * 100_000])
def test_anything_else_is_damaged(record):
    assert restore(record, None)[1] == DAMAGED


def test_a_damaged_table_loses_only_its_own_problems():
    visit, fault = opened(contents={name: text[:-8] for name, text in KEPT["contents"].items()})
    assert "could not be opened" in fault and visit.own is None and visit.papers and visit.history


def places(entry, path=()):
    children = entry.items() if isinstance(entry, dict) else enumerate(entry) if isinstance(entry, list) else ()
    return [path, *(place for key, child in children for place in places(child, (*path, key)))]


@given(
    st.sampled_from(places(KEPT["record"])[1:]), st.sampled_from([None, -1, 10**30, 1.5, "", "x", [], [[1]], {"a": {}}])
)
def test_no_altered_entry_breaks_the_visit(path, value):
    record = holder = json.loads(json.dumps(KEPT["record"]))
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    visit = update(Visit(), events.Restored(*opened(record)))
    assert all(stated(each) and isinstance(marks(each), list) for each in visit.history)
    assert json.loads(store(visit).record)["version"] == 1
