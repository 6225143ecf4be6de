"""The problems that are set: Practice's own, and the same with less tidy numbers."""

import random
from dataclasses import dataclass
from typing import Any

import pandas as pd

import engine
from engine.practice import practice_problem

_NOT_MEASURED = ("group", "block", "a", "b", "count", "probability")


@dataclass(frozen=True, eq=False)
class Homework:
    method: str
    seed: int
    table: pd.DataFrame
    options: dict[str, Any]

    def solve(self) -> engine.Solution:
        return engine.solve(self.method, self.table, **self.options)

    def column(self, option: str) -> list[Any]:
        return self.table[self.options[option]].tolist()

    def groups(self, by: str = "group") -> dict[Any, list[float]]:
        """The response for each level, in alphabetical order."""
        return {level: rows.tolist() for level, rows in self.table.groupby(self.options[by])[self.options["y"]]}

    def sample(self) -> list[float]:
        """The one column, or the differences of the pairs."""
        if "y" not in self.options:
            return self.column("x")
        return [round(x - y, 9) for x, y in zip(self.column("x"), self.column("y"), strict=True)]

    def model(self, option: str = "formula") -> tuple[dict[str, list[float]], list[float]]:
        """The predictors by name, and the response."""
        response, terms = self.options[option].split(" ~ ")
        return {name: self.table[name].tolist() for name in terms.split(" + ")}, self.table[response].tolist()


def homework(method: str, seed: int) -> Homework:
    """Practice makes its means whole, which a textbook does not. So two seeds in three have their data disturbed."""
    problem = practice_problem(method, seed)
    tidy = Homework(method, seed, problem.table, problem.solution.options)
    if seed % 3 == 0 or method == "adjust-p":
        return tidy
    nudges = [0, 1] if seed % 3 == 1 or method == "dispersion-test" else [tenths / 10 for tenths in range(10)]
    dice, table = random.Random(f"{method}/{seed}"), problem.table.copy()
    for name in table.select_dtypes("number"):
        if name not in map(tidy.options.get, _NOT_MEASURED):
            table[name] = [round(value + dice.choice(nudges), 1) for value in table[name]]
    untidy = Homework(method, seed, table, tidy.options)
    try:
        untidy.solve()
    except engine.InputError:
        return tidy
    return untidy
