"""Tell which early rounding moved a right answer, and by how much."""

from functools import partial

import numpy as np

from ..worked import Quantile, number
from .answers import Typed
from .boxes import Box
from .hand.hands import EVERY_DIGIT, HALF_UP, NOBODY, Hands, decimal_places
from .hand.nodes import Fork, Node, Operation, Result, upstream
from .hand.replay import Replay
from .paper import Paper
from .verdict import Verdict

# Past this relative error the student is told how many digits to keep: enough to stay within the second.
_COSTLY, _HARMLESS = 0.01, 0.001
_MORE_DIGITS = np.arange(1, 10)
# A difference that is so small a part of its terms has lost a digit.
_CANCELLED = 0.15


def rounding_verdict(paper: Paper, box: Box, typed: Typed, replay: Replay, hand: int) -> Verdict:
    """`hand` is the one of the `replay` that got the typed number."""
    hands, result = replay.hands, paper.graph.result(box.quantity, box.position)
    end: Node = result
    on_route = partial(_sources_for, replay, hand)
    route = list(upstream(end, on_route))
    sources = list({node.place: node for node in route if isinstance(node, Result)}.values())
    alone = hands.take([hand] * len(sources)).but(only_rounds=[each.place for each in sources])
    error = float(typed.value) - box.truth
    moves = Replay(paper.graph, alone, paper.right_pins).written(box.quantity, box.position) - box.truth
    source = sources[int(np.nan_to_num(moves * np.sign(error), nan=-np.inf).argmax())]

    relative = abs(error / box.truth) if box.truth else np.inf
    cost = _roughly(abs(error)) + (f" ({_roughly(100 * relative)} %)" if 0.001 <= relative < 1 else "")
    prose = f"Right, apart from early rounding, which cost about {cost}. "
    prose += f"The largest part seems to come from {_cause(paper, source, result, hands, hand)}."
    if relative > _COSTLY and abs(error) > 2 * typed.unit:
        if any(source is result or source in upstream(node, on_route) for node in route if _cancels(node)):
            prose += (
                " Two nearly equal numbers are subtracted on the way, so their rounding errors count for much more."
            )
        # A typed number may only pass on the error of earlier steps.
        is_origin = source is result or replay.is_settled(source)
        same = hands.take([hand] * len(_MORE_DIGITS)).but(only_rounds=source.place if is_origin else NOBODY)
        if is_origin and source is not result:
            same = same.but(inner_share=0.0, cell_share=0.0)
        prose += _advice(paper, box, same, "there" if is_origin else "until the last step")
    return Verdict("rounding", prose, source.quantity.step)


def _roughly(size: float) -> str:
    return number(float(f"{size:.1g}"), 1)


def _sources_for(replay: Replay, hand: int, node: Node) -> tuple[Node, ...]:
    """On the route which that hand took."""
    if isinstance(node, Fork):
        return (node.ways[replay.way_taken(node)[hand]],)
    return () if replay.is_settled(node) else node.sources


def _cause(paper: Paper, source: Result, target: Result, hands: Hands, hand: int) -> str:
    name = f"${source.quantity.symbol.latex}$"
    if source is not target and any(pin.name == source.quantity.name for pin in paper.pins):
        return f"going on with your rounded {name}"
    if isinstance(source.quantity.definition, Quantile) or hands.count[hand] == EVERY_DIGIT:
        return "reading a printed table" if source is target else f"reading {name} from a printed table"
    return f"rounding {'within this step' if source is target else name} to {hands.describe(hand)}"


def _cancels(node: Node) -> bool:
    if not (isinstance(node, Operation) and node.sign == "-"):
        return False
    return bool(np.abs(node.exact).max() < _CANCELLED * np.abs(node.operands[0].exact).max())


def _advice(paper: Paper, box: Box, same: Hands, where: str) -> str:
    """From the same work done again with more and more digits."""
    is_significant = bool(same.is_significant[0])
    counts = min(same.count[0], paper.precision.digits if is_significant else paper.precision.places) + _MORE_DIGITS
    finer = same.but(count=counts, nudge=HALF_UP, named_share=1.0, table_places=EVERY_DIGIT)
    errors = np.abs(Replay(paper.graph, finer).written(box.quantity, box.position) - box.truth)
    too_few = np.flatnonzero(~(errors <= _HARMLESS * abs(box.truth)))
    enough = too_few[-1] + 1 if len(too_few) else 0
    if enough == len(counts):
        return f" Keep all the calculator's digits {where}."
    kept = f"{counts[enough]} significant digits" if is_significant else decimal_places(counts[enough])
    return f" Keep at least {kept} {where}."
