"""Ordinary problems that no author has seen: the examples with other numbers, gaps, ties and options."""

import os
import zlib
from functools import cached_property

import numpy as np
import pandas as pd

import engine
from engine.declaration import Choice, Flag, Groups

from .problems import CASES, EXAMPLES, METHODS, Problem

# A longer search: VARIED_PROBLEMS=20 pytest tests/registry -k varied
PER_METHOD = int(os.environ.get("VARIED_PROBLEMS", 2))
MOST_ROWS = 60
DRAWS = 30


class Varied(Problem):
    """The first of its draws that is not refused."""

    def __init__(self, method, number):
        self.method, self.name, self.expected = method.id, f"varied{number}", {}

    @cached_property
    def _drawn(self):
        method, rng = engine.methods()[self.method], np.random.default_rng(zlib.crc32(repr(self).encode()))
        starts = [one for one in EXAMPLES + CASES if one.method == self.method and one.is_shipped]
        for _ in range(DRAWS):
            start = starts[rng.integers(len(starts))]
            factors = [start.options.get(each.name) for each in method.inputs if isinstance(each, Groups)]
            table = None if start.table is None else _varied_table(start.table, factors, rng)
            options = _varied_options(method, start.options, rng)
            try:
                return table, options, engine.solve(self.method, table, **options)
            except engine.InputError:
                continue
        raise AssertionError("every draw was refused")

    table = property(lambda self: self._drawn[0])
    options = property(lambda self: self._drawn[1])
    solution = property(lambda self: self._drawn[2])


def _varied_table(table, factors, rng):
    size = min(MOST_ROWS, len(table) - rng.integers(0, 1 + len(table) // 5))
    table = table.iloc[np.sort(rng.choice(len(table), size, replace=False))].reset_index(drop=True)
    for name, column in table.items():
        if name not in factors and pd.api.types.is_numeric_dtype(column) and column.nunique() > 5:
            is_whole = (column.dropna() % 1 == 0).all()
            places = 0 if is_whole else int(rng.integers(1, 3) - np.floor(np.log10(column.std())))
            noisy = (column + rng.normal(0, column.std() / 2, size)).round(places)
            table[name] = noisy.abs() if column.min() >= 0 else noisy
        if rng.random() < 0.15:
            table[name] = table[name].mask(np.arange(size) == rng.integers(size))
    return table


def _varied_options(method, options, rng):
    options = dict(options)
    for option in method.options:
        choices = list(option.choices) if isinstance(option, Choice) else [True, False] * isinstance(option, Flag)
        choices = [0.01, 0.1] if option.name == "alpha" else choices
        if choices and rng.random() < 0.6:
            options[option.name] = choices[rng.integers(len(choices))]
    return options


VARIED = [Varied(method, number) for method in METHODS for number in range(PER_METHOD)]
