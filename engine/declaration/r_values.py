"""Python values as R literals."""

from collections.abc import Iterable
from fractions import Fraction

from ..tables.levels import label_of


def r_string(text: object) -> str:
    def escaped(character: str) -> str:
        if character in '"\\':
            return "\\" + character
        return character if character.isprintable() else f"\\U{{{ord(character) or 32:x}}}"

    return f'"{"".join(map(escaped, str(text)))}"'


def r_number(number: float | int | str | Fraction) -> str:
    """Text is a fraction such as 1/3, which R reads too."""
    return str(Fraction(number)) if isinstance(number, str) else label_of(number)


def r_vector(items: Iterable[str]) -> str:
    return f"c({', '.join(items)})"
