"""Turn the formula of one quantity into nodes, with a fork wherever textbooks take different routes."""

import contextlib
import math
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...worked import Call, Expr, NormalArea, Quantile, Solved, Symbol, ceil, floor
from ...worked.expression import Op, Sum
from ...worked.quantities import Quantity
from .hands import SHORTCUT_DIE, TABLE_DIE
from .nodes import MOST_CELLS, Fork, Given, Node, Operation, Result
from .operations import OPERATIONS, PRINTED_ROWS, SlowCall, called_at_once, in_normal_table, picked, summed
from .routes import rewritten, through_spread

if TYPE_CHECKING:
    from .graph import Graph

_LONGEST_FOR_SHORTCUTS = 5000
_AGREEMENT = 1e-7
# Floats may lose more than this of an ill-conditioned formula, which nobody could work by hand either.
_WORKABLE = 1e-4
_MOST_TYPED_PLACES = 6
_LAST_FULL_ROW = 30
_TABLE_PLACES: dict[type[Call], int] = {Quantile: 2, NormalArea: 4}
_NEVER_ROUNDED = {"neg", "abs", "sign", "floor", "ceil", "min", "max", "transpose"}
_KEEPS_DECIMALS_FINITE = {"+", "-", "*", "^", "@", "Σ", "transpose"}


class NoRoute(Exception):
    """The formula needs a result that the student does not have yet."""


class Builder:
    """With an `entry`, it builds that one of a long column. With `sees_all`, later results count as known."""

    def __init__(self, graph: "Graph", quantity: Quantity, entry: int | None, sees_all: bool = False) -> None:
        self._graph, self._quantity, self._entry = graph, quantity, entry
        self._place = graph.places[quantity.name]
        self._horizon = math.inf if sees_all else self._place
        self._die = zlib.crc32(quantity.name.encode())
        self._made: dict[object, Node] = {}
        self._is_rewriting = False
        self._under_way = {quantity.name}

    def result(self) -> Result:
        given = self._given(self._quantity.symbol)
        return Result(given.exact, self._place, self._next_die(), self._quantity, self._entry, self._formula)

    def node(self, expr: Expr) -> Node:
        return self._once(expr, lambda: self._with_rewritings(expr, self._as_written(expr)))

    def _formula(self) -> Node:
        # A builder of its own, since two students may ask for the formula of one shared solution at once.
        builder = Builder(self._graph, self._quantity, self._entry)
        builder._die = self._die
        quantity, given = self._quantity, builder._given(self._quantity.symbol)
        if given.exact.size > MOST_CELLS:
            return given
        formulas = [quantity.definition, *builder._other_formulas(quantity)]
        if isinstance(quantity.definition, Quantile):
            # Who has looked a quantile up once does not do so again.
            formulas.sort(key=lambda each: not isinstance(each, Symbol))
        main = builder.node(formulas[0])
        return builder._fork(main, formulas[1:]) if agree(main.exact, given.exact, _WORKABLE) else given

    def _other_formulas(self, quantity: Quantity) -> Iterator[Expr]:
        for twin in self._graph.twins(quantity):
            if self._graph.places[twin.name] < self._place:
                yield twin.symbol
            elif not isinstance(twin.definition, Quantile):
                yield twin.definition
        yield from self._graph.remainders(quantity)
        for route in self._graph.sheet.routes.get(quantity.symbol.origin, ()):
            with contextlib.suppress(ArithmeticError):
                yield route()

    def _with_rewritings(self, expr: Expr, node: Node) -> Node:
        if self._is_rewriting or not isinstance(expr, Op | Sum) or isinstance(node, Given) or expr.is_count:
            return node
        if self.node(expr.arguments[0]).exact.size > _LONGEST_FOR_SHORTCUTS:
            return node
        # A student keeps to one shortcut for every sum of a paper, so all such forks share a die.
        die = SHORTCUT_DIE if isinstance(expr, Sum) else None
        self._is_rewriting = True
        fork = self._once(("rewritten", node), lambda: self._fork(node, rewritten(expr, self._lookup), die))
        self._made[expr] = fork
        fork = self._once(("spread", node), lambda: self._fork(fork, through_spread(expr, self._lookup), plainly=2))
        self._is_rewriting = False
        return fork

    def _fork(self, main: Node, others: Iterable[Expr], die: int | None = None, plainly: int = 1) -> Node:
        """`plainly` weights the main way."""
        ways = []
        for other in others:
            with contextlib.suppress(ArithmeticError, ValueError, NoRoute):
                if agree((node := self.node(other)).exact, main.exact):
                    ways.append(node)
        return self._either([main] * plainly + ways, die) if ways else main

    def _either(self, ways: list[Node], die: int | None = None, rounds: bool = False) -> Node:
        if len(ways) == 1:
            return ways[0]
        return Fork(ways[0].exact, self._place, self._next_die() if die is None else die, tuple(ways), rounds)

    def _as_written(self, expr: Expr) -> Node:
        match expr:
            case Symbol():
                return self._symbol(expr)
            case Solved():
                return self.node(expr.shown)
            case Op(name=name):
                operands = tuple(map(self.node, expr.arguments))
                is_column_sum = name in "+-" and any(each.exact.ndim > 1 for each in operands)
                is_rounded = not (name in _NEVER_ROUNDED or is_column_sum or expr.is_count)
                make = partial(self._operation, OPERATIONS[name], operands, is_rounded, name)
                return self._once((name, *operands), make)
            case Sum(by=by) if self._entry is None or not is_long(expr.arguments[0]):
                terms = self._or_from_table(self.node(expr.arguments[0]))
                make = partial(self._operation, partial(summed, by), (terms,), not expr.is_count, "Σ")
                return self._or_from_table(self._once(("Σ", by and by.codes.tobytes(), terms), make))
            case Call():
                return self._call(expr)
        return self._given(expr)

    def _given(self, expr: Expr) -> Node:
        numbers = np.asarray(expr.floats, dtype=float)
        if self._entry is not None and expr.shape == self._quantity.symbol.shape:
            numbers = numbers[self._entry]
        given = Given(numbers[..., None])
        return given if numbers.size > MOST_CELLS else self._once((numbers.shape, numbers.tobytes()), lambda: given)

    def _symbol(self, symbol: Symbol) -> Node:
        given, quantity = self._given(symbol), self._graph.quantity_of(symbol)
        if given.exact.size > MOST_CELLS or (quantity is None and (symbol.data or symbol.count)):
            return given
        # A view may have been given other contents than its path leads to.
        with contextlib.suppress(IndexError):
            if quantity is not None and agree((view := self._view(symbol, quantity)).exact, given.exact):
                return view
        # The sheet states this number without a formula. If it is a short decimal, it is as good as data.
        if np.array_equal(np.round(given.exact, _MOST_TYPED_PLACES), given.exact):
            return self._or_from_table(given)
        return self._or_from_table(self._operation(np.positive, (given,), is_rounded=True))

    def _or_from_table(self, node: Node) -> Node:
        """So that a student's own cells and column sums are carried on too."""
        tabled = None if self._is_rewriting or node.exact.size > MOST_CELLS else self._graph.tabled(node.exact)
        if (
            tabled is None
            or self._graph.places[tabled.name] >= self._place
            or tabled.symbol.shape != node.exact.shape[:-1]
        ):
            return node
        return self._once(("tabled", node), lambda: self._either([node, node, self._graph.result(tabled)]))

    def _view(self, symbol: Symbol, quantity: Quantity) -> Node:
        path = symbol.path
        if self._entry is not None and symbol.shape == self._quantity.symbol.shape:
            path = (*path, self._entry)
        if self._graph.places[quantity.name] >= self._horizon:
            whole = self._ahead_of_its_turn(quantity)
        elif is_long(quantity.symbol) and not (rows := picked(path, np.arange(len(quantity.symbol)))).ndim:
            return self._graph.result(quantity, int(rows))
        else:
            whole = self._once(quantity, lambda: self._fork(self._graph.result(quantity), self._had_back(quantity)))
        return self._operation(partial(picked, path), (whole,), is_rounded=False) if path else whole

    def _had_back(self, quantity: Quantity) -> list[Expr]:
        undoings = self._graph.undoings(quantity)
        return [formula for later, formula in undoings if self._graph.places[later.name] < self._place]

    def _ahead_of_its_turn(self, later: Quantity) -> Node:
        """A later result, worked out by a formula that does not need this one."""
        if later.name not in self._under_way:
            self._under_way.add(later.name)
            ways = []
            for formula in (later.definition, *self._other_formulas(later)):
                with contextlib.suppress(ArithmeticError, NoRoute):
                    ways.append(self.node(formula))
            self._under_way.remove(later.name)
            if ways:
                return self._operation(np.positive, (self._either(ways),), not later.symbol.count)
        raise NoRoute

    def _call(self, call: Call) -> Node:
        given, (first, *others) = self._given(call), call.arguments
        if given.exact.size > MOST_CELLS or (is_long(call) and not call.takes_arrays):
            return given
        column = self._level(first) if isinstance(call, Quantile) else self.node(first)
        if isinstance(call, NormalArea):
            in_table = Operation(column.exact, self._place, 0, in_normal_table, (column,), False)
            column = self._either([column, column, in_table], rounds=True)
        apply = partial(called_at_once, call) if call.takes_arrays else SlowCall(call)
        operands, places = (column, *map(self._row, others)), _TABLE_PLACES.get(type(call))
        return Operation(given.exact, self._place, self._next_die(), apply, operands, True, fewest_table_places=places)

    def _level(self, expr: Expr) -> Node:
        """Such as 1 − α/2, which nobody rounds."""
        if isinstance(expr, Op):
            return self._operation(OPERATIONS[expr.name], tuple(map(self._level, expr.arguments)), is_rounded=False)
        is_named = isinstance(expr, Symbol) and self._graph.quantity_of(expr) is not None
        return self.node(expr) if is_named else self._given(expr)

    def _row(self, df: Expr) -> Node:
        """A printed table has whole degrees of freedom, and beyond 30 only some."""
        node = self.node(df)
        rows = [] if df.is_count else [self.node(floor(df)), self.node(ceil(df - 0.5))]
        if not df.shape and df.value > _LAST_FULL_ROW:
            rows += [Operation(node.exact, self._place, 0, pick, (node,), False) for pick in PRINTED_ROWS]
        return self._either([node, *rows], TABLE_DIE, rounds=True)

    def _operation(
        self, apply: Callable[..., np.ndarray], operands: tuple[Node, ...], is_rounded: bool, sign: str = ""
    ) -> Node:
        exact = apply(*(each.exact for each in operands))
        if exact.size > MOST_CELLS or (not is_rounded and all(isinstance(each, Given) for each in operands)):
            return Given(exact)
        is_of_data = sign in _KEEPS_DECIMALS_FINITE and all(
            isinstance(each, Given) or (isinstance(each, Operation) and each.is_of_data) for each in operands
        )
        return Operation(exact, self._place, self._next_die(), apply, operands, is_rounded, sign, is_of_data)

    def _once(self, key: object, make: Callable[[], Node]) -> Node:
        """Routes repeat parts such as Σx, and a student works each out once."""
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def _lookup(self, symbol: Symbol) -> tuple[Symbol, Expr] | None:
        quantity = self._graph.quantity_of(symbol)
        return None if quantity is None else (quantity.symbol, quantity.definition)

    def _next_die(self) -> int:
        self._die += 1
        return self._die


def is_long(expr: Expr) -> bool:
    return len(expr.shape) == 1 and expr.shape[0] > MOST_CELLS


def agree(one: np.ndarray, other: np.ndarray, within: float = _AGREEMENT) -> bool:
    if np.shape(one) != np.shape(other):
        return False
    return bool(np.abs(one - other).max(initial=0) <= within * np.abs(other).max(initial=0) + 1e-12)
