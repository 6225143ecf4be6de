"""What a method inherits on a first visit: the data, its rows and counts, the columns and α. Nothing else."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.declaration import ALPHA, Form, Groups, Level, Method, Option, Row
from engine.examples import examples_of
from engine.export.statement import setting
from engine.linear import Submodel
from engine.worked import listing, lit

from .counts import COUNT
from .data import Data, data_of
from .picks import best_form, columns_used, fills, first_picks, is_in_table, translated
from .problem import BLANK, Choice, Origin, Problem, as_set

_SUMMED_UP = {
    "mean": "These data are summaries (n, mean and sd)",
    "lower": "These data are counts in classes",
}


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
    problem = Problem(method, form or method.forms[0], source.data, source.example)
    if source.reading is not None and source.is_own and (named or source.left_out or source.layout):
        problem = replace(problem, layout=source.reading.layout)
    if form is None or COUNT in form.inputs or not any(COUNT in each.inputs for each in method.forms):
        problem = _with_counts(problem, source)
    problem = _with_columns(problem, lenders, {name: fixed[name] for name in named}, form)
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


def as_twin(problem: Problem, with_its_options: bool) -> Problem:
    """The method's own example on the same table and columns, if it has one: that brings the lecture's text."""
    if problem.data is None or problem.is_own or not is_filled(problem):
        return problem
    for example in examples_of(problem.method.id):
        twin = as_set(example)
        if twin.data is None or twin.data.id != problem.data.id:
            continue
        is_alike = (twin.picks, twin.left_out, twin.counted_by) == (problem.picks, problem.left_out, problem.counted_by)
        if twin.key == problem.key or (with_its_options and is_alike and not problem.settings):
            return replace(twin, notes=problem.notes if twin.key == problem.key else ())
    return problem


def with_rows_of(source: Problem, problem: Problem) -> Problem:
    """Rows stay out for as long as their numbers mean the same rows."""
    if _rows(source) == _rows(problem):
        return replace(problem, left_out=source.left_out)
    notes = [_rows_are_back(source.left_out)] if source.left_out else []
    return replace(problem, left_out=(), notes=(*problem.notes, *notes))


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
    is_guessed = any(each.origin == Origin.GUESSED for each in problem.choices.values())
    has_new_roles = problem.reading is not None and moved.reading.roles not in ({}, problem.reading.roles)
    still_there = _picks_are_in_table(moved) and not has_new_roles
    if still_there and is_version:
        return moved
    if still_there and not is_guessed and not problem.counted_by:
        return replace(moved, choices={name: _no_longer_set(each) for name, each in moved.choices.items()})
    lenders = [problem] if is_version and not has_new_roles else []
    options = _options_for_any_table(problem, is_version)
    fresh = _with_columns(replace(moved, choices=options), lenders, {}, None)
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


def _with_columns(problem: Problem, lenders: Sequence[Problem], fixed: Mapping[str, Any], form: Form | None) -> Problem:
    method, reading = problem.method, problem.reading
    if reading is None or reading.table is None:
        return replace(problem, form=form or best_form(method, fixed)).with_values(fixed, Origin.CARRIED)
    if COUNT in reading.roles and COUNT not in problem.choices and all(each.name != COUNT for each in method.inputs):
        problem = problem.with_values({COUNT: reading.roles[COUNT]}, Origin.GUESSED)
    counts = {COUNT: problem.typed(COUNT)} if problem.typed(COUNT) else {}
    lent = [_lent(each, method, with_guesses=False) for each in lenders]
    known = {name: value for each in reversed(lent) for name, value in each.items() if name != COUNT} | counts
    shown = _lent(lenders[0], method, with_guesses=True) if lenders else {}
    hints = {**reading.roles, **(shown if fills(method, shown, reading.table) else {})}
    if form is None:
        latest = [*reading.roles, *counts, *(shown if fills(method, shown, reading.table) else known)]
        form = best_form(method, [*fixed, *counts] if fills(method, fixed, reading.table) else [*fixed, *latest])
    problem = replace(problem, form=form)
    assert problem.table is not None
    described = [*reading.roles, *(name for each in lenders for name in each.picks)] if counts else []
    lacking = _lacking(method, [*known, *described])
    hints |= {"response": shown.get("response")}
    picks = first_picks(problem.inputs, problem.table, fixed, hints | known, guesses=not (lacking or counts))
    choices = {
        name: Choice(value, Origin.CARRIED if name in fixed or known.get(name) == value else Origin.GUESSED)
        for name, value in picks.items()
        if value not in BLANK
    }
    is_short = any(not each.optional and each.name not in choices for each in problem.inputs)
    notes = [f"{lacking}, but this method needs the single observations."] if lacking and is_short else []
    return replace(problem, choices={**problem.choices, **choices}, notes=(*problem.notes, *notes))


def _lent(lender: Problem, method: Method, with_guesses: bool) -> dict[str, Any]:
    """The lender's columns, by the names of the inputs of `method` that mean the same."""
    origins = {name: lender.choices[name].origin for name in lender.picks}
    # A student who has changed something in a problem has accepted the rest of it.
    with_guesses = with_guesses or any(each.origin == Origin.CHOSEN for each in lender.choices.values())
    picks = {name: value for name, value in lender.picks.items() if with_guesses or origins[name] != Origin.GUESSED}
    if lender.table is None or not picks:
        return {}
    is_paired = any(each.name == "y" and each.optional for each in lender.inputs)
    if not any(each.name == "y" and not each.optional for each in lender.inputs) and not is_paired and "group" in picks:
        picks = {"y" if name == "x" else name: value for name, value in picks.items()}
    is_whole = len(picks) == len(lender.picks)
    lent = (translated(picks, lender.table) if is_whole else {}) | picks
    sample = lent.get("x") if is_paired or "y" not in lent or lender.method.chapter == "correlation" else lent["y"]
    needs = {each.name: each for each in method.inputs}
    if "y" not in needs or needs["y"].optional:
        # The y of a regression or a correlation must not turn a one-sample test into a paired one.
        lent = {name: value for name, value in lent.items() if name != "y" or is_paired} | {"x": sample}
    elif "y" not in lent and any(isinstance(each, Groups) for each in needs.values()):
        lent = {name: value for name, value in lent.items() if name != "x"} | {"y": sample}
    return {name: value for name, value in (lent | {"response": sample}).items() if value}


def _lacking(method: Method, known: Collection[str]) -> str:
    takes = {each.name for each in method.inputs}
    return next((what for name, what in _SUMMED_UP.items() if name in known and name not in takes), "")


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


def _rows_are_back(rows: Sequence[int]) -> str:
    return f"The rows have other numbers now, so none is left out any more (before: {listing(rows)})."


def _without_row_numbers(problem: Problem, says_so: bool) -> Problem:
    numbered = [option.name for option in problem.method.options if isinstance(option, Row)]
    choices = {name: each for name, each in problem.choices.items() if name not in numbered}
    notes = (_rows_are_back(problem.left_out),) if problem.left_out and says_so else ()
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
