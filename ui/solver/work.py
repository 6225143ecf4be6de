"""One problem as the student has set it up: a method, a table and their choices."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from engine import InputError
from engine.declaration import Form, Input, Level, Method, Option, Row
from engine.examples import Example
from engine.linear import Submodel

from . import picks as picking

# In these chapters x and y mean the same model as the formula y ~ x.
MODEL_CHAPTERS = ("regression", "diagnostics", "robust")


@dataclass(eq=False)
class Work:
    """`picks` are the columns in use. `memory` holds every choice made on this table, for the next method.
    A column that was only guessed on the student's own table is not a choice.

    `example` is where the table and first choices came from; it may belong to another method.
    """

    method: Method
    form: Form
    table: pd.DataFrame | None = None
    table_id: str = ""
    example: Example | None = None
    picks: dict[str, Any] = field(default_factory=dict)
    memory: dict[str, Any] = field(default_factory=dict)
    roles: Mapping[str, str] = field(default_factory=dict)
    is_own: bool = False
    is_chosen: bool = False
    is_linked: bool = False

    @staticmethod
    def of(method: Method, example: Example | None, given: Mapping[str, Any] | None = None) -> "Work":
        """With the example's own columns and options, unless others are `given`."""
        if given is None:
            given = example.options if example else {}
        work = Work(method, picking.best_form(method, given), example=example)
        if example is not None and (table := example.load_table()) is not None:
            work.table, work.table_id = table, str(example.table_file)
        work.picks = {each.name: given.get(each.name) for each in work.inputs}
        work._remember(given)
        return work

    @property
    def inputs(self) -> list[Input]:
        return picking.inputs_of(self.method, self.form)

    @property
    def options(self) -> list[Option]:
        """The options that apply, given the choices before them."""
        in_force, applying = {name: value for name, value in self.picks.items() if value}, []
        for option in self.method.options:
            if option.applies(in_force) and (not isinstance(option, Level) or option.of in in_force):
                applying.append(option)
                in_force[option.name] = self.parsed(option)
        return applying

    @property
    def given(self) -> dict[str, Any]:
        """What `engine.solve` takes."""
        chosen = self.picks | {option.name: self.typed(option) for option in self.options}
        return {name: value for name, value in chosen.items() if value not in (None, "", [])}

    @property
    def key(self) -> str:
        return _digest(self.method.id, self.table_id, self.given)

    @property
    def data_key(self) -> str:
        """Like `key`, but the same under other options."""
        return _digest(self.method.id, self.table_id, self.picks)

    @property
    def is_as_set(self) -> bool:
        """Whether this is still exactly the example's problem."""
        if self.example is None or self.example.method != self.method.id:
            return False
        original = Work.of(self.method, self.example)
        return original.picks == self.picks and all(original.parsed(each) == self.parsed(each) for each in self.options)

    def typed(self, option: Option) -> Any:
        """As the student or the example gave it, readable or not. None stands for the default."""
        return self.memory.get(_slot(option))

    def parsed(self, option: Option) -> Any:
        try:
            return option.default if self.typed(option) in (None, "", []) else option.parse(self.typed(option))
        except InputError:
            return self.typed(option)

    def choose(self, field: Input | Option, value: Any) -> None:
        self.memory[_slot(field)], self.is_chosen = value, True
        if isinstance(field, Input):
            self.picks[field.name] = value
            self._remember(self.picks)
            for option in self.method.options:
                if isinstance(option, Level) and option.of == field.name:
                    self.memory.pop(_slot(option), None)
            if self.table is not None and self.method.chapter in MODEL_CHAPTERS:
                self.memory |= picking.translated(self.picks, self.table)

    def toggle_row(self, option: Option, row: int) -> None:
        rows = self.parsed(option)
        self.choose(option, sorted(set(rows if isinstance(rows, list) else ()) ^ {row}))

    def earlier(self, method: Method) -> dict[str, Any]:
        """The picks that `method` could inherit, by input name."""
        if self.table is None:
            return {}
        shown = picking.translated(self.picks, self.table) | {
            _slot(each): self.picks.get(each.name) for each in self.inputs
        }
        if self.is_own and not picking.fills(method, shown, self.table):
            shown = {}
        known = {**self.roles, **{slot: pick for slot, pick in shown.items() if pick}, **self.memory}
        optional = (each for each in method.inputs if each.optional)
        return known | {each.name: known.get(_slot(each), self.roles.get(each.name)) for each in optional}

    def can_supply(self, method: Method) -> bool:
        """Whether the columns picked so far are all that `method` needs."""
        if self.table is None or not method.inputs:
            return False
        earlier = self.earlier(method)
        needed = [each for each in picking.inputs_of(method, self._form_for(method)) if not each.optional]
        return all(picking.still_suits(each, earlier.get(each.name), self.table) for each in needed)

    def moved_to(self, method: Method, fixed: Mapping[str, Any] | None = None, form: Form | None = None) -> "Work":
        """Another method, or another form, on the same table. `fixed` columns and options are taken as they are."""
        fixed = dict(fixed or {})
        named = [each.name for each in method.inputs if each.name in fixed]
        if form is None:
            form = picking.best_form(method, [*named, *self._supplied()]) if named else self._form_for(method)
        moved = replace(self, method=method, form=form, picks={}, memory=dict(self.memory))
        if self.table is not None:
            moved.picks = picking.first_picks(moved.inputs, self.table, fixed, self.earlier(method))
        moved._remember(fixed if self.is_own and not named else fixed | moved.picks)
        return moved

    def on_own(self, table: pd.DataFrame, fingerprint: str, roles: Mapping[str, Any]) -> "Work":
        """The same method on the student's table, with the choices that still make sense there."""
        own = replace(self, table=table, table_id=fingerprint, example=None, is_own=True, is_chosen=True)
        own.picks, own.memory, own.roles = dict(self.picks), dict(self.memory), roles
        picked = [each for each in self.inputs if self.picks.get(each.name)]
        same_columns = self.table is not None and list(self.table.columns) == list(table.columns)
        if same_columns and self.is_own and roles and roles != self.roles:
            own.picks = {}  # the same columns, now read in a layout that says what they are
            return own.moved_to(self.method)
        if picked and (same_columns or all(picking.is_in_table(each, self.picks[each.name], table) for each in picked)):
            return own
        set_by_example = self.example.options if self.example else {}
        own.picks = {}
        own.memory = {
            _slot(each): self.typed(each)
            for each in self.method.options
            if not isinstance(each, Level | Row | Submodel) and self.typed(each) != set_by_example.get(each.name)
        }
        return own.moved_to(self.method)

    def _supplied(self) -> list[str]:
        return [name for name, value in self.picks.items() if value]

    def _form_for(self, method: Method) -> Form:
        if self.method is method and self._supplied() and set(self._supplied()) <= set(self.form.inputs):
            return self.form
        translated = {} if self.table is None else picking.translated(self.picks, self.table)
        return picking.best_form(method, [*self._supplied(), *translated, *self.roles])

    def _remember(self, given: Mapping[str, Any]) -> None:
        fields: list[Input | Option] = [*self.method.inputs, *self.method.options]
        for each in fields:
            if given.get(each.name) is not None:
                self.memory[_slot(each)] = given[each.name]


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()[:24]


def _slot(field: Input | Option) -> str:
    """Choices carry over by name, but only between fields that mean the same.

    The y that a correlation needs must not turn a one-sample test into a paired one, nor may a choice reach a list
    that lacks it, nor rows to work out become rows to leave out.
    """
    if isinstance(field, Input):
        return field.name + "?" * field.optional
    if isinstance(field, Row):
        return f"{field.name}:{field.label}"
    return f"{field.name}:{type(field).__name__}:{sorted(map(str, getattr(field, 'choices', ())))}"
