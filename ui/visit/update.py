"""The one function that changes a visit."""

from dataclasses import replace

import engine

from . import choosing, events, merging, moving, own_table, practice
from .address import arrive
from .data import Content, Source
from .problem import Problem
from .state import Visit


def update(visit: Visit, event: events.Event) -> Visit:
    match event:
        case events.Arrived(chapter, query):
            return arrive(visit, chapter, query)
        case events.OpenedMethod(method):
            return moving.open_method(visit, engine.methods()[method])
        case events.OpenedTopic(chapter, topic):
            return moving.open_method(visit, next(each for each in moving.methods_in(chapter) if each.topic == topic))
        case events.OpenedExample(method, id):
            example = moving.example_named(method, id)
            return visit if example is None else moving.open_example(visit, example)
        case events.OpenedOwnColumns(method, given):
            return moving.open_own_columns(visit, engine.methods()[method], given)
        case events.TookOffer():
            return visit if visit.offer is None else visit.showing(replace(visit.offer, is_set=True))
        case events.TableEvent():
            return _update_table(visit, event)
        case events.Answered(name, key, text):
            visit = visit.with_answer(name, key, text)
            if visit.practice is None or visit.practice.paper != name:
                return visit
            return replace(visit, practice=visit.practice.marked(visit.papers[name]))
        case events.ArrivedAtPractice(query, luck):
            opened, fault = practice.at_address(visit.practice or practice.first_practice(luck), query, luck)
            return replace(visit, practice=opened, notice=fault)
        case events.PracticeEvent():
            return visit if visit.practice is None else replace(visit, practice=_update_practice(visit.practice, event))
        case events.HidAnswers(hidden):
            return replace(visit, hides_answers=hidden)
        case events.Viewed(name, value):
            return replace(visit, view={**visit.view, name: value})
        case events.LeftSolver():
            return replace(visit, superseded=visit.superseded or (visit.problem.id if visit.problem else ""), notice="")
        case events.Restored(kept, fault):
            restored = merging.restored(visit, kept)
            return replace(restored, notice=fault or restored.notice)
        case events.Forgot():
            return Visit()
    return visit if visit.problem is None else _update_problem(visit, visit.problem, event)


def _update_problem(visit: Visit, problem: Problem, event: events.Event) -> Visit:
    match event:
        case events.Followed(link):
            return moving.follow(visit, problem, link)
        case events.SwitchedData(to_own):
            return moving.switch_data(visit, problem, to_own)
        case events.Chose(name, value):
            return visit.showing(choosing.choose(visit, problem, name, value))
        case events.ChoseResponse(name, response):
            return visit.showing(choosing.choose_response(visit, problem, name, response))
        case events.ChoseTerms(name, terms):
            return visit.showing(choosing.choose_terms(visit, problem, name, terms))
        case events.ChoseEntry(name, entry, value):
            return visit.showing(choosing.choose_entry(visit, problem, name, entry, value))
        case events.ToggledRow(name, row):
            return visit.showing(choosing.toggle_row(visit, problem, name, row))
        case events.ChoseForm(label):
            return visit.showing(choosing.choose_form(visit, problem, label))
        case events.PutRowsBack():
            return visit.showing(replace(problem, left_out=(), notes=(), is_set=True))
        case events.Reverted(name):
            return visit.showing(choosing.revert(problem, name))
    raise NotImplementedError(event)


def _update_table(visit: Visit, event: events.TableEvent) -> Visit:
    match event:
        case events.Uploaded(name, content):
            return own_table.bring(visit, Source(name, Content(content)))
        case events.Pasted(text):
            return own_table.paste(visit, visit.pasted if text is None else text)
        case events.SetOverrides(overrides):
            return own_table.override(visit, dict(overrides))
        case events.StartedGrid(columns):
            return own_table.start_grid(visit, columns)
        case events.StartedEditing():
            return own_table.start_editing(visit)
        case events.ReturnedToTable(id):
            table = next((each for each in own_table.earlier_tables(visit) if each.id == id), None)
            return visit if table is None else own_table.with_own(replace(visit, refused=None), table)
    if (own := visit.own) is None:
        return visit
    match event:
        case events.Edited(table):
            return own_table.edit(visit, own, table)
        case events.UndidEdits():
            return own_table.undo_edits(visit, own)
        case events.ChoseLayout(layout):
            return own_table.choose_layout(visit, own, layout)
        case events.AddedChanges(changes):
            return own_table.add_changes(visit, own, changes)
        case events.UndidChange(index):
            return own_table.undo_change(visit, own, index)
        case events.RemovedTable():
            return own_table.remove(visit, own)
    raise NotImplementedError(event)


def _update_practice(now: practice.Practice, event: events.PracticeEvent) -> practice.Practice:
    match event:
        case events.DrewProblem(chapter, wanted, luck):
            return now.drawn(chapter, wanted, luck)
        case events.ReachedPart(part):
            return now.with_attempt(reached=part)
        case events.WasShown(keys):
            return now.with_attempt(revealed=now.attempt.revealed | keys)
        case events.SawWorking():
            return now.with_attempt(is_finished=True, has_seen_working=True)
        case events.HandedOut(count):
            return now.handed_out(count)
    raise NotImplementedError(event)
