"""Each method's first problem again, with names that every format could mistake for its own markup."""

import re
from functools import cached_property

import pandas as pd

import engine
from engine.declaration import Groups, Level
from engine.linear import quoted
from engine.tables.levels import label_of, levels_of
from tests.registry.problems import METHODS, ORDINARY

LONG = r'=1+1 a_b $x$ **c** <b>d</b> \foo{ "q" 5% #ř'
# Only labels this short are used as subscripts.
SHORT = "{$þ"


class Renamed:
    """Stands in for a Problem. Levels keep their order, so the numbers must stay what they were."""

    def __init__(self, method, level_prefix):
        self.method, self.prefix = method, level_prefix

    def __repr__(self):
        return f"{self.method}:hostile-{'long' if self.prefix == LONG else 'short'}"

    @cached_property
    def original(self):
        return _with_table(self.method)[0]

    @cached_property
    def solution(self):
        method, table = engine.methods()[self.method], self.original.table
        options = self.original.solution.options
        factors = {options.get(each.name) for each in method.inputs if isinstance(each, Groups)}
        levels = {
            name: self._levels(cells)
            for name, cells in table.items()
            if name in factors or not pd.api.types.is_numeric_dtype(cells)
        }
        columns = {name: f"{LONG} {place}" for place, name in enumerate(table.columns)}
        renamed = table.assign(**{name: table[name].map(label_of).map(new) for name, new in levels.items()})
        for each in method.inputs:
            if each.name in options:
                options[each.name] = _renamed(options[each.name], columns, levels)
        for each in method.options:
            value = options.get(each.name)
            if isinstance(each, Level) and value is not None:
                options[each.name] = levels[self.original.solution.options[each.of]][value]
            elif value is not None and not hasattr(each, "choices"):
                options[each.name] = _renamed(value, columns, levels)
        return engine.solve(self.method, renamed.rename(columns=columns), **options)

    def _levels(self, cells):
        labels = levels_of(cells)[0]
        ends = "abcdefghijklmnopqrstuvwxyz" if len(labels) <= 26 else [f"{place:05}" for place in range(len(labels))]
        return {label: self.prefix + end for label, end in zip(labels, ends, strict=False)}


def _renamed(value, columns, levels):
    if isinstance(value, list):
        return [_renamed(entry, columns, levels) for entry in value]
    if isinstance(value, dict):
        return {
            columns.get(name, name): levels[name].get(label_of(entry), entry) if name in levels else entry
            for name, entry in value.items()
        }
    if not isinstance(value, str) or value in columns:
        return columns.get(value, value) if isinstance(value, str) else value

    def in_formula(word):
        name = word[0].strip("`")
        return quoted(columns[name]) if name in columns else word[0]

    return re.sub(r"`[^`]*`|[\w.]+(?![\w.(])", in_formula, value)


def _with_table(method):
    return [one for one in ORDINARY if one.method == method and one.is_at_hand and one.table is not None]


_TAKE_TABLES = [method.id for method in METHODS if _with_table(method.id)]
HOSTILE = [Renamed(method, LONG) for method in _TAKE_TABLES]
HOSTILE_SUBSCRIPTS = [Renamed(method, SHORT) for method in _TAKE_TABLES]
