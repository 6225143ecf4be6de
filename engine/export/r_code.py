"""A runnable R script for a problem, and the Python call that solves it."""

import textwrap

import pandas as pd

from ..declaration import Method, RCode
from ..declaration.binding import Problem
from ..declaration.levels import label_of
from ..declaration.r_values import r_number, r_string
from ..worked.text import unfenced

MOST_INLINE_CELLS = 6000
DATA_FILE = "data.csv"
_WIDTH = 96


def code_for(method: Method, problem: Problem) -> RCode:
    return method.r if isinstance(method.r, RCode) else method.r(problem.options)


def script(method: Method, problem: Problem, with_checks: bool = False) -> str:
    """`with_checks` also prints each of the method's checks as `CHECK`, its key and its value, parted by tabs."""
    r = code_for(method, problem)
    parts = [
        "\n".join([f"# {method.title}", *(f"library({package})" for package in r.packages)]),
        _table(problem),
        _variables(method, problem),
        textwrap.dedent(r.code).strip(),
        textwrap.fill(unfenced(r.note).replace("`", ""), _WIDTH, initial_indent="# ", subsequent_indent="# "),
    ]
    if with_checks:
        parts += [
            rf'cat(sprintf("\nCHECK\t%s\t%.17g\n", {r_string(key)}, as.double({check})))'
            for key, check in r.checks.items()
        ]
    return "\n\n".join(filter(None, parts)) + "\n"


def python_call(method: Method, problem: Problem, file: str = DATA_FILE) -> str:
    defaults = {option.name: option.default for option in method.options}
    chosen = [f"{name}={value!r}" for name, value in problem.options.items() if value != defaults.get(name)]
    has_table = problem.table is not None
    lines = ["from workedstats import engine", "", *[f"table = engine.read_table({file!r})"] * has_table]
    call = ", ".join([repr(method.id), "table" if has_table else "None", *chosen])
    return "\n".join([*lines, f"solution = engine.solve({call})", "print(solution.values)"]) + "\n"


def _table(problem: Problem) -> str:
    if problem.table is None or problem.rows is None:
        return ""
    table = problem.table
    if table.size > MOST_INLINE_CELLS:
        names = ", ".join(map(r_string, table.columns))
        lines = [
            f"# The table is too long to print here: download it from the app as {DATA_FILE}.",
            f'd <- read.csv("{DATA_FILE}", check.names = FALSE, na.strings = "", encoding = "UTF-8")[c({names})]',
        ]
    else:
        columns = (_column(str(name), cells) for name, cells in table.items())
        lines = ["d <- data.frame(", *columns, "  check.names = FALSE", ")"]
    return "\n".join(lines + ["d <- na.omit(d)"] * (len(problem.rows) < len(table)))


def _column(name: str, cells: pd.Series) -> str:
    is_numeric = pd.api.types.is_any_real_numeric_dtype(cells)
    lines = [f"  {r_string(name)} = c("]
    for cell in cells:
        is_missing = pd.isna(cell) or not label_of(cell)
        item = "NA" if is_missing else r_number(cell) if is_numeric else r_string(label_of(cell))
        if len(lines[-1]) + len(item) > _WIDTH:
            lines[-1:] = [lines[-1].rstrip(), "    "]
        lines[-1] += f"{item}, "
    return "\n".join(lines).removesuffix(", ") + "),"


def _variables(method: Method, problem: Problem) -> str:
    in_force = [each for each in method.parameters if each.name in problem.options]
    return "\n".join(
        f"{each.name} <- {each.to_r(problem.options[each.name], problem.arguments[each.name])}" for each in in_force
    )
