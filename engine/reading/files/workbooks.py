"""Sheets of xlsx, xls and ods files as rows of cells."""

import datetime
from contextlib import suppress
from io import BytesIO

from ...errors import quoted
from ...tables.spelling import Stored
from ..grid import Rows, filled, has_number, row_text
from ..limits import MARGIN, check_shape
from ..overrides import Overrides
from ..report import Report, counted, listed
from ..text.decoding import clean
from .failure import refusing_failure
from .marks import Marks, Place, xls_marks, zipped_marks
from .sheets import announce_sheet, chosen_sheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def sheet_rows(content: bytes, overrides: Overrides, report: Report) -> Rows:
    """The cells of one sheet, from A1 on."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with refusing_failure("a spreadsheet"):
        all_marks = zipped_marks(content) if content.startswith(_ZIP) else {}
        book = CalamineWorkbook.from_filelike(BytesIO(content))
        sheets = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        shown = [entry.name for entry in sheets if entry.visible == SheetVisibleEnum.Visible]
        hidden = [entry.name for entry in sheets if entry.name not in shown]
        report.sheets = shown + hidden

        def cells_of(name: str, most: int | None = None) -> tuple[Rows, list[tuple[Place, Place]]]:
            found = book.get_sheet_by_name(name)
            check_shape(found.height, found.width, MARGIN)
            cells = found.to_python(skip_empty_area=False, nrows=most) if found.height else []
            return [[_text(cell) for cell in row] for row in cells], found.merged_cell_ranges or []

        name = chosen_sheet(report.sheets, overrides.sheet)
        if overrides.sheet is None and len(shown) > 1:
            name = next((name for name in shown if _holds_data(cells_of(name, 2 * MARGIN)[0])), name)
        announce_sheet(name, report)
        if hidden:
            report.note(f"Hidden in the workbook: the {'sheets' if len(hidden) > 1 else 'sheet'} {listed(hidden)}.")
        rows, merged = cells_of(name)
        marks = all_marks.get(name, Marks())
        if content.startswith(_COMPOUND):
            with suppress(Exception):  # the values have been read; a second library must not undo that
                marks = xls_marks(content, name)
        _write_errors(rows, marks, report)
        _fill_merged_labels(rows, merged + marks.merged, report)
        return _heeding_hidden(rows, marks, overrides.hidden, report)


def _holds_data(rows: Rows) -> bool:
    """A sheet of notes has a column of words, or a few lines."""
    return sum(map(has_number, rows)) > 1 or sum(len(filled(row)) > 1 for row in rows) > 4


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return clean(cell).strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        # A formula's 0.30000000000000004 is 0.3 to the spreadsheet, which keeps 15 digits, and must tie with it.
        return Stored(f"{cell:.15g}")
    return cell.isoformat(" ") if isinstance(cell, datetime.datetime) else str(cell)


def _write_errors(rows: Rows, marks: Marks, report: Report) -> None:
    for (row, column), error in marks.errors.items():
        rows += [[] for _ in range(len(rows), row + 1)]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = error
    if marks.unworked:
        report.doubt(
            f"The file has {counted(len(marks.unworked), 'formula')} with no saved result, the first in row "
            f"{marks.unworked[0][0] + 1} of the sheet. Such cells are empty here. Open the file in a spreadsheet and "
            "save it again."
        )


def _fill_merged_labels(rows: Rows, ranges: list[tuple[Place, Place]], report: Report) -> None:
    """A label merged down beside its values belongs to each of their rows."""
    for (top, left), (bottom, _) in ranges:
        if top < len(rows) and left < len(rows[top]) and rows[top][left]:
            # A name merged down a header of two rows has names beside it, and numbers further down.
            is_a_name = not has_number(rows[top]) and any(map(has_number, rows[bottom + 1 : bottom + 3]))
            for row in rows[top + 1 : bottom + 1]:
                if left < len(row) and any(row) and not (is_a_name and not any(map(has_number, rows[:top]))):
                    row[left] = rows[top][left]
                    report.note("A cell that is merged over several rows counts for each of them.")


def _heeding_hidden(rows: Rows, marks: Marks, chosen: str | None, report: Report) -> Rows:
    width = max(map(len, rows), default=0)
    columns = [column for span in marks.hidden_columns for column in span if column < width]
    tops = [next((row[column] for row in rows if any(row[column : column + 1])), "") for column in columns]
    if filled(tops):
        report.note(f"Hidden in the sheet, and read like the others: the columns of {listed(filled(tops))}.")
    hidden = {row for span in marks.hidden_rows for row in span if 0 <= row < len(rows) and any(rows[row])}
    if not hidden:
        return rows
    first, fate = min(hidden), "left out" if chosen == "drop" else "read like the others"
    text = (
        f"The sheet has {counted(len(hidden), 'hidden row')}, from its row {first + 1}, "
        f"{quoted(row_text(rows[first]))}. Hidden rows were {fate}."
    )
    if chosen:
        report.note(text)
    else:
        report.doubt(text, "hidden", {"keep": "all rows", "drop": "only the rows that the sheet shows"})
    return [row for index, row in enumerate(rows) if chosen != "drop" or index not in hidden]
