"""Classes of a frequency table, such as (0, 3], 3–6 or "over 24"."""

import math
import re
from collections.abc import Collection, Iterable

from ...tables.spelling import rough_value

_NUMBER = r"[-−+]?(?:\d+(?:[ \xa0]\d{3})*(?:[.,]\d+)?(?:e[-+]?\d+)?|∞|inf(?:inity)?)"
_BETWEEN = (
    re.compile(rf"[(\[\]<⟨]\s*({_NUMBER})\s*(?:;|,\s)\s*({_NUMBER})\s*[)\]\[>⟩]", re.I),
    re.compile(r"[(\[\]<⟨]\s*([^,\s]+),([^,\s]+)\s*[)\]\[>⟩]"),
    re.compile(
        rf"({_NUMBER})\s*(?:[-–—−~]\s*(?:<|under)?|(?:to|but|and|up to)(?: under| less than| below| <)?"
        rf"|až|à|bis|\.\.)\s*({_NUMBER})",
        re.I,
    ),
    re.compile(rf"({_NUMBER})\s*(?:<=?|≤)\s*[a-z]\s*(?:<=?|≤)\s*({_NUMBER})", re.I),
)
_UNIT = re.compile(r"[$€£%]|(?<=[\d)\]]) ?(?:[kcm]?[gm]|min\w*|h|hours|s|years|days|Kč|points|marks)\b")
_BELOW = re.compile(
    rf"(?:<=?|≤|under|below|less than|up to|do)\s*({_NUMBER})|({_NUMBER}) (?:or|and) (?:less|under)", re.I
)
_ABOVE = re.compile(
    rf"(?:>=?|≥|over|above|more than|nad)\s*({_NUMBER})|({_NUMBER})\s*(?:\+|(?:or|and) (?:more|over|above)|a více)",
    re.I,
)


def class_bounds(labels: Iterable[object]) -> list[tuple[float, float]] | None:
    """The bounds of each class, infinite at an open end; None unless every label is a class."""
    bounds = []
    for label in labels:
        found = _bounds(_UNIT.sub("", str(label)).strip())
        if found is None or not found[0] < found[1]:
            return None
        bounds.append(found)
    return bounds or None


def are_mostly_classes(labels: Collection[object]) -> bool:
    return 2 * sum(class_bounds([label]) is not None for label in labels) > len(labels)


def _bounds(label: str) -> tuple[float, float] | None:
    for pattern in _BETWEEN:
        if match := pattern.fullmatch(label):
            return _value(match[1]), _value(match[2])
    if match := _BELOW.fullmatch(label):
        return -math.inf, _value(match[1] or match[2])
    if match := _ABOVE.fullmatch(label):
        return _value(match[1] or match[2]), math.inf
    return None


def _value(text: str) -> float:
    if re.search("∞|inf", text, re.I):
        return -math.inf if text[0] in "-−" else math.inf
    value = rough_value(text)
    return math.nan if value is None else value
