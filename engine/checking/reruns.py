"""Run a solution's method again with something changed."""

import contextlib
import math
import time
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ..lazy import cached_property
from ..solution import Solution
from ..worked import Expr, Sheet, Solved, Symbol
from ..worked.digits import rounded_to
from ..worked.exact import Scalar, Value, as_value, floats
from ..worked.quantities import Changes, Quantity

# A guard for very large tables; problems of homework size need a small part of it.
_SECONDS = 10.0
# A sheet holds many columns as long as the table, so of a large table few sheets are kept.
_MOST_CELLS_KEPT = 500_000
# Each new answer has the earlier ones marked again, so what their reruns gave is kept for as long as the solution.
_KNOWN: WeakKeyDictionary[Solution, dict[tuple[str, "Variation"], Scalar | None]] = WeakKeyDictionary()
_MOST_KNOWN = 2000


@dataclass(frozen=True)
class Rounding:
    """To so many decimal places or, if `significant`, digits."""

    count: int
    significant: bool = False

    def __str__(self) -> str:
        if self.significant:
            return f"{self.count} significant digits"
        return "a whole number" if not self.count else f"{self.count} decimal place{'s' * (self.count > 1)}"

    def __call__(self, value: Value) -> Value:
        if isinstance(value, Fraction | float):
            return self._scalar(value)
        cells = [self._scalar(as_value(value[at])) for at in np.ndindex(value.shape)]
        return as_value(np.array(cells, dtype=object).reshape(value.shape))

    def is_plausible_for(self, value: Value) -> bool:
        """Students keep two digits of a number that they go on to use, or else two decimal places."""
        largest = np.abs(floats(value)).max(initial=0)
        return self.significant or largest >= 10.0 ** ((self.count < 2) - self.count)

    def _scalar(self, number: Any) -> Fraction:
        magnitude = math.floor(math.log10(abs(float(number)))) + 1 if self.significant and float(number) else 0
        return rounded_to(number, self.count - magnitude)


@dataclass(frozen=True)
class Variation:
    """One way in which a student's working may differ from ours."""

    slip: str | None = None
    pins: tuple[tuple[str, Fraction], ...] = ()
    roundings: tuple[tuple[str, Rounding], ...] = ()
    options: tuple[tuple[str, Hashable], ...] = ()


class Reruns:
    """Unless the table is large, each variation is run once, however many answers ask about it.

    If only some `keys` will be asked about, a run for their values stops as soon as it has them.
    """

    def __init__(self, solution: Solution, keys: Iterable[str] = ()) -> None:
        self.method, self.problem, self.sheet = solution.method, solution._problem, solution._sheet
        self._wanted = frozenset(self.sheet.locate(key)[0].name for key in keys)
        self._sheets: dict[tuple[Variation, frozenset[str]], Sheet] = {}
        self._most_kept = 1 + _MOST_CELLS_KEPT // (1 if self.problem.table is None else self.problem.table.size or 1)
        self._known = _KNOWN.setdefault(solution, {})
        self._seconds = 0.0

    @property
    def ran_out_of_time(self) -> bool:
        return self._seconds > _SECONDS

    def value(self, key: str, variation: Variation) -> Scalar | None:
        """None if the quantity does not exist under the variation."""
        with contextlib.suppress(KeyError):
            return self._known[key, variation]
        found = _value_on(self.rerun(variation, until=self._wanted), key)
        if len(self._known) >= _MOST_KNOWN:
            self._known.clear()
        if found is not None or not self.ran_out_of_time:
            self._known[key, variation] = found
        return found

    def rerun(self, variation: Variation, until: frozenset[str] = frozenset()) -> Sheet:
        if variation == Variation():
            return self.sheet
        if (variation, until) not in self._sheets:
            if len(self._sheets) >= self._most_kept:
                del self._sheets[next(iter(self._sheets))]
            changes = Changes(variation.slip, dict(variation.pins), dict(variation.roundings), until)
            sheet = self._sheets[variation, until] = Sheet(changes)
            started = time.thread_time()
            # A wrong number can break any later step, as a negative df does. What came before it still counts.
            with contextlib.suppress(Exception), np.errstate(all="ignore"):
                if not self.ran_out_of_time:
                    options = dict(variation.options)
                    problem = self.problem.with_options(self.method, options) if options else self.problem
                    self.method.work(sheet, **problem.arguments)
            self._seconds += time.thread_time() - started
        return self._sheets[variation, until]

    @cached_property
    def places(self) -> dict[str, int]:
        """The order in which the quantities are worked out."""
        return {name: place for place, name in enumerate(self.sheet.shown)}

    def sources_of(self, target: Quantity) -> list[Quantity]:
        """The quantities that its formula rests on, at any remove, earliest first."""
        needed = _origins(target.definition)
        found = []
        for quantity in reversed(list(self.sheet.shown.values())[: self.places[target.name]]):
            if quantity.symbol.origin in needed:
                found.append(quantity)
                needed |= _origins(quantity.definition)
        return found[::-1]


def _value_on(sheet: Sheet, key: str) -> Scalar | None:
    try:
        quantity, position = sheet.locate(key)
    except KeyError:
        return None
    number = as_value(quantity.symbol.value if position is None else quantity.symbol.value[position])
    return number if isinstance(number, Fraction | float) and math.isfinite(number) else None


def _origins(expr: Expr) -> set[object]:
    if isinstance(expr, Symbol):
        return {expr.origin}
    return set().union(*map(_origins, (expr.shown,) if isinstance(expr, Solved) else expr.children))
