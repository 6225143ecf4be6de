"""An answer that is worked rightly from the student's own earlier numbers."""

from collections.abc import Callable, Sequence

import numpy as np

from .answers import Bounds, Typed
from .boxes import Box
from .hand.hands import Hands
from .hand.replay import Replay
from .paper import Marked, Paper, pins_of
from .reruns import Variation
from .verdict import Verdict

_MOST_NAMED = 3


def following_by_hand(paper: Paper, box: Box, reading: Typed | Bounds, hand: Hands) -> Marked | None:
    """For a number that this hand gets from the student's own. None if no departure has a part in it."""
    causes = _causes_for_hand(paper, box, hand)
    return _followed(paper, box, reading, causes) if causes else None


def following_by_rerun(
    paper: Paper, box: Box, reading: Typed | Bounds, gives: Callable[[Variation], bool]
) -> Marked | None:
    """`gives` tells whether a rerun leads to the answer."""
    causes = _causes_by_rerun(paper, box) if any(map(gives, paper.own_variations())) else []
    return _followed(paper, box, reading, causes) if causes else None


def _causes_for_hand(paper: Paper, box: Box, hand: Hands) -> list[Marked]:
    """The departures each of which, by itself, moves what that hand gets."""
    count = len(paper.departures)
    hands = hand.take([0] * (count + 1)).but(only_carries=np.arange(count + 1))
    *with_one, with_none = Replay(paper.graph, hands, paper.pins).written(box.quantity, box.position)
    return [each for each, value in zip(paper.departures, with_one, strict=True) if not _same(value, with_none)]


def _causes_by_rerun(paper: Paper, box: Box) -> list[Marked]:
    def moves(departure: Marked) -> bool:
        variations = (Variation(pins=pins_of([departure])), *departure.variations)
        values = (paper.reruns.value(box.key, each) for each in variations)
        return any(value is not None and not _same(float(value), box.truth) for value in values)

    return [each for each in paper.departures if moves(each)]


def _followed(paper: Paper, box: Box, reading: Typed | Bounds, causes: Sequence[Marked]) -> Marked:
    """It is as right or as wrong as the numbers it comes from."""
    roots = tuple(each for each in paper.departures if any(each in cause.roots for cause in causes))
    wrong = [each for each in roots if not each.verdict.is_right]
    habits = {each.id for each in paper.graph.sheet.slips if each.quantity == box.quantity.name}
    for root in wrong or roots:
        if root.verdict.slips and root.verdict.slips[0] in habits and root.box.quantity is box.quantity:
            return Marked(box, reading, root.verdict, causes=roots)
    named = (wrong or roots)[:_MOST_NAMED]
    names, first = " and ".join(each.box.name for each in named), named[0].verdict
    # A slip in the degrees of freedom shows in one number, and returns in another that is not worked from that.
    sources = {result.quantity for result in paper.unsettled(box)}
    is_same_habit = not any(each.box.quantity in sources or not each.variations for each in named)
    if wrong:
        link = "it has the same slip as" if is_same_habit else "it carries on from"
        verdict = Verdict("follows", f"This step is done right, but {link} your {names}. Mend that first.", first.step)
    else:
        prose = first.prose if is_same_habit else f"{first.prose} This goes on from your {names}."
        verdict = Verdict("convention", prose, first.step, first.slips)
    return Marked(box, reading, verdict, causes=roots)


def _same(one: float, other: float) -> bool:
    return bool(np.isclose(one, other, rtol=1e-9, atol=0, equal_nan=True))
