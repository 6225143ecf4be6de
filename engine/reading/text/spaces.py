"""Tables whose cells are separated by spaces."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...errors import quoted
from ...tables.spelling import MISSING_NUMBER, is_number
from ..evidence import HINT, SIGN, Guess
from ..grid import Rows, has_number
from ..limits import MARGIN, MAX_COLUMNS, check_shape
from ..report import Report
from .spaced_names import join_labels, joined_names, mend_spaced_names, spread_over

_MOST_TYPED_ROWS = 300
_CAPTION = re.compile(r"(?:table|exercise|problem|question|example) \d[\d.]*[.:] ", re.I)
# A quoted text or a class such as (0, 3] is one word.
_WORD = re.compile(r""""(?:[^"\\]|\\.|"")*"(?![^ \t])|[(\[][^\s,;]{1,20}[,;] [^\s,;]{1,20}[)\]]|[^ \t]+""")


def words_in(line: str) -> list[str]:
    return [_unquoted(word) for word in _WORD.findall(line)]


def _words_of(lines: list[str]) -> Rows:
    """The words of each line, with the labels and names rejoined that plainly belong together."""
    rows = [words_in(line) for line in lines]
    written = [row for row in rows if row]
    if 1 < len(written) <= _MOST_TYPED_ROWS:
        join_labels(written)
    widths = [len(row) for row in written[1:_MOST_TYPED_ROWS] if has_number(row)]
    for row, below in pairwise(written[:4]):
        if widths and has_number(below) and (names := joined_names(row, max(widths))):
            row[:] = names
    return rows


def spacing_of(lines: list[str], report: Report) -> str:
    """Which kind of spacing separates the cells of these lines, or "none" if they are one column."""
    rows = _words_of(lines)
    table = _table_lines(rows)
    body = [rows[index] for index in table if has_number(rows[index])]
    if not body:
        several = len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
        return "space" if several else "none"
    if 2 * sum(len(row) > 1 for row in body) < len(body) and len(body[0]) == 1:
        return "none"
    header = [] if has_number(rows[table[0]]) else rows[table[0]]
    if _is_one_spaced_column([lines[index].strip() for index in table[bool(header) :]], header, report):
        return "none"
    widths = {len(row) for row in body}
    if len(widths) == 1 and len(header) in (0, 2, min(widths), min(widths) - 1) and len(header) <= min(widths):
        return "space"
    if len({len(_by_single_spaces(lines[index])) for index in table}) == 1:
        return "single-space"
    if any("  " in lines[index].strip() for index in table) and _aligned([lines[index] for index in table]):
        return "aligned"
    return "space"


def split_on_spaces(text: str, spacing: str, report: Report) -> Rows:
    lines = re.sub(r"\n(?:[ \t]*\n)+", "\n\n", text).split("\n")
    check_shape(sum(1 for line in lines if line.strip()), 1, MARGIN)
    check_shape(1, len(max(lines, key=len).split(None, 20 * MAX_COLUMNS)) // 10, MARGIN)
    if spacing == "single-space":
        return [_by_single_spaces(line) if line.strip() else [] for line in lines]
    rows = _words_of(lines)
    table = _table_lines(rows)
    if spacing == "aligned" and (aligned := _aligned([lines[index] for index in table])):
        for index, row in zip(table, aligned, strict=True):
            rows[index] = row
    elif table:
        mend_spaced_names([rows[index] for index in table], report)
    if table and table[0] and (upper := spread_over(rows[table[0] - 1], rows[table[0]])):
        table.insert(0, table[0] - 1)
        rows[table[0]] = upper
    for index in set(range(len(rows))).difference(table):
        rows[index] = [lines[index].strip()] if rows[index] else []  # a title or a footnote is one cell
    return rows


def _unquoted(word: str) -> str:
    return (
        word[1:-1].replace('\\"', '"').replace('""', '"').strip()
        if len(word) > 1 and word[0] == word[-1] == '"'
        else word
    )


def _by_single_spaces(line: str) -> list[str]:
    return [_unquoted(word) for word in re.findall(r'(?:^| )("[^"]*"|[^ ]*)', line.replace(" ", '"" ', line[0] == " "))]


def _table_lines(rows: Rows) -> list[int]:
    """The positions of the header and the body: prose above and below has another count of words."""
    filled = [index for index, row in enumerate(rows) if row]
    sample = [rows[index] for index in filled[:300] if has_number(rows[index])]
    if not sample:
        return filled
    width = Counter(map(len, sample)).most_common(1)[0][0]
    most_words = Counter(sum(not is_number(word) for word in row) for row in sample).most_common(1)[0][0]

    def is_data(index: int) -> bool:
        row = rows[index]
        words = sum(not is_number(word) and word not in MISSING_NUMBER for word in row)
        return words <= most_words + (most_words > 0) + (len(row) == width) and words < len(row)

    first = next((index for index in filled if is_data(index)), filled[0])
    last = next((index for index in reversed(filled) if is_data(index) or len(rows[index]) == width), filled[-1])
    header = [index for index in filled if index < first][-1:]
    if header and _CAPTION.match(" ".join(rows[header[0]])):
        header = []
    if header and header[0] > 0 and len(rows[header[0] - 1]) == len(rows[header[0]]) == width:
        header.insert(0, header[0] - 1)  # the lower one may be units, or a row with a mistyped number
    return header + [index for index in filled if first <= index <= last]


@dataclass(frozen=True)
class SpacedNumbers:
    """Lines such as 1 234, which could each be one number."""

    body: list[str]
    header: list[str]


SPACE_IN_NUMBERS = Guess[SpacedNumbers]({"space": 0, "none": 0})


@SPACE_IN_NUMBERS.rule("space", SIGN)
def every_line_is_split_and_so_is_the_header(lines: SpacedNumbers) -> bool:
    return len(lines.header) > 1 and all(" " in line for line in lines.body)


@SPACE_IN_NUMBERS.rule("space", HINT)
def the_lines_are_numbered(lines: SpacedNumbers) -> bool:
    return all(line.startswith(f"{row} ") for row, line in enumerate(lines.body, 1))


@SPACE_IN_NUMBERS.rule("none", HINT)
def the_header_or_some_lines_are_one_word(lines: SpacedNumbers) -> bool:
    return len(lines.header) == 1 or not all(" " in line for line in lines.body)


def _is_one_spaced_column(body: list[str], header: list[str], report: Report) -> bool:
    """1 234 may be one number, and "Group 1" one label."""
    if not all(map(is_number, body)):
        return False
    spaced = [line for line in body if " " in line]
    if not spaced or not all(re.search(r"\d \d", line) for line in spaced):
        return all(" " not in line or not re.search(r"\d \d", line) for line in body) and not any(
            re.fullmatch(r"[-−–] .*", line) for line in body
        )
    verdict = SPACE_IN_NUMBERS.weigh(SpacedNumbers(body, header))
    labels = {"none": f"{spaced[0]} is one number", "space": f"{spaced[0]} is several cells"}
    if not verdict.is_clear:
        text = f"The space in {quoted(spaced[0])} could mark thousands or separate cells."
        report.doubt(text, "separator", {reading: labels[reading] for reading in verdict.readings})
    return verdict.best == "none"


def _aligned(lines: list[str]) -> Rows | None:
    """Cut where every line has a gap; failing that, at two spaces or more. None if neither gives a table."""
    if not lines:
        return None
    by_gaps = [[_unquoted(cell) for cell in re.split(r"[ \t]{2,}|\t", line.strip())] for line in lines]
    width = len(by_gaps[-1])
    even = width > 1 and all(len(row) == width for row in by_gaps[1:]) and len(by_gaps[0]) in (width, width - 1)
    if even and not any(_holds_two_numbers(cell) for row in by_gaps for cell in row):
        return by_gaps
    used = np.zeros(max(map(len, lines)) + 1, dtype=bool)
    for line in lines:
        used[: len(line)] |= np.frombuffer(line.encode("utf-32-le"), dtype=np.uint32) != ord(" ")
    spans = np.flatnonzero(np.diff(used, prepend=False)).reshape(-1, 2).tolist()
    check_shape(len(lines), len(spans), MARGIN)
    # A span with nothing under it, or with only words and nothing over it, is the rest of a name with a space.
    for index in range(len(spans) - 1, 0, -1):
        start, end = spans[index]
        below = [cell for line in lines[1:] if (cell := line[start:end].strip())]
        if start - spans[index - 1][1] == 1 and not (below and (lines[0][start:end].strip() or has_number(below))):
            spans[index - 1][1] = spans.pop(index)[1]
    rows = [[_unquoted(line[start:end].strip()) for start, end in spans] for line in lines]
    return None if len(spans) < 2 or any(_holds_two_numbers(cell) for row in rows for cell in row) else rows


def _holds_two_numbers(cell: str) -> bool:
    return " " in cell and not is_number(cell) and all(map(is_number, cell.split()))
