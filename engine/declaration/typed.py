"""Options as they arrive from Python, a shell, a link or a text box. Nothing typed is ever evaluated."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ..errors import InputError, quoted
from ..worked.exact import typed

_DECIMAL = r"[-+]?(?:\d{1,40}[.,]?\d{0,40}|[.,]\d{1,40})(?:[eE][-+]?\d{1,3})?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?\s*(%)?", re.ASCII)
_LARGEST, _SMALLEST = Fraction(10) ** 300, Fraction(10) ** -300
_MOST_COMPARED = 60
_MOST_NAMES = 12


def offering(raw: object, names: Iterable[object]) -> str:
    """The sentence that follows a name that was not found."""
    names = [str(name) for name in names]
    folded = {name.casefold(): name for name in names}
    close = difflib.get_close_matches(str(raw)[:_MOST_COMPARED].casefold(), folded, n=1)
    shown = ", ".join(map(quoted, names[:_MOST_NAMES])) + ", …" * (len(names) > _MOST_NAMES)
    return (f"Did you mean {quoted(folded[close[0]])}? " if close else "") + f"Choose from {shown}."


def number_from(raw: object, label: str) -> Fraction:
    """A number, or text with a decimal point or comma, a fraction or a percent sign."""
    number = None
    if isinstance(raw, Fraction | int | np.integer) and not isinstance(raw, bool):
        number = raw if isinstance(raw, Fraction) else Fraction(int(raw))
    elif isinstance(raw, float | np.floating) and math.isfinite(raw):
        number = typed(float(raw))
    elif isinstance(raw, str) and (match := _NUMBER.fullmatch(raw.strip().replace("−", "-"))):
        top, bottom = (Fraction(Decimal(part.replace(",", "."))) for part in (match[1], match[2] or "1"))
        number = top / bottom / (100 if match[3] else 1) if bottom else None
    if number is None:
        raise InputError(f"{label}: {quoted(raw)} is not a number. Type one such as 2, 0.05 or 1/3.")
    if number and not _SMALLEST <= abs(number) <= _LARGEST:
        raise InputError(f"{label}: the size of a number must lie between 1e-300 and 1e300. Change the units.")
    return number


def stored(number: Fraction) -> int | float | str:
    """The same number in a form that JSON and TOML can hold."""
    if number.denominator == 1:
        return number.numerator
    return float(number) if typed(float(number)) == number else str(number)


def items_from(raw: object) -> list[Any]:
    """A list, or text whose items are parted by semicolons or spaces, or else by commas."""
    if not isinstance(raw, str):
        return list(raw) if isinstance(raw, Iterable) and not isinstance(raw, Mapping) else [raw]
    text = re.sub(r"\s*/\s*", "/", raw.strip().removeprefix("c(").strip("[]() "))
    # With another separator present, a comma between digits is a decimal comma.
    separator = r"[;\s]+|,(?=[;\s]|$)" if re.search(r"[;\s]", text) else ","
    return [item for item in re.split(separator, text) if item]
