"""Changing one choice of the problem that is open."""

from dataclasses import replace
from typing import Any

from engine import InputError
from engine.declaration import Level
from engine.export.statement import setting
from engine.worked import lit

from . import terms
from .carrying import carried, with_rows_of
from .counts import COUNT
from .problem import BLANK, Origin, Problem
from .state import Visit

# An option whose value means nothing once another has changed.
_BELONGS_TO = {"parameters": "distribution"}


def choose(visit: Visit, problem: Problem, name: str, value: Any) -> Problem:
    if name != COUNT and name not in [each.name for each in problem.method.parameters]:
        return problem
    try:
        chosen = replace(problem, notes=(), is_set=True).with_values({name: value}, Origin.CHOSEN)
    except InputError as error:
        return replace(problem, notes=(lit(error),))
    if name == COUNT:
        return with_rows_of(problem, chosen)
    for option in problem.method.options:
        owner = option.of if isinstance(option, Level) else _BELONGS_TO.get(option.name)
        if owner == name and chosen.key != problem.key:
            earlier = _as_last_used(visit, chosen, name, option.name)
            was = problem.typed(option.name)
            notes = () if was in BLANK or was == earlier else (f"No longer in use: {setting(option, was)}.",)
            chosen = replace(chosen, notes=notes).with_values({option.name: earlier}, Origin.CARRIED)
    return chosen


def choose_response(visit: Visit, problem: Problem, name: str, response: str) -> Problem:
    right = terms.split(problem.typed(name) or "")[1]
    return choose(visit, problem, name, terms.joined(response, (term for term in right if term != response)))


def choose_terms(visit: Visit, problem: Problem, name: str, chosen: tuple[str, ...]) -> Problem:
    # Without a response, a reduced model follows the full one when that changes.
    response = terms.split(problem.picks.get(name) or "")[0]
    return choose(visit, problem, name, terms.joined(response, chosen))


def choose_entry(visit: Visit, problem: Problem, name: str, entry: str, value: Any) -> Problem:
    entries = _parsed(problem, name, dict) | {entry: value}
    return choose(visit, problem, name, {key: each for key, each in entries.items() if each not in BLANK})


def toggle_row(visit: Visit, problem: Problem, name: str, row: int) -> Problem:
    return choose(visit, problem, name, sorted(set(_parsed(problem, name, list)) ^ {row}))


def choose_form(visit: Visit, problem: Problem, label: str) -> Problem:
    form = next((each for each in problem.method.forms if each.label == label), problem.form)
    moved = carried(problem, problem.method, visit.history[::-1], form=form)
    options = {each.name: problem.choices[each.name] for each in problem.method.options if each.name in problem.choices}
    return replace(moved, choices={**moved.choices, **options}, is_set=True)


def revert(problem: Problem, name: str | None) -> Problem:
    original = problem.original
    if original is None:
        return problem
    names = [name] if name else [COUNT, *(each.name for each in problem.method.inputs)]
    choices = {each: choice for each, choice in problem.choices.items() if each not in names}
    choices |= {each: original.choices[each] for each in names if each in original.choices}
    return replace(problem, choices=choices, form=problem.form if name else original.form, notes=())


def _parsed(problem: Problem, name: str, kind: type) -> Any:
    value = next((problem.parsed(each) for each in problem.method.options if each.name == name), None)
    return value if isinstance(value, kind) else kind()


def _as_last_used(visit: Visit, problem: Problem, owner: str, name: str) -> Any:
    """The value that `name` had when `owner` was last as it is now."""
    for earlier in visit.latest_first():
        is_alike = earlier.method is problem.method and earlier.data_key == problem.data_key
        if is_alike and earlier.typed(owner) == problem.typed(owner):
            return earlier.typed(name)
    return None
