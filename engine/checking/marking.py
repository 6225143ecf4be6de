"""Mark the answers one by one in the order of the working, so that each can rest on those before it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..blocks.decision import LOWER_CRITICAL
from ..declaration.typed import offering
from ..errors import InputError, quoted
from ..solution import Solution
from ..worked.tables import is_p_value
from .answers import Bounds, Typed, readings
from .bounds import mark_bounds
from .boxes import Box
from .decisions import mark_decision, outcomes
from .explanations import (
    ANOTHER_CONVENTION,
    Explanation,
    by_rerun,
    other_options,
    slips_on_the_way,
)
from .following import following_by_rerun
from .hand.fits import SURE
from .hand_work import by_rarer_work, usual_work, work_in_habit
from .lookalikes import lookalikes, miscopied
from .paper import Marked, Paper
from .verdict import Verdict

_MOST_STORIES = 3
_HOW_TO_WRITE = "This is not a number. Write it as in 1.25, 1,25, 5/4, 2e-5, sqrt(2.5) or, for a p-value, < 0.01."
_BEST_FIRST = ("correct", "rounding", "convention", "follows", "too-coarse", "mistake", "unexplained")


# A wrong number can lead anywhere, to infinity too.
@np.errstate(all="ignore")
def check(solution: Solution, answers: Mapping[str, object]) -> dict[str, Verdict]:
    """Mark `answers`, given as text by value key, and under "decision" whether H₀ is rejected.

    A model with several terms has a decision for each, such as "decision[a:b]" beside the value "p[a:b]".

    The verdicts come in the order of the working, so the first that is not right is where things went wrong.
    """
    decided = outcomes(solution._sheet)
    boxes = [_box(solution, key) for key in answers if key not in decided]
    read = {box.key: readings(answers[box.key]) for box in boxes}
    paper = Paper(solution, [(box, found[-1]) for box in boxes if isinstance(found := read[box.key], list) and found])
    for box in sorted(boxes, key=lambda box: (paper.graph.places[box.quantity.name], *np.ravel(box.position or 0))):
        paper.add(mark(paper, box, read[box.key]))
    verdicts = {each.box.key: each.verdict for each in paper.marked}
    return verdicts | {key: mark_decision(paper, key, answers[key]) for key in decided if key in answers}


def _box(solution: Solution, key: str) -> Box:
    try:
        quantity, position = solution._sheet.locate(str(key))
        if position is not None or not quantity.symbol.shape:
            return Box(key, quantity, position)
    except KeyError:
        pass
    known = dict.fromkeys([*solution.asked, *outcomes(solution._sheet), *solution.values])
    raise InputError(f"This solution has no value {quoted(key)}. {offering(key, known)}")


@np.errstate(all="ignore")
def mark(paper: Paper, box: Box, read: list[Typed] | Bounds) -> Marked:
    if isinstance(read, Bounds):
        return mark_bounds(paper, box, read)
    if not read:
        return Marked(box, None, Verdict("unreadable", _HOW_TO_WRITE, box.step))
    if read[0].has_both_signs:
        return _mark_both_signs(paper, box, read)
    for typed in read:
        if verdict := _plain_verdict(box, typed):
            return Marked(box, typed, verdict)
    marked = [_mark_number(paper, box, typed) for typed in read]
    return min(marked, key=lambda each: _BEST_FIRST.index(each.verdict.status))


def _mark_both_signs(paper: Paper, box: Box, read: list[Typed]) -> Marked:
    sign = -1 if box.truth < 0 else 1
    marked = mark(paper, box, [replace(each, value=sign * each.value, has_both_signs=False) for each in read])
    if not marked.verdict.is_right:
        return marked
    if "margin" in box.quantity.label.lower():
        return marked
    mirrored = {each.quantity for each in paper.graph.sheet.lookalikes if each.id == LOWER_CRITICAL}
    if (marked.stands_for or box.quantity.name) in mirrored:
        prose = f"{ANOTHER_CONVENTION} The test is two-sided, so there is a critical value on each side."
        return replace(marked, verdict=Verdict("convention", prose, box.step))
    prose = "The size is right, but this number has only one sign."
    if box.key.startswith("critical"):
        prose += " Only a two-sided test by a symmetric distribution has a critical value with both."
    return replace(marked, verdict=Verdict("mistake", prose, box.step))


def _plain_verdict(box: Box, typed: Typed) -> Verdict | None:
    """For our own number, however many of its digits are given."""
    if typed.equals(box.truth):
        return Verdict("correct", "Correct.", box.step)
    if not box.takes(typed.padded if typed.is_one_digit else typed, box.truth):
        return None
    if not typed.value and not is_p_value(box.key):
        prose = "Right as far as it goes, but rounding has left no digit of it. Keep three significant digits."
        return Verdict("rounding", prose, box.step)
    return Verdict("correct", "Correct.", box.step)


def _mark_number(paper: Paper, box: Box, typed: Typed) -> Marked:
    """What many hands get comes first; then what a story gives exactly; then whatever comes near."""
    usual = usual_work(paper, box, typed)
    if usual.strength >= SURE and (marked := usual.marked()):
        return marked
    # One digit would fit too many stories, unless it is taken at its word.
    sought = typed.padded if typed.is_one_digit else typed
    if marked := following_by_rerun(paper, box, typed, lambda own: box.takes(sought, paper.reruns.value(box.key, own))):
        return marked
    found = [*slips_on_the_way(paper, box, sought), *lookalikes(paper, box, sought)]
    found += [*by_rerun(paper, box, sought, conventions=True), *other_options(paper, box, sought)]
    if not any(each.is_exact for each in found):
        if marked := usual.marked() or by_rarer_work(paper, box, typed):
            return marked
        found += by_rerun(paper, box, sought, conventions=False)
    elif paper.precision.is_habit and not box.is_count:
        # Few of the usual hands get it, but it may be what the paper's own habits lead to.
        in_habit = work_in_habit(paper, box, typed)
        if in_habit.strength >= SURE and (marked := in_habit.marked()):
            return marked
    found += miscopied(paper, box, sought)
    if found:
        best = [each for each in found if each.is_exact] or found
        return _told(box, typed, [each for each in best if each.status == "convention"] or best)
    return Marked(box, typed, _unexplained(paper, box, typed))


def _unexplained(paper: Paper, box: Box, typed: Typed) -> Verdict:
    if typed.is_one_digit and not box.is_count and abs(typed.value - box.truth) < typed.unit * (1 - 1e-9):
        prose = "One digit is too few to tell. Give three or more, even if they are zeros."
        return Verdict("too-coarse", prose, box.step)
    prose = "This is not right, and none of the usual slips gives it. Check the numbers that go into this step."
    if paper.reruns.ran_out_of_time:
        prose = "This is not right. The data are too large to try every usual slip, so go through the step."
    return Verdict("unexplained", prose, box.step)


def _told(box: Box, typed: Typed, fitting: Sequence[Explanation]) -> Marked:
    firsts = {each.id or each.prose: each for each in reversed(fitting)}
    best, *others = stories = sorted(firsts.values(), key=fitting.index)
    prose = best.prose
    if others and best.status != "convention":
        alternatives = " ".join(f"Or else: {each.prose}" for each in others[: _MOST_STORIES - 1])
        prose = f"More than one explanation fits. {prose} {alternatives}"
    verdict = Verdict(best.status, prose, best.step, tuple(each.id for each in stories if each.id))
    variations = tuple(each.variation for each in stories[:_MOST_STORIES] if each.variation)
    return Marked(box, typed, verdict, variations, stands_for=best.stands_for)
