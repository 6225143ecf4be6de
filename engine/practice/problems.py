"""Make a problem from a method and a seed."""

from dataclasses import dataclass

import pandas as pd

from ..declaration import Groups
from ..declaration.typed import offering
from ..errors import InputError, quoted
from ..solution import Solution, solve
from ..tables.levels import label_of
from ..worked import lit
from ..worked.blocks import Cell, Table
from .catalogue import TASKS
from .dice import Dice

LARGEST_SEED = 999_999
_ATTEMPTS = 20


@dataclass(frozen=True, eq=False)
class PracticeProblem:
    """`statement` is prose. `has_effect` tells whether the data were drawn with a real effect."""

    seed: int
    statement: str
    table: pd.DataFrame
    solution: Solution
    has_effect: bool

    @property
    def data(self) -> Table:
        """As a textbook prints it: a line per group, or per variable."""
        table, options = self.table, self.solution.options
        factors = [
            options[each.name]
            for each in self.solution.method.inputs
            if isinstance(each, Groups) and each.name in options
        ]
        values = [name for name in table.columns if name not in factors]
        if factors and len(values) == 1:
            # Rows keep their order within a line, and the lines theirs, so "row 7" can be counted off.
            factors = [name for name in table.columns if name in factors][: 1 if "block" in options else None]
            groups = table.groupby(factors, sort=False)[values[0]]
            lines = [[*map(label_of, labels), ", ".join(map(label_of, cells))] for labels, cells in groups]
            headings = [*factors, values[0]]
            if "block" in options:
                headings[-1] += f" for {options['group']} {', '.join(table[options['group']].unique())}"
        else:
            lines = [[name, *map(label_of, cells)] for name, cells in table.items()]
            headings = ["row", *map(str, range(1, len(table) + 1))]
        rows = tuple(tuple(Cell(lit(text)) for text in line) for line in lines)
        return Table("", tuple(map(lit, headings)), rows, 0, table.copy)


def practice_problem(method: str, seed: int) -> PracticeProblem:
    if method not in TASKS:
        raise InputError(f"There are no practice problems for {quoted(method)}. {offering(method, TASKS)}")
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"A problem's number must lie between 0 and {LARGEST_SEED}, not {seed}.")
    dice = Dice(f"{method}/{seed}")
    task, has_effect = dice.pick(TASKS[method]), dice.between(1, 5) > 2
    for attempts_left in reversed(range(_ATTEMPTS)):
        setting = task.setting(dice, has_effect)
        words = setting.options | setting.words
        extra = {
            name: value.format(**words) if isinstance(value, str) else value for name, value in task.options.items()
        }
        try:
            solution = solve(method, setting.table, **setting.options | extra)
            break
        except InputError:
            # Small whole numbers now and then come out degenerate, as with a constant group.
            if not attempts_left:
                raise
    level = r" Use $\alpha = 0.05$." * ("alpha" in solution.options)
    return PracticeProblem(
        seed, f"{setting.story} {task.question.format(**words)}{level}", setting.table, solution, has_effect
    )
