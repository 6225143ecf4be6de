"""Awkward problems, made by damaging a method's own examples."""

import numpy as np
import pandas as pd

from engine.declaration import Choice, Flag, Integer, Level, Matrix, NamedValues, Number, NumberList, Row, Text

MOST_ROWS = 40
NUMBERS = [0, 1, -1, 2, 0.5, 0.001, 0.999, 1e-9, 7, 100, 1e6, -1e12, 1e200, "1/3"]
JUNK = ["", " ", "x", "-", "1,2", "[", "{}", "= 1", "$x$", "1 2; 3", None, [], [[]], {}, {"a": []}, True, float("nan")]


def damaged_table(table, rng):
    size = rng.choice([1, 2, 3, 4, 5, 6, 9, MOST_ROWS, MOST_ROWS, MOST_ROWS])
    if size < len(table) or rng.random() < 0.2:
        table = table.iloc[np.sort(rng.choice(len(table), size, replace=size > len(table)))]
    table = table.reset_index(drop=True)
    for name in table.columns:
        if rng.random() < 0.4:
            table[name] = _damaged_column(table, name, rng)
        if rng.random() < 0.08:
            table[name] = table[name].mask(rng.random(len(table)) < 0.3)
    return table


def _damaged_column(table, name, rng):
    column, size = table[name], len(table)
    if not pd.api.types.is_numeric_dtype(column):
        return rng.choice(list("abcd")[: rng.integers(1, 5)], size)
    other = table[rng.choice(table.select_dtypes("number").columns)]
    makers = [
        lambda: np.full(size, rng.choice([0, 2.5])),
        lambda: rng.integers(0, 2, size),
        lambda: rng.integers(-2, 4, size),
        lambda: np.append(np.ones(size - 1), 7),
        lambda: rng.normal(size=size),
        lambda: np.arange(size) / 10,
        lambda: 2 * other + 1,
        lambda: other / 3,
        lambda: -column,
        lambda: column + 1e9,
        lambda: column * 10.0 ** rng.choice([-290, -150, -20, -8, 8, 20, 150, 290]),
    ]
    with np.errstate(all="ignore"):
        return makers[rng.integers(len(makers))]()


def damaged_options(method, options, rng):
    options = dict(options)
    for option in method.options:
        if rng.random() < (0.5 if isinstance(option, Choice | Flag) else 0.2):
            options[option.name] = _pick(JUNK if rng.random() < 0.08 else _values(option, options, rng), rng)
    return options


def _pick(choices, rng):
    return choices[rng.integers(len(choices))]


def _values(option, options, rng):
    def numbers(count):
        return [_pick(NUMBERS, rng) for _ in range(count)]

    given = options.get(option.name)
    length = len(given) if isinstance(given, list) else rng.integers(1, 6)
    match option:
        case Choice():
            return list(option.choices)
        case Flag():
            return [True, False]
        case Integer():
            return [option.least, option.least + 1, min(option.least + 7, option.most), option.most + 1]
        case Number():
            return NUMBERS
        case NumberList():
            return [numbers(length), [0] * length, [1, -1], sorted(rng.normal(size=length).round(1).tolist())]
        case Matrix():
            return [rng.integers(-1, 2, (rng.integers(1, 5), rng.integers(1, 6))).tolist() for _ in range(3)]
        case NamedValues() if isinstance(given, dict):
            return [dict(zip(given, numbers(len(given)), strict=True)), dict(list(given.items())[1:])]
        case Row():
            return [1, 2, 5, 99, "1 2 3"]
        case Level():
            return ["a", "A", 1]
        case Text() if isinstance(given, str):
            return [given[: rng.integers(len(given) + 1)], given + given]
    return JUNK
