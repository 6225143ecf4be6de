"""Columns of typed cells to columns of numbers or labels."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..tables.spelling import ERROR_CELLS, MISSING_NUMBER, Spellings, without_unit
from .codes import CODES, LABELS, Clash, twins_among
from .decimals import decimal_marks
from .evidence import HINT, SIGN, Guess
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
    marks = decimal_marks(numeric, overrides.decimal, report)
    digits = {name: found.plain(marks[name]) for name, found in numeric.items()}
    codes = _codes(columns, digits, overrides.text, report)
    table = {}
    for name, cells in columns.items():
        failed = _error_cells(name, cells, report)
        if name in codes:
            table[name] = _in_natural_order(labels(cells, missing | failed))
        elif name in numeric:
            table[name] = _numbers(name, cells, digits[name], missing, report)
        else:
            table[name] = labels(cells, missing | failed)
    if overrides.missing is None:
        _tell_of_na({name: found for name, found in spellings.items() if "NA" in columns[name]}, numeric, report)
    return pd.DataFrame(table)


def labels(cells: Cells, missing: set[str]) -> pd.Series:
    tidy = {cell: None if cell in missing else " ".join(cell.split()) for cell in set(cells)}
    return pd.Series([tidy[cell] for cell in cells], dtype="str")


def _codes(
    columns: dict[str, Cells], digits: dict[str, dict[str, str]], chosen: str | None, report: Report
) -> list[str]:
    """The columns whose numbers are labels, to be kept as they are written."""
    if chosen is not None:
        names = [chosen] if chosen in columns else [name.strip() for name in chosen.split(",") if name.strip()]
        if unknown := [name for name in names if name not in columns]:
            raise InputError(
                f"“text” names no column of the table: {listed(unknown)}. Choose from {listed(columns, 9)}."
            )
        return names
    twins = {name: found for name in digits if (found := twins_among(digits[name]))}
    verdicts = {name: CODES.weigh(Clash(name, columns[name], twins[name])) for name in twins}
    codes = [name for name, verdict in verdicts.items() if verdict.best == LABELS]
    for name, verdict in verdicts.items():
        cells, is_code = listed(twins[name][0]), name in codes
        taken = "kept as different labels" if is_code else "read as one number"
        text = f"In the column {quoted(name)}, {cells} were {taken}."
        if not verdict.is_clear:
            other = [each for each in verdicts if (each in codes) != (each == name)]
            answers = ["they are different labels", "they are one number"][:: 1 if is_code else -1]
            report.doubt(text, "text", dict(zip((",".join(codes), ",".join(other)), answers, strict=True)))
        elif is_code:
            report.note(text)
    return codes


def _in_natural_order(column: pd.Series) -> pd.Series:
    """1.2 comes before 1.10."""
    levels = sorted(column.dropna().unique(), key=lambda label: [(len(part), part) for part in re.split(r"\D+", label)])
    return column.astype(pd.CategoricalDtype(levels, ordered=True))


def _error_cells(name: str, cells: Cells, report: Report) -> set[str]:
    errors = set(ERROR_CELLS.intersection(cells))
    if errors:
        rows = [row for row, cell in enumerate(cells, 1) if cell in errors]
        places = ", ".join(map(str, rows[:6])) + (f" and {len(rows) - 6} more" if len(rows) > 6 else "")
        report.doubt(
            f"The column {quoted(name)} holds the spreadsheet error {listed(sorted(errors))} in "
            f"{'rows' if len(rows) > 1 else 'row'} {places}, read as missing. Mend the formula if the value exists."
        )
    return errors


def point_out_case(table: pd.DataFrame, report: Report) -> None:
    for name, column in table.items():
        if pd.api.types.is_numeric_dtype(column):
            continue
        alike: dict[str, list[str]] = {}
        for label in column.dropna().unique().tolist():
            alike.setdefault(str(label).casefold().strip('"'), []).append(label)
        if clash := next((group for group in alike.values() if len(group) > 1), None):
            how = "a quotation mark" if any('"' in str(label) for label in clash) else "case"
            report.doubt(
                f"In the column {quoted(name)}, the labels {listed(clash)} differ only in {how} and count as "
                "different groups. If they are one group, give them one label."
            )


@dataclass(frozen=True)
class AmongLabels:
    """The labels of the columns that hold NA, and whether a column of numbers holds it too."""

    labels: list[list[str]]
    is_among_numbers: bool


NA = Guess[AmongLabels]({"missing": SIGN, "label": 0})


@NA.rule("label", HINT)
def the_other_labels_are_codes_like_it(found: AmongLabels) -> bool:
    return any(
        2 * sum(bool(re.fullmatch("[A-Z]{2,4}", cell)) for cell in cells) >= len(cells) for cells in found.labels
    )


@NA.rule("missing", SIGN)
def it_marks_missing_numbers_too(found: AmongLabels) -> bool:
    return found.is_among_numbers


def _tell_of_na(spellings: dict[str, Spellings], numeric: Collection[str], report: Report) -> None:
    """`spellings` are those of the columns that hold NA."""
    if labelled := {name: found.words for name, found in spellings.items() if found.words and name not in numeric}:
        verdict = NA.weigh(AmongLabels(list(labelled.values()), any(name in numeric for name in spellings)))
        choices = {"missing": ("NA", "NA is a missing value"), "label": ("", "NA is a label")}
        report.tell(verdict, f"“NA” among the labels of {listed(labelled)} was read as missing.", "missing", choices)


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


def _numbers(name: str, cells: Cells, digits: dict[str, str], missing: set[str], report: Report) -> pd.Series:
    absent = (missing | MISSING_NUMBER).intersection(cells)
    for word in sorted(absent - {""} - ERROR_CELLS):
        report.note(f"Among numbers, {quoted(word)} marks a missing value.")
    values = np.array([float(digits.get(cell, "nan")) for cell in cells])
    for row in np.flatnonzero(~np.isfinite(values)).tolist():
        if cells[row] not in absent:
            report.note(f"The column {quoted(name)} is kept as text, because row {row + 1} holds {quoted(cells[row])}.")
            # Its numbers are respelled now, while the whole file can still say what their marks mean.
            return labels([cell if cell in absent else digits.get(cell, cell) for cell in cells], absent)
    if padded := next((cell for cell in digits if cell[0] == "0" and cell[1:2].isdigit()), None):
        report.note(f"The column {quoted(name)} is read as numbers, so {quoted(padded)} loses its leading zeros.")
    whole = not absent and all(cell.lstrip("+-").isdigit() and len(cell) < 16 for cell in digits.values())
    return pd.Series(values.astype(np.int64) if whole else values)
