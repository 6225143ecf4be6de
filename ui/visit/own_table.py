"""Bringing, editing and removing the student's table."""

from collections import Counter
from dataclasses import replace

import pandas as pd

from engine.changes import Change, DropRows, KeepLevels, KeepWhere
from engine.examples import examples_of
from engine.tables.typing_in import as_text

from .data import PASTED, Content, Data, Source, digest
from .other_data import on_data, on_example_table
from .problem import Problem, as_set
from .reading import Reading, parsed, read, written
from .state import Visit

# A table with the columns of the last one, and this share of its rows, is a correction of it.
_LEAST_ROWS_SHARED, _MOST_ROWS_COMPARED = 0.6, 2000


def own_reading(visit: Visit) -> Reading | None:
    """The student's table as the open method gets it, if that is on it."""
    if visit.own is None:
        return None
    problem = visit.problem
    return problem.reading if problem is not None and problem.data is visit.own else read(visit.own)


def latest_source(visit: Visit) -> Source | None:
    """What the reader's overrides apply to: the source that was refused, or else the one in use."""
    return visit.refused or (visit.own.source if visit.own else None)


def earlier_tables(visit: Visit) -> list[Data]:
    """The latest version of each other table that the student has worked on."""
    tables: dict[str, Data] = {}
    for problem in visit.latest_first():
        if problem.data is not None and problem.is_own and (visit.own is None or problem.data.id != visit.own.id):
            tables.setdefault(problem.data.id, problem.data)
    return list(tables.values())


def bring(visit: Visit, source: Source) -> Visit:
    """If the source is refused, the table in use stays. A new table starts with no layout and no changes."""
    table, own = parsed(source).table, visit.own
    if table is None:
        return replace(visit, refused=source)
    visit = replace(visit, refused=None)
    if own is None or own.source is None or not _is_correction(table, written(own)):
        return with_own(visit, Data(digest(source.content.digest), source.name, source=source))
    return _rewritten(visit, replace(own, name=source.name, source=source, cells=None), rows_moved=True)


def paste(visit: Visit, text: str) -> Visit:
    visit, own = replace(visit, pasted=text), visit.own
    content = Content(text.encode("utf-8", "replace"))
    if not text.strip():
        return visit
    if own is None or own.source is None or own.source.content.digest != content.digest:
        return bring(visit, Source(PASTED, content))
    visit = replace(visit, refused=None)
    return with_own(visit, own, rows_moved=False) if own.cells is None else undo_edits(visit, own)


def override(visit: Visit, overrides: dict[str, str]) -> Visit:
    latest, own = latest_source(visit), visit.own
    if latest is None:
        return visit
    source = replace(latest, overrides=overrides)
    table = parsed(source).table
    is_same_sheet = overrides.get("sheet") == latest.overrides.get("sheet")
    if table is None or own is None or own.source is None or own.source.content is not source.content:
        return bring(visit, source)
    visit = replace(visit, refused=None)
    if not is_same_sheet or list(table.columns) != list(written(own).columns):
        return with_own(visit, Data(digest(source.content.digest, overrides), source.name, source=source))
    return _rewritten(visit, replace(own, source=source, cells=None), rows_moved=len(table) != len(written(own)))


def typed_data(table: pd.DataFrame, name: str) -> Data:
    cells = Content.of_table(table)
    return Data(digest(cells.digest), name, cells=cells, layout="long")


def start_grid(visit: Visit, columns: tuple[str, ...]) -> Visit:
    empty = pd.DataFrame({name: pd.Series(dtype=float) for name in columns})
    return with_own(replace(visit, refused=None), typed_data(empty, "Typed data"))


def start_editing(visit: Visit) -> Visit:
    problem = visit.problem
    if problem is None or problem.data is None or problem.is_own:
        return visit
    copy = replace(problem.data, cells=Content.of_table(written(problem.data)))
    return replace(visit, refused=None).showing(replace(problem, data=copy, is_set=True, notes=()))


def edit(visit: Visit, own: Data, table: pd.DataFrame) -> Visit:
    before, layout = written(own), _layout_in_force(visit)
    is_stacked = layout != "long"
    rows_moved = len(table) != len(before) or (is_stacked and table.count().sum() != before.count().sum())
    # A changed number must not change the guess at the layout.
    edited = replace(own, cells=Content.of_table(table), layout=layout if is_stacked else own.layout)
    return _rewritten(visit, edited, rows_moved)


def undo_edits(visit: Visit, own: Data) -> Visit:
    if own.source is not None:
        unedited = replace(own, cells=None)
        return _rewritten(visit, unedited, rows_moved=len(written(unedited)) != len(written(own)))
    if own.example is None:
        return visit
    others, problem = earlier_tables(visit), visit.problem
    if problem is not None and problem.data is own:
        visit = visit.showing(on_example_table(problem))
    return replace(visit, own=others[0] if others else None, own_is_next=False)


def choose_layout(visit: Visit, own: Data, layout: str) -> Visit:
    return _rewritten(visit, replace(own, layout=layout), rows_moved=layout != _layout_in_force(visit))


def add_changes(visit: Visit, own: Data, changes: tuple[Change, ...]) -> Visit:
    changed = replace(own, layout=_layout_in_force(visit), changes=own.changes + changes)
    return with_own(visit, changed, rows_moved=any(map(_moves_rows, changes)))


def undo_change(visit: Visit, own: Data, index: int) -> Visit:
    if index >= len(own.changes):
        return visit
    undone = replace(own, changes=own.changes[:index] + own.changes[index + 1 :])
    return _rewritten(visit, undone, _moves_rows(own.changes[index]), since=index)


def remove(visit: Visit, own: Data) -> Visit:
    """With all its versions, so that the browser keeps none."""
    problem = visit.problem
    history = tuple(each for each in visit.history if not (each.is_own and each.data and each.data.id == own.id))
    visit = replace(visit, history=history, own=None, own_is_next=False, refused=None, pasted="", offer=None)
    if problem is None or problem.data is not own:
        return visit
    if problem.example is not None and not problem.example.obtain:
        return visit.showing(as_set(examples_of(problem.method.id)[0]))
    return visit.showing(on_data(problem, None))


def with_own(visit: Visit, own: Data, rows_moved: bool = True) -> Visit:
    """The open problem goes over to the table. If no method is open to take it, the next one will."""
    problem = visit.problem
    if problem is None or not _takes_table(visit, problem):
        return replace(visit, own=own, own_is_next=True, notice="")
    return visit.showing(replace(on_data(problem, own, rows_moved), is_set=True))


def _takes_table(visit: Visit, problem: Problem) -> bool:
    """An example that is not on the page keeps its own table."""
    return bool(problem.method.inputs) and (visit.superseded is None or problem.data is None or problem.is_own)


def _rewritten(visit: Visit, own: Data, rows_moved: bool, since: int = 0) -> Visit:
    """Rows that were dropped by number come back when the numbers may mean other rows."""
    lost = [each for each in own.changes[since:] if rows_moved and isinstance(each, DropRows)]
    if not lost:
        return with_own(visit, own, rows_moved)
    kept = own.changes[:since] + tuple(each for each in own.changes[since:] if each not in lost)
    notice = f"The rows may have other numbers now, so this was undone: {' '.join(map(str, lost))}"
    return replace(with_own(visit, replace(own, changes=kept)), notice=notice)


def _layout_in_force(visit: Visit) -> str:
    reading = own_reading(visit)
    return reading.layout if reading else "long"


def _moves_rows(change: Change) -> bool:
    return isinstance(change, DropRows | KeepLevels | KeepWhere)


def _is_correction(new: pd.DataFrame, old: pd.DataFrame) -> bool:
    if list(new.columns) != list(old.columns):
        return False
    new, old = as_text(new.head(_MOST_ROWS_COMPARED)), as_text(old.head(_MOST_ROWS_COMPARED))
    if new.shape == old.shape and (new.to_numpy() != old.to_numpy()).sum() <= 1:
        return True
    shared = Counter(new.itertuples(index=False)) & Counter(old.itertuples(index=False))
    return shared.total() >= _LEAST_ROWS_SHARED * max(len(new), len(old))
