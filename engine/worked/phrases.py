"""Numbers in sentences."""

from fractions import Fraction
from typing import Any

from .digits import USUAL_DIGITS, printed
from .exact import as_value
from .expression import Expr, Number, Symbol
from .latex import to_latex
from .tables import SMALLEST_P, underflowed

_MOST_DIGITS = 15


def _scalar(given: Expr | Fraction | float) -> Any:
    return given.value if isinstance(given, Expr) else as_value(given)


def number(given: Expr | Fraction | float, digits: int = USUAL_DIGITS) -> str:
    """Any number, printed as an expression is in an f-string."""
    return printed(_scalar(given), digits).text


def percent(share: Expr | Fraction | float, digits: int = 3) -> str:
    return f"{number(_scalar(share) * 100, digits)}\u00a0%"


def p_equals(p: Expr | float, name: str = "p") -> str:
    """ "p = 0.0018", in words or in maths; a bound if the tail is too small for a float."""
    return f"{name} < {SMALLEST_P}" if _scalar(p) == 0 else f"{name} = {number(p)}"


def compared(left: Expr, right: Expr, equal_is_less: bool = False) -> str:
    """ "F = 9.973 ≥ F_crit = 3.587" as maths, with the sign that is true and enough digits to show it."""
    digits = USUAL_DIGITS
    while digits < _MOST_DIGITS and left.value != right.value:
        a, b = printed(left.value, digits).value, printed(right.value, digits).value
        if a != b and (a < b) == (left.value < right.value):
            break
        digits += 1

    def side(expr: Expr) -> str:
        if underflowed(expr):
            return f"{to_latex(expr)} < {SMALLEST_P}"
        if isinstance(expr, Number):
            return number(expr, digits)
        return f"{expr.latex if isinstance(expr, Symbol) else to_latex(expr, slashes=True)} = {number(expr, digits)}"

    if equal_is_less:
        relation = r"\le" if left.value <= right.value else ">"
    else:
        relation = "<" if left.value < right.value else r"\ge"
    return f"${side(left)} {relation} {side(right)}$"
