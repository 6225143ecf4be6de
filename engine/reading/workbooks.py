"""Sheets of xlsx, xls and ods files as rows of cells."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import InputError, quoted
from ..tables.spelling import Stored, is_number
from .decoding import clean
from .limits import MARGIN, check_shape, check_unpacked
from .report import Report, listed
from .spaces import Rows

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)[ >/]([^>]*)")
_ODS_REPEAT = re.compile(rb'-repeated="(\d{1,12})"')


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    """The libraries fail in many ways on a damaged file, Rust's panics among them, which are no `Exception`."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise InputError(
            f"This file could not be read as {kind}: it is damaged, protected by a password, or of another kind. "
            "Save the table as CSV or xlsx and try again."
        ) from error


def sheet_rows(content: bytes, sheet: str | None, report: Report) -> Rows:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with refusing_damage("a spreadsheet"):
        if content.startswith(_ZIP):
            _check_size(zipfile.ZipFile(io.BytesIO(content)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        report.sheets = [entry.name for entry in sorted(sheets, key=lambda s: s.visible != SheetVisibleEnum.Visible)]

        def cells_of(name: str, most: int | None = None) -> Rows:
            found = book.get_sheet_by_name(name)
            check_shape(found.height, found.width, MARGIN)
            return [[_text(cell) for cell in row] for row in found.to_python(nrows=most)]

        name = chosen_sheet(report.sheets, sheet)
        if sheet is None and len(report.sheets) > 1:
            name = next((name for name in report.sheets if _holds_data(cells_of(name, MARGIN))), name)
        announce_sheet(name, report)
        rows = cells_of(name)
        found = book.get_sheet_by_name(name) if any("" in row for row in rows) else None
        if found and found.start:
            _fill_merged_labels(rows, found.merged_cell_ranges or [], found.start)
        return rows


def chosen_sheet(names: list[str], wanted: str | None) -> str:
    """By name or by number from 1; the first if none is asked for."""
    if wanted is None or wanted in names:
        return wanted or names[0]
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise InputError(f"The file has no sheet {quoted(wanted)}. Choose from {listed(names, 20)}.")


def announce_sheet(name: str, report: Report, noun: str = "sheet") -> None:
    others = [other for other in report.sheets if other != name]
    also = f" The file also has {listed(others)}." if others else ""
    report.note(f"This is the {noun} {quoted(name)}.{also}", sheet=name)


def _holds_data(rows: Rows) -> bool:
    """A sheet of notes has a column of words, or a few lines."""
    return sum(any(map(is_number, row)) for row in rows) > 1 or sum(len(row) - row.count("") > 1 for row in rows) > 4


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return clean(cell).strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        # A formula's 0.30000000000000004 is 0.3 to the spreadsheet, which keeps 15 digits, and must tie with it.
        return Stored(f"{cell:.15g}")
    return cell.isoformat(" ") if isinstance(cell, datetime.datetime) else str(cell)


def _fill_merged_labels(
    rows: Rows, ranges: list[tuple[tuple[int, int], tuple[int, int]]], origin: tuple[int, int]
) -> None:
    """A label merged down beside its values belongs to each of their rows."""
    for (top, left), (bottom, right) in ranges:
        top, bottom, column = top - origin[0], bottom - origin[0], left - origin[1]
        if left == right and 0 <= top < len(rows) and 0 <= column < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                if any(map(is_number, row)):
                    row[column] = rows[top][column]


def _check_size(archive: zipfile.ZipFile) -> None:
    """The library lays out a sheet's whole rectangle in memory, so its corners are measured first."""
    check_unpacked(sum(entry.file_size for entry in archive.infolist()))
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            _check_xlsx_sheet(archive.read(name))
        elif name == "content.xml":
            _check_ods_sheets(archive.read(name))


def _check_xlsx_sheet(xml: bytes) -> None:
    rows, letters = 0, set()
    for cell in _XLSX_CELL.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    columns = (sum((letter - 64) * 26**place for place, letter in enumerate(reversed(name))) for name in letters)
    check_shape(rows, max(columns, default=0), MARGIN)


def _check_ods_sheets(xml: bytes) -> None:
    row = column = width = 0
    for part in _ODS_PART.finditer(xml):
        repeat = int(match[1]) if (match := _ODS_REPEAT.search(part[2])) else 1
        if part[1] == b"table":
            row = width = 0
        elif part[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"value" in part[2]:
                width = max(width, column)
                check_shape(row, width, MARGIN)
