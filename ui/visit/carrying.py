"""What a method inherits on a first visit: the data, its rows and counts, the columns and α. Nothing else."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.declaration import ALPHA, Form, Method
from engine.examples import Example, examples_of
from engine.export.statement import setting
from engine.worked import listing, lit

from .counts import COUNT
from .lending import with_columns
from .picks import columns_used, fills, translated
from .problem import BLANK, Origin, Problem, as_set


def carried(
    source: Problem,
    method: Method,
    earlier: Sequence[Problem] = (),
    fixed: Mapping[str, Any] | None = None,
    form: Form | None = None,
) -> Problem:
    """`method` on the data of `source`. `earlier` problems, the latest first, lend the columns that `source` lacks.

    `fixed` columns and options are taken as they are.
    """
    fixed = dict(fixed or {})
    lenders = _last_of_each_method(source, earlier)
    named = [each.name for each in method.inputs if each.name in fixed]
    problem = Problem(method, form or method.forms[0], source.data, _example_behind(source))
    if source.reading is not None and source.is_own and (named or source.left_out or source.layout):
        problem = replace(problem, layout=source.reading.layout)
    if form is None or COUNT in form.inputs or not any(COUNT in each.inputs for each in method.forms):
        problem = _with_counts(problem, source)
    problem = with_columns(problem, lenders, {name: fixed[name] for name in named}, form)
    problem = with_rows_of(source, problem)
    tested = next((each for each in lenders if _has_alpha(each.method)), None)
    alpha = {ALPHA.name: tested.typed(ALPHA.name)} if tested is not None and _has_alpha(method) else {}
    options = {name: value for name, value in (alpha | fixed).items() if name not in named and value is not None}
    problem = problem.with_values(options, Origin.CARRIED)
    if source.method is not method and source.rows_option is None and problem.rows_option is not None:
        problem = replace(problem, left_out=tuple(sorted({*with_rows_of(source, problem).left_out, *problem.left_out})))
    return replace(problem, notes=(*problem.notes, *_dropped(source, problem, says_columns=not named)))


def is_filled(problem: Problem) -> bool:
    """Whether all the columns that it needs were known, and none had to be guessed."""
    needed = [problem.choices.get(each.name) for each in problem.inputs if not each.optional]
    is_known = all(each is not None and each.value not in BLANK and each.origin != Origin.GUESSED for each in needed)
    return is_known and problem.table is not None and fills(problem.method, problem.picks, problem.table)


def as_twin(source: Problem, problem: Problem, with_its_options: bool) -> Problem:
    """The method's own example on the same table and columns, if it has one: that brings the lecture's text."""
    if problem.data is None or problem.is_own or not is_filled(problem):
        return problem
    for example in examples_of(problem.method.id):
        twin = as_set(example)
        if twin.data is None or twin.data.id != problem.data.id:
            continue
        is_alike = (twin.picks, twin.left_out, twin.counted_by) == (problem.picks, problem.left_out, problem.counted_by)
        if twin.key == problem.key:
            return replace(twin, notes=("The same data as before.", *problem.notes))
        if with_its_options and is_alike and not problem.settings:
            said = "The same data as before, with the options of this method's own example."
            return replace(twin, notes=(said, *_dropped(source, twin, says_columns=True)))
    return problem


def with_rows_of(source: Problem, problem: Problem) -> Problem:
    """Rows stay out for as long as their numbers mean the same rows."""
    if _rows(source) == _rows(problem):
        return replace(problem, left_out=source.left_out)
    notes = [rows_are_back(source.left_out)] if source.left_out else []
    return replace(problem, left_out=(), notes=(*problem.notes, *notes))


def _example_behind(source: Problem) -> Example | None:
    """A table that lacks an example's columns is no copy of its data."""
    if source.example is None or not source.example.obtain:
        return source.example
    return source.example if columns_used(source.inputs, source.picks, source.table) else None


def _last_of_each_method(source: Problem, earlier: Sequence[Problem]) -> list[Problem]:
    last = {source.method.id: source}
    for each in earlier:
        if each.data is not None and source.data is not None and each.data.id == source.data.id:
            last.setdefault(each.method.id, each)
    return list(last.values())


def _with_counts(problem: Problem, source: Problem) -> Problem:
    if not source.typed(COUNT) or source.reading is None:
        return problem
    layout = source.reading.layout if source.is_own else None
    return replace(problem, layout=layout).with_values({COUNT: source.typed(COUNT)}, Origin.CARRIED)


def _dropped(source: Problem, problem: Problem, says_columns: bool) -> list[str]:
    if source.method is problem.method:
        return []
    lost = [
        setting(option, source.settings[option.name])
        for option in source.options
        if option.name in source.settings and problem.settings.get(option.name) != source.settings[option.name]
        if option.name != ALPHA.name or _has_alpha(problem.method)
    ]
    if says_columns and problem.picks:
        lost[:0] = _columns_lost(source, problem)
    return [f"Not carried over from {source.method.title}: {'; '.join(lost)}."] if lost else []


def _columns_lost(source: Problem, problem: Problem) -> list[str]:
    formula = source.picks.get("formula")
    if formula and source.table is not None and problem.table is not None:
        as_here = problem.picks.get("formula") or translated(problem.picks, problem.table).get("formula")
        if as_here == formula or (problem.picks.items() <= translated(source.picks, source.table).items() and as_here):
            return []
        return [f"the model `{lit(formula)}`"]
    in_use = {*columns_used(problem.inputs, problem.picks, problem.table), problem.counted_by}
    unused = [each for each in columns_used(source.inputs, source.picks, source.table) if each not in in_use]
    return [f"the {'column' if len(unused) == 1 else 'columns'} **{listing(unused)}**"] if unused else []


def _has_alpha(method: Method) -> bool:
    return any(option.label == ALPHA.label for option in method.options)


def _rows(problem: Problem) -> Any:
    return problem.data and problem.reading and (problem.data.key, problem.reading.layout, problem.counted_by)


def rows_are_back(rows: Sequence[int]) -> str:
    return f"The rows have other numbers now, so none is left out any more (before: {listing(rows)})."
