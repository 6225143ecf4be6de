"""Options of several values."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..errors import InputError, quoted
from .options import Option
from .r_values import r_number, r_string, r_vector
from .typed import items_from, number_from, stored

_MOST_ITEMS = 1000
_LONGEST_TEXT = 20_000


def _numbers(raw: Any, label: str) -> list[int | float | str]:
    items = items_from(raw)
    if not 0 < len(items) <= _MOST_ITEMS:
        raise InputError(f"{label}: give between 1 and {_MOST_ITEMS:,} numbers, parted by spaces.")
    return [stored(number_from(item, label)) for item in items]


@dataclass(frozen=True)
class NumberList(Option):
    """Numbers parted by spaces, semicolons or commas, received as a list of Fractions."""

    def parse(self, raw: Any) -> list[int | float | str]:
        return _numbers(raw, self.label)

    def text(self, value: list[Any]) -> str:
        return "  ".join(map(str, value))

    def bind(self, value: list[Any], arguments: Mapping[str, Any]) -> list[Fraction]:
        return [number_from(item, self.label) for item in value]

    def to_r(self, value: list[Any], bound: Any) -> str:
        return r_vector(map(r_number, value))


@dataclass(frozen=True)
class Matrix(Option):
    """Rows of numbers, one to a line or parted by semicolons, received as lists of Fractions."""

    def parse(self, raw: Any) -> Any:
        rows = re.split(r"\]\s*,\s*\[|[;\n]", raw) if isinstance(raw, str) else items_from(raw)
        if not isinstance(raw, str) and all(len(items_from(row)) == 1 and not isinstance(row, list) for row in rows):
            rows = [rows]
        parsed = [_numbers(row, self.label) for row in rows[: _MOST_ITEMS + 1] if items_from(row)]
        if len({len(row) for row in parsed}) != 1 or len(rows) > _MOST_ITEMS:
            raise InputError(
                f"{self.label}: give up to {_MOST_ITEMS:,} rows with equally many numbers in each. "
                "Part the numbers by spaces, and the rows by semicolons or new lines."
            )
        return parsed

    def text(self, value: Any) -> str:
        return "\n".join("  ".join(map(str, row)) for row in value)

    def bind(self, value: Any, arguments: Mapping[str, Any]) -> Any:
        return [[number_from(item, self.label) for item in row] for row in value]

    def to_r(self, value: Any, bound: Any) -> str:
        return f"rbind({', '.join(r_vector(map(r_number, row)) for row in value)})"


@dataclass(frozen=True)
class NamedValues(Option):
    """A mapping, typed as `mean = 60; sd = 7` or as JSON, received as a dict of numbers and text.

    Text may be a number or a level, which only the method can tell: it reads numbers with `number_from`.
    """

    def parse(self, raw: Any) -> dict[str, Any]:
        given = self._from_text(raw.strip()) if isinstance(raw, str) and len(raw) <= _LONGEST_TEXT else raw
        if not isinstance(given, Mapping):
            raise InputError(f"{self.label}: cannot read {quoted(raw)}. Write name = value; name = value.")
        return {
            str(name): value if isinstance(value, str | bool) else stored(number_from(value, f"{self.label}, {name}"))
            for name, value in given.items()
            if value is not None and not (isinstance(value, str) and not value)
        }

    def text(self, value: Mapping[str, Any]) -> str:
        if any(re.search(r"[=;,{\n]", f"{name}{entry}") for name, entry in value.items()):
            return json.dumps(value, ensure_ascii=False)
        return "; ".join(f"{name} = {entry}" for name, entry in value.items())

    def to_r(self, value: Mapping[str, Any], bound: Any) -> str:
        def entry(item: Any) -> str:
            try:
                return r_number(stored(number_from(item, "")))
            except InputError:
                return r_string(item)

        return f"list({', '.join(f'{r_string(name)} = {entry(item)}' for name, item in value.items())})"

    @staticmethod
    def _from_text(text: str) -> Any:
        if text.startswith("{"):
            try:
                return json.loads(text)
            except (ValueError, RecursionError):
                return None
        pairs = [pair.partition("=") for pair in re.split(r"[;\n]|,(?=[^,;=]*=)", text) if pair.strip()]
        return {name.strip(): value.strip() for name, _, value in pairs} if all(pair[1] for pair in pairs) else None
