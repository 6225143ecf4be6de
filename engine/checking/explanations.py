"""The stories that could lie behind a number that is not ours. Each comes with the variation that tests it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..declaration import Choice, Flag
from ..worked import lit
from ..worked.exact import floats
from ..worked.quantities import DeclaredSlip, Quantity
from .answers import Typed
from .reruns import Reruns, Rounding, Variation
from .verdict import Status

_ROUNDINGS = (*map(Rounding, (4, 3, 2, 1, 0)), *(Rounding(digits, significant=True) for digits in (4, 3, 2)))
# Nobody works a longer column by hand.
_MOST_ROUNDED_CELLS = 200
_KEEP_DIGITS = "Keep more digits until the last step."


@dataclass(frozen=True)
class Explanation:
    status: Status
    prose: str
    step: str
    variation: Variation


@dataclass(frozen=True)
class Earlier:
    """One of the student's own numbers from earlier in the working. `variation` is what explained it, if anything."""

    name: str
    step: str
    typed: Typed
    variation: Variation | None = None


def named(quantity: Quantity) -> str:
    return f"${quantity.symbol.latex}$"


def pins_of(earlier: Mapping[str, Earlier]) -> tuple[tuple[str, Fraction], ...]:
    return tuple((key, each.typed.value) for key, each in earlier.items())


def conventions(reruns: Reruns, target: Quantity) -> Iterator[Explanation]:
    lead = "Right under another convention."
    for slip in _slips_up_to(reruns, target):
        if slip.is_convention:
            yield Explanation("convention", f"{lead} {slip.hint}", slip.step, Variation(slip.id))
    for option in reruns.method.options:
        if isinstance(option, Choice | Flag) and option.convention and option.name in reruns.problem.options:
            labels = option.choices if isinstance(option, Choice) else {True: "on", False: "off"}
            ours = reruns.problem.options[option.name]
            for choice in (each for each in labels if each != ours):
                prose = f"{lead} {lit(option.label)}: yours is “{lit(labels[choice])}”, ours “{lit(labels[ours])}”."
                yield Explanation("convention", prose, target.step, Variation(options=((option.name, choice),)))


def follow_throughs(
    reruns: Reruns, key: str, wrong: Mapping[str, Earlier], accepted: Mapping[str, Earlier]
) -> Iterator[Explanation]:
    """The student may have gone on with a wrong number as they typed it, or with all its digits."""
    truth = reruns.value(key, Variation())
    causes = [
        each for pin, each in wrong.items() if reruns.value(key, Variation(pins=((pin, each.typed.value),))) != truth
    ]
    variations = [Variation(pins=pins_of(wrong)), Variation(pins=pins_of({**accepted, **wrong}))] if causes else []
    for each in causes:
        if each.variation is not None:
            variations.append(each.variation)
    for variation in variations:
        names = " and ".join(each.name for each in causes[:3])
        prose = f"This step is done right, but it carries on from your {names}. Mend that first."
        yield Explanation("follows", prose, causes[0].step, variation)


def early_roundings(reruns: Reruns, key: str, accepted: Mapping[str, Earlier]) -> Iterator[Explanation]:
    target = reruns.sheet.locate(key)[0]
    for pin, own in accepted.items():
        prose = f"The method is right, but this goes on from your rounded {own.name}. {_KEEP_DIGITS}"
        yield Explanation("rounding", prose, own.step, Variation(pins=((pin, own.typed.value),)))
    if len(accepted) > 1:
        prose = f"The method is right, but this goes on from your earlier answers as you rounded them. {_KEEP_DIGITS}"
        yield Explanation("rounding", prose, target.step, Variation(pins=pins_of(accepted)))
    sources = [each for each in reruns.sources_of(target) if _is_roundable(each)]
    # Two decimal places and three digits often give the same number, which needs only one rerun.
    firsts: dict[tuple[str, bytes], Variation] = {}
    for rounding in _ROUNDINGS:
        changed = {
            each.name: firsts.setdefault((each.name, rounded), Variation(roundings=((each.name, rounding),)))
            for each in sources
            if (rounded := _changed_by(rounding, each))
        }
        for name, variation in reversed(changed.items()):
            each = reruns.sheet.shown[name]
            prose = f"The method looks right, but {named(each)} seems rounded too early, to {rounding}. {_KEEP_DIGITS}"
            yield Explanation("rounding", prose, each.step, variation)
        if len(changed) > 1:
            worst = reruns.sheet.shown[_most_harmful(reruns, key, changed)]
            prose = (
                f"The method looks right, but each result on the way seems rounded to {rounding}, "
                f"which does most harm at {named(worst)}. {_KEEP_DIGITS}"
            )
            everywhere = tuple(
                (each.name, rounding) for each in sources if rounding.is_plausible_for(each.symbol.value)
            )
            yield Explanation("rounding", prose, worst.step, Variation(roundings=everywhere))


def mistakes(reruns: Reruns, target: Quantity, wrong: Mapping[str, Earlier]) -> Iterator[Explanation]:
    """Each slip alone, and then on top of the student's earlier wrong numbers."""
    for pins in dict.fromkeys([(), pins_of(wrong)]):
        for slip in _slips_up_to(reruns, target):
            if not slip.is_convention:
                where = named(reruns.sheet.shown[slip.quantity])
                lead = "" if slip.quantity == target.name else f"It seems to go wrong earlier, at {where}. "
                yield Explanation("mistake", lead + slip.hint, slip.step, Variation(slip.id, pins))


def _slips_up_to(reruns: Reruns, target: Quantity) -> list[DeclaredSlip]:
    """One per id: where it bears on the target most directly."""
    on_the_way = {each.name for each in reruns.sources_of(target)} | {target.name}
    earlier = [slip for slip in reruns.sheet.slips if reruns.places[slip.quantity] <= reruns.places[target.name]]
    nearest_last = sorted(earlier, key=lambda slip: slip.quantity in on_the_way)
    return list({slip.id: slip for slip in nearest_last}.values())[::-1]


def _is_roundable(quantity: Quantity) -> bool:
    symbol = quantity.symbol
    return not (symbol.count or symbol.data) and math.prod(symbol.shape) <= _MOST_ROUNDED_CELLS


def _changed_by(rounding: Rounding, quantity: Quantity) -> bytes | None:
    """The rounded value, if a student would round so and it makes a difference."""
    symbol = quantity.symbol
    if not rounding.is_plausible_for(symbol.value):
        return None
    rounded = np.asarray(floats(rounding(symbol.value)))
    return rounded.tobytes() if np.any(rounded != symbol.floats) else None


def _most_harmful(reruns: Reruns, key: str, variations: Mapping[str, Variation]) -> str:
    truth = reruns.value(key, Variation()) or 0

    def harm(name: str) -> float:
        result = reruns.value(key, variations[name])
        return 0.0 if result is None else abs(float(result - truth))

    return max(variations, key=harm)
