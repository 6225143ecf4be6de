"""Give each answer the first status that fits."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from ..declaration.typed import offering
from ..errors import InputError, quoted
from ..solution import Solution
from ..worked.exact import Scalar
from ..worked.tables import is_p_value
from .answers import Bounds, Typed, decision_in, readings
from .decisions import outcomes
from .explanations import Earlier, Explanation, conventions, early_roundings, follow_throughs, mistakes, pins_of
from .reruns import Reruns, Variation
from .shown import shown_values
from .verdict import Verdict

# With fewer digits, one story or another would come within a unit of almost any number.
_DIGITS_FOR_A_LOOSE_MATCH = 4
_DIGITS_TO_BLAME_A_SIGN = 2
_MOST_STORIES = 3


def check(solution: Solution, answers: Mapping[str, object]) -> dict[str, Verdict]:
    """Mark `answers`, given as text by value key, and under "decision" whether H₀ is rejected.

    A model with several terms has a decision for each, such as "decision[a:b]" beside the value "p[a:b]".

    The verdicts come in the order of the working, so the first that is not right is where things went wrong.
    """
    numbers = [key for key in answers if key in solution.values]
    return Marking(solution, Reruns(solution, numbers)).verdicts(answers)


class Marking:
    """One student's answers, taken in the order of the working so that each can rest on those before it."""

    def __init__(self, solution: Solution, reruns: Reruns) -> None:
        self._solution, self._reruns = solution, reruns
        self._values = shown_values(solution) | solution.values
        self._wrong: dict[str, Earlier] = {}
        self._accepted: dict[str, Earlier] = {}

    def verdicts(self, answers: Mapping[str, object]) -> dict[str, Verdict]:
        values, decided = self._values, outcomes(self._reruns.sheet)
        for key in answers:
            if key not in values and key not in decided:
                known = [*self._solution.asked, *decided, *values]
                raise InputError(f"This solution has no value {quoted(key)}. {offering(key, dict.fromkeys(known))}")
        verdicts = {key: self._mark(key, answers[key]) for key in values if key in answers}
        return verdicts | {key: self._mark_decision(key, answers[key]) for key in decided if key in answers}

    def _mark(self, key: str, answer: object) -> Verdict:
        target, position = self._reruns.sheet.locate(key)
        step = target.step
        read = readings(answer)
        if isinstance(read, Bounds):
            if read.hold_for(self._values[key]):
                return Verdict("correct", "Correct: the value does lie there.", step)
            return Verdict("unexplained", "The value does not lie there. Type the number itself to learn more.", step)
        if not read:
            return Verdict("unreadable", "This is not a number. Write it as in 1.25, 1,25, 5/4, 2e-5 or < 0.1.", step)
        marked = [(typed, *self._mark_number(key, typed, step)) for typed in read]
        typed, verdict, variation = next((each for each in marked if each[1].status != "unexplained"), marked[0])
        if not typed.equals(self._values[key]):
            is_ours = verdict.status == "correct" or (verdict.status == "too-coarse" and self._is_near(key, typed))
            name = f"${target.latex_at(position)}$"
            (self._accepted if is_ours else self._wrong)[key] = Earlier(name, step, typed, variation)
        return verdict

    def _mark_number(self, key: str, typed: Typed, step: str) -> tuple[Verdict, Variation | None]:
        target, truth = self._reruns.sheet.locate(key)[0], self._values[key]
        if typed.equals(truth):
            return Verdict("correct", "Correct.", step), None
        if not target.symbol.count:
            if typed.digits < 2 and not (is_p_value(key) and typed.places >= 3):
                prose = "One digit is too few to tell. Give three or more, even if they are zeros."
                return Verdict("too-coarse", prose, step), None
            if self._is_near(key, typed):
                return Verdict("correct", "Correct.", step), None
        fitting = self._fitting(key, typed)
        if fitting:
            return _told(fitting), fitting[0].variation
        if typed.digits >= _DIGITS_TO_BLAME_A_SIGN and typed.units_from(-truth) == 0:
            return Verdict("mistake", "The size is right, but not the sign. Check what is taken from what.", step), None
        prose = "This is not right, and none of the usual slips gives it. Check the numbers that go into this step."
        if self._reruns.ran_out_of_time:
            prose = "This is not right. The data are too large to try every usual slip, so go through the step."
        return Verdict("unexplained", prose, step), None

    def _is_near(self, key: str, typed: Typed) -> bool:
        return typed.units_from(self._values[key]) <= 1

    def _fitting(self, key: str, typed: Typed) -> list[Explanation]:
        """The explanations that give the typed number, best first."""
        reruns, target = self._reruns, self._reruns.sheet.locate(key)[0]
        is_count = target.symbol.count

        def within(units: int, explanations: Iterable[Explanation]) -> list[Explanation]:
            def fits(result: Scalar | None) -> bool:
                return result is not None and (typed.equals(result) if is_count else typed.units_from(result) <= units)

            return [each for each in explanations if fits(reruns.value(key, each.variation))]

        if found := within(1, conventions(reruns, target)):
            return found
        following = list(follow_throughs(reruns, key, self._wrong, self._accepted))
        if found := within(1 + self._inherited_units(key, typed) if following else 0, following):
            return found
        rounded = [] if is_count else list(early_roundings(reruns, key, self._accepted))
        slipped = list(mistakes(reruns, target, self._wrong))
        exactly = within(0, rounded)[:1] + within(0, slipped)
        if exactly or typed.digits < _DIGITS_FOR_A_LOOSE_MATCH:
            return exactly
        return within(1, rounded)[:1] + within(1, slipped)

    def _inherited_units(self, key: str, typed: Typed) -> int:
        """How far the digits left off the earlier wrong numbers could move this one; 0 if they say too little."""
        pins = dict(pins_of(self._wrong))
        centre = self._reruns.value(key, Variation(pins=tuple(pins.items())))
        spread = Fraction(0)
        for pin, each in self._wrong.items():
            if each.typed.digits >= _DIGITS_FOR_A_LOOSE_MATCH:
                nudged = pins | {pin: each.typed.value + each.typed.unit / 2}
                result = self._reruns.value(key, Variation(pins=tuple(nudged.items())))
                spread += 0 if result is None or centre is None else abs(Fraction(result - centre))
        return int(spread / typed.unit) if spread <= abs(typed.value) / 1000 else 0

    def _mark_decision(self, key: str, answer: object) -> Verdict:
        steps = [step.id for step in self._reruns.sheet.steps]
        step, rejected = "decision" if "decision" in steps else steps[-1], decision_in(answer)
        if rejected is None:
            return Verdict("unreadable", "Answer “reject” or “do not reject”.", step)
        if rejected == outcomes(self._reruns.sheet)[key]:
            remark = " But say “not rejected”: a test cannot prove $H_0$." * ("accept" in str(answer).lower())
            return Verdict("correct", f"Correct.{remark}", step)
        if self._wrong and outcomes(self._reruns.rerun(Variation(pins=pins_of(self._wrong)))).get(key) == rejected:
            return Verdict("follows", "This follows from your own numbers. Mend those first.", step)
        prose = r"Look at the rule again: $H_0$ is rejected when $p \le \alpha$, that is, in the rejection region."
        return Verdict("mistake", prose, step)


def _told(fitting: list[Explanation]) -> Verdict:
    def story(each: Explanation) -> str:
        return each.prose if each.status == "follows" else each.variation.slip or each.prose

    stories = list({story(each): each for each in reversed(fitting)}.values())
    best, *others = sorted(stories, key=fitting.index)
    prose = best.prose
    if others:
        prose = f"More than one explanation fits. {prose} " + " ".join(
            f"Or else: {each.prose}" for each in others[: _MOST_STORIES - 1]
        )
    slips = tuple(each.variation.slip for each in (best, *others) if each.variation.slip)
    return Verdict(best.status, prose, best.step, slips)
