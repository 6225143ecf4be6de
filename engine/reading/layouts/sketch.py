"""A written table, seen in the ways that tell its layout: as a block of numbers, and as named lines."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, quoted
from ...lazy import cached_property
from ...tables.cells import ROW_NAMES, numbers_and_mistyped, numbers_in
from ...tables.spelling import rough_value
from ..evidence import Verdict
from ..margins import DATA, MOST_SUMMARY_ROWS, SUMMARY, first_summary
from ..overrides import Overrides
from ..report import Report, listed
from ..vocabulary import TOTAL_NAME, are_alike, without_repeat_number
from ..wanted import Wanted
from .first_column import FIRST_COLUMN, LABELS, FirstColumn
from .parts import counts_up, holds_numbers, is_id, present, row_labels

_SAMPLE_ROWS = 500
_MOST_LINES = 300
_MOST_CELLS_OF_LINES = 2_000_000
_ROWS_FOR_MARGINS = 60


@dataclass(frozen=True, eq=False)
class Block:
    """Numbers in rows and columns. `labels` is None if the rows have none, and `corner` stands over them."""

    corner: str
    labels: list[str] | None
    names: list[str]
    values: np.ndarray

    @property
    def is_named(self) -> bool:
        return not all(re.fullmatch(r"column \d+", name) for name in self.names)

    @property
    def row_names(self) -> list[str]:
        return self.labels or [str(row + 1) for row in range(len(self.values))]

    @property
    def lengths(self) -> list[int]:
        """Of each row, up to its last value."""
        return [int(np.flatnonzero(~np.isnan(row)).max(initial=-1)) + 1 for row in self.values]

    def with_rows(self, kept: list[int]) -> "Block":
        return replace(self, labels=self.labels and [self.labels[row] for row in kept], values=self.values[kept])

    def with_columns(self, kept: list[int]) -> "Block":
        return replace(self, names=[self.names[column] for column in kept], values=self.values[:, kept])

    def with_header_as_a_row(self) -> "Block":
        """A header of numbers may be a variable of its own, like the rows under it."""
        numbers = [rough_value(without_repeat_number(name)) for name in self.names]
        if self.labels is None or self.corner == ROW_NAMES or None in numbers:
            return self
        names = [f"column {number}" for number in range(2, len(numbers) + 2)]
        return Block("column 1", [self.corner, *self.labels], names, np.vstack([np.array(numbers, float), self.values]))


@dataclass(frozen=True, eq=False)
class Sketch:
    """`is_framed`: the table was found among rows of cells, so its rows of totals have been dealt with.

    `has_footer`: rows were left out under it then.
    """

    table: pd.DataFrame
    wanted: Wanted = field(default_factory=Wanted)
    overrides: Overrides = field(default_factory=Overrides)
    is_framed: bool = False
    has_footer: bool = False
    signs: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def head(self) -> pd.DataFrame:
        return self.table.head(_SAMPLE_ROWS)

    @cached_property
    def numeric(self) -> dict[str, np.ndarray]:
        """The columns of numbers, by name, as far as the sample goes."""
        return {str(name): numbers_and_mistyped(cells)[0] for name, cells in self.head.items() if holds_numbers(cells)}

    @cached_property
    def measured(self) -> list[str]:
        """The columns of numbers that are no ids."""
        return [name for name, values in self.numeric.items() if not is_id(name, values)]

    @cached_property
    def line_sizes(self) -> list[int]:
        """If the table is `group` and `value`, with the groups in runs, as named lines give it."""
        if list(self.table.columns) != ["group", "value"] or "value" not in self.numeric:
            return []
        codes, names = pd.factorize(self.table["group"])
        sizes = np.bincount(codes[codes >= 0])
        is_small = 0 < len(names) <= _MOST_LINES and len(names) * sizes.max() <= _MOST_CELLS_OF_LINES
        are_runs = bool(np.all(np.diff(codes) >= 0))
        goes_on_below = not self.is_framed and 2 * np.count_nonzero(np.diff(codes)) < len(codes)
        return sizes.tolist() if is_small and codes.min() >= 0 and (are_runs or goes_on_below) else []

    @property
    def has_lines(self) -> bool:
        return max(self.line_sizes, default=0) > 1

    @cached_property
    def first_column(self) -> Verdict:
        names = [str(name) for name in self.table.columns]
        others = [name for name in names[1:] if name in self.numeric]
        if self.has_lines or (names[0] not in self.numeric and len(names) > 1):
            return Verdict([LABELS])
        if self.overrides.first_column:
            return Verdict([self.overrides.first_column])
        if not others or names[0] not in self.numeric:
            return Verdict([DATA])
        cells = np.column_stack([self.numeric[name] for name in others])
        return FIRST_COLUMN.weigh(FirstColumn(names[0], self.numeric[names[0]], others, cells))

    @cached_property
    def block(self) -> Block | None:
        """Of the sample, if all is numbers after the first column; without what is plainly an id or a margin."""
        others = self.table.columns[int(self.first_column.best == LABELS) :]
        if len(others) > 2 and others[0] not in self.numeric and self.head[others[0]].is_unique:
            others = others[1:]  # names, beside the ids
        if self.table.empty or not all(name in self.numeric and len(present(self.numeric[name])) for name in others):
            return None
        try:
            return self._trimmed(self._cells(self.table if self.has_lines else self.head), Report())
        except InputError:
            return None

    def checked_block(self, report: Report, has_labels: bool | None = None) -> Block:
        """Of the whole table, telling what is left out. A mistyped cell is refused by name."""
        if has_labels is None and not self.first_column.is_clear:
            taken = "labels of the rows" if self.first_column.best == LABELS else "data"
            text = f"The first column, {quoted(self.table.columns[0])}, could be an ID or data. It was read as {taken}."
            choices = {LABELS: (LABELS, "it labels the rows"), DATA: (DATA, "it is data")}
            report.tell(self.first_column, text, "first_column", choices)
        block = self._cells(self.table, has_labels, is_strict=True)
        others = [name for name in self.table.columns if name not in (block.corner, *block.names)]
        if others and not self.has_lines:
            report.note(f"Left out because they hold no numbers: {listed(others)}.")
        block = self._trimmed(block, report)
        if block.is_named and not are_alike(block.names) and not (self.overrides.totals or self.overrides.columns):
            _point_out_odd_columns(block, report)
        return block

    def _cells(self, table: pd.DataFrame, has_labels: bool | None = None, is_strict: bool = False) -> Block:
        def numbers(name: str) -> np.ndarray:
            return numbers_in(table[name]) if is_strict else numbers_and_mistyped(table[name])[0]

        if self.has_lines:
            order = np.argsort(pd.factorize(table["group"])[0], kind="stable")
            values = np.full((len(self.line_sizes), max(self.line_sizes)), np.nan)
            values[np.arange(values.shape[1]) < np.array(self.line_sizes)[:, None]] = numbers("value")[order]
            names = [f"column {number}" for number in range(1, values.shape[1] + 1)]
            return Block(ROW_NAMES, row_labels(table["group"].drop_duplicates()), names, values)
        has_labels = has_labels or self.first_column.best == LABELS
        names = [name for name in table.columns[int(has_labels) :] if name in self.numeric]
        if not names:
            raise InputError("This layout needs columns of numbers. Choose another layout.")
        first = table.iloc[:, 0]
        labels = row_labels(first) if has_labels else None
        return Block(
            str(first.name) if has_labels else ROW_NAMES, labels, names, np.column_stack([*map(numbers, names)])
        )

    def _trimmed(self, block: Block, report: Report) -> Block:
        ids = [place for place, name in enumerate(block.names) if is_id(name, block.values[:, place])]
        if ids and len(block.names) - len(ids) > 1 and self.overrides.first_column != DATA:
            report.note(f"Left out because it only numbers the rows: {listed(block.names[place] for place in ids)}.")
            block = block.with_columns([place for place in range(len(block.names)) if place not in ids])
        if self.overrides.totals == "keep":
            return block
        rows = list(range(len(block.values)))
        if not self.is_framed:
            rows = self._data_among(block.values[:, :_ROWS_FOR_MARGINS], block.row_names, "row", report)
        has_total_row = self.has_footer or len(rows) < len(block.values)
        block = block.with_rows(rows)
        turned = block.values[:_ROWS_FOR_MARGINS].T
        return block.with_columns(self._data_among(turned, block.names, "column", report, has_total_row))

    def _data_among(
        self, numbers: np.ndarray, names: list[str], noun: str, report: Report, is_expected: bool = False
    ) -> list[int]:
        """Which of these rows, or of these turned columns, are data."""
        order = list(range(len(names)))
        if TOTAL_NAME.fullmatch(names[0]):  # statistical offices put the total first
            order = [*order[1:], 0]
        last = [names[place] for place in order[-MOST_SUMMARY_ROWS:]]
        found = first_summary(
            numbers[order], last, [is_expected and place == order[-1] for place in order[-MOST_SUMMARY_ROWS:]]
        )
        if found is None:
            return sorted(order)
        names = [names[place] for place in order]
        start, verdict = found
        verdict = Verdict([SUMMARY]) if self.overrides.totals else verdict
        what = f"{noun}s {listed(names[start:])}" if names[start + 1 :] else f"{noun} {quoted(names[start])}"
        if verdict.best == SUMMARY:
            text = f"Left out as totals or means of the other {noun}s: the {what}."
        else:
            text = f"The {what} could hold totals or means of the other {noun}s, but this was read as data."
        report.tell(verdict, text, "totals", {SUMMARY: ("drop", "leave it out"), DATA: ("keep", "it is data")})
        return sorted(order[:start] if verdict.best == SUMMARY else order)


def _point_out_odd_columns(block: Block, report: Report) -> None:
    """Columns that no rule has settled, though they are named as margins or count the rows."""
    for name, values in list(zip(block.names, block.values.T, strict=True))[1:]:
        is_a_margin = TOTAL_NAME.fullmatch(name) and not any(name in doubt.text for doubt in report.doubts)
        if is_a_margin or (len(values) > 3 and counts_up(values, 1)):
            what = "a total" if is_a_margin else "an ID"
            report.doubt(
                f"The column {quoted(name)} could be {what}, but was read as data. If it is one, leave it out."
            )


def id_rows(block: Block) -> list[int]:
    """The rows that only number the columns, such as "Student 1 2 3"."""
    named = enumerate(block.labels or [])
    return [row for row, label in named if is_id(label, block.values[row])] if len(block.values) > 1 else []
