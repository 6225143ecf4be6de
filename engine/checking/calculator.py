"""Work out arithmetic such as `sqrt(2.5/8)` or `3,2^2 · √5`. It is parsed here, and never run as code."""

import math
import re
from collections.abc import Callable
from fractions import Fraction

_TOKEN = re.compile(r" ?(?:(?P<number>[\d.,]+(?:e[-+]?\d+)?)|(?P<sign>sqrt|\*\*|[-+*/^()√²³]))", re.I | re.ASCII)
_SPELLINGS = str.maketrans("[]{}x", "()()*")
_RAISED = {"²": 2, "³": 3}
_LARGEST_EXACT_POWER = 8
_MOST_BITS = 4000


def calculated(text: str, number: Callable[[str], Fraction | None]) -> Fraction | None:
    """None if it is no arithmetic, or has no value. `number` reads each number in it."""
    text, at = text.translate(_SPELLINGS), 0
    tokens: list[str | Fraction] = []
    while at < len(text):
        match = _TOKEN.match(text, at)
        token = match and (match["sign"].lower() if match["sign"] else number(match["number"]))
        if match is None or token is None:
            return None
        tokens.append(token)
        at = match.end()
    try:
        return _Parser(tokens).whole()
    except (ValueError, ArithmeticError):
        return None


class _Parser:
    """One method for each level of precedence, from the loosest to the tightest."""

    def __init__(self, tokens: list[str | Fraction]) -> None:
        self._tokens = tokens

    def whole(self) -> Fraction:
        value = self._sum()
        if self._tokens:
            raise ValueError("something is left over")
        return value

    def _take(self, *signs: str) -> str | None:
        return str(self._tokens.pop(0)) if self._tokens and self._tokens[0] in signs else None

    def _sum(self) -> Fraction:
        value = self._product()
        while sign := self._take("+", "-"):
            value += self._product() if sign == "+" else -self._product()
        return value

    def _product(self) -> Fraction:
        value = self._signed()
        while self._tokens and self._tokens[0] in ("*", "/", "(", "sqrt", "√"):
            value = value / self._signed() if self._take("*", "/") == "/" else value * self._signed()
        return value

    def _signed(self) -> Fraction:
        return -self._power() if self._take("+", "-") == "-" else self._power()

    def _power(self) -> Fraction:
        base = self._atom()
        if raised := self._take(*_RAISED):
            return _raised(base, Fraction(_RAISED[raised]))
        return _raised(base, self._signed()) if self._take("^", "**") else base

    def _atom(self) -> Fraction:
        if self._take("sqrt", "√"):
            return Fraction(math.sqrt(self._atom()))
        if self._take("("):
            value = self._sum()
            if not self._take(")"):
                raise ValueError("a bracket is not closed")
            return value
        token = self._tokens.pop(0) if self._tokens else ""
        if isinstance(token, str):
            raise ValueError("a number is missing")
        return token


def _raised(base: Fraction, exponent: Fraction) -> Fraction:
    is_small = base.numerator.bit_length() + base.denominator.bit_length() < _MOST_BITS
    if is_small and exponent.denominator == 1 and abs(exponent) <= _LARGEST_EXACT_POWER:
        return base**exponent.numerator
    return Fraction(math.pow(base, exponent))
