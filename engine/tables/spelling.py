"""The ways people write a number."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

# What a spreadsheet shows for a failed formula, in English, German, French and Czech.
ERROR_CELLS = frozenset(
    re.split(
        " ",
        "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG! #ZAHL! "
        "#VALEUR! #NOM? #NOMBRE! #HODNOTA! #ODKAZ! #NÁZEV? #ČÍSLO! #DĚLENÍ_NULOU! #NENÍ_K_DISPOZICI",
    )
)
# Missing only among numbers: in a column of labels, "-" or "?" may be a label.
MISSING_NUMBER = ERROR_CELLS | frozenset(
    {"NA", "na", "N/A", "n/a", "N.A.", "n.a.", "<NA>", "NaN", "nan", "NAN", ".", "..", "-", "--", "–", "—", "?"}
)


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?P<mark>[{thousands} \xa0'’])[0-9]{{3}}(?:(?P=mark)[0-9]{{3}})*)"
    return re.compile(rf"(?:[-−–] ?|\+)?(?:{whole}(?:[{decimal}][0-9]+)?|[{decimal}][0-9]+)(?:[eE][-−+]?[0-9]+)?")


_WITH_POINT = re.compile(_grammar(".", ",").pattern + r"|-?[0-9]+\.").fullmatch
_WITH_COMMA = _grammar(",", ".").fullmatch
_PLAIN = {
    "point": str.maketrans("−–", "--", ", \xa0'’"),
    "comma": str.maketrans("−–,", "--.", ". \xa0'’"),
}
_UNIT = re.compile(r"([$€£]) ?(.+)|(.+?) ?([%€$£]|Kč)")


class Stored(str):
    """A cell that a spreadsheet holds as a number, so that its point is a decimal point for certain."""

    __slots__ = ()


def is_number(cell: str) -> bool:
    if _WITH_POINT(cell) or _WITH_COMMA(cell):
        return True
    bare, unit = without_unit(cell)
    return bool(unit and (_WITH_POINT(bare) or _WITH_COMMA(bare)))


def is_mistyped(cell: str) -> bool:
    """Whether a cell looks like a failed number, such as 4O or 5..3, rather than a word."""
    return bool(re.fullmatch(r"[-−]?[0-9][0-9.,OoIl]*", cell)) and not is_number(cell)


def without_unit(cell: str) -> tuple[str, str]:
    match = _UNIT.fullmatch(cell) if len(cell) < 40 else None
    return (match[2] or match[3], match[1] or match[4]) if match else (cell, "")


def plain(cell: str, decimal: str) -> str:
    """The same digits as Python spells them."""
    return cell.translate(_PLAIN[decimal])


def rough_value(cell: str) -> float | None:
    """A lone cell's value, for telling the parts of a table apart. Columns are read by `Spellings`."""
    bare = without_unit(cell)[0]
    if _WITH_COMMA(bare) and ("," in bare or not _WITH_POINT(bare)):
        return float(plain(bare, "comma"))
    return float(plain(bare, "point")) if _WITH_POINT(bare) else None


@dataclass(frozen=True)
class Spellings:
    """The distinct cells of a column, sorted by the decimal mark under which they are numbers."""

    certain: list[str]  # 12, or stored as a number
    point: list[str]  # 1.5
    comma: list[str]  # 1,5
    either: list[str]  # 1,234
    words: list[str]

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Spellings":
        found = cls([], [], [], [], [])
        for cell in cells:
            if type(cell) is Stored:
                found.certain.append(cell)
            elif "," not in cell and "." not in cell:
                (found.certain if _WITH_POINT(cell) else found.words).append(cell)
            elif _WITH_POINT(cell):
                (found.either if cell[-4:-3] in ".," and _WITH_COMMA(cell) else found.point).append(cell)
            else:
                (found.comma if _WITH_COMMA(cell) else found.words).append(cell)
        return found

    @property
    def numbers(self) -> int:
        return len(self.certain) + len(self.point) + len(self.comma) + len(self.either)

    def plain(self, decimal: str) -> dict[str, str]:
        """Each number in Python's spelling; `decimal` settles those that can be read either way."""
        kinds = ((self.certain, "point"), (self.point, "point"), (self.comma, "comma"), (self.either, decimal))
        return {
            cell: digits
            for cells, mark in kinds
            if cells
            for cell, digits in zip(cells, plain("\n".join(cells), mark).split("\n"), strict=True)
        }
