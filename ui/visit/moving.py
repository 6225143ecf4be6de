"""Opening a method, an example or the student's table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import engine
from engine.declaration import Method
from engine.examples import Example, examples_of
from engine.worked import lit
from engine.worked.blocks import Link

from .carrying import as_twin, carried, is_filled, with_rows_of
from .counts import COUNT
from .data import Data
from .other_data import is_resized, on_data
from .own_table import earlier_tables, own_reading
from .picks import is_in_table
from .problem import Origin, Problem, as_set, posed
from .state import Visit


def methods_in(chapter: str) -> list[Method]:
    return [method for method in engine.methods().values() if method.chapter == chapter]


def example_named(method: str, id: str | None) -> Example | None:
    return next((each for each in examples_of(method) if each.id == id), None)


def open_example(visit: Visit, example: Example) -> Visit:
    return visit.showing(replace(with_copy(visit, as_set(example)), is_set=True))


def with_copy(visit: Visit, problem: Problem) -> Problem:
    """An example whose data must be brought takes the student's table, if that has its columns."""
    if problem.example is None or not problem.example.obtain or visit.own is None:
        return problem
    copy = replace(problem, data=visit.own)
    picked = [each for each in copy.inputs if each.name in copy.picks]
    fits = copy.table is not None and all(is_in_table(each, copy.picks[each.name], copy.table) for each in picked)
    return copy if fits else problem


def open_method(visit: Visit, method: Method, is_browsing: bool = False) -> Visit:
    """A method that the student has been to is restored, and any other inherits.

    `is_browsing` is true for the menu and the home page, which are also how a student looks for something new.
    """
    current = visit.problem
    if current is not None and current.method is method and not visit.own_is_next:
        return replace(visit, notice="")
    source = _source(visit) if method.inputs else None
    inherited = None if source is None else _inherited(visit, source, method)
    left = _as_left(visit, method, source)
    if left is not None:
        differs = inherited is not None and is_filled(inherited) and inherited.paper != left.paper
        return replace(visit.showing(left), offer=inherited if differs else None)
    if source is not None and inherited is not None and _comes_along(visit, source, inherited, is_browsing):
        return visit.showing(inherited)
    notes: tuple[str, ...] = ()
    if source is not None and source.data is not None and _is_students(visit, source):
        notes = (f"This is another problem: the columns in use in “{lit(source.data.name)}” do not fit this method.",)
    return visit.showing(replace(_first_example(visit, method), notes=notes))


def enter(visit: Visit, chapter: str) -> Visit:
    """By the menu: the method that was last open there, or else the first that can take the columns in use."""
    methods = methods_in(chapter)
    method = next((each.method for each in visit.latest_first() if each.method.chapter == chapter), None)
    source = _source(visit)
    if method is None and source is not None and source.picks and _is_students(visit, source):
        suited = (carried(source, each) for each in methods if each.inputs)
        method = next((each.method for each in suited if is_filled(each) and _has_as_many(each, source)), None)
    return open_method(visit, method or methods[0], is_browsing=True)


def follow(visit: Visit, current: Problem, link: Link) -> Visit:
    method = engine.methods()[link.method]
    if current.data is None or not method.inputs:
        return visit.showing(replace(posed(method, None, link.options, Origin.CARRIED), is_set=True))
    problem = as_twin(current, carried(current, method, visit.history[::-1], link.options), with_its_options=False)
    return visit.showing(replace(problem, is_set=True))


def open_own_columns(visit: Visit, method: Method, given: Mapping[str, Any]) -> Visit:
    reading = own_reading(visit)
    if reading is None:
        return visit
    problem = replace(posed(method, visit.own, given, Origin.CHOSEN), layout=reading.layout, is_set=True)
    return replace(visit.showing(problem), superseded=None)


def switch_data(visit: Visit, current: Problem, to_own: bool) -> Visit:
    """Each side of the switch is found as it was left."""
    method = current.method
    here = [each for each in visit.latest_first() if each.method is method]
    if not to_own:
        left = next((each for each in here if each.example and (each.example.obtain or not each.is_own)), None)
        return visit.showing(replace(left or _first_example(visit, method), notes=()))
    own = visit.own
    if own is None:
        return visit.showing(_waiting(current))
    if left := next((each for each in here if _is_on(each, own) and not _is_copy(each)), None):
        return visit.showing(left if left.data is own else on_data(left, own))
    if source := next((each for each in visit.latest_first() if _is_on(each, own)), None):
        source = replace(source if source.data is own else on_data(source, own), example=own.example)
        return visit.showing(carried(source, method, visit.history[::-1]))
    return visit.showing(on_data(replace(current, example=None), own))


def _waiting(current: Problem) -> Problem:
    return on_data(replace(current, example=None), None)


def _source(visit: Visit) -> Problem | None:
    """The problem whose data are on the desk. A method that takes no table does not put them away."""
    if visit.own_is_next and visit.own is not None:
        method = engine.methods()["summary"]
        return Problem(method, method.forms[0], visit.own, visit.own.example)
    latest = next((each for each in visit.latest_first() if each.method.inputs), None)
    return latest if latest is not None and (latest.data is not None or latest.example is None) else None


def _inherited(visit: Visit, source: Problem, method: Method) -> Problem:
    problem = carried(source, method, visit.history[::-1])
    return as_twin(source, problem, with_its_options=_is_untouched(source))


def _as_left(visit: Visit, method: Method, source: Problem | None) -> Problem | None:
    here = [each for each in visit.latest_first() if each.method is method]
    if not here:
        return None
    if source is None:
        return _up_to_date(visit, here[0])
    if source.data is None:
        return None
    same = next((each for each in here if _is_on(each, source.data)), None)
    if here[0] is not same and here[0].is_set and here[0].data is not None and not source.is_own:
        left = _up_to_date(visit, here[0])
        return replace(left, notes=("This is the problem that you left here.", *left.notes))
    is_counted = bool(source.typed(COUNT)) and source.choices[COUNT].origin != Origin.GUESSED
    if same is None or not (same.picks or same.is_set) or (is_counted and COUNT not in same.choices):
        return None
    # The table and its rows are shared by all methods, so they are as the student has them now.
    left = replace(same, notes=(), left_out=())
    left = with_rows_of(
        source, left if same.data is source.data else on_data(left, source.data, is_resized(same, source.data))
    )
    if same.left_out and not left.left_out and not left.notes:
        return replace(left, notes=("All rows are in again, as in the problem that you come from.",))
    return left


def _up_to_date(visit: Visit, left: Problem) -> Problem:
    """The student's table may have been corrected since."""
    tables = (each for each in (visit.own, *earlier_tables(visit)) if each and left.is_own and _is_on(left, each))
    latest = next(tables, left.data)
    return replace(left, notes=()) if latest is left.data else on_data(left, latest, is_resized(left, latest))


def _comes_along(visit: Visit, source: Problem, inherited: Problem, is_browsing: bool) -> bool:
    """What the student has set always does. An untouched example may give way where it has nothing to show."""
    if source.data is None:
        return not is_browsing
    if not _is_students(visit, source):
        return source.method.chapter == inherited.method.chapter and is_filled(inherited)
    return not is_browsing or is_filled(inherited) or not all(map(_is_untouched, _on_same_table(visit, source)))


def _on_same_table(visit: Visit, source: Problem) -> list[Problem]:
    return [source, *(each for each in visit.history if source.data and _is_on(each, source.data))]


def _is_students(visit: Visit, source: Problem) -> bool:
    return any(each.is_set or each.is_own or each.paper in visit.papers for each in _on_same_table(visit, source))


def _is_untouched(problem: Problem) -> bool:
    is_changed = any(each.origin == Origin.CHOSEN for each in problem.choices.values())
    return not problem.is_own and (problem.is_as_set or not (is_changed or problem.left_out or problem.settings))


def _has_as_many(problem: Problem, source: Problem) -> bool:
    """Whether nothing of the model is lost."""
    return "formula" in problem.picks or (len(problem.picks) >= len(source.picks) and "formula" not in source.picks)


def _is_on(problem: Problem, data: Data) -> bool:
    return problem.data is not None and problem.data.id == data.id


def _is_copy(problem: Problem) -> bool:
    return problem.example is not None and bool(problem.example.obtain)


def _first_example(visit: Visit, method: Method) -> Problem:
    examples = examples_of(method.id)
    return with_copy(visit, as_set(examples[0])) if examples else Problem(method, method.forms[0])
