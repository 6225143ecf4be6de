"""The one number formatter. It rounds half up, and below 10¹⁰ never drops a digit before the decimal point."""

import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from .exact import Scalar

USUAL_DIGITS = 4
# A decimal this short is printed whole: 2193.442 is clearer than a rounded 2193.
_WHOLE_DIGITS = 7
_FLOAT_DIGITS = 15
# Past these, the digits before the point would come near all that a float can vouch for.
_POSITIONAL_EXPONENTS = range(-4, 10)
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISE = str.maketrans("-0123456789", _SUPERSCRIPTS)
_LOWER = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_POWER_OF_TEN = re.compile(f"( × )?10([{_SUPERSCRIPTS}]+)")


@dataclass(frozen=True)
class Printed:
    """A number as it stands on the page. `unit` is the last place it vouches for."""

    text: str
    _rounded: Decimal
    _last_place: int

    @property
    def value(self) -> Fraction:
        return Fraction(self._rounded)

    @property
    def unit(self) -> Fraction:
        return Fraction(10) ** self._last_place

    @property
    def latex(self) -> str:
        return numbers_to_latex(self.text)

    def agrees_with(self, number: Scalar) -> bool:
        """Would a student who got `number` round it to this?"""
        return rounded_to(number, -self._last_place) == self.value


def printed(number: Scalar | int, digits: int = USUAL_DIGITS) -> Printed:
    exact = Decimal(f"{number:.{min(17, max(digits, _FLOAT_DIGITS))}g}") if isinstance(number, float) else number
    ratio = exact.as_integer_ratio()
    if not ratio[0]:
        return Printed("0", Decimal(0), -digits)
    rounded = _significant(ratio, max(digits, _WHOLE_DIGITS))
    if rounded.adjusted() in _POSITIONAL_EXPONENTS:
        digits = max(digits, rounded.adjusted() + 1)
    if rounded.as_integer_ratio() == ratio:
        rounded = rounded.normalize(_context(max(digits, _WHOLE_DIGITS)))
    else:
        rounded = _significant(ratio, digits)
        if rounded.as_integer_ratio() == ratio:
            rounded = rounded.normalize(_context(digits))
    last_place = min(int(rounded.as_tuple().exponent), rounded.adjusted() - digits + 1)
    return Printed(_written(rounded, digits), rounded, last_place)


def rounded_to(number: Scalar, places: int) -> Fraction:
    """Round half up to so many decimal places, as a student does by hand."""
    top, bottom = map(int, Fraction(number).as_integer_ratio())
    up, down = 10 ** max(places, 0), 10 ** max(-places, 0)
    units = (2 * abs(top) * up + bottom * down) // (2 * bottom * down)
    return Fraction((units if top >= 0 else -units) * down, up)


def numbers_to_latex(text: str) -> str:
    """Turn the minus signs and powers of ten of printed numbers into LaTeX."""

    def power(match: re.Match[str]) -> str:
        return (r"\times " if match[1] else "") + f"10^{{{match[2].translate(_LOWER)}}}"

    return _POWER_OF_TEN.sub(power, text).replace("−", "-")


def _significant(ratio: tuple[int, int], digits: int) -> Decimal:
    return _context(digits).divide(*ratio)


@lru_cache(maxsize=64)
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def _written(number: Decimal, digits: int) -> str:
    if number.adjusted() in _POSITIONAL_EXPONENTS or 0 < number.adjusted() < min(digits, _FLOAT_DIGITS):
        return f"{number:f}".replace("-", "−")
    mantissa, exponent = f"{number:e}".split("e")
    return f"{mantissa.replace('-', '−')} × 10{str(int(exponent)).translate(_RAISE)}"
