"""Delimited text to cells, where a quotation mark may enclose a cell or be a slip of the finger."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...errors import InputError, quoted
from ..evidence import GOOD_SIGN, PROOF, SIGN, Guess
from ..grid import has_number
from ..report import Report

STRAY, ENCLOSING = "stray", "enclosing"
_PAST_THE_END = "\0"
_MOST_STRAYS = 200


@dataclass(frozen=True)
class OpenQuote:
    """The lines that a quotation mark runs together, and the number of cells in the table's other rows."""

    lines: list[str]
    is_closed: bool
    mark: str
    width: int

    @property
    def rows(self) -> list[list[str]]:
        return [line.strip().replace('"', "").split(self.mark) for line in self.lines[:50] if line.strip()]


QUOTE = Guess[OpenQuote]({ENCLOSING: SIGN, STRAY: 0})


@QUOTE.rule(STRAY, PROOF)
def it_is_never_closed(quote: OpenQuote) -> bool:
    return not quote.is_closed


@QUOTE.rule(STRAY, GOOD_SIGN)
def each_line_is_a_whole_row(quote: OpenQuote) -> bool:
    width = quote.width or len(quote.rows[0])
    return width > 1 and all(len(row) == width for row in quote.rows)


@QUOTE.rule(STRAY, GOOD_SIGN)
def it_swallows_a_row_with_numbers(quote: OpenQuote) -> bool:
    return any(len(row) == (quote.width or len(quote.rows[0])) > 1 and has_number(row) for row in quote.rows[1:-1])


def delimited(text: str, mark: str, quotes: str | None, report: Report) -> Iterator[list[str]]:
    source = io.StringIO(text)
    taken: list[str] = []

    def lines() -> Iterator[str]:
        while line := source.readline():
            taken.append(line)
            yield line
        taken.append(_PAST_THE_END)

    def reader() -> Iterator[list[str]]:
        return csv.reader(lines(), delimiter=mark, skipinitialspace=True)

    rows, position, width, strays = reader(), 0, 0, 0
    while position < len(text):
        taken.clear()
        try:
            row = next(rows)
        except csv.Error:  # a cell longer than the module takes
            row = []
            taken.append(_PAST_THE_END)
        if len(taken) > 1:
            quote = OpenQuote(
                [line for line in taken if line != _PAST_THE_END], taken[-1] != _PAST_THE_END, mark, width
            )
            if quotes == "line" or (not quote.is_closed if quotes else _is_stray(quote, not strays, report)):
                strays += 1
                if (strays > _MOST_STRAYS and not quotes) or len(taken[0]) > csv.field_size_limit():
                    raise InputError(f"A cell of {quoted(taken[0].strip())} never ends. Close its quotation mark.")
                if quotes and strays == 1:
                    report.note(f"The quotation mark in {quoted(taken[0].strip())} is not closed, and was ignored.")
                row = _without_stray(taken[0], mark)
                del taken[1:]
                source.seek(position + len(taken[0]))
                rows = reader()
        position += sum(map(len, taken))
        width = len(row) if len(row) > 1 else width
        cells = [cell.strip() for cell in row]
        yield _rejoin_classes(cells) if mark == "," and cells and cells[0].startswith(("(", "[", "<")) else cells


def _is_stray(quote: OpenQuote, is_first: bool, report: Report) -> bool:
    verdict = QUOTE.weigh(quote)
    if verdict.best == STRAY and is_first:
        text = f"The quotation mark in {quoted(quote.lines[0].strip())} is not closed on its line, and was ignored."
        choices = {"line": "each line is a row", "enclose": "it opens a cell of several lines"}
        report.doubt(text, "" if verdict.is_clear else "quotes", None if verdict.is_clear else choices)
    return verdict.best == STRAY


def _without_stray(line: str, mark: str) -> list[str]:
    """The line's cells, without the quotation mark that opens a cell and never closes it."""
    separator = re.escape(mark)
    stray = re.compile(rf'(?:^|(?<={separator})) *"(?!(?:[^"]|"")*+" *(?:{separator}|$))')
    return next(csv.reader([stray.sub("", line.rstrip("\n"))], delimiter=mark, skipinitialspace=True), [])


def _rejoin_classes(cells: list[str]) -> list[str]:
    """The comma of an unquoted class such as (0, 3] separates no cells."""
    if len(cells) > 1 and re.fullmatch(r"[(\[<][-−]?(?:[\d.]+|∞|[Ii]nf)", cells[0]) and cells[1].endswith(tuple(")]>")):
        return [f"{cells[0]}, {cells[1]}", *cells[2:]]
    return cells
