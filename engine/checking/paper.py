"""What is known of one student's paper so far: its precision, and the answers that are already marked."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from ..solution import Solution
from .answers import Bounds, Typed
from .boxes import Box
from .hand.fits import writing
from .hand.graph import Graph
from .hand.hands import NOBODY, hands_like, honest_hands, rounding_once
from .hand.nodes import Result, upstream
from .hand.replay import Pin, Replay
from .precision import precision_of
from .reruns import Reruns, Variation
from .verdict import Verdict

_Value = TypeVar("_Value")
_GRAPHS: WeakKeyDictionary[Solution, Graph] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Marked:
    """`variations` are what explained the answer. `causes` are the first answers that led it away from ours.

    `stands_for` names the quantity that it is, if that is another variant's statistic, p-value or critical value.
    """

    box: Box
    reading: Typed | Bounds | None
    verdict: Verdict
    variations: tuple[Variation, ...] = ()
    causes: tuple["Marked", ...] = ()
    stands_for: str | None = None

    @property
    def departs(self) -> bool:
        """Whether it is a number that our working does not give, and that later steps may go on from."""
        is_ours = self.verdict.status in ("correct", "rounding", "too-coarse")
        return isinstance(self.reading, Typed) and not is_ours and not self.is_stand_in

    @property
    def is_stand_in(self) -> bool:
        """Whether it is another number that serves as well, such as |T| for T. Nothing goes on from it."""
        return self.verdict.status == "convention" and not (self.variations or self.causes)

    @property
    def roots(self) -> tuple["Marked", ...]:
        return self.causes or (self,)


class Paper:
    def __init__(self, solution: Solution, numbers: Sequence[tuple[Box, Typed]]) -> None:
        """`numbers` are all that are typed on it, marked or not."""
        self.solution, self.numbers, self.precision = solution, numbers, precision_of(numbers)
        self.reruns = Reruns(solution, [box.key for box, _ in numbers])
        self.graph = _GRAPHS.get(solution) or _GRAPHS.setdefault(solution, Graph(solution._sheet))
        self.marked: list[Marked] = []
        self.departures: list[Marked] = []
        self.pins: list[Pin] = []
        self._remembered: dict[Hashable, Any] = {}
        # The first goes on from the student's right numbers only, and the second from all of them.
        self.by_right_numbers = Replay(self.graph, honest_hands(self.precision))
        self.by_own_numbers = self.by_right_numbers

    def add(self, marked: Marked) -> None:
        self.marked.append(marked)
        self._remembered.clear()
        if not isinstance(typed := marked.reading, Typed) or marked.is_stand_in:
            return
        box, departure = marked.box, len(self.departures) if marked.departs else NOBODY
        slips = tuple(each.slip for each in marked.variations if each.slip)
        unit, is_ours = 0.0 if box.is_count else float(typed.unit), marked.verdict.status == "correct"
        pin = Pin(box.quantity.name, box.position, float(typed.value), unit, is_ours, departure, slips)
        if marked.departs and not self.departures:
            self.by_own_numbers = self.by_right_numbers.copy()
        self.pins.append(pin)
        if marked.departs:
            self.departures.append(marked)
        else:
            self.by_right_numbers.add(pin)
        if self.departures:
            self.by_own_numbers.add(pin)

    def remembered(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """Kept until the next answer is added, since one text may be read as several numbers."""
        if key not in self._remembered:
            self._remembered[key] = compute()
        found: _Value = self._remembered[key]
        return found

    def replays_in_habit(self) -> tuple[Replay, Replay]:
        """Like the paper's two, by many more hands, with the habits that best explain its right answers so far."""
        replay = self.by_right_numbers
        scores = np.where(replay.hands.fineness == 0, 0, -len(self.marked) - 1)
        for each in self.marked:
            if not isinstance(typed := each.reading, Typed):
                continue
            if each.verdict.status == "rounding":
                values = replay.written(each.box.quantity, each.box.position)
                scores += writing(typed, values, replay.hands, each.box.is_count)
            elif each.verdict.status == "correct" and not typed.rounds(each.box.truth):
                scores += replay.hands.cuts
        hands = hands_like(replay.hands, scores == scores.max())
        return Replay(self.graph, hands, self.right_pins), Replay(self.graph, hands, self.pins)

    def replay_of_single_roundings(self, box: Box) -> Replay:
        """By hands that each keep every digit but of one result on the way, which they may round more coarsely."""
        places = sorted({result.place for result in self.unsettled(box)}, reverse=True)
        return Replay(self.graph, rounding_once(places), self.right_pins)

    def unsettled(self, box: Box) -> list[Result]:
        """The results that it may rest on, itself included, back to those that the student has as we do."""
        is_settled = self.by_right_numbers.is_settled
        result = self.graph.result(box.quantity, box.position)
        return [
            each
            for each in upstream(result, lambda each: () if is_settled(each) else each.rests_on)
            if not is_settled(each)
        ]

    @property
    def right_pins(self) -> list[Pin]:
        return [pin for pin in self.pins if pin.departure == NOBODY]

    def own_variations(self) -> list[Variation]:
        """The reruns that go on from the student's departures: as they typed them, and with all their digits."""
        if not self.departures:
            return []
        explained = [variation for each in self.departures for variation in each.variations]
        pins = pins_of(self.departures)
        with_pins = [Variation(each.slip, pins, each.options) for each in explained]
        # A convention holds for the whole working, but a wrong number may be a single one.
        alone = [] if all(each.verdict.is_right for each in self.departures) else [Variation(pins=pins)]
        return [each for each in dict.fromkeys([*with_pins, *alone, *explained]) if each != Variation()]


def pins_of(marked: Iterable[Marked]) -> tuple[tuple[str, Fraction], ...]:
    return tuple((each.box.key, each.reading.value) for each in marked if isinstance(each.reading, Typed))
