"""Whether work by hand gives a number: from the student's right answers, or following from their wrong ones."""

from functools import partial

from .answers import Typed
from .boxes import Box
from .costs import rounding_verdict
from .explanations import rerun_by_hand_gives
from .following import following_by_hand, following_by_rerun
from .hand.fits import SURE, Fit, honest_fit, is_within_reach
from .hand.hands import Precision
from .hand.replay import Replay
from .paper import Marked, Paper, pins_of
from .reruns import Variation
from .verdict import Verdict


class HandWork:
    """Whether hands get the number: going on from the student's right numbers only, or from all of theirs."""

    def __init__(self, paper: Paper, box: Box, typed: Typed, by_right: Replay, by_own: Replay | None = None) -> None:
        self._paper, self._box, self._typed, self._by_right, self._by_own = paper, box, typed, by_right, by_own
        self._honest = self._fit(by_right, typed.strictly) if _could_be_rounding(paper, box, typed) else None
        sought = typed.padded if typed.is_one_digit else typed
        self._carried = self._fit(by_own, sought) if by_own and paper.departures else None

    @property
    def is_possible(self) -> bool:
        return bool(self._honest or self._carried)

    @property
    def is_sure(self) -> bool:
        return any(fit and fit.strength >= SURE for fit in (self._honest, self._carried))

    def marked(self) -> Marked | None:
        paper, box, typed, honest, carried = self._paper, self._box, self._typed, self._honest, self._carried
        if carried and self._by_own and (honest is None or carried.strength > honest.strength):
            hand = self._by_own.hands.take([carried.hand])
            if following := following_by_hand(paper, box, typed, hand):
                return following
        if honest is None:
            return None
        return Marked(box, typed, rounding_verdict(paper, box, typed, self._by_right, honest.hand))

    def _fit(self, replay: Replay, number: Typed) -> Fit | None:
        values = replay.written(self._box.quantity, self._box.position)
        return honest_fit(number, values, replay.hands, self._box.is_count, self._paper.precision)


def usual_work(paper: Paper, box: Box, typed: Typed) -> HandWork:
    """By the paper's own hands. If only a few of them get the number, by those with the habits that it shows."""
    usual = HandWork(paper, box, typed, paper.by_right_numbers, paper.by_own_numbers)
    if usual.is_possible and not usual.is_sure and paper.precision.is_habit:
        in_habit = _in_habit(paper, box, typed)
        return in_habit if in_habit.is_sure else usual
    return usual


def by_rarer_work(paper: Paper, box: Box, typed: Typed) -> Marked | None:
    if box.is_count:
        return None
    rounding_once = paper.remembered(("once", box.key), lambda: paper.replay_of_single_roundings(box))
    if marked := HandWork(paper, box, typed, rounding_once).marked():
        return marked
    usual = (paper.by_right_numbers, paper.by_own_numbers)
    if any(is_within_reach(typed, each.written(box.quantity, box.position), each.hands) for each in usual):
        marked = _in_habit(paper, box, typed).marked()
    by_rerun = partial(rerun_by_hand_gives, paper, box, typed)
    return marked or following_by_rerun(paper, box, typed, by_rerun) or _from_rounded_answers(paper, box, typed)


def _in_habit(paper: Paper, box: Box, typed: Typed) -> HandWork:
    return HandWork(paper, box, typed, *paper.remembered("habit", paper.replays_in_habit))


def _from_rounded_answers(paper: Paper, box: Box, typed: Typed) -> Marked | None:
    """Where the sheet has no formula, as for a simulated p-value."""
    rounded = [each for each in paper.marked if each.verdict.status in ("correct", "rounding")]
    if not rounded or not box.takes(typed.strictly, paper.reruns.value(box.key, Variation(pins=pins_of(rounded)))):
        return None
    prose = "Right, apart from early rounding: this goes on from your earlier answers as you rounded them."
    return Marked(box, typed, Verdict("rounding", prose, box.step))


def _could_be_rounding(paper: Paper, box: Box, typed: Typed) -> bool:
    """No rounding turns an exact 24 into 25, unless the paper shows a habit of rounding large numbers to few digits."""
    are_whole = typed.value.denominator == 1 and box.is_exact_at(0)
    return box.is_count or not are_whole or _writes_few_digits(paper.precision, typed)


def _writes_few_digits(precision: Precision, typed: Typed) -> bool:
    if precision.counts_digits is None:
        return precision.is_habit and typed.digits >= precision.digits
    return precision.counts_digits
