"""What a sheet holds besides its values: error cells, hidden rows and columns, and merged cells.

The library that reads the values leaves these out. It also lays out a sheet's whole rectangle in memory, so the
same pass measures each sheet, and stops at the first cell past a limit.
"""

import html
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ...tables.spelling import ERROR_CELLS
from ..limits import MARGIN, MAX_COLUMNS, MAX_ROWS, MEGABYTE, check_shape, check_unpacked

Place = tuple[int, int]  # row and column, from 0

_XLSX_ROW = re.compile(rb'<(?:\w+:)?row [^>]*\bhidden="(?:1|true)"[^>]*>')
_XLSX_COLUMN = re.compile(rb'<(?:\w+:)?col [^>]*\bhidden="(?:1|true)"[^>]*>')
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
_XLSX_ERROR = re.compile(rb'<(?:\w+:)?c ([^>]*\bt="e"[^>]*)(?<!/)>.{0,2000}?<(?:\w+:)?v>([^<]*)', re.S)
_XLSX_UNWORKED = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,9})"(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_ODS_PART = re.compile(
    rb"<table:(table|table-row|table-column|(?:covered-)?table-cell)(?=[ >/])([^>]*)>"
    rb"(?:\s*<text:p>(#[^<]{2,20}|Err:\d+)<)?"
)


@dataclass
class Marks:
    errors: dict[Place, str] = field(default_factory=dict)
    unworked: list[Place] = field(default_factory=list)  # formulas that were saved without their results
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[Place, Place]] = field(default_factory=list)


def zipped_marks(content: bytes) -> dict[str, Marks]:
    """Of each sheet of an xlsx or ods file."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    check_unpacked(sum(entry.file_size for entry in archive.infolist()))
    if "content.xml" in archive.namelist():
        return _ods_marks(archive)
    names = _xlsx_sheet_names(archive)
    paths = [path for path in archive.namelist() if path in names or re.fullmatch(r"xl/worksheets/[^/]+\.xml", path)]
    return {names.get(path, path): _xlsx_marks(archive, path) for path in paths}


def xls_marks(content: bytes, name: str) -> Marks:
    import xlrd

    with xlrd.open_workbook(file_contents=content, formatting_info=True, on_demand=True, logfile=io.StringIO()) as book:
        sheet = book.sheet_by_name(name)
    return Marks(
        errors={
            (row, column): _error(xlrd.error_text_from_code.get(sheet.cell_value(row, column), ""))
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        },
        hidden_rows=[range(row, row + 1) for row, about in sheet.rowinfo_map.items() if about.hidden],
        hidden_columns=[range(column, column + 1) for column, about in sheet.colinfo_map.items() if about.hidden],
    )


def _error(text: str) -> str:
    return text if text in ERROR_CELLS else "#ERROR!"


def _attribute(tag: bytes, name: str, default: str = "") -> str:
    match = re.search(rb'(?<![\w-])%b="([^"]*)"' % name.encode(), tag)
    return html.unescape(match[1].decode()) if match else default


def _pieces(archive: zipfile.ZipFile, path: str, row_end: bytes) -> Iterator[bytes]:
    """A member in pieces that end with a row, so that it need not be unpacked to its end."""
    rest = b""
    with archive.open(path) as file:
        while block := file.read(MEGABYTE):
            whole, end, rest = (rest + block).rpartition(row_end)
            yield whole + end
    yield rest


def _xlsx_sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(archive.namelist()):
        return {}
    links = re.findall(rb"<(?:\w+:)?Relationship [^>]*>", archive.read("xl/_rels/workbook.xml.rels"))
    paths = {_attribute(link, "Id"): posixpath.join("/xl", _attribute(link, "Target"))[1:] for link in links}
    sheets = re.findall(rb'<(?:\w+:)?sheet (?:[^>"]|"[^"]*")*>', archive.read("xl/workbook.xml"))
    return {paths.get(_attribute(sheet, "id"), ""): _attribute(sheet, "name") for sheet in sheets}


@lru_cache(maxsize=1024)
def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _xlsx_marks(archive: zipfile.ZipFile, path: str) -> Marks:
    marks = Marks()
    height = width = 0
    for xml in _pieces(archive, path, b"row>"):
        if cells := _XLSX_CELL.findall(xml):
            height = max(height, *(int(row) for _, row in cells))
            width = max(width, *map(_column_number, {letters for letters, _ in cells}))
            check_shape(height, width, MARGIN)
        if b"hidden=" in xml:
            for tag in _XLSX_ROW.findall(xml):
                row = int(_attribute(tag, "r", "0"))
                marks.hidden_rows.append(range(row - 1, row))
            for tag in _XLSX_COLUMN.findall(xml):
                marks.hidden_columns.append(range(int(_attribute(tag, "min")) - 1, int(_attribute(tag, "max"))))
        for tag, text in _XLSX_ERROR.findall(xml) if b't="e"' in xml else ():
            if place := re.search(rb'\br="([A-Z]{1,3})(\d+)"', tag):
                marks.errors[int(place[2]) - 1, _column_number(place[1]) - 1] = _error(text.decode())
        if b"<f>" in xml:
            marks.unworked += [(int(row) - 1, _column_number(name) - 1) for name, row in _XLSX_UNWORKED.findall(xml)]
    return marks


def _ods_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    sheets: dict[str, Marks] = {}
    marks, rows, column, width = Marks(), range(0), 0, 0
    for xml in _pieces(archive, "content.xml", b"</table:table-row>"):
        for kind, tag, error in (part.groups() for part in _ODS_PART.finditer(xml)):
            repeat = int(match[1]) if (match := re.search(rb'-repeated="(\d{1,12})"', tag)) else 1
            is_hidden = b'visibility="collapse"' in tag or b'visibility="filter"' in tag
            if kind == b"table":
                marks = sheets.setdefault(_attribute(tag, "name"), Marks())
                rows, column, width = range(0), 0, 0
            elif kind == b"table-row":
                rows, column = range(rows.stop, rows.stop + repeat), 0
                if is_hidden:
                    marks.hidden_rows.append(range(rows.start, min(rows.stop, MAX_ROWS + MARGIN)))
            else:
                columns = range(column, min(column + repeat, MAX_COLUMNS + MARGIN))
                column += repeat
                if kind == b"table-column" and is_hidden:
                    marks.hidden_columns.append(columns)
                if b"value" in tag:
                    width = max(width, column)
                    check_shape(rows.stop, width, MARGIN)
                    _mark_ods_cell(marks, tag, error, rows, columns)
    return sheets


def _mark_ods_cell(marks: Marks, tag: bytes, error: bytes | None, rows: range, columns: range) -> None:
    if error and (b"formula=" in tag or b'value-type="error"' in tag):
        marks.errors |= {(row, column): _error(error.decode()) for row in rows for column in columns}
    if b"-spanned" in tag:
        down, across = (int(_attribute(tag, f"number-{way}-spanned", "1")) for way in ("rows", "columns"))
        marks.merged.append(((rows.start, columns.start), (rows.start + down - 1, columns.start + across - 1)))
