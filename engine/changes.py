"""Changes to a table that has been read. Each says what it does in words, and leaves the table it is given alone."""

import operator
import re
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import pandas as pd

from .errors import InputError, quoted
from .linear.variables import tree_of, variable_of
from .reading.limits import check_shape
from .reading.report import listed
from .tables.cells import numbers_and_mistyped, numbers_in
from .tables.levels import levels_of
from .worked.exact import floats, typed_column

COMPARISONS = {
    "<": operator.lt,
    "≤": operator.le,
    "=": operator.eq,
    "≠": operator.ne,
    "≥": operator.ge,
    ">": operator.gt,
}


class Change(Protocol):
    """`str(change)` describes it."""

    def apply(self, table: pd.DataFrame) -> pd.DataFrame: ...


@dataclass(frozen=True)
class AsNumbers:
    column: str

    def __str__(self) -> str:
        return f"{quoted(self.column)} is numbers; any other cell in it is missing."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        numbers, _ = numbers_and_mistyped(_column(table, self.column))
        if np.isnan(numbers).all():
            raise InputError(f"The column {quoted(self.column)} holds no numbers. Keep it as categories.")
        return _with(table, self.column, numbers)


@dataclass(frozen=True)
class AsLevels:
    """Categories in the order given, as (label in the table, label to show). Two given one label become one."""

    column: str
    levels: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        names = [old if old == new else f"{old} → {new}" for old, new in self.levels]
        return f"{quoted(self.column)} is categories" + (f", in the order {listed(names, 8)}." if names else ".")

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        labels, codes = levels_of(_column(table, self.column))
        shown = {old: new.strip() or old for old, new in self.levels if old in labels}
        shown |= {label: label for label in labels if label not in shown}
        cells = np.array([*(shown[label] for label in labels), None], dtype=object)[codes]
        return _with(table, self.column, pd.Categorical(cells, list(dict.fromkeys(shown.values())), ordered=True))


@dataclass(frozen=True)
class Rename:
    column: str
    name: str

    def __str__(self) -> str:
        return f"{quoted(self.column)} is renamed {quoted(self.name)}."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        _column(table, self.column)
        return table.rename(columns={self.column: _free_name(table, self.name)})


@dataclass(frozen=True)
class KeepLevels:
    column: str
    levels: tuple[str, ...]

    def __str__(self) -> str:
        return f"Only rows where {quoted(self.column)} is one of {listed(self.levels, 8)}."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        labels, codes = levels_of(_column(table, self.column))
        return _kept(table, np.isin(codes, [code for code, label in enumerate(labels) if label in self.levels]))


@dataclass(frozen=True)
class KeepWhere:
    column: str
    comparison: str
    value: str

    def __str__(self) -> str:
        return f"Only rows where {quoted(self.column)} {self.comparison} {self.value}."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        numbers = numbers_in(_column(table, self.column))
        bound = numbers_and_mistyped(pd.Series([self.value]))[0][0]
        if np.isnan(bound):
            raise InputError(f"{quoted(self.value)} is not a clear number. Write it like 2.5 or 1200.")
        return _kept(table, COMPARISONS[self.comparison](numbers, bound) & ~np.isnan(numbers))


@dataclass(frozen=True)
class DropRows:
    """`rows` is as typed, counting from 1: "3, 8-10"."""

    rows: str

    def __str__(self) -> str:
        return f"Rows dropped: {self.rows.strip()}."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        keep = np.ones(len(table), dtype=bool)
        for part in re.split(r"[,;\s]+", re.sub(r"\s*[-–:]\s*", "-", self.rows.strip(" ,;"))):
            span = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
            if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= len(table):
                raise InputError(
                    f"{quoted(part)} is no row of the table. Give rows from 1 to {len(table)}, like 3, 8-10."
                )
            keep[int(span[1]) - 1 : int(span[2] or span[1])] = False
        return _kept(table, keep)


@dataclass(frozen=True)
class Derive:
    """Arithmetic on columns, as inside I() in a model formula. It is exact, so that 1.3 − 1.1 ties with 0.9 − 0.7."""

    name: str
    formula: str

    def __str__(self) -> str:
        return f"New column {quoted(self.name)} = {self.formula}."

    def apply(self, table: pd.DataFrame) -> pd.DataFrame:
        variable = variable_of(tree_of(self.formula, list(table.columns)), list(table.columns))
        if variable.is_declared_factor:
            raise InputError("To make a column a factor, set its type to categories.")
        check_shape(len(table), table.shape[1] + 1)
        name = _free_name(table, self.name)
        used = {column: numbers_in(table[column]) for column in variable.columns}
        complete = np.flatnonzero(~np.isnan(list(used.values())).any(axis=0))
        result = np.full(len(table), np.nan)
        if len(complete):
            exact = {column: typed_column(numbers[complete]) for column, numbers in used.items()}
            result[complete] = floats(variable.evaluate(exact, complete + 1))
        return _with(table, name, result)


def _column(table: pd.DataFrame, name: str) -> pd.Series:
    if name not in table.columns:
        raise InputError(f"The table has no column {quoted(name)} any more.")
    return table[name]


def _free_name(table: pd.DataFrame, name: str) -> str:
    name = " ".join(name.split())
    if not name or name in table.columns:
        raise InputError(f"There is a column {quoted(name)} already. Choose another name." if name else "Give a name.")
    return name


def _with(table: pd.DataFrame, name: str, values: object) -> pd.DataFrame:
    changed = table.copy(deep=False)
    changed[name] = values
    return changed


def _kept(table: pd.DataFrame, keep: np.ndarray) -> pd.DataFrame:
    if not keep.any():
        raise InputError("That would leave no rows. Loosen the condition.")
    return table[keep].reset_index(drop=True)
