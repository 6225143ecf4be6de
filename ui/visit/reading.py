"""From the student's data to the table that a method gets: source -> table as written -> layout -> changes.

Results are kept on the values they were read from, and go when those do.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd

from engine import InputError
from engine.changes import Rename
from engine.reading.columns import point_out_case
from engine.reading.layouts.likely import likely_layouts
from engine.reading.limits import MAX_CELLS
from engine.reading.outcome import Outcome, Question, Reader
from engine.reading.report import Report
from engine.reading.wanted import Wanted
from engine.sharing import tables

from .data import Content, Data, Source

_NO_METHOD = Wanted()


@dataclass(frozen=True, eq=False)
class Reading:
    """`table` is None while a `question` is open, if there are no rows, or if the layout does not fit (see `faults`).

    `roles` maps inputs to the columns that the layout suggests, and `description` says how the table was reshaped.
    `report` has the notes and the warnings, and `offer` is a layout that would suit the method better.
    """

    layout: str
    table: pd.DataFrame | None = None
    roles: Mapping[str, str] = field(default_factory=dict)
    description: str = ""
    faults: tuple[str, ...] = ()
    report: Report = field(default_factory=Report)
    question: Question | None = None
    offer: str | None = None


def read(data: Data, wanted: Wanted = _NO_METHOD, layout: str | None = None) -> Reading:
    """The table for a method that wants this. Unless the student or `layout` names a layout, the evidence does."""
    layout = data.layout or layout
    if data.example is not None:  # its layout and its columns are known
        wanted = _NO_METHOD
    if (wanted, layout) not in data.memo:
        overrides = {**(data.source.overrides if data.source else {}), **({"layout": layout} if layout else {})}
        data.memo[wanted, layout] = _with_changes(data, _reader(data).read(overrides, wanted))
    return data.memo[wanted, layout]


def parsed(source: Source) -> Outcome:
    """What the reader makes of a source with no method open: a table, or else why not."""
    if "parsed" not in source.memo:
        source.memo["parsed"] = _reader_of(source.content).read(source.overrides, _NO_METHOD)
    return source.memo["parsed"]


def _reader_of(content: Content) -> Reader:
    return content.memo.setdefault("reader", Reader(content.raw))


def _reader(data: Data) -> Reader:
    if data.source is None:
        return Reader(written(data))
    if data.cells is None:
        return _reader_of(data.source.content)
    return Reader(written(data), parsed(data.source).report.detected)


def written(data: Data) -> pd.DataFrame:
    """The table before its layout and changes."""
    if data.cells is not None:
        return table_in(data.cells)
    if "written" not in data.memo:
        table = parsed(data.source).table if data.source else data.example.load_table() if data.example else None
        data.memo["written"] = pd.DataFrame() if table is None else table
    return data.memo["written"]


def table_in(cells: Content) -> pd.DataFrame:
    """Raises ValueError unless `Content.of_table` could have made `cells`."""
    if "table" not in cells.memo:
        cells.memo["table"] = tables.restored(json.loads(cells.raw), range(MAX_CELLS + 1))
    return cells.memo["table"]


def likely(data: Data) -> list[str]:
    if "likely" not in data.memo:
        data.memo["likely"] = likely_layouts(written(data))
    return data.memo["likely"]


def _with_changes(data: Data, outcome: Outcome) -> Reading:
    if outcome.table is None or outcome.question is not None:
        # Methods get no table rather than one that the student did not mean.
        faults = (outcome.refusal,) if outcome.refusal else ()
        return Reading(outcome.layout, faults=faults, report=outcome.report, question=outcome.question)
    table, roles, skipped = outcome.table, outcome.roles, []
    for change in data.changes:
        try:
            table = change.apply(table)
        except InputError as error:
            skipped.append(f"This change is not applied: {change} {error}")
            continue
        if isinstance(change, Rename):
            roles = {role: change.name if name == change.column else name for role, name in roles.items()}
    point_out_case(table, report := outcome.report.copy())
    rows = table if len(table) else None
    return Reading(outcome.layout, rows, roles, outcome.description, tuple(skipped), report, offer=outcome.offer)
