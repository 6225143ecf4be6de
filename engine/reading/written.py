"""Bytes to the table as it was written, before any layout is applied."""

from collections.abc import Sequence

import pandas as pd

from ..errors import InputError
from ..tables.cells import ROW_NAMES
from .columns import typed_table
from .files.packages import package_table
from .files.workbooks import is_workbook, sheet_rows
from .frame.framing import framed_columns
from .limits import check_bytes, check_shape
from .overrides import Overrides
from .report import Report
from .source import unpacked
from .text.asides import without_percentages
from .text.decoding import decode
from .text.markup import markdown_rows, without_fence, without_rules
from .text.named_lines import rows_across, with_lists_spread
from .text.pasted import pasted_columns
from .text.splitting import split_rows

_NOT_TABLES = {
    (b"%PDF",): "a PDF. Copy the table out of it and paste it",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"): "a picture. Type or paste its numbers",
    (b"<!doctype html", b"<!DOCTYPE html", b"<html", b"<?xml", b"<table", b"{\\rtf"): (
        "a web page or a document. Open it, copy the table and paste it"
    ),
}


def written_table(content: bytes, overrides: Overrides, report: Report) -> pd.DataFrame:
    """Tells `report` as it goes, so that the guesses so far can be changed even after a refusal."""
    content = unpacked(content)
    table = package_table(content, overrides.sheet, report)
    if table is None:
        columns = _columns(content, overrides, report)
        table = typed_table(columns, overrides, report)
        if table.columns[0] == ROW_NAMES and table.shape[1] > 1 and table[ROW_NAMES].is_unique:
            table[ROW_NAMES] = pd.Series([cell or None for cell in columns[ROW_NAMES]], dtype="str")
    check_shape(*table.shape)
    return table


def _columns(content: bytes, overrides: Overrides, report: Report) -> dict[str, Sequence[str]]:
    if is_workbook(content):
        return framed_columns(sheet_rows(content, overrides, report), overrides, report)
    check_bytes(len(content))
    for marks, what in _NOT_TABLES.items():
        if content.startswith(marks):
            raise InputError(f"This file is {what}.")
    text = without_rules(without_fence(decode(content, overrides.encoding, report)))
    if not text.strip():
        raise InputError("The data are empty. Choose a file with a table in it, or paste some values.")
    text = without_percentages(text, report)
    report.detected["form"] = "table"
    rows = None
    if not overrides.separator and overrides.form not in ("list", "groups"):
        rows = markdown_rows(text, report) or rows_across(text, report)
    if rows is None and (columns := pasted_columns(text, overrides, report)):
        return dict(columns)
    return with_lists_spread(framed_columns(rows or split_rows(text, overrides, report), overrides, report), report)
