"""A problem: one immutable value that holds all that decides what is solved."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

import engine
from engine import InputError
from engine.declaration import Form, Input, Level, Method, Option
from engine.declaration.binding import pose
from engine.examples import Example
from engine.intake import wanted_by
from engine.lazy import cached_property
from engine.solution import solve_posed

from .counts import COUNT, repeated
from .data import Data, data_of, digest
from .picks import best_form, inputs_of
from .reading import Reading, read

BLANK: tuple[Any, ...] = (None, "", [], {})


class Origin(StrEnum):
    EXAMPLE = "example"
    CHOSEN = "chosen"
    CARRIED = "carried"
    GUESSED = "guessed"


@dataclass(frozen=True)
class Choice:
    """A column, a formula or an option, as it was given: readable or not."""

    value: Any
    origin: Origin


@dataclass(frozen=True, eq=False)
class Problem:
    """`example` is the one that it started from, perhaps under another method.

    `choices` are by name; `count` may be among them even if the method has no such input. `left_out` counts the rows
    of `table` from 1. `layout` keeps the table as an earlier method had it. `is_set` says that the student opened or
    changed this problem, and was not only shown it. `notes` say in prose what was dropped on the way here.
    """

    method: Method
    form: Form
    data: Data | None = None
    example: Example | None = None
    choices: Mapping[str, Choice] = field(default_factory=dict)
    left_out: tuple[int, ...] = ()
    layout: str | None = None
    is_set: bool = False
    notes: tuple[str, ...] = ()

    @cached_property
    def inputs(self) -> list[Input]:
        return inputs_of(self.method, self.form)

    @cached_property
    def picks(self) -> dict[str, Any]:
        """The columns in use."""
        return {each.name: self.typed(each.name) for each in self.inputs if self.typed(each.name) not in BLANK}

    @cached_property
    def options(self) -> list[Option]:
        """The options that apply, given the choices before them."""
        in_force, applying = dict(self.picks), []
        for option in self.method.options:
            if option.applies(in_force) and (not isinstance(option, Level) or option.of in in_force):
                applying.append(option)
                in_force[option.name] = self.parsed(option)
        return applying

    @cached_property
    def settings(self) -> dict[str, Any]:
        """The options that apply and are not at their defaults, other than the rows left out."""
        values = ((option, self.parsed(option)) for option in self.options if option is not self.rows_option)
        return {option.name: value for option, value in values if value != option.default and value not in BLANK}

    @cached_property
    def given(self) -> dict[str, Any]:
        """What `engine.solve` takes."""
        typed = {option.name: self.typed(option.name) for option in self.options}
        return self.picks | {name: value for name, value in typed.items() if value not in BLANK}

    @cached_property
    def rows_option(self) -> Option | None:
        return rows_option_of(self.method)

    @property
    def counted_by(self) -> str | None:
        """The column of counts, if the method gets its rows repeated for want of an input for it."""
        return None if COUNT in self.form.inputs else self.typed(COUNT)

    @property
    def is_own(self) -> bool:
        return self.data is not None and self.data.is_own

    @cached_property
    def reading(self) -> Reading | None:
        if self.data is None:
            return None
        return read(self.data, wanted_by(self.method), self.layout)

    @property
    def table(self) -> pd.DataFrame | None:
        """As the method gets it, with the rows that are left out still in it."""
        try:
            return self._counted_table()
        except InputError:
            return self.reading.table if self.reading else None

    @cached_property
    def rows_in_use(self) -> int:
        """Those that are not left out, and have no gap in a column that is picked."""
        if (table := self.table) is None:
            return 0
        is_out = np.isin(np.arange(1, len(table) + 1), self.left_out)
        for each in self.inputs:
            with suppress(InputError):  # the page says what is wrong with the column
                is_out |= each.name in self.picks and each.missing(each.parse(self.picks[each.name], table), table)
        return int(np.count_nonzero(~is_out))

    @property
    def is_waiting(self) -> bool:
        return bool(self.inputs) and self.table is None

    @cached_property
    def key(self) -> str:
        """The same for two problems that ask the engine the same thing."""
        return digest(self.data_key, self.method.id, self.picks, self.settings, self.counted_by, self.left_out)

    @property
    def data_key(self) -> Any:
        return self.data and [self.data.key, self.data.layout or self.layout]

    @cached_property
    def id(self) -> str:
        """The same for two problems that also look the same on the page."""
        return digest(self.key, self.form.label, self.example and [self.example.method, self.example.id])

    @cached_property
    def paper(self) -> str:
        """Names the typed answers. They stay when a value or an option is corrected."""
        return digest(self.method.id, self.data.id if self.data else self.example and self.example.id, self.picks)

    @property
    def original(self) -> "Problem | None":
        """The example as it is set, if it is one of this method."""
        if self.example is None or self.example.method != self.method.id:
            return None
        return as_set(self.example)

    @cached_property
    def is_as_set(self) -> bool:
        """Whether this is exactly the example's problem; where its data must be brought, on the student's copy."""
        original = self.original
        if original is None or self.example is None:
            return False
        if self.example.obtain:
            original = replace(original, data=self.data, layout=self.layout)
        return original.key == self.key

    def typed(self, name: str) -> Any:
        if self.rows_option is not None and name == self.rows_option.name:
            return list(self.left_out)
        return self.choices[name].value if name in self.choices else None

    def parsed(self, option: Option) -> Any:
        typed = self.typed(option.name)
        try:
            return option.default if typed in BLANK else option.parse(typed)
        except InputError:
            return typed

    def with_values(self, values: Mapping[str, Any], origin: Origin) -> "Problem":
        """Raises `InputError` if the rows to leave out are among `values`, and are no rows."""
        choices = {**self.choices, **{name: Choice(value, origin) for name, value in values.items()}}
        left_out = self.left_out
        if (rows := self.rows_option) is not None and rows.name in choices:
            typed = choices.pop(rows.name).value
            left_out = () if typed in BLANK else tuple(rows.parse(typed))
        return replace(self, choices=choices, left_out=left_out)

    def solve(self) -> engine.Solution:
        left_out = self.left_out if self.rows_option is None else ()
        return solve_posed(self.method, pose(self.method, self._counted_table(), self.given, left_out))

    def _counted_table(self) -> pd.DataFrame | None:
        if self.data is None or self.reading is None or self.reading.table is None:
            return None
        if not self.counted_by:
            return self.reading.table
        key = ("repeated", self.reading.layout, self.counted_by)
        if key not in self.data.memo:
            self.data.memo[key] = repeated(self.reading.table, self.counted_by)
        return self.data.memo[key]


def rows_option_of(method: Method) -> Option | None:
    """The option by which a method leaves rows out itself, to show what that does."""
    name = "rows" if method.id == "refit-without" else "without"
    return next((option for option in method.options if option.name == name), None)


def posed(method: Method, data: Data | None, given: Mapping[str, Any], origin: Origin) -> Problem:
    """With exactly these columns and options."""
    return Problem(method, best_form(method, given), data).with_values(given, origin)


@lru_cache(maxsize=512)
def as_set(example: Example) -> Problem:
    method = engine.methods()[example.method]
    return replace(posed(method, data_of(example), example.options, Origin.EXAMPLE), example=example)
