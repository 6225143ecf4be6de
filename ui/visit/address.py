"""A problem as an address, and back. docs/links-and-exports.md lists the parameters.

An example's address holds all of its problem. The student's table is never in the address: `problem` only names an
entry of the history, which their browser keeps.
"""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import engine
from engine import InputError
from engine.declaration import Method, NumberColumns, RowList
from engine.errors import quoted
from engine.examples import Example
from engine.sharing import unpack

from .counts import COUNT
from .data import data_of
from .moving import enter, example_named, open_method, switch_data, with_copy
from .own_table import typed_data
from .picks import best_form
from .problem import BLANK, Origin, Problem, as_set, posed
from .state import Visit

Query = Mapping[str, str]

SHARE, LEAVE_OUT, HIDDEN = "share", "leave-out", {"answers": "hidden"}
LOST = "This address is for a table of your own, which this browser does not hold. Bring the table again."
_LINK_TABLE = "Data from a link"
_ROWS = RowList(LEAVE_OUT, "Rows left out", None)
_LONGEST_VALUE = 20_000


def address_of(visit: Visit) -> dict[str, str]:
    problem = visit.problem
    assert problem is not None
    if visit.opened_by is not None:
        query = {name: value for name, value in visit.opened_by.items() if name not in HIDDEN}
    elif problem.is_own:
        is_copy = problem.example is not None and problem.example.obtain
        query = public_address(problem) if is_copy else {"method": problem.method.id}
        query |= {"data": "own", "problem": problem.id}
    elif problem.example is None and problem.method.inputs:
        query = {"method": problem.method.id, "data": "own"}
    else:
        query = public_address(problem)
    return query | (HIDDEN if visit.hides_answers else {})


def public_address(problem: Problem) -> dict[str, str]:
    """The example, and what differs from it."""
    method, example = problem.method, problem.example
    query, base = {"method": method.id}, _base(method, example)
    if example is not None:
        query |= {"example": example.id} | ({} if example.method == method.id else {"from": example.method})
    now, before = _values(problem), _values(base)
    for name in dict.fromkeys([*now, *before]):
        if now.get(name) != before.get(name):
            query[name] = _written(problem, name, now.get(name))
    if problem.form is not best_form(method, problem.picks):
        query["form"] = str(method.forms.index(problem.form) + 1)
    if problem.left_out != base.left_out:
        query[LEAVE_OUT] = ",".join(map(str, problem.left_out))
    return query


def arrive(visit: Visit, chapter: str, query: Query) -> Visit:
    """The problem that it opens may belong to another chapter."""
    try:
        arrived = _opened(visit, chapter, query)
    except InputError as error:
        method = engine.methods().get(query.get("method", ""))
        arrived = replace(open_method(visit, method, True) if method else enter(visit, chapter), notice=str(error))
    return replace(arrived, superseded=None, hides_answers=arrived.hides_answers or HIDDEN.items() <= query.items())


def is_lost(visit: Visit) -> bool:
    """Whether the address names a table that the visit does not hold."""
    return visit.opened_by is not None and visit.opened_by.get("data") == "own"


def _opened(visit: Visit, chapter: str, query: Query) -> Visit:
    if SHARE in query:
        return _open_shared(visit, query)
    if "method" in query and query["method"] not in engine.methods():
        raise InputError(
            f"This link names a method that does not exist: {quoted(query['method'])}. Pick one in the sidebar."
        )
    if "method" in query:
        method = engine.methods()[query["method"]]
    else:
        entered = enter(visit, chapter)
        if "example" not in query or entered.problem is None:
            return entered
        method = entered.problem.method
    if query.get("data") == "own" and method.inputs:
        return _open_own(visit, method, query)
    if "example" in query or (not method.inputs and any(each.name in query for each in method.options)):
        return _open_as_before(visit, with_copy(visit, _public_problem(method, query)))
    return open_method(visit, method, is_browsing=True)


def _open_as_before(visit: Visit, problem: Problem) -> Visit:
    """The history knows how each choice came about, and the address does not."""
    if visit.problem is not None and problem.id == visit.superseded:
        return visit.showing(visit.problem)
    known = next((each for each in visit.history if each.id == problem.id), problem)
    return visit.showing(replace(known, is_set=True, notes=()) if known.is_as_set else known)


def _open_own(visit: Visit, method: Method, query: Query) -> Visit:
    if visit.problem is not None and visit.superseded and query.get("problem") == visit.superseded:
        return visit.showing(visit.problem)
    if known := next((each for each in visit.history if each.id == query.get("problem")), None):
        return visit.showing(known)
    if "example" in query:
        waiting = _public_problem(method, query)
    elif "problem" not in query and visit.own is not None:
        return switch_data(visit, Problem(method, method.forms[0]), to_own=True)
    else:
        waiting = Problem(method, method.forms[0])
    return replace(visit.showing(waiting), opened_by=dict(query))


def _open_shared(visit: Visit, query: Query) -> Visit:
    shared = unpack(query[SHARE])
    data = data_of(shared.example) if shared.example else None
    if shared.table is not None:
        data = typed_data(shared.table, _LINK_TABLE)
    problem = replace(posed(shared.method, data, shared.options, Origin.CHOSEN), example=shared.example, is_set=True)
    if query.get(LEAVE_OUT):
        problem = replace(problem, left_out=tuple(_ROWS.parse(query[LEAVE_OUT])))
    opened = visit.showing(with_copy(visit, problem))
    return replace(opened, opened_by=dict(query), hides_answers=shared.hides_answers)


def _public_problem(method: Method, query: Query) -> Problem:
    owner = engine.methods().get(query.get("from", method.id), method)
    example = example_named(owner.id, query.get("example"))
    if example is None and "example" in query:
        raise InputError(f"{owner.title} has no example called {quoted(query['example'])}. Pick one in the sidebar.")
    names = [*(each.name for each in method.parameters), *([COUNT] if method.inputs else [])]
    values = {name: _read(method, name, query[name]) for name in names if name in query}
    problem = _base(method, example).with_values(values, Origin.CHOSEN)
    forms = {str(place): form for place, form in enumerate(method.forms, 1)}
    form = forms.get(query.get("form", "")) or best_form(method, [name for name in names if problem.typed(name)])
    left_out = tuple(_ROWS.parse(query[LEAVE_OUT])) if LEAVE_OUT in query else problem.left_out
    return replace(problem, form=form, left_out=left_out if method.inputs else (), is_set=True)


def _base(method: Method, example: Example | None) -> Problem:
    if example is not None and example.method == method.id:
        return as_set(example)
    return Problem(method, method.forms[0], data_of(example) if example and method.inputs else None, example)


def _values(problem: Problem) -> dict[str, Any]:
    return problem.picks | problem.settings | ({COUNT: problem.counted_by} if problem.counted_by else {})


def _written(problem: Problem, name: str, value: Any) -> str:
    """As the student would type it, where that reads back as the same value."""
    if value in BLANK:
        return ""
    option = next((each for each in problem.method.options if each.name == name), None)
    if option is None:
        return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    typed = problem.typed(name)
    if isinstance(typed, dict):
        return json.dumps(typed, ensure_ascii=False)
    return typed if isinstance(typed, str) else option.text(value)


def _read(method: Method, name: str, text: str) -> Any:
    if len(text) > _LONGEST_VALUE:
        raise InputError(f"This link's {quoted(name)} is too long. Ask for the link again.")
    if not text:
        return None
    if not any(each.name == name and isinstance(each, NumberColumns) for each in method.inputs):
        return text
    try:
        names = json.loads(text)
    except (ValueError, RecursionError):
        return text.split(",")
    return names if isinstance(names, list) and all(isinstance(each, str) for each in names) else [text]
