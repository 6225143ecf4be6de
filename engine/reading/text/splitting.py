"""Text to rows of cells, by the separator it uses."""

import io
import re
from collections.abc import Iterator
from itertools import islice

from ...tables.spelling import is_number
from ..grid import Rows
from ..limits import MARGIN, check_shape
from ..overrides import CHARACTERS, SEPARATORS, Overrides
from ..report import Report
from .quotes import delimited
from .separators import separator_of
from .spaces import split_on_spaces

_SAMPLE_LINES = 300
_WHOLE_ROWS_QUOTED = re.compile(r'(?:"[^",\n]*+,[^"\n]*+"(?:\n++|$)){2,}+')


def split_rows(text: str, overrides: Overrides, report: Report) -> Rows:
    """Rows of stripped cells. An empty line gives an empty row."""
    separator = overrides.separator
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text):
        text = text[declared.end() :]
        separator = separator or next((name for name, mark in CHARACTERS.items() if mark == declared[1]), None)
    if separator is None and _WHOLE_ROWS_QUOTED.fullmatch(text) and not is_number(text[1 : text.index('"', 1)]):
        text = text.replace('"', "")  # a spreadsheet that expected semicolons has saved each row as one cell
    lines = [line[0][:20_000] for line in islice(re.finditer(r"(?m)^.*\S.*$", text[:500_000]), _SAMPLE_LINES)]
    separator = separator or separator_of(lines, report)
    found = "Each line is one cell." if separator == "none" else f"Cells are separated by {SEPARATORS[separator]}."
    report.note(found, separator=separator)
    if separator in CHARACTERS:
        rows = _within_limits(delimited(text, CHARACTERS[separator], overrides.quotes, report))
        return _without_padding_tabs(rows, report) if separator == "tab" else rows
    if separator == "none":
        return _within_limits([_unquoted(line.strip())] for line in io.StringIO(text))
    return split_on_spaces(text, separator, report)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _within_limits(source: Iterator[list[str]]) -> Rows:
    rows: Rows = []
    filled = 0
    for row in source:
        if any(row):
            filled += 1
            check_shape(filled, len(row) if any(row[MARGIN:]) else 1, MARGIN)
            rows.append(row)
        elif rows and rows[-1]:
            rows.append([])
    return rows


def _without_padding_tabs(rows: Rows, report: Report) -> Rows:
    """Tables typed by hand line their columns up with as many tabs as it takes."""
    filled = [row for row in rows if row]
    if len({len(row) for row in filled}) > 1 and len({len(row) - row.count("") for row in filled}) == 1:
        report.note("Several tabs in a row count as one.")
        return [[cell for cell in row if cell] for row in rows]
    return rows
