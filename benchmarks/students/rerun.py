"""The student for every other method: the method itself, run again with each named result rounded."""

import re
from fractions import Fraction
from functools import cache, partial

import numpy as np

import engine
from engine.worked import Sheet
from engine.worked.exact import Value, as_value, floats
from engine.worked.quantities import Changes, Quantity

from .homework import Homework
from .pencil import Pencil

_P_VALUE = re.compile(r"p($|[_\[])")
_FROM_A_TABLE = re.compile(r"(critical|quantile)")


def any_method(work: Homework, pen: Pencil) -> None:
    solution = _solved(work)
    model = solution._sheet
    first_places = {slip.id: slip.quantity for slip in reversed(model.slips) if not slip.is_convention}
    made = [id for id, name in first_places.items() if pen.makes(name, id)]
    roundings = {name: partial(_by_hand, pen, each) for name, each in model.quantities.items()}
    sheet = Sheet(Changes(slip=made[0] if made else None, roundings=roundings))
    with np.errstate(all="raise", under="ignore"):
        solution.method.work(sheet, **solution._problem.arguments)
    if sheet.rejected is not None:
        pen.decide(sheet.rejected)
    for term, ruling in sheet.rulings.items():
        pen.decide(ruling.rejected, f"decision[{term}]")


@cache
def _solved(work: Homework) -> engine.Solution:
    return work.solve()


def _by_hand(pen: Pencil, quantity: Quantity, value: Value) -> Value:
    numbers = np.asarray(floats(value))
    keys = [key for key, _ in quantity.entries()]
    is_exact = quantity.symbol.count or quantity.symbol.data
    if len(keys) == numbers.size:
        carried = [_written(pen, key, float(each), is_exact) for key, each in zip(keys, numbers.flat, strict=True)]
    else:
        carried = [float(each) if is_exact else pen(float(each)) for each in numbers.flat]
    if carried == list(numbers.flat):
        return value
    cells = [Fraction(repr(each)) for each in carried]
    return as_value(np.array(cells, dtype=object).reshape(numbers.shape)) if numbers.shape else cells[0]


def _written(pen: Pencil, key: str, number: float, is_exact: bool) -> float:
    if _P_VALUE.match(key):
        return pen.p_value(key, number)
    if is_exact:
        return pen.count(key, number)
    return pen.look_up(key, number) if _FROM_A_TABLE.match(key) else pen.write(key, number)
