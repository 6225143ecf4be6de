"""The Python that solves a problem with this engine."""

from collections.abc import Iterable

import pandas as pd

from ..declaration import Method
from ..declaration.binding import Problem
from ..tables.levels import levels_of
from .data_file import DATA_FILE, guarded_labels, is_inline, is_numeric, labels_in

_WIDTH = 96


def script(method: Method, problem: Problem) -> str:
    defaults = {option.name: option.default for option in method.options}
    chosen = [f"{name}={value!r}" for name, value in problem.options.items() if value != defaults.get(name)]
    lines = ["from workedstats import engine  # in a checkout: import engine", ""]
    if problem.table is not None:
        lines = ["import pandas as pd", *lines, *_table(problem.table), *_level_orders(problem.table)]
    call = [repr(method.id), *["table"] * (problem.table is not None), *chosen]
    return "\n".join([*lines, _wrapped("solution = engine.solve(", call, ")"), "print(solution.values)", ""])


def _table(table: pd.DataFrame) -> list[str]:
    if is_inline(table):
        columns = (_wrapped(f"    {name!r}: [", map(repr, _cells(cells)), "],") for name, cells in table.items())
        return ["table = pd.DataFrame({", *columns, "})"]
    types = ", ".join(f"{name!r}: str" for name, cells in table.items() if not is_numeric(cells))
    arguments = [repr(DATA_FILE), "header=0", f"names={list(table.columns)!r}", f"dtype={{{types}}}"]
    arguments += ["keep_default_na=False", "na_values=''", "skip_blank_lines=False"]
    guarded = {name: labels for name, cells in table.items() if (labels := guarded_labels(cells))}
    return [_wrapped("table = pd.read_csv(", arguments, ")"), *[f"table = table.replace({guarded!r})"] * bool(guarded)]


def _cells(cells: pd.Series) -> list:
    return [None if pd.isna(cell) else cell for cell in cells.tolist()] if is_numeric(cells) else labels_in(cells)


def _level_orders(table: pd.DataFrame) -> list[str]:
    return [
        f"table[{name!r}] = pd.Categorical(table[{name!r}], {levels_of(cells)[0]!r}, ordered=True)"
        for name, cells in table.items()
        if isinstance(cells.dtype, pd.CategoricalDtype) and cells.cat.ordered
    ]


def _wrapped(start: str, items: Iterable[str], end: str) -> str:
    lines = [start]
    for item in items:
        if len(lines[-1]) + len(item) > _WIDTH:
            lines[-1:] = [lines[-1].rstrip(), " " * 8]
        lines[-1] += f"{item}, "
    return "\n".join(lines).removesuffix(", ") + end
