"""A bound in place of a p-value, as one reads it from a printed table."""

import math

from ..worked.tables import is_p_value
from .answers import Bounds
from .boxes import Box
from .explanations import ANOTHER_CONVENTION
from .following import following_by_hand, following_by_rerun
from .hand.replay import Replay
from .lookalikes import name_of_variant, other_variants
from .paper import Marked, Paper
from .reruns import Variation
from .verdict import Verdict

# The tail probabilities that even the smallest set of tables has.
_COLUMNS = (0.001, 0.01, 0.05, 0.1)
_USUAL_ALPHA = 0.05
_WIDEST_RATIO = 10


def mark_bounds(paper: Paper, box: Box, bounds: Bounds) -> Marked:
    def marked(verdict: Verdict, stands_for: str | None = None) -> Marked:
        return Marked(box, bounds, verdict, stands_for=stands_for)

    if not (is_p_value(box.key) or "p-value" in box.quantity.label):
        return marked(Verdict("too-coarse", "A bound will do only for a p-value. Type the number itself.", box.step))
    if not _is_sharp(bounds, float(paper.solution.options.get("alpha", _USUAL_ALPHA))):
        prose = "This says too little. Give the p-value, or the two columns of the table between which it lies."
        return marked(Verdict("too-coarse", prose, box.step))
    if bounds.hold_for(box.truth):
        return marked(Verdict("correct", "Correct: the p-value does lie there.", box.step))
    if any(math.isclose(box.truth, limit) for _, limit in bounds.limits):
        return marked(Verdict("rounding", "Right, though the p-value lies exactly on your bound.", box.step))
    if following := _following(paper, box, bounds):
        return following
    for slip in other_variants(paper.graph, box):
        if bounds.hold_for(float(slip.expression())):
            prose = f"{ANOTHER_CONVENTION} {slip.hint}"
            return marked(Verdict("convention", prose, box.step), name_of_variant(paper.graph, slip))
    if _plain_hand_within(paper.by_right_numbers, box, bounds) is not None:
        prose = "Right, apart from early rounding, which moved the p-value across your bound. Keep more digits."
        return marked(Verdict("rounding", prose, box.step))
    prose = "The p-value does not lie there. Type the number itself to learn more."
    return marked(Verdict("unexplained", prose, box.step))


def _following(paper: Paper, box: Box, bounds: Bounds) -> Marked | None:
    def gives(variation: Variation) -> bool:
        p = paper.reruns.value(box.key, variation)
        return p is not None and bounds.hold_for(float(p))

    hand = _plain_hand_within(paper.by_own_numbers, box, bounds) if paper.departures else None
    by_hand = None if hand is None else following_by_hand(paper, box, bounds, paper.by_own_numbers.hands.take([hand]))
    return by_hand or following_by_rerun(paper, box, bounds, gives)


def _plain_hand_within(replay: Replay, box: Box, bounds: Bounds) -> int | None:
    values = replay.written(box.quantity, box.position)
    return next((int(hand) for hand in replay.hands.is_plain.nonzero()[0] if bounds.hold_for(values[hand])), None)


def _is_sharp(bounds: Bounds, alpha: float) -> bool:
    """It settles the test, or it places the p-value between neighbouring columns of a table."""
    lowest, highest = bounds.lowest, bounds.highest
    if highest <= max(alpha, _COLUMNS[0]) or lowest >= min(alpha, _COLUMNS[-1]):
        return True
    return highest <= _WIDEST_RATIO * lowest * (1 + 1e-9)
