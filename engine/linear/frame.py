"""The rows and values that a formula uses: R's model frame."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..declaration.data import Factor, Rows
from ..declaration.typed import number_from
from ..errors import InputError
from ..tables.cells import numbers_in
from ..tables.levels import label_of, levels_of
from ..worked.exact import Array, typed_column
from .formula import ModelFormula
from .syntax import quoted
from .variables import Variable


@dataclass(frozen=True, eq=False)
class Frame:
    """`numbers` and `factors` hold columns of `table`, and `values` the formula's variables, on the `rows` in use."""

    table: pd.DataFrame
    rows: Rows
    numbers: Mapping[str, Array]
    factors: Mapping[str, Factor]
    values: Mapping[Variable, "Array | Factor"]

    def take(self, where: np.ndarray) -> "Frame":
        rows = Rows(self.rows.positions[where], self.rows.index.take(where))

        def taken(columns: Mapping[Any, Any]) -> dict[Any, Any]:
            return {
                name: replace(each, codes=each.codes[where], rows=rows.index)
                if isinstance(each, Factor)
                else each[where]
                for name, each in columns.items()
            }

        return Frame(self.table, rows, taken(self.numbers), taken(self.factors), taken(self.values))

    def values_at(self, variables: Sequence[Variable], at: Mapping[str, Any]) -> dict[Variable, "Array | Factor"]:
        """The variables on new rows. `at` gives each column one value, or a sequence of them."""
        needed = list(dict.fromkeys(column for variable in variables for column in variable.columns))
        if missing := [column for column in needed if at.get(column) is None or str(at[column]) == ""]:
            raise InputError(f"Give a value for {', '.join(f'“{column}”' for column in missing)} to predict at.")
        cells = dict(zip(needed, np.broadcast_arrays(*(np.atleast_1d(at[name]) for name in needed)), strict=True))
        numbers = {name: _new_numbers(name, cells[name]) for name in needed if name in self.numbers}
        return {
            variable: _new_levels(variable.columns[0], known, cells[variable.columns[0]])
            if isinstance(known := self.values[variable], Factor)
            else variable.evaluate(numbers)
            for variable in variables
        }


def incomplete_rows(table: pd.DataFrame, formula: ModelFormula, factors: Collection[str] = ()) -> np.ndarray:
    categorical, numeric = _roles(table, formula, factors)
    gaps = [np.isnan(_numbers(table[name], name in formula.response.columns)) for name in numeric]
    return np.logical_or.reduce(gaps + [levels_of(table[variable.columns[0]])[1] < 0 for variable in categorical])


def frame_of(table: pd.DataFrame, formula: ModelFormula, rows: Rows, factors: Collection[str] = ()) -> Frame:
    """`rows` must be complete. Columns in `factors` are factors even if numeric."""
    categorical, numeric = _roles(table, formula, factors)
    numbers = {name: typed_column(numbers_in(table[name])[rows.positions]) for name in numeric}
    levels = {each.columns[0]: _factor(table[each.columns[0]], rows) for each in categorical}
    values: dict[Variable, Array | Factor] = {
        each: levels[each.columns[0]] if each in categorical else each.evaluate(numbers, rows.positions + 1)
        for each in (formula.response, *formula.variables)
    }
    return Frame(table, rows, numbers, levels, values)


def _roles(table: pd.DataFrame, formula: ModelFormula, factors: Collection[str]) -> tuple[list[Variable], list[str]]:
    """The variables that are factors, and the columns that are read as numbers."""
    if formula.response.is_declared_factor:
        raise InputError("The response of a linear model must be a number, not a factor. Remove factor() from it.")

    def is_factor(variable: Variable) -> bool:
        name = variable.columns[0]
        plain = variable.is_column and variable != formula.response
        return variable.is_declared_factor or (plain and (name in factors or holds_categories(table[name])))

    categorical = list(filter(is_factor, formula.variables))
    others = (each for each in (formula.response, *formula.variables) if each not in categorical)
    return categorical, list(dict.fromkeys(name for each in others for name in each.columns))


def holds_categories(column: pd.Series) -> bool:
    """Text is a factor, unless most of it is numbers: then the rest are typing errors, and must be reported."""
    if pd.api.types.is_bool_dtype(column) or isinstance(column.dtype, pd.CategoricalDtype):
        return True
    if pd.api.types.is_numeric_dtype(column):
        return False
    filled = column.dropna().iloc[:1000].astype(str).str.replace(",", ".")
    return bool(2 * pd.to_numeric(filled, errors="coerce").notna().sum() <= len(filled))


def _numbers(column: pd.Series, is_response: bool) -> np.ndarray:
    try:
        return numbers_in(column)
    except InputError as error:
        if is_response or holds_categories(column):
            raise
        raise InputError(f"{error} If it holds categories, write factor({quoted(column.name)}).") from None


def _factor(column: pd.Series, rows: Rows) -> Factor:
    labels, codes = levels_of(column.iloc[rows.positions])
    if len(labels) < 2:
        raise InputError(
            f"“{column.name}” is the same in every row used, and a factor needs two levels or more. "
            "Remove it from the formula."
        )
    return Factor.of(str(column.name), labels, codes, rows.index)


def _as_number(cell: Any) -> float:
    try:
        return float(number_from(str(cell), ""))
    except InputError:
        return np.nan


def _new_numbers(name: str, cells: np.ndarray) -> Array:
    numbers = cells.astype(float) if cells.dtype.kind in "iuf" else np.array([_as_number(cell) for cell in cells])
    if not np.isfinite(numbers).all():
        raise InputError(f"“{cells[~np.isfinite(numbers)][0]}” is not a number. Give a number for “{name}”.")
    return typed_column(numbers)


def _new_levels(name: str, known: Factor, cells: np.ndarray) -> Factor:
    def code(cell: Any) -> int:
        if label_of(cell) in known.index.positions:
            return known.index.positions[label_of(cell)]
        for position, level in enumerate(known.labels):
            if _as_number(level) == _as_number(cell):
                return position
        listed = ", ".join(known.labels[:12]) + ", …" * (len(known.labels) > 12)
        raise InputError(
            f"The level “{cell}” of “{name}” does not occur in the data, so the model has no coefficient for it. "
            f"Choose one of {listed}."
        )

    return replace(known, codes=np.array([code(cell) for cell in cells]))
