"""Named results, the ways they go wrong, and the changes under which a method can be run again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from .exact import Value
from .expression import Expr, Operand, Symbol, as_expr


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


@dataclass(frozen=True)
class DeclaredSlip:
    id: str
    hint: str
    is_convention: bool
    quantity: str
    step: str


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
