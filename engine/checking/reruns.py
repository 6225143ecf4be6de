"""Run a solution's method again with something changed.

This finds what replaying its formulas cannot: other options, and changes of order, ties or exact distribution.
"""

import contextlib
import math
import time
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from weakref import WeakKeyDictionary

import numpy as np

from ..solution import Solution
from ..worked import Sheet
from ..worked.exact import Scalar, as_value
from ..worked.quantities import Changes

# A guard for very large tables; problems of homework size need a small part of it.
_SECONDS = 10.0
# A sheet holds many columns as long as the table, so of a large table few sheets are kept.
_MOST_CELLS_KEPT = 500_000
# Each new answer has the earlier ones marked again, so what their reruns gave is kept for as long as the solution.
_KNOWN: WeakKeyDictionary[Solution, dict[tuple[str, "Variation"], Scalar | None]] = WeakKeyDictionary()
_MOST_KNOWN = 2000


@dataclass(frozen=True)
class Variation:
    """One way in which a student's working may differ from ours."""

    slip: str | None = None
    pins: tuple[tuple[str, Fraction], ...] = ()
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
        found = _value_on(self.rerun_for(key, variation), key)
        if len(self._known) >= _MOST_KNOWN:
            self._known.clear()
        if found is not None or not self.ran_out_of_time:
            self._known[key, variation] = found
        return found

    def rerun_for(self, key: str, variation: Variation) -> Sheet:
        """One that goes at least as far as that key: the first time no further, and then as far as any is wanted."""
        name = self.sheet.locate(key)[0].name
        earlier = [(until, sheet) for (each, until), sheet in self._sheets.items() if each == variation]
        for until, sheet in earlier:
            if not until or name in until:
                return sheet
        return self.rerun(variation, self._wanted | {name} if earlier else frozenset([name]))

    def rerun(self, variation: Variation, until: frozenset[str] = frozenset()) -> Sheet:
        if variation == Variation():
            return self.sheet
        if (variation, until) not in self._sheets:
            if len(self._sheets) >= self._most_kept:
                del self._sheets[next(iter(self._sheets))]
            changes = Changes(variation.slip, dict(variation.pins), until=until)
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


def _value_on(sheet: Sheet, key: str) -> Scalar | None:
    try:
        quantity, position = sheet.locate(key)
        number = as_value(quantity.symbol.value if position is None else quantity.symbol.value[position])
        return number if isinstance(number, Fraction | float) and math.isfinite(number) else None
    except (KeyError, ArithmeticError):
        return None
