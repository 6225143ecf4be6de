"""Work the nodes of a graph with many hands, going on from the numbers that the student typed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...worked.quantities import DeclaredSlip, Position, Quantity
from .graph import Graph
from .hands import EVERY_DIGIT, FIRST_FREE_DIE, NOBODY, PLAIN_STYLES, Hands
from .nodes import MOST_CELLS, Fork, Node, Operation, Part, Result
from .operations import SlowCall

# The proportion of hands that go on with each wrong number. It may have been wrong only as typed into its box.
_CARRYING = 0.85


@dataclass(frozen=True)
class Pin:
    """A typed number. It `is_ours` but for its own rounding, or else may be a `departure`, which are numbered.

    `slips` are the habits that it showed.
    """

    name: str
    position: Position
    value: float
    unit: float
    is_ours: bool
    departure: int = NOBODY
    slips: tuple[str, ...] = ()


class Replay:
    """Hand by hand, `hands.slip` is a position in `slips`, whose entries each hold one habit wherever it applies."""

    def __init__(
        self, graph: Graph, hands: Hands, pins: Sequence[Pin] = (), slips: Sequence[Sequence[DeclaredSlip]] = ()
    ) -> None:
        self.graph, self.hands = graph, hands
        self._carried: dict[Part, np.ndarray] = {}
        self._displayed: dict[Part, np.ndarray] = {}
        self._chained: dict[Part, np.ndarray] = {}
        self._pins: dict[str, list[Pin]] = {}
        self._slips: dict[str, list[tuple[DeclaredSlip, np.ndarray]]] = {}
        for number, habit in enumerate(slips):
            self._switch_on(habit, hands.slip == number)
        for pin in pins:
            self.add(pin)

    def add(self, pin: Pin) -> None:
        self._pins.setdefault(pin.name, []).append(pin)
        place = self.graph.places[pin.name]
        if pin.slips:
            habit = [each for each in self.graph.sheet.slips if each.id in pin.slips]
            # A convention holds throughout. A slip need not be repeated, so only some hands take it over.
            repeat = ((self.hands.luck(place) < 0.5) & ~self.hands.is_exact) | self.hands.keeps_digits
            self._switch_on(habit, self._carries(pin) & (repeat | all(each.is_convention for each in habit)))
            place = min([place, *(self.graph.places[each.quantity] - 1 for each in habit)])
        self._carried, self._chained = _before(self._carried, place), _before(self._chained, place)
        self._displayed = _before(self._displayed, place + 1)

    def copy(self) -> "Replay":
        """One that can go on with other pins, and need not work the earlier steps again."""
        other = Replay(self.graph, self.hands, [pin for pins in self._pins.values() for pin in pins])
        other._carried, other._displayed, other._chained = map(dict, (self._carried, self._displayed, self._chained))
        return other

    def written(self, quantity: Quantity, position: Position) -> np.ndarray:
        """What each hand has on its calculator when it writes that number down."""
        return self.of(self.graph.result(quantity, position), position)

    def of(self, node: Node, position: Position) -> np.ndarray:
        """The same for any formula."""
        values = self._on_display(node)
        return np.broadcast_to(values if values.ndim == 1 else values[position], len(self.hands))

    def way_taken(self, fork: Fork) -> np.ndarray:
        is_free = self.hands.leaves_main_route & self._may_round(fork) if fork.rounds else self.hands.leaves_main_route
        return (self.hands.luck(fork.die) * len(fork.ways)).astype(int) * is_free

    def is_settled(self, node: Node) -> bool:
        """Whether the student has typed all of it as we have it, so that the way there no longer matters."""
        if not isinstance(node, Result):
            return False
        return sum(pin.is_ours for pin in self._pins_on(node)) == node.exact.size

    def _switch_on(self, habit: Sequence[DeclaredSlip], who: np.ndarray) -> None:
        for slip in habit:
            self._slips.setdefault(slip.quantity, []).append((slip, who))

    def _is_beyond_rounding(self, node: Part) -> bool:
        return isinstance(node, Operation) and node.is_whole_throughout and not self.hands.drops_whole_digits

    def _on_display(self, node: Node) -> np.ndarray:
        """Its value before it is itself rounded."""
        if not isinstance(node, Part) or self._is_beyond_rounding(node):
            return node.exact
        if node not in self._displayed:
            if isinstance(node, Fork):
                self._displayed[node] = self._chosen(node, self._as_last_step)
            elif isinstance(node, Result):
                # What floats lose on the way is put back.
                lost = node.exact - node.formula.exact
                self._displayed[node] = self._with_slips(node, self._as_last_step(node.formula) + lost)
            elif isinstance(node, Operation):
                self._displayed[node] = self._applied(node)
        return self._displayed[node]

    def _carried_on(self, node: Node) -> np.ndarray:
        """What the hands go on with."""
        if not isinstance(node, Part) or self._is_beyond_rounding(node):
            return node.exact
        if node not in self._carried:
            if isinstance(node, Fork):
                self._carried[node] = self._chosen(node, self._carried_on)
            elif isinstance(node, Result):
                self._carried[node] = self._as_noted(node)
            elif isinstance(node, Operation):
                share = self.hands.inner_share if node.exact.ndim == 1 else self.hands.cell_share
                share = share * self.hands.rounds_data if node.is_of_data else share
                values = self._on_display(node)
                self._carried[node] = self._rounded(node, values, share) if node.may_be_rounded else values
        return self._carried[node]

    def _as_last_step(self, node: Node) -> np.ndarray:
        return self._carried_on(node) if isinstance(node, Result) else self._on_display(node)

    def _as_factor(self, node: Node) -> np.ndarray:
        """Those who chain their multiplications do not round it."""
        if not (isinstance(node, Fork) or (isinstance(node, Operation) and node.sign in ("*", "/", "^"))):
            return self._carried_on(node)
        if node not in self._chained:
            if isinstance(node, Fork):
                self._chained[node] = self._chosen(node, self._as_factor)
            else:
                # A square is often worked out by itself.
                chains = self.hands.chains & ((self.hands.luck(node.die + 1) < 0.6) | (node.sign != "^"))
                self._chained[node] = np.where(chains, self._on_display(node), self._carried_on(node))
        return self._chained[node]

    def _applied(self, node: Operation) -> np.ndarray:
        operands = list(map(self._as_factor if node.sign in ("*", "/") else self._carried_on, node.operands))
        if isinstance(node.apply, SlowCall):
            values = node.apply(self.hands.is_exact, *operands)
        else:
            values = node.apply(*operands)
        if node.fewest_table_places is None:
            return values
        scale = 10.0 ** np.maximum(self.hands.table_places, node.fewest_table_places)
        printed = np.copysign(np.floor(np.abs(values) * scale + 0.5) / scale, values)
        return np.where((self.hands.table_places != EVERY_DIGIT) & self._may_round(node), printed, values)

    def _chosen(self, fork: Fork, value_of: Callable[[Node], np.ndarray]) -> np.ndarray:
        taken = self.way_taken(fork)
        first, *others = np.flatnonzero(np.bincount(taken))
        values = value_of(fork.ways[first])
        for way in others:
            values = np.where(taken == way, value_of(fork.ways[way]), values)
        return values

    def _with_slips(self, node: Result, values: np.ndarray) -> np.ndarray:
        for declared, who in self._slips.get(node.quantity.name, ()):
            other = self.graph.instead_of(node, declared.slip)
            values = np.where(who, np.nan if other is None else self._as_last_step(other), values)
        return values

    def _as_noted(self, node: Result) -> np.ndarray:
        if node.exact.size > MOST_CELLS:
            return node.exact
        values = node.exact if self.is_settled(node) else self._on_display(node)
        if pins := self._pins_on(node):
            values = np.array(np.broadcast_to(values, (*node.exact.shape[:-1], len(self.hands))))
            for pin in pins:
                at = () if values.ndim == 1 else pin.position
                values[at] = self._pinned(pin, node, values[at])
        if node.quantity.symbol.count or node.quantity.symbol.data:
            return values
        share = self.hands.named_share
        return self._rounded(node, values, share * ~self.hands.keeps_digits if pins else share)

    def _pins_on(self, node: Result) -> list[Pin]:
        return [pin for pin in self._pins.get(node.quantity.name, ()) if node.entry in (None, pin.position)]

    def _pinned(self, pin: Pin, node: Result, own: np.ndarray) -> np.ndarray:
        typed: np.ndarray | float = pin.value
        if pin.departure != NOBODY:
            # Nobody knows the further digits of a wrong number.
            unwritten = (self.hands.luck(node.die + 1) - 0.5) * pin.unit
            typed = pin.value + unwritten * self.hands.keeps_digits
        keeps_own = self.hands.keeps_digits & (np.abs(own - pin.value) < pin.unit)
        return np.where(self._carries(pin) & ~keeps_own & self._may_round(node), typed, own)

    def _carries(self, pin: Pin) -> np.ndarray:
        if pin.departure == NOBODY:
            return np.ones(len(self.hands), dtype=bool)
        by_luck = (self.hands.luck(FIRST_FREE_DIE + pin.departure) < _CARRYING) | (self.hands.style < PLAIN_STYLES)
        return by_luck & ((self.hands.only_carries == NOBODY) | (self.hands.only_carries == pin.departure))

    def _rounded(self, node: Part, values: np.ndarray, share: np.ndarray) -> np.ndarray:
        who = (self.hands.luck(node.die) < share) & self._may_round(node)
        return np.where(who, self.hands.rounded(values), values) if who.any() else values

    def _may_round(self, node: Part) -> np.ndarray | bool:
        return self.hands.only_rounds[0] == NOBODY or self.hands.only_rounds == node.place


def _before(values: Mapping[Part, np.ndarray], place: int) -> dict[Part, np.ndarray]:
    """What a number typed at that place leaves as it is."""
    return {node: value for node, value in values.items() if node.place < place}
