"""The stories that could lie behind a number that rounding does not explain: slips, and other conventions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..declaration import Choice, Flag
from ..worked import Throughout, lit
from ..worked.quantities import DeclaredSlip, Quantity
from .answers import Typed
from .boxes import Box
from .common_slips import table_slips
from .hand.builder import is_long
from .hand.fits import honest_fit, slip_fit
from .hand.graph import Graph
from .hand.hands import slipping_hands
from .hand.replay import Replay
from .paper import Paper, pins_of
from .reruns import Variation
from .verdict import Status

ANOTHER_CONVENTION = "Right under another convention."
# So far from what a rerun gives, rounding could still have led.
_WITHIN_REACH = 0.1


@dataclass(frozen=True)
class Explanation:
    """`is_exact` if it gives the typed number with no rounding on the way. `variation` reruns it, where one can."""

    status: Status
    prose: str
    step: str
    id: str | None = None
    is_exact: bool = True
    variation: Variation | None = None
    stands_for: str | None = None


def slips_on_the_way(paper: Paper, box: Box, typed: Typed) -> Iterator[Explanation]:
    """Each slip or convention at this step or before it, made on top of the student's own numbers. Nearest first."""
    hands = slipping_hands(paper.precision, 1)
    for slip, results in paper.remembered(("slips", box.key), lambda: _results_of_slips(paper, box)):
        fit = slip_fit(typed, results, hands, box.is_count)
        if fit and slip in paper.graph.sheet.slips:
            yield told(paper, box, slip, fit == "exact", Variation(slip.id))
        elif fit:
            # A neighbouring row of a table moves later results so little that it would explain too much.
            yield told(paper, box, slip, fit == "exact" and slip.quantity == box.quantity.name)


def _results_of_slips(paper: Paper, box: Box) -> list[tuple[DeclaredSlip, np.ndarray]]:
    """Those that make a difference, with what a few hands get by each."""
    graph, quantities = paper.graph, {result.quantity.name: result.quantity for result in paper.unsettled(box)}
    declared = _nearest_of_each(graph, [each for each in graph.sheet.slips if each.quantity in quantities])
    of_tables = [
        DeclaredSlip(slip, quantity.name, quantity.step)
        for quantity in quantities.values()
        for slip in graph.kept(table_slips, quantity)
    ]
    habits = [[each for each in graph.sheet.slips if each.id == one.id] for one in declared]
    habits += [[each] for each in of_tables]
    hands = slipping_hands(paper.precision, len(habits) + 1)
    values = Replay(graph, hands, paper.pins, habits).written(box.quantity, box.position)
    *by_habit, without = values.reshape(len(habits) + 1, -1)
    found = zip([*declared, *of_tables], by_habit, strict=True)
    return [(slip, results) for slip, results in found if not np.allclose(results, without, rtol=1e-9, atol=0)]


def by_rerun(paper: Paper, box: Box, typed: Typed, conventions: bool) -> Iterator[Explanation]:
    """A slip or convention can also change an order, the ties or an exact distribution, which no formula shows."""
    places, sheet = paper.graph.places, paper.graph.sheet
    # Long columns count as given, so any slip before one is lost on the way.
    has_long_column = any(is_long(each.symbol) for each in sheet.shown.values())
    earlier = [
        each
        for each in sheet.slips
        if places[each.quantity] <= places[box.quantity.name]
        and (has_long_column or _may_reorder(sheet.shown[each.quantity]))
    ]
    for slip in _nearest_of_each(paper.graph, earlier):
        if slip.is_convention == conventions and _rerun_gives(paper, box, typed, Variation(slip.id)):
            yield told(paper, box, slip, True, Variation(slip.id))


def other_options(paper: Paper, box: Box, typed: Typed) -> Iterator[Explanation]:
    for variation, prose in _option_variations(paper, box):
        is_exact = _rerun_gives(paper, box, typed, variation)
        if is_exact or rerun_by_hand_gives(paper, box, typed, variation):
            yield Explanation("convention", prose, box.step, None, is_exact, variation)
        elif paper.reruns.value(box.key, variation) not in (None, box.truth):
            # The other option may have conventions of its own for this number, as Welch's df has.
            for slip in paper.reruns.rerun_for(box.key, variation).slips:
                both = replace(variation, slip=slip.id)
                if slip.is_convention and slip.quantity == box.quantity.name and _rerun_gives(paper, box, typed, both):
                    yield Explanation("convention", f"{prose} {slip.hint}", box.step, slip.id, True, both)


def _option_variations(paper: Paper, box: Box) -> Iterator[tuple[Variation, str]]:
    """Each other choice of an option that is a matter of convention, with what the student is told of it."""
    chosen = paper.reruns.problem.options
    for option in paper.reruns.method.options:
        if box.quantity.name in paper.graph.sheet.unaffected.get(option.name, ()):
            continue
        if isinstance(option, Choice | Flag) and option.convention and option.name in chosen:
            labels = option.choices if isinstance(option, Choice) else {True: "on", False: "off"}
            ours = chosen[option.name]
            for choice in (each for each in labels if each != ours):
                prose = f"{lit(option.label)}: yours is “{lit(labels[choice])}”, ours “{lit(labels[ours])}”."
                yield Variation(options=((option.name, choice),)), f"{ANOTHER_CONVENTION} {prose}"


def rerun_by_hand_gives(paper: Paper, box: Box, typed: Typed, variation: Variation) -> bool:
    """Whether honest rounding gives the number, on the sheet that the variation leads to."""
    value = paper.reruns.value(box.key, variation)
    if value is None or float(value) == box.truth:
        return False
    if abs(float(value - typed.value)) > _WITHIN_REACH * abs(float(value)) + typed.unit:
        return False
    hands = paper.by_right_numbers.hands

    def replayed() -> tuple[np.ndarray, bool]:
        graph = Graph(paper.reruns.rerun_for(box.key, variation))
        quantity, position = graph.sheet.locate(box.key)
        pins = [pin for pin in paper.pins if _has_same_shape(paper.graph, graph, pin.name)]
        return Replay(graph, hands, pins).written(quantity, position), quantity.symbol.count

    values, is_count = paper.remembered((variation, box.key), replayed)
    return honest_fit(typed.strictly, values, hands, is_count) is not None


def told(paper: Paper, box: Box, slip: DeclaredSlip, is_exact: bool, variation: Variation | None = None) -> Explanation:
    if isinstance(slip.slip, Throughout) and not _is_kept_to(paper, slip):
        prose = f"{slip.hint} Either will do, but you must keep to one throughout, and your other answers do not."
        return Explanation("mistake", prose, slip.step, slip.id, is_exact, variation)
    if slip.is_convention:
        return Explanation("convention", f"{ANOTHER_CONVENTION} {slip.hint}", slip.step, slip.id, is_exact, variation)
    where = paper.graph.sheet.shown[slip.quantity].symbol.latex
    lead = "" if slip.quantity == box.quantity.name else f"It seems to go wrong earlier, at ${where}$. "
    return Explanation("mistake", lead + slip.hint, slip.step, slip.id, is_exact, variation)


def _is_kept_to(paper: Paper, convention: DeclaredSlip) -> bool:
    """False if the student has our own number where the convention gives another."""
    sheet = paper.graph.sheet
    others = {each.quantity: each.slip for each in (*sheet.slips, *sheet.lookalikes) if each.id == convention.id}
    ours = [box for box, typed in paper.numbers if box.quantity.name in others and typed.equals(box.truth)]
    return all(box.entry_of(others[box.quantity.name].expression().floats) == box.truth for box in ours)


def _may_reorder(quantity: Quantity) -> bool:
    """Whether it is a column, or a number that was counted off and not calculated."""
    return bool(quantity.symbol.shape) or not quantity.definition.children


def _nearest_of_each(graph: Graph, slips: list[DeclaredSlip]) -> list[DeclaredSlip]:
    """One for each id, the latest in the working first."""
    nearest: dict[str, DeclaredSlip] = {}
    for slip in sorted(slips, key=lambda each: -graph.places[each.quantity]):
        nearest.setdefault(slip.id, slip)
    return list(nearest.values())


def _rerun_gives(paper: Paper, box: Box, typed: Typed, variation: Variation) -> bool:
    """By itself, or on top of the student's earlier departures."""
    value = paper.reruns.value(box.key, variation)
    if value is None or float(value) == box.truth:
        return False
    on_top = replace(variation, pins=pins_of(paper.departures))
    return box.takes(typed, value) or box.takes(typed, paper.reruns.value(box.key, on_top))


def _has_same_shape(ours: Graph, other: Graph, name: str) -> bool:
    found = other.sheet.shown.get(name)
    return found is not None and found.symbol.shape == ours.sheet.shown[name].symbol.shape
