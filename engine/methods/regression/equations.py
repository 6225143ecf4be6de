"""Linear hypotheses typed as equations in the coefficients, such as `x = 0; 2*z - w = 1`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ...declaration import Text
from ...declaration.r_values import r_number, r_vector
from ...declaration.typed import number_from, offering, stored
from ...errors import InputError, quoted
from ...linear import INTERCEPT, Design, readable

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_SHAPE = "Write equations like x = 0; 2*z - w = 1."
# A side of an equation: the weight of each coefficient, then the constant.
_Side = list[Fraction]


@dataclass(frozen=True)
class Equations(Text):
    """Received as the rows of C, each followed by its entry of a."""

    def bind(self, value: str, arguments: Mapping[str, Any]) -> list[list[Fraction]]:
        return parse_equations(value, arguments["formula"])

    def to_r(self, value: str, bound: Any) -> str:
        return f"rbind({', '.join(r_vector(r_number(stored(cell)) for cell in row) for row in bound)})"


def parse_equations(text: str, design: Design) -> list[list[Fraction]]:
    equations: list[list[list[Any]]] = [[[]]]
    for token in _tokens(text, design):
        if token == ";":
            equations.append([[]])
        elif token == "=":
            equations[-1].append([])
        else:
            equations[-1][-1].append(token)
    rows = []
    for equation in (each for each in equations if each != [[]]):
        sides = [_side(tokens, design.p) for tokens in (equation if equation[1:] else [*equation, [Fraction(0)]])]
        for left, right in pairwise(sides):
            *weights, constant = (a - b for a, b in zip(left, right, strict=True))
            rows.append([*weights, -constant])
    if not rows:
        raise InputError(f"No equation was given. {_SHAPE}")
    return rows


def _tokens(text: str, design: Design) -> Iterator[Any]:
    """A coefficient's position, a Fraction, or a sign. Longer names are tried first, since a name may hold a sign."""
    places = {
        f"{prefix}{number}": at
        for at, number in enumerate(range(int(not design.intercept), design.p + 1)[: design.p])
        for prefix in ("b", "beta", "β", "b_", "beta_", "β_")
    }
    places |= dict.fromkeys(("Intercept", "intercept"), 0) if INTERCEPT in design.names else {}
    for spelling in (readable, lambda name: f"`{readable(name)}`", str):
        places |= {
            spelling(name): at for at, name in enumerate(design.names) if not re.fullmatch(_NUMBER, spelling(name))
        }
    names = "|".join(map(re.escape, sorted(places, key=len, reverse=True)))
    pattern = rf"({names})(?![\w.])|({_NUMBER})(,[0-9])?|([-−+*/;,\n]|=+)|([^\s=;,+*/-]+)"
    for name, figure, comma, sign, other in re.findall(pattern, text):
        if other:
            raise InputError(f"The model has no coefficient {quoted(other)}. {offering(other, design.names)}")
        if comma:
            raise InputError("A comma between digits is unclear here. Use a decimal point, and ; between equations.")
        if sign:
            yield {"−": "-", ",": ";", "\n": ";"}.get(sign, sign[0])
        else:
            yield places[name] if name else number_from(figure, "Equations")


def _side(tokens: Sequence[Any], size: int) -> _Side:
    side = [Fraction(0)] * (size + 1)
    shape = "".join("n" if isinstance(each, Fraction) else "c" if isinstance(each, int) else each for each in tokens)
    term = r"(?:n(?:/n)?(?:\*?c(?:/n)?)?|c(?:[*/]n)?)"
    if not re.fullmatch(rf"[-+]?{term}(?:[-+]{term})*", shape):
        raise InputError(f"Each side of an equation must be a sum of numbers and multiples of coefficients. {_SHAPE}")
    for match in re.finditer(r"[-+]?[^-+]+", shape):
        place, weight = size, Fraction(-1 if match[0][0] == "-" else 1)
        for at in range(*match.span()):
            if shape[at] == "c":
                place = tokens[at]
            elif shape[at] == "n" and at and shape[at - 1] == "/":
                if not tokens[at]:
                    raise InputError(f"An equation divides by zero. {_SHAPE}")
                weight /= tokens[at]
            elif shape[at] == "n":
                weight *= tokens[at]
        side[place] += weight
    return side
