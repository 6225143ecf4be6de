"""Turn a sheet's drafts into printed steps."""

import math
from collections.abc import Sequence
from typing import Any

from .blocks import Block, Equation, Step
from .digits import USUAL_DIGITS
from .expression import Symbol
from .lines import equal_parts
from .sheet import LineDraft, StepDraft
from .substitution import entry
from .tables import SMALLEST_P, TableDraft, underflowed
from .text import finished_latex, lit

# A result is printed with the digits that later lines use of it. Each line needs a little more of its own operands,
# so without a cap the first lines would be walls of digits.
_MOST_RESULT_DIGITS = 6


def printed_steps(drafts: Sequence[StepDraft]) -> tuple[Step, ...]:
    digits: dict[object, int] = {}
    lines = [block for draft in drafts for block in draft.blocks if isinstance(block, LineDraft)]
    firsts: dict[str, Symbol] = {}
    twins = {id(line): _first_result(line, firsts) for line in lines}
    equations = {id(line): _equation(line, twins[id(line)], digits) for line in reversed(lines)}

    def finish(block: Any) -> Block:
        return block.printed(digits) if isinstance(block, TableDraft) else equations.get(id(block), block)

    return tuple(Step(draft.id, draft.title, tuple(map(finish, draft.blocks))) for draft in drafts)


def _first_result(line: LineDraft, firsts: dict[str, Symbol]) -> Symbol:
    """A result worked out a second way must be seen to agree, so it takes the digits of the first."""
    result = line.quantity.symbol
    if result.shape or result.count:
        return result
    first = firsts.setdefault(result.latex, result)
    try:
        return first if math.isclose(float(first), float(result), rel_tol=1e-9) else result
    except OverflowError:
        return result


def _equation(line: LineDraft, twin: Symbol, digits: dict[object, int]) -> Equation:
    label, result, expr = line.quantity.label, line.quantity.symbol, line.quantity.definition
    keys = tuple(key for key, _ in line.quantity.entries()) if line.position is None else ()
    if line.position is not None:
        if result.index is not None:
            label += f", for {lit(result.index.describe(line.position))}"
        result, expr = result[line.position], entry(expr, line.position)
        keys = (result.key,) if result.key else ()
    wanted = max(digits.get(each.origin, USUAL_DIGITS) for each in (result, twin))
    sides, used = equal_parts(result, expr, wanted)
    for origin, needed in used.items():
        digits[origin] = max(digits.get(origin, 0), min(needed, _MOST_RESULT_DIGITS))
    parts = tuple(map(finished_latex, sides))
    if not result.shape and underflowed(result):
        return Equation(label, " = ".join(parts[:-1]) + finished_latex(f" < {SMALLEST_P}"), parts, keys)
    return Equation(label, " = ".join(parts), parts, keys)
