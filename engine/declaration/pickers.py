"""Options whose choices come from the data."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, quoted
from ..tables.levels import label_of
from ..worked import Index
from .options import Option
from .r_values import r_number, r_vector
from .typed import items_from, number_from, offering

ROWS_IN_USE = "_rows"


@dataclass(frozen=True)
class Level(Option):
    """A level of the input `of`, received as its position among the levels."""

    of: str = "group"

    def parse(self, raw: Any) -> str:
        return label_of(raw)

    def bind(self, value: str, arguments: Mapping[str, Any]) -> int:
        levels: Index = arguments[self.of].index
        if value not in levels.positions:
            raise InputError(
                f"{self.label}: the column {quoted(levels.title)} has no level {quoted(value)}. "
                + offering(value, levels.labels)
            )
        return levels.positions[value]


@dataclass(frozen=True)
class Row(Option):
    """A row of the table, counted from 1, received as its position among the rows in use."""

    def parse(self, raw: Any) -> Any:
        row = number_from(raw, self.label)
        if row.denominator != 1 or row < 1:
            raise InputError(f"{self.label}: {quoted(raw)} is not a row number. Rows are counted from 1.")
        return int(row)

    def bind(self, value: Any, arguments: Mapping[str, Any]) -> Any:
        rows: Index = arguments[ROWS_IN_USE].index
        if str(value) not in rows.positions:
            last = rows.labels[-1]
            why = f"the last row in use is {last}" if value > last else "it was dropped for a missing value"
            raise InputError(f"{self.label}: row {value} cannot be picked, since {why}. Pick another row.")
        return rows.positions[str(value)]

    def to_r(self, value: Any, bound: Any) -> str:
        return r_number(bound + 1)


@dataclass(frozen=True)
class RowList(Row):
    """Several rows, received as a list of positions."""

    def parse(self, raw: Any) -> list[int]:
        return sorted({Row.parse(self, item) for item in items_from(raw)})

    def text(self, value: list[int]) -> str:
        return ", ".join(map(str, value))

    def bind(self, value: list[int], arguments: Mapping[str, Any]) -> list[int]:
        return [Row.bind(self, row, arguments) for row in value]

    def to_r(self, value: Any, bound: list[int]) -> str:
        return r_vector(r_number(position + 1) for position in bound) if bound else "integer(0)"
