"""Read what a student typed. An answer stays text until here, so that its precision is known."""

import operator
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ..worked.digits import rounded_to

_LONGEST = 120
_LARGEST_EXPONENT = 330
_FLOAT_NOISE = Fraction(1, 10**12)
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≈": "=", "≐": "=", "~": "="}
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER_OF_TEN = re.compile(r"(?:\s*[*x]\s*|(?<![\d.,]))10\s*(?:(?:\^|\*\*)\s*[({]?([-+]?\d+)[)}]?|([⁻⁺]?[⁰¹²³⁴-⁹]+))")
_NUMBER = re.compile(r"([-+]?) ?(\d[\d .,']*|[.,]\d+)(?:e([-+]?\d{1,3}))?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}([ .,'])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?")
_NAME = r"[^\W\d][^<>=]*"
_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_MIRRORED = str.maketrans("<>", "><")
_REJECTED = re.compile(r"reject(ed)?|significant|yes|true")
_NOT_REJECTED = re.compile(
    r"((do |can ?)?not |don't |fail(ed)? to )(reject(ed)?|significant)|retain|accept|keep|no|false"
)


@dataclass(frozen=True)
class Typed:
    """A number with `places` decimals, of which `digits` are significant."""

    value: Fraction
    places: int
    digits: int

    @property
    def unit(self) -> Fraction:
        return Fraction(10) ** -self.places

    def equals(self, number: Fraction | float) -> bool:
        return abs(self.value - Fraction(number)) <= _FLOAT_NOISE * abs(self.value)

    def units_from(self, number: Fraction | float) -> Fraction:
        """How far it is from `number` rounded to the same place, in units of that place."""
        if self.equals(number):
            return Fraction(0)
        return abs(rounded_to(self.value, self.places) - rounded_to(number, self.places)) / self.unit


@dataclass(frozen=True)
class Bounds:
    """Such as `< 0.001`, or `0.01 < p < 0.05` from a printed table."""

    limits: tuple[tuple[str, Fraction], ...]

    def hold_for(self, number: float) -> bool:
        return all(_RELATIONS[relation](number, float(limit)) for relation, limit in self.limits)


def readings(answer: object) -> list[Typed] | Bounds:
    """The numbers that the text may mean, likeliest first (`2,193` has two); none if it is unreadable."""
    text = str(answer)
    if len(text) > _LONGEST:
        return []
    text = _POWER_OF_TEN.sub(_as_exponent, " ".join(text.translate(_PLAIN).split()))
    if "<" in text or ">" in text:
        return _bounds(text) or []
    return _quantities(re.sub(f"^(?:{_NAME})?= ?", "", text))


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
        return [Typed(each.value / 100, each.places + 2, each.digits) for each in _quotients(text[:-1].strip())]
    return _quotients(text)


def _quotients(text: str) -> list[Typed]:
    if "/" not in text:
        return _numbers(text)
    top, _, bottom = (_numbers(part.strip()) for part in text.partition("/"))
    if not top or not bottom or not bottom[0].value:
        return []
    # A quotient has no last place of its own. It is held to that of its longer part, within what a hand can manage.
    are_whole = top[0].places <= 0 and bottom[0].places <= 0
    digits = 5 if are_whole else min(5, max(3, top[0].digits, bottom[0].digits))
    value = top[0].value / bottom[0].value
    magnitude = (Decimal(value.numerator) / value.denominator).adjusted()
    return [Typed(value, digits - 1 - magnitude, digits)] if abs(magnitude) <= _LARGEST_EXPONENT else []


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
    return [
        Typed(Fraction(number), -int(number.as_tuple().exponent), len(number.as_tuple().digits))
        for number in decimals
        if abs(number.adjusted()) <= _LARGEST_EXPONENT
    ]
