"""Named results, the ways they go wrong, and the changes under which a method can be run again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from ..lazy import cached_property
from .exact import Value
from .expression import Expr, Operand, Symbol, as_expr
from .text import lit

# None for a scalar, a number in a column, and a row and a column in a matrix.
Position: TypeAlias = int | tuple[int, ...] | None


@dataclass(frozen=True, eq=False)
class Slip:
    """What a student might compute instead, and the hint they get. The hint must not give the answer away.

    One id used at several quantities is one habit, made at all of them. `instead` may be a function, if building
    the expression is costly.
    """

    id: str
    instead: "Operand | Callable[[], Operand]"
    hint: str

    def expression(self) -> Expr:
        return as_expr(self.instead() if callable(self.instead) else self.instead)


class Convention(Slip):
    """Another accepted definition, too small a matter to be an option. The hint names it."""


class Throughout(Convention):
    """A convention that is right only if it is kept to, at every entry of every quantity that declares it."""


@dataclass(frozen=True, eq=False)
class AnyBetween(Convention):
    """Every number from `instead` up to `highest` is as good as ours."""

    highest: Callable[[], Expr]


@dataclass(frozen=True, eq=False)
class DeclaredSlip:
    """A slip or convention, with the name of the quantity at which it happens."""

    slip: Slip
    quantity: str
    step: str

    @property
    def id(self) -> str:
        return self.slip.id

    @property
    def hint(self) -> str:
        return self.slip.hint

    @property
    def is_convention(self) -> bool:
        return isinstance(self.slip, Convention)


@dataclass(frozen=True, eq=False)
class Quantity:
    """`name` is the value key, or for an intermediate result a private name that is stable between runs."""

    name: str
    label: str
    symbol: Symbol
    definition: Expr
    step: str

    def entries(self) -> Iterator[tuple[str, float]]:
        """Its keys in `values`, with their numbers."""
        if self.symbol.key is None:
            return
        if self.symbol.index is None:
            yield self.name, float(self.symbol) + 0.0
            return
        labels = self.symbol.index.labels
        labels = labels.tolist() if isinstance(labels, np.ndarray) else labels  # plain integers format faster
        for label, number in zip(labels, (self.symbol.floats + 0.0).tolist(), strict=True):
            yield f"{self.symbol.key}[{label}]", number

    @cached_property
    def positions(self) -> Mapping[str, Position]:
        """Where each entry of a column or matrix stands, by the label in its key."""
        shape, index = self.symbol.shape, self.symbol.index
        if len(shape) == 1:
            return index.positions if index is not None else {str(at + 1): at for at in range(shape[0])}
        return {",".join(str(each + 1) for each in at): at for at in np.ndindex(shape)} if shape else {}

    def key_of(self, label: str) -> str:
        return f"{self.name.removesuffix('[*]')}[{label}]"

    def latex_at(self, position: Position) -> str:
        if position is None:
            return self.symbol.latex
        if isinstance(position, int) and self.symbol.index is not None:
            return self.symbol[position].latex
        places = ",".join(str(each + 1) for each in np.atleast_1d(position))
        return rf"\left[{self.symbol.latex}\right]_{{{places}}}"

    def label_at(self, position: Position) -> str:
        if position is None:
            return self.label
        if not isinstance(position, int):
            return f"{self.label}, row {position[0] + 1}, column {position[-1] + 1}"
        index = self.symbol.index
        return f"{self.label}, {f'entry {position + 1}' if index is None else lit(index.describe(position))}"


def located(quantities: Mapping[str, Quantity], key: str) -> tuple[Quantity, Position]:
    """Both a private name and a label may hold brackets, so each place to part them is tried."""
    if key in quantities:
        return quantities[key], None
    for at in (at for at, letter in enumerate(key) if letter == "[" and key.endswith("]")):
        quantity = quantities.get(f"{key[:at]}[*]") or quantities.get(key[:at])
        if quantity is not None and key[at + 1 : -1] in quantity.positions:
            return quantity, quantity.positions[key[at + 1 : -1]]
    raise KeyError(key)


@dataclass(frozen=True)
class Changes:
    """A slip to switch on, numbers to take in place of results, and results to round before they are used.

    Both mappings go by quantity name, and `pins` also by `name[label]`. Once the quantities named in `until`
    are all there, `Enough` ends the work.
    """

    slip: str | None = None
    pins: Mapping[str, Value] = field(default_factory=dict)
    roundings: Mapping[str, Callable[[Value], Value]] = field(default_factory=dict)
    until: frozenset[str] = frozenset()


class Enough(Exception):
    """The rest of the working is not needed."""
