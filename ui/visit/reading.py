"""From the student's data to the table that a method gets: source -> table as written -> layout -> changes.

Results are kept on the values they were read from, and go when those do.
"""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import pandas as pd

from engine import InputError
from engine.changes import Rename
from engine.reading.columns import point_out_case
from engine.reading.layouts import reshape
from engine.reading.layouts.likely import layout_for, likely_layouts
from engine.reading.limits import MAX_CELLS
from engine.reading.report import Doubt, Report
from engine.reading.table import read_reported
from engine.sharing import tables

from .data import Content, Data, Source


@dataclass(frozen=True, eq=False)
class Parsed:
    """What the reader made of a source: a table, or else why not."""

    table: pd.DataFrame | None
    report: Report
    refusal: str = ""


@dataclass(frozen=True, eq=False)
class Reading:
    """`table` is None if there are no rows, or the layout does not fit; `faults` then say why.

    `roles` maps inputs to the columns that the layout suggests, and `description` says how the table was reshaped.
    """

    layout: str
    table: pd.DataFrame | None = None
    roles: Mapping[str, str] = field(default_factory=dict)
    description: str = ""
    faults: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def read(data: Data, inputs: Collection[str] = (), layout: str | None = None) -> Reading:
    """The table for a method with these inputs. Unless the student or `layout` names one, a layout is guessed."""
    layout = data.layout or layout
    if layout is None:
        if (names := frozenset(inputs)) not in data.memo:
            data.memo[names] = layout_for(written(data), names)
        layout = data.memo[names]
    if ("reading", layout) not in data.memo:
        data.memo["reading", layout] = _reshaped_and_changed(data, layout)
    return data.memo["reading", layout]


def parsed(source: Source) -> Parsed:
    if "parsed" not in source.memo:
        report = Report()
        try:
            source.memo["parsed"] = Parsed(read_reported(source.content.raw, source.overrides, report), report)
        except InputError as error:
            source.memo["parsed"] = Parsed(None, report, str(error))
    return source.memo["parsed"]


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


def _reshaped_and_changed(data: Data, layout: str) -> Reading:
    try:
        reshaped = reshape(written(data), layout)
    except InputError as error:
        # Methods get no table rather than one in a layout that the student did not mean.
        return Reading(layout, faults=(str(error),))
    table, roles, faults = reshaped.table, reshaped.roles, []
    for change in data.changes:
        try:
            table = change.apply(table)
        except InputError as error:
            faults.append(f"This change is not applied: {change} {error}")
            continue
        if isinstance(change, Rename):
            roles = {role: change.name if name == change.column else name for role, name in roles.items()}
    point_out_case(table, report := Report())
    return Reading(
        layout, table if len(table) else None, roles, reshaped.description, tuple(faults), tuple(report.doubts)
    )
