"""Write `symbol = formula = numbers = result` so that it is true on a calculator."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from .digits import USUAL_DIGITS, printed
from .exact import Value, as_value
from .expression import Expr, Number, Op, Solved, Sum, Symbol
from .latex import to_latex
from .substitution import MOST_TERMS, Substitution, contains_sum, is_elided

_MOST_OPERAND_DIGITS = 24

Stage = Callable[[Substitution, Expr], Expr]


def equal_parts(result: Symbol, expr: Expr, digits: int) -> tuple[list[str], dict[object, int]]:
    """The sides of the equation, and how many digits of each rounded operand they use.

    Operands get the fewest digits that give the printed result. A stage that no digits make true is left out.
    """
    shown = expr.shown if isinstance(expr, Solved) else expr
    parts = [result.latex, to_latex(shown)]
    used: dict[object, int] = {}
    for stage in _stages(shown):
        for operand_digits in range(USUAL_DIGITS, _MOST_OPERAND_DIGITS + 1):
            substitution = Substitution(operand_digits)
            numbers = stage(substitution, shown)
            if _gives(numbers, result.value, digits):
                parts.append(to_latex(numbers))
                used = dict.fromkeys(substitution.rounded, operand_digits) | used
                break
    if result.fraction:
        parts.append(Substitution(digits).number(result.value, fraction=True).latex)
    if not (result.fraction and result.shape):
        parts.append(Substitution(digits).number(result.value).latex)
    return list(dict.fromkeys(parts)), used


def _stages(expr: Expr) -> list[Stage]:
    if isinstance(expr, Symbol | Number) or _has_bulky_matrix(expr):
        return []
    if isinstance(expr, Sum):
        term = expr.arguments[0]
        worth_two = bool(term.children) and 1 < term.shape[0] <= MOST_TERMS
    else:
        worth_two = contains_sum(expr)
    return [Substitution.written_out, Substitution.reduced] if worth_two else [Substitution.written_out]


def _has_bulky_matrix(expr: Expr) -> bool:
    """A matrix that is elided, or only transposed or inverted, is better left as its symbol."""
    if isinstance(expr, Sum):
        return False
    if isinstance(expr, Op) and expr.name in ("inverse", "transpose") and len(expr.arguments[0].shape) == 2:
        return True
    if isinstance(expr, Symbol):
        return is_elided(expr.value)
    return any(map(_has_bulky_matrix, expr.children))


def _gives(numbers: Expr, result: Value, digits: int) -> bool:
    try:
        recomputed = numbers.value
    except ArithmeticError:
        return False
    if isinstance(result, Fraction | float):
        return printed(result, digits).agrees_with(recomputed)
    return all(
        _gives(Number(as_value(recomputed[at]), ""), as_value(result[at]), digits) for at in np.ndindex(result.shape)
    )
