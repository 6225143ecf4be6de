"""Check what was given against a declaration, and turn it into the function's arguments."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..tables.scales import with_codes
from ..worked import counted, listing
from .data import Rows
from .inputs import AnyColumn, Groups, Input, NumberColumns, Numbers
from .method import Method
from .pickers import ROWS_IN_USE
from .typed import offering


@dataclass(frozen=True, eq=False)
class Problem:
    """A method's data and choices.

    `options` is plain data that `solve` accepts again, `arguments` is what the function receives, and `table` holds
    the columns in use. The rows `left_out` by choice, counted from 1, are empty in it.
    """

    options: dict[str, Any]
    arguments: dict[str, Any]
    table: pd.DataFrame | None
    rows: Rows | None
    left_out: Sequence[int] = ()

    @property
    def dropped_note(self) -> str:
        if self.table is None or self.rows is None or len(self.rows) + len(self.left_out) == len(self.table):
            return ""
        dropped = np.setdiff1d(np.arange(1, len(self.table) + 1), [*(self.rows.positions + 1), *self.left_out])
        return (
            f"{counted(len(dropped), 'row')} with a missing value {'is' if len(dropped) == 1 else 'are'} left out "
            f"({'row' if len(dropped) == 1 else 'rows'} {listing(dropped)}), which leaves {len(self.rows)}."
        )

    def with_options(self, method: Method, changed: Mapping[str, Any]) -> "Problem":
        """The same data under other options."""
        inputs = {each.name: self.options[each.name] for each in method.inputs if each.name in self.options}
        bound = {each.name: self.arguments[each.name] for each in method.inputs}
        return _with_options(method, Problem(inputs, bound, self.table, self.rows), self.options | dict(changed))


def pose(method: Method, table: pd.DataFrame | None, given: Mapping[str, Any], left_out: Sequence[int] = ()) -> Problem:
    known = [each.name for each in method.parameters]
    for name in given:
        if name not in known:
            raise InputError(f"{method.title} has no option {quoted(name)}. {offering(name, known)}")
    given = {name: raw for name, raw in given.items() if not _is_blank(raw)}
    return _with_options(method, _with_inputs(method, table, given, left_out), given)


def _is_blank(raw: Any) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip()) or (isinstance(raw, list | tuple) and not raw)


def _with_inputs(
    method: Method, table: pd.DataFrame | None, given: Mapping[str, Any], left_out: Sequence[int]
) -> Problem:
    inputs = _inputs_in_use(method, given)
    unused = dict.fromkeys(each.name for each in method.inputs)
    if not inputs:
        return Problem({}, unused, None, None)
    table = _checked(method, table)
    parsed = {each.name: each.parse(given[each.name], table) for each in inputs}
    _refuse_repeats([name for each in inputs if _is_plain(each) for name in each.columns(parsed[each.name], table)])
    columns = list(dict.fromkeys(name for each in inputs for name in each.columns(parsed[each.name], table)))
    is_out = _marked(left_out, len(table))
    rows = Rows.of(table, ~np.any([is_out, *(each.missing(parsed[each.name], table) for each in inputs)], axis=0))
    if not len(rows):
        raise InputError(
            f"No row has a value in each of {', '.join(map(quoted, columns))}. Fill the gaps, or pick other columns."
        )
    bound = {each.name: each.bind(parsed[each.name], table, rows) for each in inputs}
    numbers = [name for each in inputs for name in each.number_columns(parsed[each.name], bound[each.name])]
    in_use = with_codes(table[columns], numbers)
    return Problem(parsed, unused | bound, in_use[~is_out].reindex(table.index) if left_out else in_use, rows, left_out)


def _marked(left_out: Sequence[int], size: int) -> np.ndarray:
    is_out = np.isin(np.arange(1, size + 1), left_out)
    if left_out and (max(left_out) > size or is_out.all()):
        raise InputError(f"Rows {', '.join(map(str, left_out))} cannot be left out of {size} rows. Put them back.")
    return is_out


def _with_options(method: Method, data: Problem, given: Mapping[str, Any]) -> Problem:
    options, arguments = dict(data.options), data.arguments | {ROWS_IN_USE: data.rows}
    for option in method.options:
        value = option.parse(given[option.name]) if given.get(option.name) is not None else option.default
        if not option.applies(options):
            value = option.default
        elif value is not None:
            options[option.name] = value
        arguments[option.name] = None if value is None else option.bind(value, arguments)
    del arguments[ROWS_IN_USE]
    return Problem(options, arguments, data.table, data.rows, data.left_out)


def _inputs_in_use(method: Method, given: Mapping[str, Any]) -> list[Input]:
    named = {each.name for each in method.inputs if each.name in given}
    ways = []
    for form in method.forms:
        required = [each for each in method.inputs if each.name in form.inputs and not each.optional]
        if {each.name for each in required} <= named <= set(form.inputs):
            return [each for each in method.inputs if each.name in named]
        ways.append(", ".join(f"{each.name} ({each.label})" for each in required))
    raise InputError(
        f"{method.title} needs {'; or else '.join(ways)}. Pick {'one of these sets' if ways[1:] else 'each'}."
    )


def _checked(method: Method, table: Any) -> pd.DataFrame:
    if not isinstance(table, pd.DataFrame):
        raise InputError(f"{method.title} needs a table of data. Read one with read_table, and pass it in.")
    table = table.rename(columns=str).reset_index(drop=True)
    if table.columns.has_duplicates:
        twice = table.columns[table.columns.duplicated()][0]
        raise InputError(f"Two columns are called {quoted(twice)}. Rename one of them.")
    return table


def _is_plain(each: Input) -> bool:
    return isinstance(each, Numbers | Groups | AnyColumn | NumberColumns)


def _refuse_repeats(columns: list[str]) -> None:
    for name, uses in Counter(columns).items():
        if uses > 1:
            raise InputError(f"The column {quoted(name)} is picked twice. Pick a different column for each role.")
