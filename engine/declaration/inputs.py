"""The columns that a method takes from the table."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..tables.cells import numbers_in
from ..tables.levels import levels_of
from ..tables.scales import is_rating_scale
from ..worked.exact import typed_column
from .data import Factor, Rows, Variable
from .r_values import r_string, r_vector
from .typed import offering


@dataclass(frozen=True)
class Input:
    """`parse` checks what was given and returns it as plain data; the other methods take that result."""

    name: str
    label: str
    help: str = field(default="", kw_only=True)
    optional: bool = field(default=False, kw_only=True)

    def parse(self, raw: Any, table: pd.DataFrame) -> Any:
        if isinstance(raw, str | int):
            if str(raw) in table.columns:
                return str(raw)
            in_another_case = [name for name in table.columns if str(name).casefold() == str(raw).casefold()]
            if len(in_another_case) == 1:
                return in_another_case[0]
        raise InputError(f"The table has no column {quoted(raw)}. {offering(raw, table.columns)}")

    def columns(self, given: Any, table: pd.DataFrame) -> list[str]:
        """The columns it reads. A row with a gap in one of them is dropped."""
        return [given]

    def missing(self, given: Any, table: pd.DataFrame) -> np.ndarray:
        return table[self.columns(given, table)].isna().any(axis=1).to_numpy()

    def bind(self, given: Any, table: pd.DataFrame, rows: Rows) -> Any:
        """What the method's function receives."""
        raise NotImplementedError

    def number_columns(self, given: Any, bound: Any) -> list[str]:
        """Those of its columns that it reads as numbers."""
        return []

    def suits(self, column: pd.Series) -> bool:
        """Whether a form should offer this column first."""
        return True

    def to_r(self, given: Any, bound: Any) -> str:
        """An R expression for it, given the table as `d`."""
        return f"d[[{r_string(given)}]]"


def variable_from(table: pd.DataFrame, title: str, rows: Rows, symbol: str) -> Variable:
    numbers = numbers_in(table[title])[rows.positions]
    return Variable(symbol, typed_column(numbers), rows.index, data=True, title=title)


def factor_from(table: pd.DataFrame, title: str, rows: Rows, letter: str = "i") -> Factor:
    return Factor.of(title, *levels_of(table[title].iloc[rows.positions]), rows.index, letter)


@dataclass(frozen=True)
class Numbers(Input):
    """A column of numbers, received as a Variable written `symbol`."""

    symbol: str = "x_i"

    def missing(self, given: str, table: pd.DataFrame) -> np.ndarray:
        return np.isnan(numbers_in(table[given]))

    def bind(self, given: str, table: pd.DataFrame, rows: Rows) -> Variable:
        return variable_from(table, given, rows, self.symbol)

    def number_columns(self, given: str, bound: Variable) -> list[str]:
        return [given]

    def suits(self, column: pd.Series) -> bool:
        return pd.api.types.is_numeric_dtype(column) or is_rating_scale(column)


@dataclass(frozen=True)
class Groups(Input):
    """A column of labels, even if they are numbers, received as a Factor whose levels are indexed by `letter`.

    `count` is the number of groups, if the method takes no other: a form offers such a column first.
    """

    letter: str = "i"
    count: int | None = field(default=None, kw_only=True)

    def missing(self, given: str, table: pd.DataFrame) -> np.ndarray:
        return levels_of(table[given])[1] < 0

    def bind(self, given: str, table: pd.DataFrame, rows: Rows) -> Factor:
        return factor_from(table, given, rows, self.letter)

    def suits(self, column: pd.Series) -> bool:
        return not pd.api.types.is_numeric_dtype(column) or 2 * column.nunique() <= len(column)

    def to_r(self, given: str, bound: Factor) -> str:
        return f"factor({super().to_r(given, bound)}, levels = {r_vector(map(r_string, bound.labels))})"


@dataclass(frozen=True)
class AnyColumn(Input):
    """Numbers or labels, for a method that decides for itself. Received as a Cells."""

    def missing(self, given: str, table: pd.DataFrame) -> np.ndarray:
        return levels_of(table[given])[1] < 0

    def bind(self, given: str, table: pd.DataFrame, rows: Rows) -> "Cells":
        return Cells(table[[given]], given, rows)


@dataclass(frozen=True, eq=False)
class Cells:
    table: pd.DataFrame
    title: str
    rows: Rows

    @property
    def is_numeric(self) -> bool:
        return pd.api.types.is_numeric_dtype(self.table[self.title])

    def as_variable(self, symbol: str = "x_i") -> Variable:
        return variable_from(self.table, self.title, self.rows, symbol)

    def as_factor(self, letter: str = "i") -> Factor:
        return factor_from(self.table, self.title, self.rows, letter)


@dataclass(frozen=True)
class NumberColumns(Input):
    """Several columns of numbers, received as a tuple of Variables. In R it is a data frame."""

    least: int = 1
    most: int = 50

    def parse(self, raw: Any, table: pd.DataFrame) -> list[str]:
        if isinstance(raw, str):
            raw = [raw] if raw in table.columns else [name.strip(" \"'") for name in raw.strip("[]").split(",")]
        names = [Input.parse(self, name, table) for name in (raw if isinstance(raw, list | tuple) else [raw])]
        if not self.least <= len(names) <= self.most:
            raise InputError(f"{self.label}: pick between {self.least} and {self.most} columns, not {len(names)}.")
        return names

    def columns(self, given: list[str], table: pd.DataFrame) -> list[str]:
        return given

    def missing(self, given: list[str], table: pd.DataFrame) -> np.ndarray:
        return np.logical_or.reduce([np.isnan(numbers_in(table[name])) for name in given])

    def bind(self, given: list[str], table: pd.DataFrame, rows: Rows) -> tuple[Variable, ...]:
        return tuple(variable_from(table, name, rows, f"x_{{i,{place}}}") for place, name in enumerate(given, 1))

    def number_columns(self, given: list[str], bound: Any) -> list[str]:
        return given

    def suits(self, column: pd.Series) -> bool:
        return pd.api.types.is_numeric_dtype(column) or is_rating_scale(column)

    def to_r(self, given: list[str], bound: Any) -> str:
        return f"d[{r_vector(map(r_string, given))}]"
