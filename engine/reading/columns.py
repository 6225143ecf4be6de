"""Columns of typed cells to columns of numbers or labels."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..errors import quoted
from ..tables.spelling import MISSING_NUMBER, Spellings, plain, without_unit
from .overrides import Overrides
from .report import Report, listed

Cells = Sequence[str]


def typed_table(columns: dict[str, Cells], overrides: Overrides, report: Report) -> pd.DataFrame:
    missing = {""} | ({"NA"} if overrides.missing is None else overrides.missing)
    columns = {name: _without_shared_unit(name, cells, report) for name, cells in columns.items()}
    spellings = {
        name: Spellings.of(cell for cell in dict.fromkeys(cells) if cell not in missing and cell not in MISSING_NUMBER)
        for name, cells in columns.items()
    }
    numeric = {name: found for name, found in spellings.items() if found.numbers >= max(1, len(found.words))}
    marks = _decimal_marks(numeric, overrides.decimal, report)
    table = {}
    for name, cells in columns.items():
        if name in numeric:
            table[name] = _numbers(name, cells, numeric[name].plain(marks[name]), missing, report)
        else:
            table[name] = labels(cells, missing)
    if overrides.missing is None:
        _doubt_na([name for name in columns if spellings[name].words and "NA" in columns[name]], numeric, report)
    return pd.DataFrame(table)


def labels(cells: Cells, missing: set[str]) -> pd.Series:
    tidy = {cell: None if cell in missing else " ".join(cell.split()) for cell in set(cells)}
    return pd.Series([tidy[cell] for cell in cells], dtype="str")


def point_out_case(table: pd.DataFrame, report: Report) -> None:
    for name, column in table.items():
        if pd.api.types.is_numeric_dtype(column):
            continue
        alike: dict[str, list[str]] = {}
        for label in column.dropna().unique().tolist():
            alike.setdefault(str(label).casefold(), []).append(label)
        if clash := next((group for group in alike.values() if len(group) > 1), None):
            report.doubt(
                f"In the column {quoted(name)}, the labels {listed(clash)} differ only in case and count as "
                "different groups. If they are one group, give them one label."
            )


def _doubt_na(names: list[str], numeric: dict[str, Spellings], report: Report) -> None:
    if names := [name for name in names if name not in numeric]:
        choices = {"NA": "NA is a missing value", "": "NA is a label"}
        report.doubt(f"“NA” among the labels of {listed(names)} was read as missing.", "missing", choices)


def _without_shared_unit(name: str, cells: Cells, report: Report) -> Cells:
    filled = (cell for cell in cells if cell and cell not in MISSING_NUMBER)
    unit = without_unit(next(filled, ""))[1]
    if not unit:
        return cells
    parts = {cell: without_unit(cell) for cell in set(cells)}
    bare = {cell: number for cell, (number, its_unit) in parts.items() if its_unit == unit}
    # Bare numbers among percentages may be fractions, so such a column stays text.
    if Spellings.of(parts).numbers or Spellings.of(bare.values()).numbers * 2 <= len(bare):
        return cells
    report.note(f"The column {quoted(name)} is in {unit}; the sign was left off.")
    return [bare.get(cell, cell) for cell in cells]


def _decimal_marks(numeric: dict[str, Spellings], chosen: str | None, report: Report) -> dict[str, str]:
    """The decimal mark of each column: its own cells decide, then the other columns, then the separator."""
    in_file = _evident_mark(*numeric.values())
    hundreds = any(found.either and _has_hundreds(found) for found in numeric.values())
    marks, unsure = {}, []
    for name, found in numeric.items():
        if found.point and found.comma:
            report.doubt(
                f"The column {quoted(name)} mixes decimal points and commas ({quoted(found.point[0])}, "
                f"{quoted(found.comma[0])}). Both were read as decimal marks."
            )
        marks[name] = chosen or _evident_mark(found) or in_file or _likely_mark(found, hundreds, report)
        if not chosen and (cell := _unsure_cell(found, marks[name], in_file, report)):
            unsure.append((name, cell))
        if found.comma or (found.either and marks[name] == "comma"):
            report.note("Numbers have a decimal comma.", decimal="comma")
    if unsure:
        name, cell = unsure[0]
        taken, other = marks[name], "comma" if marks[name] == "point" else "point"
        report.doubt(
            f"In {listed(name for name, _ in unsure)}, a number such as {quoted(cell)} could have decimals or "
            f"thousands. It was read as {plain(cell, taken)}.",
            "decimal",
            {mark: f"{cell} is {plain(cell, mark)}" for mark in (taken, other)},
        )
    report.detected.setdefault("decimal", "point")
    return marks


def _evident_mark(*columns: Spellings) -> str | None:
    point, comma = any(found.point for found in columns), any(found.comma for found in columns)
    return None if point == comma else "point" if point else "comma"


def _has_hundreds(found: Spellings) -> bool:
    """987 beside 1,234 suggests that the comma marks thousands."""
    return any(len(cell) == 3 and cell.isdigit() for cell in found.certain)


def _likely_mark(found: Spellings, hundreds: bool, report: Report) -> str:
    if 2 * sum("," in cell for cell in found.either) <= len(found.either):
        return "point"
    separator = report.detected.get("separator")
    return "point" if separator == "comma" or (separator != "semicolon" and hundreds) else "comma"


def _unsure_cell(found: Spellings, mark: str, in_file: str | None, report: Report) -> str | None:
    if not found.either:
        return None
    thousands, proofs = (",", found.point) if mark == "point" else (".", found.comma)
    if grouped := next((cell for cell in found.either if thousands in cell), None):
        return None if any(thousands in cell for cell in proofs) else grouped
    if proofs or (in_file and not _has_hundreds(found)):
        return None
    usual = mark == "point" and report.detected.get("separator") != "semicolon" and not _has_hundreds(found)
    return None if usual else found.either[0]


def _numbers(name: str, cells: Cells, digits: dict[str, str], missing: set[str], report: Report) -> pd.Series:
    absent = (missing | MISSING_NUMBER).intersection(cells)
    for word in sorted(absent - {""}):
        report.note(f"Among numbers, {quoted(word)} marks a missing value.")
    values = np.array([float(digits.get(cell, "nan")) for cell in cells])
    for row in np.flatnonzero(~np.isfinite(values)).tolist():
        if cells[row] not in absent:
            report.note(f"The column {quoted(name)} is kept as text, because row {row + 1} holds {quoted(cells[row])}.")
            # Its numbers are respelled now, while the whole file can still say what their marks mean.
            return labels([cell if cell in absent else digits.get(cell, cell) for cell in cells], absent)
    whole = not absent and all(cell.lstrip("+-").isdigit() and len(cell) < 16 for cell in digits.values())
    return pd.Series(values.astype(np.int64) if whole else values)
