"""A runnable R script for a problem."""

import textwrap

import pandas as pd

from ..declaration import Method, RCode
from ..declaration.binding import Problem
from ..declaration.r_values import r_number, r_string
from ..tables.levels import label_of
from ..worked.text import unfenced
from .data_file import DATA_FILE, guarded_labels, is_inline, is_numeric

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


def _table(problem: Problem) -> str:
    if problem.table is None or problem.rows is None:
        return ""
    table = problem.table
    if not is_inline(table):
        lines = _from_file(table)
    else:
        columns = (_column(str(name), cells) for name, cells in table.items())
        lines = ["d <- data.frame(", *columns, "  check.names = FALSE", ")"]
    return "\n".join(lines + ["d <- na.omit(d)"] * (len(problem.rows) < len(table)))


def _from_file(table: pd.DataFrame) -> list[str]:
    """Left to itself, R would read the labels T and F as logical, and 01 as 1."""
    classes = ", ".join("NA" if is_numeric(cells) else '"character"' for _, cells in table.items())
    lines = [
        f"# The table is too long to print here: download it from the app as {DATA_FILE}.",
        f'd <- read.csv("{DATA_FILE}", check.names = FALSE, na.strings = "", encoding = "UTF-8",',
        f"  col.names = c({', '.join(map(r_string, table.columns))}), colClasses = c({classes}))",
    ]
    for name, cells in table.items():
        column = f"d[[{r_string(str(name))}]]"
        guarded = guarded_labels(cells).items()
        lines += [f"{column}[{column} %in% {r_string(written)}] <- {r_string(label)}" for written, label in guarded]
    return lines


def _column(name: str, cells: pd.Series) -> str:
    are_numbers = is_numeric(cells)
    lines = [f"  {r_string(name)} = c("]
    for cell in cells:
        is_missing = pd.isna(cell) or not label_of(cell)
        item = "NA" if is_missing else r_number(cell) if are_numbers else r_string(label_of(cell))
        if len(lines[-1]) + len(item) > _WIDTH:
            lines[-1:] = [lines[-1].rstrip(), "    "]
        lines[-1] += f"{item}, "
    return "\n".join(lines).removesuffix(", ") + "),"


def _variables(method: Method, problem: Problem) -> str:
    in_force = [each for each in method.parameters if each.name in problem.options]
    return "\n".join(
        f"{each.name} <- {each.to_r(problem.options[each.name], problem.arguments[each.name])}" for each in in_force
    )
