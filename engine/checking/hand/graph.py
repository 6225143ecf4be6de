"""A sheet's quantities, and how each is related to the others."""

import contextlib
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import reduce

import numpy as np

from ...worked import Expr, Quantile, Sheet, Slip, Symbol
from ...worked.quantities import Position, Quantity
from .builder import Builder, NoRoute, agree, is_long
from .nodes import Node, Result
from .routes import addends, undone


class Graph:
    """Nodes are made when first asked for. A quantity only ever rests on earlier ones."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.places = {name: place for place, name in enumerate(sheet.shown)}
        self._by_origin = {each.symbol.origin: each for each in sheet.shown.values()}
        self._alike: dict[str, list[Quantity]] = defaultdict(list)
        self._tabled: dict[bytes, Quantity] = {}
        self._wholes: dict[object, list[tuple[Symbol, list[Symbol]]]] = defaultdict(list)
        self._undoings: dict[object, list[tuple[Quantity, Expr]]] = defaultdict(list)
        for each in sheet.shown.values():
            self._alike[_twin_name(each)].append(each)
            if each.name not in sheet.quantities and not is_long(each.symbol):
                self._tabled.setdefault(_fingerprint(each.symbol.floats), each)
            if found := undone(each.symbol, each.definition):
                self._undoings[found[0].origin].append((each, found[1]))
            if len(terms := addends(each.definition)) > 1:
                for term in terms[-2:]:
                    self._wholes[term.origin].append((each.symbol, terms))
        self._results: dict[tuple[str, int | None], Result] = {}
        self._slips: dict[tuple[Result, Slip], Node | None] = {}
        self._found: dict[tuple[str, str], list[Slip]] = {}

    def result(self, quantity: Quantity, position: Position = None) -> Result:
        """The node that holds the number at that position."""
        key = (quantity.name, position if isinstance(position, int) and is_long(quantity.symbol) else None)
        return self._results.get(key) or self._results.setdefault(key, Builder(self, quantity, key[1]).result())

    def instead_of(self, result: Result, slip: Slip, sees_all: bool = False) -> Node | None:
        """None if the slip gives no number for these data. With `sees_all` it may use later results."""
        if (result, slip) not in self._slips:
            node = None
            with contextlib.suppress(ArithmeticError, ValueError, NoRoute):
                node = Builder(self, result.quantity, result.entry, sees_all).node(slip.expression())
            fits = node is not None and node.exact.shape[:-1] in ((), result.exact.shape[:-1])
            self._slips[result, slip] = node if fits else None
        return self._slips[result, slip]

    def kept(self, find: Callable[[Quantity], Iterable[Slip]], quantity: Quantity) -> list[Slip]:
        """The same slips each time, so that their nodes are made once."""
        key = (find.__qualname__, quantity.name)
        if key not in self._found:
            self._found[key] = list(find(quantity))
        return self._found[key]

    def quantity_of(self, symbol: Symbol) -> Quantity | None:
        return self._by_origin.get(symbol.origin)

    def tabled(self, numbers: np.ndarray) -> Quantity | None:
        """The unnamed column of a table, or the sum under one, that holds these numbers."""
        return self._tabled.get(_fingerprint(numbers))

    def twins(self, quantity: Quantity) -> list[Quantity]:
        """The same number worked out again, as by a shortcut formula; or the same quantile looked up again."""
        others = (each for each in self._alike[_twin_name(quantity)] if each is not quantity)
        return [each for each in others if agree(each.symbol.floats, quantity.symbol.floats)]

    def remainders(self, quantity: Quantity) -> Iterator[Expr]:
        """The last terms of a sum, as of the sums of squares, are often found as the whole less the others."""
        for whole, terms in self._wholes.get(quantity.symbol.origin, ()):
            yield reduce(operator.sub, (each for each in terms if each.origin is not quantity.symbol.origin), whole)

    def undoings(self, quantity: Quantity) -> list[tuple[Quantity, Expr]]:
        """The later results from which it can be had back, as a sum of squares can from a variance; and how."""
        return self._undoings.get(quantity.symbol.origin, [])


def _fingerprint(numbers: np.ndarray) -> bytes:
    return np.asarray(numbers, dtype=np.float32).tobytes()


def _twin_name(quantity: Quantity) -> str:
    return "" if isinstance(quantity.definition, Quantile) else quantity.symbol.latex
