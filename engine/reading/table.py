"""Read a table from whatever holds it."""

import os
from collections.abc import Mapping, Sequence
from typing import IO

import pandas as pd

from ..errors import InputError, quoted
from .columns import point_out_case, typed_table
from .decoding import decode
from .framing import ROW_NAMES, framed_columns
from .layouts import reshape
from .limits import MAX_BYTES, check_bytes, check_shape
from .markup import markdown_rows, without_fence, without_rules
from .overrides import Overrides
from .packages import package_table, unpacked
from .pasted import pasted_columns
from .report import Report
from .splitting import split_rows
from .workbooks import is_workbook, sheet_rows

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

_NOT_TABLES = {
    (b"%PDF",): "a PDF. Copy the table out of it and paste it",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"): "a picture. Type or paste its numbers",
    (b"<!doctype html", b"<!DOCTYPE html", b"<html", b"<?xml", b"<table", b"{\\rtf"): (
        "a web page or a document. Open it, copy the table and paste it"
    ),
}


def read_table(source: Source, /, **overrides: str) -> pd.DataFrame:
    """Read a table from a path, bytes or an open file; pasted text comes as bytes or in a `StringIO`.

    `attrs["notes"]` says what was detected and `attrs["warnings"]` what is ambiguous. The overrides are sheet,
    encoding, form, separator, decimal, skip, header, footer, missing and layout.
    """
    report = Report()
    table = read_reported(_content(source), overrides, report)
    point_out_case(table, report)
    table.attrs = {"notes": report.notes, "warnings": [str(doubt) for doubt in report.doubts]}
    return table


def read_reported(content: bytes, given: Mapping[str, str], report: Report) -> pd.DataFrame:
    """The same, telling `report` as it goes, so that the guesses so far can be changed even after a refusal."""
    overrides = Overrides.parse(given)
    check_bytes(len(content))
    content = unpacked(content)
    table = package_table(content, overrides.sheet, report)
    if table is None:
        columns = _columns(content, overrides, report)
        table = typed_table(columns, overrides, report)
        if table.columns[0] == ROW_NAMES and table.shape[1] > 1 and table[ROW_NAMES].is_unique:
            table[ROW_NAMES] = pd.Series([cell or None for cell in columns[ROW_NAMES]], dtype="str")
    check_shape(*table.shape)
    if overrides.layout:
        layout = reshape(table, overrides.layout)
        report.note(layout.description)
        return layout.table
    return table


def _columns(content: bytes, overrides: Overrides, report: Report) -> dict[str, Sequence[str]]:
    if is_workbook(content):
        return framed_columns(sheet_rows(content, overrides.sheet, report), overrides, report)
    check_bytes(len(content))
    for marks, what in _NOT_TABLES.items():
        if content.startswith(marks):
            raise InputError(f"This file is {what}.")
    text = without_rules(without_fence(decode(content, overrides.encoding, report)))
    if not text.strip():
        raise InputError("The data are empty. Choose a file with a table in it, or paste some values.")
    report.detected["form"] = "table"
    rows = None if overrides.separator or overrides.form in ("list", "groups") else markdown_rows(text, report)
    if rows is None and (columns := pasted_columns(text, overrides, report)):
        return dict(columns)
    return framed_columns(rows or split_rows(text, overrides.separator, report), overrides, report)


def _content(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str | os.PathLike):
        try:
            with open(source, "rb") as file:
                return file.read(MAX_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "not a path"
            name = os.fspath(source)
            raise InputError(f"The file {quoted(name[-60:])} cannot be opened ({reason}). Check the path.") from error
    try:
        content = source.read(MAX_BYTES + 1)
    except UnicodeDecodeError as error:
        raise InputError("The file was opened with the wrong encoding. Open it in binary mode instead.") from error
    return content.encode("utf-8", "replace") if isinstance(content, str) else content
