"""R's data frames, tables, matrices and vectors as tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np
import pandas as pd
from rdata.parser import RObject, RObjectType

from ...errors import InputError, quoted
from ...lazy import cached_property
from ...tables.cells import ROW_NAMES
from ..limits import check_shape
from ..report import Report, listed
from .labelled import dates, with_labels, without_declared_missing
from .r_parser import attributes_of, objects_in, text_of
from .sheets import announce_sheet, chosen_sheet

Columns = list[tuple[str, pd.Series]]
_NUMBERS = (RObjectType.INT, RObjectType.REAL)
_VECTORS = (*_NUMBERS, RObjectType.LGL, RObjectType.STR)


@dataclass(frozen=True, eq=False)
class Value:
    node: RObject

    @cached_property
    def attributes(self) -> dict[str | None, "Value"]:
        return {name: Value(node) for name, node in attributes_of(self.node).items()}

    @property
    def items(self) -> list["Value"]:
        return [Value(node) for node in self.node.value] if self.node.info.type == RObjectType.VEC else []

    @property
    def is_vector(self) -> bool:
        return self.node.info.type in _VECTORS

    @property
    def cells(self) -> pd.Series:
        """As stored, whatever the class."""
        if self.node.info.type == RObjectType.STR:
            return pd.Series([text_of(cell) for cell in self.node.value], dtype=object)
        numbers = pd.Series(np.ma.filled(np.ma.asarray(self.node.value).astype(float), np.nan))
        return numbers.map({0: "False", 1: "True"}) if self.node.info.type == RObjectType.LGL else numbers

    def attribute(self, name: str) -> list:
        found = self.attributes.get(name)
        return found.cells.tolist() if found and found.is_vector else []

    def is_a(self, name: str) -> bool:
        return name in self.attribute("class")

    @property
    def shape(self) -> list[int]:
        return [int(size) for size in self.attribute("dim")] or [len(self.node.value)]


def r_table(content: bytes, sheet: str | None, report: Report) -> Columns:
    found: dict[str, Value] = {}
    is_workspace = content.startswith(b"RD")
    try:
        for name, node in objects_in(content):
            found |= _with_inner_frames(name or "value", Value(node))
    except Exception:
        if not any(map(_rank, found.values())):
            raise
        report.doubt(
            f"The objects after {quoted(list(found)[-1])} could not be read. Save the one you need on its own."
        )
    found = {name: value for name, value in found.items() if not name.startswith(".")} or found  # as ls() lists them
    report.sheets = sorted(filter(lambda name: _rank(found[name]), found), key=lambda name: -_rank(found[name]))
    if not report.sheets:
        raise InputError("This R file holds no data frame, matrix or vector. Save one with save() or write.csv().")
    name = chosen_sheet(report.sheets, sheet)
    if is_workspace or len(found) > 1:
        announce_sheet(name, report, "object")
    if others := [other for other in found if other not in report.sheets and is_workspace]:
        report.note(f"Left out because they are no tables: {listed(others)}.")
    return _table(name, found[name], report)


def _with_inner_frames(name: str, value: Value) -> dict[str, Value]:
    """A plain list offers the data frames in it."""
    names = value.attribute("names") or [str(place + 1) for place in range(len(value.items))]
    inner = zip(names, value.items if not value.attribute("class") else [], strict=False)
    return {f"{name}${part}": item for part, item in inner if item.is_a("data.frame")} or {name: value}


def _rank(value: Value) -> int:
    """Data frames come first, then tables and matrices, then vectors. 0: it makes no table."""
    if value.is_a("data.frame"):
        return 5 if value.items and _height(value) else 1
    if value.items and not value.attribute("class") and all(item.is_vector for item in value.items):
        return 3 if max(item.shape[0] for item in value.items) > 1 else 0
    if not value.is_vector or not prod(value.shape):
        return 0
    return 4 if len(value.shape) > 1 else 3 if value.shape[0] > 1 else 2


def _height(frame: Value) -> int:
    return max((item.shape[0] for item in frame.items if item.is_vector), default=0)


def _table(name: str, value: Value, report: Report) -> Columns:
    if not value.is_vector:
        check_shape(_height(value), len(value.items))
        columns = list(_frame_columns("", value, report))
        row_names = value.attribute("row.names")
        is_compact = len(row_names) == 2 and pd.isna(row_names[0])
        return _with_row_names([] if is_compact else row_names, columns)
    levels = _dimension_names(value)
    if len(value.shape) > 2 or (value.is_a("table") and len(value.shape) == 1):
        check_shape(prod(value.shape), 1)
        combinations = zip(*product(*(labels for _, labels in reversed(levels))), strict=True)
        factors = [pd.Series(pd.Categorical(cells, dict.fromkeys(cells))) for cells in combinations][::-1]
        cell_name = "count" if value.is_a("table") else name
        return [*zip((title for title, _ in levels), factors, strict=True), (cell_name, value.cells)]
    check_shape(value.shape[0], prod(value.shape[1:]))
    columns = list(_columns(name if len(value.shape) == 1 else "", value, report))
    if span := value.attribute("tsp"):
        return [("time", pd.Series(span[0] + np.arange(value.shape[0]) / span[2])), *columns]
    if value.is_a("table"):
        return [(levels[0][0], pd.Series(levels[0][1], dtype=object)), *columns]
    return _with_row_names(value.attribute("names") or levels[0][1], columns)


def _dimension_names(value: Value) -> list[tuple[str, list[str]]]:
    """Each dimension's title and labels, which are numbers where it has none."""
    given = value.attributes.get("dimnames")
    titles, items = (given.attribute("names"), given.items) if given else ([], [])
    found = []
    for place, size in enumerate(value.shape):
        has_labels = place < len(items) and items[place].is_vector
        labels = items[place].cells.fillna("NA").tolist() if has_labels else [str(index + 1) for index in range(size)]
        found.append(((titles[place] if titles else "") or (f"factor {place + 1}" if place else ROW_NAMES), labels))
    return found


def _with_row_names(row_names: list, columns: Columns) -> Columns:
    labels = [f"{label:.15g}" if isinstance(label, float) else label for label in row_names]
    if labels == [str(row + 1) for row in range(len(labels))]:
        return columns
    return [(ROW_NAMES, pd.Series(labels, dtype=object)), *columns]


def _frame_columns(prefix: str, frame: Value, report: Report) -> Iterator[tuple[str, pd.Series]]:
    names = frame.attribute("names") or [""] * len(frame.items)
    for place, (name, item) in enumerate(zip(names, frame.items, strict=True), 1):
        yield from _columns(prefix + (name or f"column {place}"), item, report)


def _columns(name: str, value: Value, report: Report) -> Iterator[tuple[str, pd.Series]]:
    """One column, or several for a matrix or a data frame that stands in a column's place."""
    if value.is_a("data.frame"):
        yield from _frame_columns(f"{name}.", value, report)
    elif not value.is_vector or len(value.shape) > 2:
        report.note(f"The column {quoted(name)} was left out, because its cells are neither numbers nor text.")
    elif len(value.shape) == 1 or (value.shape[1] == 1 and name):
        yield name, _by_class(name, value, report)
    else:
        cells, height = _by_class(name, value, report), value.shape[0]
        for place, label in enumerate(_dimension_names(value)[1][1]):
            title = f"{name}.{label}" if name else f"column {label}" if not _has_column_names(value) else label
            yield title, cells.iloc[place * height : (place + 1) * height]


def _has_column_names(matrix: Value) -> bool:
    names = matrix.attributes.get("dimnames")
    return names is not None and names.items[1].is_vector


def _by_class(name: str, value: Value, report: Report) -> pd.Series:
    cells = value.cells
    if value.is_a("factor"):
        levels = ["NA" if level is None else level for level in value.attribute("levels")]
        return cells.map(dict(enumerate(levels, 1))).astype(pd.CategoricalDtype(list(dict.fromkeys(levels))))
    if value.is_a("Date"):
        return dates(name, cells * 86_400, "1970-01-01", report)
    if value.is_a("POSIXct"):
        report.note(f"The times in {quoted(name)} are in UTC.")
        return dates(name, cells, "1970-01-01", report)
    if value.is_a("difftime"):
        report.note(f"The column {quoted(name)} is a length of time, in {''.join(value.attribute('units'))}.")
    if value.is_a("integer64"):
        whole = np.asarray(value.node.value, dtype=float).view(np.int64)
        return pd.Series(np.where(whole == np.iinfo(np.int64).min, np.nan, whole))
    spans = [(code, code) for code in value.attribute("na_values")]
    if span := value.attribute("na_range"):
        spans.append((span[0], span[1]))
    cells = without_declared_missing(name, cells, spans, report)
    if labels := value.attributes.get("labels"):
        return with_labels(
            name, cells, dict(zip(value.attribute("labels"), labels.attribute("names"), strict=False)), report
        )
    return cells
