"""Whether work by hand gives a number: from the student's right answers, or following from their wrong ones."""

from functools import partial

from .answers import Typed
from .boxes import Box
from .costs import rounding_verdict
from .explanations import rerun_by_hand_gives
from .following import following_by_hand, following_by_rerun
from .hand.fits import Fit, honest_fit, is_within_reach
from .hand.replay import Replay
from .paper import Marked, Paper, pins_of
from .reruns import Variation
from .verdict import Verdict


class HandWork:
    """Whether hands get the number: going on from the student's right numbers only, or from all of theirs."""

    def __init__(self, paper: Paper, box: Box, typed: Typed, by_right: Replay | None, by_own: Replay | None) -> None:
        self._paper, self._box, self._typed = paper, box, typed
        self._honest = self._fit(by_right if _could_be_rounding(paper, box, typed) else None, typed.strictly)
        self._carried = self._fit(by_own if paper.departures else None, typed.padded if typed.is_one_digit else typed)

    @property
    def strength(self) -> float:
        return max((fit.strength for _, fit in filter(None, (self._honest, self._carried))), default=0)

    def marked(self) -> Marked | None:
        paper, box, typed = self._paper, self._box, self._typed
        if self._carried and (self._honest is None or self._carried[1].strength > self._honest[1].strength):
            replay, fit = self._carried
            if following := following_by_hand(paper, box, typed, replay.hands.take([fit.hand])):
                return following
        if self._honest is None:
            return None
        replay, fit = self._honest
        return Marked(box, typed, rounding_verdict(paper, box, typed, replay, fit.hand))

    def _fit(self, replay: Replay | None, number: Typed) -> tuple[Replay, Fit] | None:
        if replay is None:
            return None
        values = replay.written(self._box.quantity, self._box.position)
        fit = honest_fit(number, values, replay.hands, self._box.is_count, self._paper.precision)
        return None if fit is None else (replay, fit)


def usual_work(paper: Paper, box: Box, typed: Typed) -> HandWork:
    return HandWork(paper, box, typed, paper.by_right_numbers, paper.by_own_numbers)


def work_in_habit(paper: Paper, box: Box, typed: Typed) -> HandWork:
    """By many more hands, with the habits that the paper shows. They are asked only where they might get there."""
    by_right, by_own = paper.remembered("habit", paper.replays_in_habit)

    def may_reach(usual: Replay) -> bool:
        return is_within_reach(typed, usual.written(box.quantity, box.position), usual.hands)

    is_moved = any(each.box.quantity is result.quantity for each in paper.departures for result in paper.unsettled(box))
    if is_moved and may_reach(paper.by_own_numbers):
        return HandWork(paper, box, typed, None, by_own)
    return HandWork(paper, box, typed, by_right if may_reach(paper.by_right_numbers) else None, None)


def by_rarer_work(paper: Paper, box: Box, typed: Typed) -> Marked | None:
    if box.is_count:
        return _from_rounded_answers(paper, box, typed)
    rounding_once = paper.remembered(("once", box.key), lambda: paper.replay_of_single_roundings(box))
    return (
        HandWork(paper, box, typed, rounding_once, None).marked()
        or work_in_habit(paper, box, typed).marked()
        or following_by_rerun(paper, box, typed, partial(rerun_by_hand_gives, paper, box, typed))
        or _from_rounded_answers(paper, box, typed)
    )


def _from_rounded_answers(paper: Paper, box: Box, typed: Typed) -> Marked | None:
    """Where the sheet has no formula, as for a simulated p-value or a count of significant results."""
    right = (each for each in paper.marked if each.verdict.status in ("correct", "rounding"))
    rounded = [each for each in right if isinstance(each.reading, Typed) and not each.reading.equals(each.box.truth)]
    if not rounded or not box.takes(typed.strictly, paper.reruns.value(box.key, Variation(pins=pins_of(rounded)))):
        return None
    prose = "Right, apart from early rounding: this goes on from your earlier answers as you rounded them."
    return Marked(box, typed, Verdict("rounding", prose, box.step))


def _could_be_rounding(paper: Paper, box: Box, typed: Typed) -> bool:
    """No rounding turns an exact 24 into 25, unless the paper shows a habit of keeping so few digits."""
    if box.is_count or typed.value.denominator != 1 or not box.is_exact_at(0):
        return True
    precision = paper.precision
    if precision.counts_digits is None:
        return precision.is_habit and (typed.digits >= precision.digits or abs(typed.value - box.truth) > 1)
    return precision.counts_digits
