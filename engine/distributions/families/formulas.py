"""A family's probabilities as expressions: the closed form where a student would use one, else a named function."""

import re
from functools import partial
from typing import Any

import numpy as np

from ...worked import Call, Expr, Solved, Symbol, number
from ...worked.exact import floats
from ...worked.latex import to_latex
from .family import Family, Parameters
from .law import Law


def written(family: Family, parameters: Parameters | None = None) -> str:
    """The notation as LaTeX, with numbers for the parameters given and symbols for the rest."""
    given = parameters or {}
    shown = [number(given[each.name]) if each.name in given else each.symbol for each in family.parameters]

    def filled(slot: re.Match[str]) -> str:
        text = shown[int(slot[1]) - 1]
        return f"({text}){slot[2]}" if slot[2] and "×" in text else text + slot[2]

    return re.sub(r"#(\d)(\^?)", filled, family.notation)


def mass(family: Family, t: Expr, parameters: Parameters) -> Expr:
    """P(X = t), for a discrete family."""
    law = Law.of(family, parameters)
    low, high = law.support
    if family.closed_form is None or not np.all((t.floats >= low) & (t.floats <= high) & (t.floats % 1 == 0)):
        return _call(family, "P_{#0}(X = #1)", "density", t, parameters)
    return steadied(family.closed_form(t, **parameters), law.density(t.floats))


def lower_tail(family: Family, x: Expr, parameters: Parameters) -> Expr:
    """P(X ≤ x)."""
    shown = _by_hand(family, x, parameters)
    if shown is None:
        return _call(family, r"P_{#0}(X \le #1)", "lower", x, parameters)
    # A table look-up neither cancels nor overflows, and its argument is centred on the typed digits.
    return shown if isinstance(shown, Call) else steadied(shown, Law.of(family, parameters).lower(x.floats))


def upper_tail(family: Family, x: Expr, parameters: Parameters) -> Expr:
    """P(X > x). It keeps its digits however small it is."""
    shown = _by_hand(family, x, parameters)
    if shown is None:
        return _call(family, "P_{#0}(X > #1)", "upper", x, parameters)
    return steadied(1 - shown, Law.of(family, parameters).upper(x.floats))


def quantile(family: Family, probability: Expr, parameters: Parameters) -> Expr:
    return _call(family, "Q_{#0}(#1)", "quantile", probability, parameters)


def steadied(shown: Expr, accurate: Any) -> Expr:
    """The formula itself, which may be exact, unless it overflows or cancels: then it takes the accurate value."""
    try:
        if shown.shape == np.shape(accurate) and np.allclose(shown.floats, accurate, rtol=1e-11, atol=0):
            return shown
    except ArithmeticError:
        # No calculator could follow it either, so only the formula is shown.
        return Symbol(to_latex(shown, slashes=True), accurate, shown.index)
    return Solved(shown, accurate)


def _by_hand(family: Family, x: Expr, parameters: Parameters) -> Expr | None:
    low, high = Law.of(family, parameters).support
    if family.discrete or family.closed_form is None or not np.all((x.floats >= low) & (x.floats <= high)):
        return None
    return None if family.id == "lognormal" and np.any(x.floats == 0) else family.closed_form(x, **parameters)


def _call(family: Family, name: str, function: str, at: Expr, parameters: Parameters) -> Expr:
    notation = re.sub(r"#(\d)", lambda slot: f"#{int(slot[1]) + 1}", family.notation)
    notation = re.sub(r"(#\d)\^", r"(\1)^", notation)  # the number may have a power of ten of its own
    arguments = (at, *(parameters[each] for each in family.names))
    return Call(name.replace("#0", notation), arguments, partial(_evaluate, family.id, function))


def _evaluate(family_id: str, function: str, at: Any, *numbers: Any) -> Any:
    return getattr(Law(family_id, tuple(map(float, numbers))), function)(floats(at))
