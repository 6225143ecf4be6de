"""Seeded random walks over the events. `WALKS=300 pytest tests/ui/test_event_walks.py` walks further."""

import json
import os
import random
from operator import attrgetter
from urllib.parse import parse_qsl, urlencode

import pytest

import engine
from engine.changes import Derive, DropRows, Rename
from engine.declaration import CHAPTERS, Choice, Flag, NumberColumns, RowList
from engine.examples import examples, examples_of
from engine.linear import Formula, quoted
from engine.reading.layouts import LAYOUTS
from tests.app.test_random_walk import TABLES, TYPED
from ui.visit import Visit, events, update
from ui.visit.address import address_of
from ui.visit.reading import written
from ui.visit.restoring import restore
from ui.visit.stored import store
from ui.visit.wording import how_it_came, marks, stated

STEPS = 40
METHODS = list(engine.methods().values())
# These take a second or more to solve.
SLOW = ("bootstrap-regression", "lilliefors", "anderson-darling", "cramer-von-mises", "critical-value")


def solved(problem):
    try:
        return None if problem.is_waiting or problem.method.id in SLOW else problem.solve()
    except engine.InputError:
        return None


def a_choice(problem, chance):
    if problem.is_waiting or not (fields := [*problem.inputs, *problem.options]):
        return events.SwitchedData(False)
    field, columns = chance.choice(fields), [] if problem.table is None else list(problem.table.columns)
    if isinstance(field, Formula):
        value = f"{quoted(chance.choice(columns))} ~ {quoted(chance.choice(columns))}"
    elif isinstance(field, NumberColumns):
        value = chance.sample(columns, min(2, len(columns)))
    elif field in problem.inputs:
        value = chance.choice(columns)
    elif isinstance(field, RowList):
        value = sorted(chance.sample([1, 2, 3], 2))
    elif isinstance(field, Choice | Flag):
        value = chance.choice(list(getattr(field, "choices", (True, False))))
    else:
        value = chance.choice([*TYPED, "0.01", "0.1"])
    return events.Chose(field.name, value)


def a_change_of_table(visit, chance):
    if visit.own is None or chance.random() < 0.3:
        return chance.choice([events.Pasted(chance.choice(TABLES)), events.StartedEditing()])
    table = written(visit.own)
    return chance.choice(
        [
            events.Edited(table.iloc[::-1].reset_index(drop=True)),
            events.Edited(table.iloc[1:].reset_index(drop=True)),
            events.ChoseLayout(chance.choice(list(LAYOUTS))),
            events.AddedChanges((chance.choice([DropRows("2"), Rename(table.columns[-1], "z"), Derive("w", "y^2")]),)),
            events.SetOverrides({"header": chance.choice("01")}),
            events.UndidEdits(),
            events.RemovedTable(),
        ]
    )


def an_event(visit, chance):
    problem, kind = visit.problem, chance.random()
    if kind < 0.2:
        neighbours = [each for each in METHODS if each.chapter == problem.method.chapter]
        return events.OpenedMethod(chance.choice(chance.choice([METHODS, neighbours])).id)
    if kind < 0.27:
        return events.Arrived(chance.choice(list(CHAPTERS)), {})
    if kind < 0.35:
        return events.OpenedExample(problem.method.id, chance.choice(examples_of(problem.method.id)).id)
    if kind < 0.5 and (solution := solved(problem)) and solution.links:
        return events.Followed(chance.choice(solution.links))
    if kind < 0.55 and marks(problem):
        return chance.choice(marks(problem)).undo
    if kind < 0.62 and problem.method.inputs:
        form = events.ChoseForm(chance.choice(problem.method.forms).label)
        return chance.choice([form, events.SwitchedData(not problem.is_own), events.TookOffer()])
    return a_change_of_table(visit, chance) if kind < 0.75 else a_choice(problem, chance)


def opened(visit, address):
    return update(visit, events.Arrived("anova", dict(parse_qsl(urlencode(address), keep_blank_values=True))))


def reloaded(visit):
    kept = store(visit)
    restored, fault = restore(kept.record, json.dumps(kept.contents))
    assert not fault
    return update(opened(Visit(), address_of(visit)), events.Restored(restored))


def assert_same(other, problem):
    for aspect in (stated, *map(attrgetter, ("form", "picks", "settings", "left_out", "data_key", "key"))):
        assert aspect(other) == aspect(problem)


def assert_chosen(event, before, problem):
    match event:
        case events.Chose(name, value):
            assert problem.typed(name) == value or name == "count"
            assert all(problem.picks.get(each) == pick for each, pick in before.picks.items() if each != name)
        case events.OpenedExample():
            assert problem.is_as_set
        case events.OpenedMethod(method):
            assert problem.method.id == method
            if before.is_own and problem.method.inputs:
                assert problem.data is before.data
        case events.Followed(link):
            assert problem.data_key is None or problem.data.key == before.data.key
            assert all(problem.picks[name] == value for name, value in link.options.items() if name in problem.picks)


@pytest.mark.parametrize("seed", range(int(os.environ.get("WALKS", 20))))
def test_what_is_chosen_stated_solved_and_addressed_is_one_problem(seed):
    chance, trail = random.Random(seed), []
    visit = update(Visit(), events.Arrived(chance.choice(list(CHAPTERS)), {}))
    for _ in range(STEPS):
        event, before = an_event(visit, chance), visit.problem
        print(event)
        visit = update(visit, event)
        problem = visit.problem
        assert_chosen(event, before, problem)
        assert all(isinstance(text, str) for text in (*how_it_came(problem), *problem.notes))
        if (solution := solved(problem)) is not None:
            assert solution.options.items() >= problem.settings.items()
            if (rows := solution._problem.rows) is not None:
                assert problem.rows_in_use == len(set(rows.positions + 1) - set(problem.left_out))
        if isinstance(event, events.RemovedTable):
            trail.clear()
        if problem.is_waiting:
            continue
        assert_same(reloaded(visit).problem, problem)
        if not problem.is_own:
            assert_same(opened(Visit(), address_of(visit)).problem, problem)
        # Away and back again. A method for which no column was found inherits afresh.
        away = update(visit, events.OpenedMethod(chance.choice(METHODS).id))
        if problem.picks and away.problem.data is problem.data and away.problem.left_out == problem.left_out:
            assert_same(update(away, events.OpenedMethod(problem.method.id)).problem, problem)
        trail.append((address_of(visit), problem))
    for address, problem in reversed(trail[-5:]):
        visit = opened(visit, address)
        assert_same(visit.problem, problem)


@pytest.mark.parametrize("example", examples()[::4], ids=lambda example: f"{example.method}/{example.id}")
def test_the_address_opens_each_follow_up_of_an_example(example):
    visit = update(Visit(), events.OpenedExample(example.method, example.id))
    assert address_of(visit) == {"method": example.method, "example": example.id}
    solution = solved(visit.problem)
    for link in solution.links if solution else ():
        followed = update(visit, events.Followed(link))
        assert_same(opened(Visit(), address_of(followed)).problem, followed.problem)
