"""Turn the parameters a student typed into expressions, or say what is wrong with them."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

from ...errors import InputError
from ...worked import Expr, Symbol, number
from ...worked.exact import typed
from .family import Domain, Family, Parameter, Parameters

_LARGEST = 10**15
_LARGEST_COUNT = 10**9
_LARGEST_LOG = 300
_DOMAINS: dict[Domain, tuple[str, Callable[[float], bool]]] = {
    "real": ("a number", lambda x: True),
    "positive": ("above 0", lambda x: x > 0),
    "probability": ("strictly between 0 and 1 (type 0.3 for 30 %)", lambda x: 0 < x < 1),
    "integer": ("a whole number", lambda x: x % 1 == 0),
    "positive count": ("a whole number, 1 or more", lambda x: x % 1 == 0 and x >= 1),
}


def checked_parameters(family: Family, given: Mapping[str, float | Fraction], complete: bool = True) -> dict[str, Expr]:
    """Symbols by name, in the family's order. One given in another form, as a variance, is an expression of that."""
    alternatives = {each.parameter.name: each for each in family.alternatives}
    for name in given:
        if name not in family.names and name not in alternatives:
            raise InputError(f"The {family.title} distribution has no parameter “{name}”. {_usage(family)}")
    found: dict[str, Expr] = {
        each.name: _symbol(family, each, given[each.name]) for each in family.parameters if each.name in given
    }
    for name, alternative in alternatives.items():
        if name in given:
            if alternative.replaces in found:
                raise InputError(f"Give “{alternative.replaces}” or “{name}”, not both: one fixes the other.")
            found[alternative.replaces] = alternative.converted(_symbol(family, alternative.parameter, given[name]))
    missing = [name for name in family.names if name not in found]
    if complete and missing:
        raise InputError(f"Give {' and '.join(f'“{name}”' for name in missing)} as well. {_usage(family)}")
    check_together(family, found)
    return {name: found[name] for name in family.names if name in found}


def allows(parameter: Parameter, value: float) -> bool:
    return math.isfinite(value) and _DOMAINS[parameter.domain][1](value)


def check_together(family: Family, parameters: Parameters) -> None:
    """Refuse values that are each allowed, but give no distribution together."""
    value = {name: expr.value for name, expr in parameters.items()}
    if value.get("lower", -math.inf) >= value.get("upper", math.inf):
        raise InputError(f"The {family.title} distribution needs “lower” to be less than “upper”.")
    for name in ("successes", "draws"):
        if value.get(name, 0) >= value.get("population", math.inf):
            raise InputError(
                f"“{name}” ({number(value[name])}) must be less than “population” ({number(value['population'])}), "
                "or nothing is left to chance."
            )
    if abs(value.get("meanlog", 0)) > _LARGEST_LOG:
        raise InputError("“meanlog” is the mean of ln X, not of X. Give the mean of the logarithms.")


def _symbol(family: Family, parameter: Parameter, given: float | Fraction) -> Symbol:
    subject = f"The {parameter.label} of the {family.title} distribution (“{parameter.name}”)"
    largest = _LARGEST_COUNT if parameter.is_whole else _LARGEST
    size = abs(float(given))
    if not size <= largest or 0 < size < 1 / _LARGEST:
        raise InputError(f"{subject} is out of range: its size must be between 1e-15 and {largest:.0e}.")
    if not allows(parameter, float(given)):
        raise InputError(f"{subject} must be {_DOMAINS[parameter.domain][0]}, but it is {number(given, 7)}.")
    value = given if isinstance(given, Fraction) else typed(given)
    return Symbol(parameter.symbol, value, count=parameter.is_whole, data=True)


def _usage(family: Family) -> str:
    others = {each.replaces: f", or “{each.parameter.name}”" for each in family.alternatives}
    described = (
        f"“{each.name}”" + f" (the {each.label})" * (each.label != each.name) + others.get(each.name, "")
        for each in family.parameters
    )
    return f"The {family.title} distribution takes {'; '.join(described)}."
