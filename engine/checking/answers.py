"""Read what a student typed. An answer stays text until here, so that its precision is known."""

import operator
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from ..worked.digits import rounded_to
from .calculator import calculated

_LONGEST = 120
_EXPONENTS = range(-330, 308)
_FLOAT_NOISE = Fraction(1, 10**12)
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≈": "=", "≐": "=", "~": "="}
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER_OF_TEN = re.compile(r"(?:\s*[*x]\s*|(?<![\d.,]))10\s*(?:(?:\^|\*\*)\s*[({]?([-+]?\d+)[)}]?|([⁻⁺]?[⁰¹²³⁴-⁹]+))")
_NUMBER = re.compile(r"([-+]?) ?(\d[\d .,']*|[.,]\d+)(?:e([-+]?\d{1,3}))?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}([ .,'])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?")
_BOTH_SIGNS = re.compile(r"(±|∓|\+ ?/? ?-) ?")
_NAME = r"[^\W\d][^<>=]*"
_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_MIRRORED = str.maketrans("<>", "><")
_REJECTED = re.compile(r"reject(ed)?|significant|yes|true")
_NOT_REJECTED = re.compile(
    r"((do |can ?)?not |don't |fail(ed)? to )(reject(ed)?|significant)|retain|accept|keep|no|false"
)


@dataclass(frozen=True)
class Typed:
    """A number with `places` decimals, of which `digits` are significant. `has_both_signs` is for ±2.306."""

    value: Fraction
    places: int
    digits: int
    has_both_signs: bool = False
    is_calculation: bool = False

    @property
    def unit(self) -> Fraction:
        return Fraction(10) ** -self.places

    def equals(self, number: Fraction | float) -> bool:
        return abs(self.value - Fraction(number)) <= _FLOAT_NOISE * abs(self.value)

    @property
    def is_short(self) -> bool:
        """So short that cutting a number down to it, or a story that ends near it, would excuse a plain error."""
        return self.digits < 3 and self.places < 2

    def rounds(self, number: Fraction | float) -> bool:
        """Whether `number` rounds to it. A tie may go either way."""
        if self.is_calculation and rounded_to(self.value, self.places) == rounded_to(number, self.places):
            return True
        return abs(self.value - Fraction(number)) <= self.unit / 2 + _FLOAT_NOISE * abs(self.value)

    def cuts(self, number: Fraction | float) -> bool:
        """Whether it is `number` with the later digits left off."""
        beyond = abs(Fraction(number)) - abs(self.value)
        is_cut = 0 <= beyond < self.unit * (1 - 1000 * _FLOAT_NOISE) and self.value * Fraction(number) >= 0
        return is_cut and not (self.is_short or self.is_calculation)

    @property
    def is_one_digit(self) -> bool:
        return self.digits < 2 and self.places < 2

    @property
    def padded(self) -> "Typed":
        """With zeros up to two places, as 49.00 for 49."""
        return replace(self, places=max(2, self.places), digits=self.digits + max(0, 2 - self.places))

    @property
    def strictly(self) -> "Typed":
        return self.padded if self.is_short else self


@dataclass(frozen=True)
class Bounds:
    """Such as `< 0.001`, or `0.01 < p < 0.05` from a printed table."""

    limits: tuple[tuple[str, Fraction], ...]

    def hold_for(self, number: float) -> bool:
        return all(_RELATIONS[relation](number, float(limit)) for relation, limit in self.limits)

    @property
    def lowest(self) -> float:
        return float(max((limit for relation, limit in self.limits if ">" in relation), default=0))

    @property
    def highest(self) -> float:
        return float(min((limit for relation, limit in self.limits if "<" in relation), default=1))


def readings(answer: object) -> list[Typed] | Bounds:
    """The numbers that the text may mean, likeliest first (`2,193` has two); none if it is unreadable."""
    text = str(answer)
    if len(text) > _LONGEST:
        return []
    text = _POWER_OF_TEN.sub(_as_exponent, " ".join(text.translate(_PLAIN).split()))
    if "<" in text or ">" in text:
        return _bounds(text) or []
    text = re.sub(f"^(?:{_NAME}|\\|[^<>=]*)?= ?", "", text)
    if both := _BOTH_SIGNS.match(text):
        return [replace(each, has_both_signs=True) for each in _quantities(text[both.end() :]) if each.value >= 0]
    return _quantities(text)


def decision_in(answer: object) -> bool | None:
    """Whether the answer rejects H₀, or None if it says neither."""
    text = re.sub(r"\s*(the null( hypothesis)?|h[0₀])\s*(is\b)?", " ", str(answer)[:_LONGEST].lower().replace("-", " "))
    text = " ".join(text.replace("’", "'").rstrip(". ").split())
    return True if _REJECTED.fullmatch(text) else False if _NOT_REJECTED.fullmatch(text) else None


def _as_exponent(match: re.Match[str]) -> str:
    has_mantissa = not match[0].startswith("10")
    return f"{'' if has_mantissa else '1'}e{match[1] or match[2].translate(_SUPERSCRIPTS)}"


def _bounds(text: str) -> Bounds | None:
    parts = [part.strip() for part in re.split("([<>]=?)", text)]
    names = [at for at in range(0, len(parts), 2) if re.fullmatch(f"(?:{_NAME})?", parts[at])]
    if len(names) != 1 or len(parts) > 5 or (len(parts) == 5 and names != [2]):
        return None
    at = names[0]
    sides = [(parts[at - 1].translate(_MIRRORED), parts[at - 2])] if at else []
    sides += [(parts[at + 1], parts[at + 2])] if at + 1 < len(parts) else []
    limits = tuple((relation, found[0].value) for relation, limit in sides if (found := _quantities(limit)))
    return Bounds(limits) if len(limits) == len(sides) else None


def _quantities(text: str) -> list[Typed]:
    if text.endswith("%"):
        found = _quantities(text[:-1].strip())
        return [replace(each, value=each.value / 100, places=each.places + 2) for each in found]
    return _numbers(text) or _calculation(text)


def _calculation(text: str) -> list[Typed]:
    operands: list[Typed] = []

    def number(spelled: str) -> Fraction | None:
        found = _numbers(spelled)[:1]
        operands.extend(found)
        return found[0].value if found else None

    value = calculated(text, number)
    if value is None:
        return []
    # A calculation has no last place of its own. It is held to that of its longest decimal, within what a hand manages.
    digits = min(5, max(3, *(each.digits for each in operands))) if any(each.places > 0 for each in operands) else 5
    magnitude = (Decimal(value.numerator) / value.denominator).adjusted()
    return [Typed(value, digits - 1 - magnitude, digits, is_calculation=True)] if magnitude in _EXPONENTS else []


def _numbers(text: str) -> list[Typed]:
    match = _NUMBER.fullmatch(text)
    if not match:
        return []
    sign, body, exponent = match[1], match[2].strip(), match[3] or "0"
    spellings = [body.replace(",", ".")] if re.fullmatch(r"\d*[.,]?\d*", body) else []
    # A lone point is a decimal point, but a lone comma may part thousands.
    if (grouped := _GROUPED.fullmatch(body)) and not (spellings and grouped[1] == "."):
        spellings.append(body.replace(grouped[1], "").replace(",", "."))
    decimals = [Decimal(f"{sign}{spelling}e{exponent}") for spelling in spellings]
    found = [
        Typed(Fraction(number), -int(number.as_tuple().exponent), len(number.as_tuple().digits))
        for number in decimals
        if number.adjusted() in _EXPONENTS
    ]
    return found + [shorter for each in found if (shorter := _without_filling_zeros(each))]


def _without_filling_zeros(typed: Typed) -> Typed | None:
    """4520 may be a number of three significant digits."""
    if typed.places:
        return None
    digits = max(3, len(str(abs(typed.value)).rstrip("0")))
    return Typed(typed.value, digits - typed.digits, digits) if digits < typed.digits else None
