"""The parts of a calculation. `exact` is a node's true value, with a last axis of length one for the hands."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ...lazy import cached_property
from ...worked.quantities import Quantity
from .operations import SlowCall

# Nobody works a longer column by hand, so its cells count as given.
MOST_CELLS = 64


@dataclass(frozen=True, eq=False)
class Node:
    exact: np.ndarray

    @property
    def sources(self) -> tuple["Node", ...]:
        return ()


class Given(Node):
    """Data, a constant, or a column too long to work by hand."""


@dataclass(frozen=True, eq=False)
class Part(Node):
    """`place` is that of its quantity in the working. `die` decides what each hand does here."""

    place: int
    die: int


@dataclass(frozen=True, eq=False)
class Operation(Part):
    """`sign` is that of the arithmetic, if it is any. `is_of_data` marks such as Σx², which need no rounding.

    What is read from a printed table has `fewest_table_places`.
    """

    apply: Callable[..., np.ndarray] | SlowCall
    operands: tuple[Node, ...]
    may_be_rounded: bool
    sign: str = ""
    is_of_data: bool = False
    fewest_table_places: int | None = None

    @cached_property
    def is_whole_throughout(self) -> bool:
        """Whether it is worked from whole-numbered data alone, so that rounding to any decimals leaves it as it is."""
        operands = (
            each.is_whole_throughout if isinstance(each, Operation) else not (each.exact % 1).any()
            for each in self.operands
        )
        return self.is_of_data and all(operands)

    @property
    def sources(self) -> tuple[Node, ...]:
        return self.operands


@dataclass(frozen=True, eq=False)
class Fork(Part):
    """Routes to one number, the main one first. With `rounds` the others are only near it, as rows of a table are."""

    ways: tuple[Node, ...]
    rounds: bool = False

    @property
    def sources(self) -> tuple[Node, ...]:
        return self.ways


@dataclass(frozen=True, eq=False)
class Result(Part):
    """A named quantity, or one `entry` of a long column. Its formula is built only if it has to be worked."""

    quantity: Quantity
    entry: int | None
    build: Callable[[], Node]

    @cached_property
    def formula(self) -> Node:
        return self.build()

    @property
    def sources(self) -> tuple[Node, ...]:
        return (self.formula,)

    @cached_property
    def rests_on(self) -> tuple["Result", ...]:
        """The results that its formula uses, by any route."""
        parts = upstream(self.formula, lambda node: () if isinstance(node, Result) else node.sources)
        return tuple(each for each in parts if isinstance(each, Result))


_Node = TypeVar("_Node", bound=Node)


def upstream(node: _Node, sources_of: Callable[[_Node], tuple[_Node, ...]]) -> Iterator[_Node]:
    """The node, and all that it may rest on."""
    seen, waiting = {node}, [node]
    while waiting:
        yield (node := waiting.pop())
        new = [each for each in dict.fromkeys(sources_of(node)) if each not in seen]
        seen.update(new)
        waiting += new
