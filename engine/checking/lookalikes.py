"""Numbers that are written down in place of the one asked for: a stand-in that serves as well, or a bad copy."""

from collections.abc import Iterator
from dataclasses import replace

from ..worked import AnyBetween, Convention, Expr, Slip, Symbol
from ..worked.expression import Op
from ..worked.quantities import DeclaredSlip
from .answers import Typed
from .boxes import Box
from .common_slips import copying_slips, with_digits_swapped
from .explanations import Explanation, told
from .hand.fits import honest_fit, writing
from .hand.graph import Graph
from .paper import Paper
from .reruns import Variation

_PARTS_OF_A_TEST = {"p": "p-value", "statistic": "statistic", "critical": "critical value"}
_MOST_OTHER_BOXES = 60
_NEAR = 0.1
_DIGITS_TO_TELL_A_COPY = 3


def lookalikes(paper: Paper, box: Box, typed: Typed) -> Iterator[Explanation]:
    graph, replay = paper.graph, paper.by_own_numbers
    result = graph.result(box.quantity, box.position)
    variants = other_variants(graph, box)
    declared = [each.slip for each in graph.sheet.lookalikes if each.quantity == box.quantity.name]
    copies = graph.kept(copying_slips, box.quantity) if typed.digits > 1 or box.is_count else []
    for slip in [*declared, *variants, *copies]:
        here = DeclaredSlip(slip, box.quantity.name, box.step)
        if isinstance(slip, AnyBetween):
            if _lies_between(typed, slip, box):
                yield told(paper, box, here, True, Variation())
        elif (node := graph.instead_of(result, slip, sees_all=True)) is not None:
            values = replay.of(node, box.position)
            is_exact = bool((writing(typed, values, replay.hands, _is_count(slip)) & replay.hands.is_plain).any())
            is_near = here.is_convention and honest_fit(typed.strictly, values, replay.hands, _is_count(slip))
            if is_exact or is_near:
                stands_for = name_of_variant(graph, slip) if slip in variants else None
                yield replace(told(paper, box, here, is_exact), stands_for=stands_for)


def other_variants(graph: Graph, box: Box) -> list[Slip]:
    """In the box for "the" statistic, critical value or p-value, that of any variant of the test is right."""

    def find(_: object) -> Iterator[Slip]:
        for rule in (each for each in graph.sheet.rules if each.subject is None):
            parts: list[Expr | None] = [rule.high, rule.low] if box.key == "critical" else [getattr(rule, box.key)]
            for part in parts:
                symbol = part.arguments[0] if isinstance(part, Op) else part
                if part is not None and isinstance(symbol, Symbol) and graph.quantity_of(symbol) is not box.quantity:
                    yield Convention("other-variant", part, f"This is the {_PARTS_OF_A_TEST[box.key]} of {rule.name}.")

    return graph.kept(find, box.quantity) if box.key in _PARTS_OF_A_TEST else []


def miscopied(paper: Paper, box: Box, typed: Typed) -> Iterator[Explanation]:
    if (other := _box_it_belongs_in(paper, box, typed)) is not None:
        prose = f"This is {other.name}, which has a box of its own."
        if all("degrees of freedom" in each.quantity.label.lower() for each in (box, other)):
            yield Explanation("mistake", f"The degrees of freedom seem swapped. {prose}", box.step, "df-swapped")
        else:
            yield Explanation("mistake", prose, box.step, "wrong-box", is_exact=False)
    is_long = typed.digits >= _DIGITS_TO_TELL_A_COPY
    if any(
        each.equals(box.truth) or (is_long and _is_plainly(paper, box, each)) for each in with_digits_swapped(typed)
    ):
        prose = "Two digits seem to have changed places. Copy the number again."
        yield Explanation("mistake", prose, box.step, "digits-swapped", is_exact=False)


def _box_it_belongs_in(paper: Paper, box: Box, typed: Typed) -> Box | None:
    """A neighbour; or any box that homework asks for, if the number is too long to be in it by chance."""
    asked = paper.solution.asked
    at = asked.index(box.key) if box.key in asked else None
    neighbours = [] if at is None else asked[max(at - 1, 0) : at + 2]
    further = asked[:_MOST_OTHER_BOXES] if typed.digits >= _DIGITS_TO_TELL_A_COPY else []
    for key in (each for each in dict.fromkeys([*neighbours, *further]) if each != box.key):
        other = Box(key, *paper.graph.sheet.locate(key))
        is_near = key in neighbours and abs(typed.value - other.truth) <= _NEAR * abs(other.truth)
        if other.takes(typed.strictly, other.truth) or (is_near and _is_plainly(paper, other, typed.strictly)):
            return other
    return None


def _is_plainly(paper: Paper, box: Box, typed: Typed) -> bool:
    replay = paper.by_own_numbers
    values = replay.written(box.quantity, box.position)
    return bool((writing(typed, values, replay.hands, box.is_count) & replay.hands.is_plain).any())


def _is_count(slip: Slip) -> bool:
    return slip.expression().is_count


def name_of_variant(graph: Graph, slip: Slip) -> str | None:
    quantity = graph.quantity_of(slip.instead) if isinstance(slip.instead, Symbol) else None
    return None if quantity is None else quantity.name


def _lies_between(typed: Typed, slip: AnyBetween, box: Box) -> bool:
    lowest, highest = (box.entry_of(each.floats) for each in (slip.expression(), slip.highest()))
    return lowest <= typed.value <= highest or box.takes(typed, lowest) or box.takes(typed, highest)
