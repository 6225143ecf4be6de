"""Is the comma in 1,234 a decimal mark, or does it mark thousands? And the point in 1.234?"""

from dataclasses import dataclass

from ..errors import quoted
from ..tables.spelling import Spellings, plain
from .evidence import HINT, PROOF, SIGN, STRONG, Guess, Verdict
from .report import Report, listed


@dataclass(frozen=True)
class Column:
    """The spellings in a column of numbers, in all such columns of its table, and the table's separator."""

    found: Spellings
    table: list[Spellings]
    separator: str | None

    @property
    def has_commas(self) -> bool:
        return 2 * sum("," in cell for cell in self.found.either) > len(self.found.either)


def _evident_mark(*columns: Spellings) -> str | None:
    point, comma = any(found.point for found in columns), any(found.comma for found in columns)
    return None if point == comma else "point" if point else "comma"


def _has_hundreds(found: Spellings) -> bool:
    """987 beside 1,234 suggests that the comma marks thousands."""
    return any(len(cell) == 3 and cell.isdigit() for cell in found.certain)


DECIMAL = Guess[Column]({"point": 0, "comma": 0})


@DECIMAL.rule("point", PROOF)
def its_own_cells_have_decimal_points(column: Column) -> bool:
    return _evident_mark(column.found) == "point"


@DECIMAL.rule("comma", PROOF)
def its_own_cells_have_decimal_commas(column: Column) -> bool:
    return _evident_mark(column.found) == "comma"


@DECIMAL.rule("point", STRONG)
def the_table_has_decimal_points(column: Column) -> bool:
    return _evident_mark(*column.table) == "point"


@DECIMAL.rule("comma", STRONG)
def the_table_has_decimal_commas(column: Column) -> bool:
    return _evident_mark(*column.table) == "comma"


@DECIMAL.rule("point", SIGN)
def points_are_usual_without_semicolons(column: Column) -> bool:
    return not column.has_commas and column.separator != "semicolon"


@DECIMAL.rule("comma", HINT)
def its_commas_stand_among_no_hundreds(column: Column) -> bool:
    hundreds = any(found.either and _has_hundreds(found) for found in column.table)
    return column.has_commas and column.separator != "comma" and (column.separator == "semicolon" or not hundreds)


def _verdict(column: Column) -> Verdict:
    """Reading 1,234 as over a thousand, or beside 987 as under two, is too grave to rest on other columns."""
    verdict, found = DECIMAL.weigh(column), column.found
    thousands, proofs = (",", found.point) if verdict.best == "point" else (".", found.comma)
    if any(thousands in cell for cell in found.either):
        is_safe = any(thousands in cell for cell in proofs)
    else:
        is_safe = bool(proofs) or not _has_hundreds(found)
    return verdict if is_safe else Verdict([verdict.best, "comma" if verdict.best == "point" else "point"])


def decimal_marks(numeric: dict[str, Spellings], chosen: str | None, report: Report) -> dict[str, str]:
    marks, unsure = {}, []
    table = list(numeric.values())
    for name, found in numeric.items():
        if found.point and found.comma:
            report.doubt(
                f"The column {quoted(name)} mixes decimal points and commas ({quoted(found.point[0])}, "
                f"{quoted(found.comma[0])}). Both were read as decimal marks."
            )
        marks[name] = chosen or "point"
        if found.either and not chosen:
            verdict = _verdict(Column(found, table, report.detected.get("separator")))
            marks[name] = verdict.best
            if not verdict.is_clear:
                unsure.append(name)
        if found.comma or (found.either and marks[name] == "comma"):
            report.note("Numbers have a decimal comma.", decimal="comma")
    if unsure:
        taken = marks[unsure[0]]
        other, thousands = ("comma", ",") if taken == "point" else ("point", ".")
        cell = max(numeric[unsure[0]].either, key=lambda cell: thousands in cell)
        report.doubt(
            f"In {listed(unsure)}, a number such as {quoted(cell)} could have decimals or thousands. "
            f"It was read as {plain(cell, taken)}.",
            "decimal",
            {mark: f"{cell} is {plain(cell, mark)}" for mark in (taken, other)},
        )
    report.detected.setdefault("decimal", "point")
    return marks
