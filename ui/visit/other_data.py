"""A problem whose table is changed or replaced."""

from dataclasses import replace

from engine.declaration import Level, Option, Row
from engine.linear import Submodel
from engine.worked import listing

from .carrying import rows_are_back
from .data import Data, data_of
from .lending import with_columns
from .picks import columns_used, is_in_table
from .problem import Choice, Origin, Problem


def on_data(problem: Problem, data: Data | None, rows_moved: bool = True) -> Problem:
    """The same method on other data, or on another version of its data, with the choices that still make sense."""
    is_version = data is not None and problem.data is not None and data.id == problem.data.id
    is_copy = problem.example is not None and bool(problem.example.obtain)
    example = problem.example if is_copy else data.example if data else None
    if is_version and data is not None and data.example is not None:
        example = problem.example or data.example
    moved = replace(problem, data=data, example=example, notes=())
    if not is_version:
        moved = replace(moved, layout=None)
    if (rows_moved or not is_version) and not (is_copy and problem.data is None):
        moved = _without_row_numbers(moved, says_so=is_version)
    if moved.reading is None or moved.table is None or is_copy:
        return moved
    if problem.reading is not None and problem.reading.question is not None:  # the table has not been seen yet
        is_version = False
    is_guessed = any(each.origin == Origin.GUESSED for each in problem.choices.values())
    has_new_roles = problem.reading is not None and moved.reading.roles not in ({}, problem.reading.roles)
    still_there = _picks_are_in_table(moved) and not has_new_roles
    if still_there and is_version:
        return moved
    if still_there and not is_guessed and not problem.counted_by:
        return replace(moved, choices={name: _no_longer_set(each) for name, each in moved.choices.items()})
    lenders = [problem] if is_version and not has_new_roles else []
    options = _options_for_any_table(problem, is_version)
    fresh = with_columns(replace(moved, choices=options), lenders, {}, None)
    gone = [each for each in columns_used(problem.inputs, problem.picks, problem.table) if each not in moved.table]
    notes = [f"The table no longer has {listing(gone)}."] if gone and is_version else []
    return replace(fresh, notes=(*fresh.notes, *notes))


def on_example_table(problem: Problem) -> Problem:
    """An edited example, with its own numbers again."""
    assert problem.data is not None and problem.data.example is not None
    restored = data_of(problem.data.example)
    return on_data(problem, restored, is_resized(problem, restored))


def is_resized(problem: Problem, data: Data | None) -> bool:
    now = replace(problem, data=data).table
    return problem.table is None or now is None or len(problem.table) != len(now)


def _without_row_numbers(problem: Problem, says_so: bool) -> Problem:
    numbered = [option.name for option in problem.method.options if isinstance(option, Row)]
    choices = {name: each for name, each in problem.choices.items() if name not in numbered}
    notes = (rows_are_back(problem.left_out),) if problem.left_out and says_so else ()
    return replace(problem, choices=choices, left_out=(), notes=notes)


def _picks_are_in_table(problem: Problem) -> bool:
    table, picks = problem.table, problem.picks
    assert table is not None
    return all(
        is_in_table(each, picks[each.name], table) if each.name in picks else each.optional for each in problem.inputs
    )


def _no_longer_set(choice: Choice) -> Choice:
    return replace(choice, origin=Origin.CARRIED) if choice.origin == Origin.EXAMPLE else choice


def _options_for_any_table(problem: Problem, is_version: bool) -> dict[str, Choice]:
    def stays(option: Option) -> bool:
        is_students = is_version or problem.choices[option.name].origin != Origin.EXAMPLE
        return is_students and not isinstance(option, Level | Row | Submodel) and option.name != "at"

    options = (option for option in problem.method.options if option.name in problem.choices)
    return {option.name: problem.choices[option.name] for option in options if stays(option)}
