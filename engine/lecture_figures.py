"""The figures that a lecture prints for an example, beside ours."""

from dataclasses import dataclass
from decimal import Decimal

import pandas as pd

from .examples import Example
from .solution import Solution
from .worked.blocks import Cell, Table
from .worked.digits import USUAL_DIGITS, printed
from .worked.text import lit


@dataclass(frozen=True)
class Comparison:
    """`label` is prose, and `theirs` and `ours` are numbers as text."""

    label: str
    theirs: str
    ours: str
    agrees: bool


def compared(example: Example, solution: Solution) -> list[Comparison]:
    """`solution` may be of a student's copy of the data, in which a figure can differ or be missing."""
    values, found = solution.values, []
    for key, text in example.printed.items():
        if key not in values:
            found.append(Comparison(lit(key), text, "not found", agrees=False))
            continue
        figure = Decimal(text.lstrip("<> ").replace("−", "-").replace(",", "."))
        ours = printed(values[key], max(USUAL_DIGITS, len(figure.as_tuple().digits))).text
        found.append(Comparison(solution.describe(key)[0], text, ours, _agrees(values[key], figure, text[0])))
    return found


def as_table(figures: list[Comparison]) -> Table:
    def row(each: Comparison) -> tuple[Cell, ...]:
        ours = each.ours if each.agrees else f"**{each.ours} (differs)**"
        return Cell(each.label), Cell(lit(each.theirs.replace("-", "−")), is_number=True), Cell(ours, is_number=True)

    return Table("", ("Quantity", "Lecture", "Here"), tuple(map(row, figures)), 0, lambda: pd.DataFrame(figures))


def _agrees(value: float, figure: Decimal, sign: str) -> bool:
    if sign in "<>":
        return (value < figure) == (sign == "<")
    # Either neighbour of an exact half agrees: R rounds those to even, and people round them up.
    return abs(value - float(figure)) <= 10.0 ** int(figure.as_tuple().exponent) / 2 * (1 + 1e-9)
