"""Tables whose cells are separated by spaces."""

import re
from collections import Counter

import numpy as np

from ..errors import quoted
from ..tables.spelling import MISSING_NUMBER, is_number
from .limits import MARGIN, MAX_COLUMNS, check_shape
from .report import Report

Rows = list[list[str]]

# A quoted text or a class such as (0, 3] is one word.
_WORD = re.compile(r""""(?:[^"\\]|\\.|"")*"(?![^ \t])|[(\[][^\s,;]{1,20}[,;] [^\s,;]{1,20}[)\]]|[^ \t]+""")


def words_in(line: str) -> list[str]:
    return [_unquoted(word) for word in _WORD.findall(line)]


def spacing_of(lines: list[str], report: Report) -> str:
    """Which kind of spacing separates the cells of these lines, or "none" if they are one column."""
    rows = [words_in(line) for line in lines]
    table = _table_lines(rows)
    body = [rows[index] for index in table if _has_number(rows[index])]
    if not body:
        several = len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
        return "space" if several else "none"
    if 2 * sum(len(row) > 1 for row in body) < len(body) and len(body[0]) == 1:
        return "none"
    header = [] if _has_number(rows[table[0]]) else rows[table[0]]
    if _is_one_spaced_column([lines[index].strip() for index in table[bool(header) :]], header, report):
        return "none"
    widths = {len(row) for row in body}
    if len(widths) == 1 and len(header) in (0, min(widths), min(widths) - 1):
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
    rows = [words_in(line) for line in lines]
    table = _table_lines(rows)
    if spacing == "aligned" and (aligned := _aligned([lines[index] for index in table])):
        for index, row in zip(table, aligned, strict=True):
            rows[index] = row
    elif table:
        _mend_spaced_names([rows[index] for index in table], report)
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


def _has_number(row: list[str]) -> bool:
    return any(map(is_number, row))


def _table_lines(rows: Rows) -> list[int]:
    """The positions of the header and the body: prose above and below has another count of words."""
    filled = [index for index, row in enumerate(rows) if row]
    sample = [rows[index] for index in filled[:300] if _has_number(rows[index])]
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
    if header and header[0] > 0 and len(rows[header[0] - 1]) == len(rows[header[0]]) == width:
        header.insert(0, header[0] - 1)  # the lower one may be units, or a row with a mistyped number
    return header + [index for index in filled if first <= index <= last]


def _is_one_spaced_column(body: list[str], header: list[str], report: Report) -> bool:
    """1 234 may be one number, and "Group 1" one label."""
    if not all(map(is_number, body)):
        return False
    spaced = [line for line in body if " " in line]
    if not spaced or not all(re.search(r"\d \d", line) for line in spaced):
        return all(" " not in line or not re.search(r"\d \d", line) for line in body) and not any(
            re.fullmatch(r"[-−–] .*", line) for line in body
        )
    numbered = all(line.startswith(f"{row} ") for row, line in enumerate(body, 1))
    if len(header) > 1 and len(spaced) == len(body):
        return False
    one = not numbered and (len(header) == 1 or len(spaced) < len(body))
    choices = {"none": f"{spaced[0]} is one number", "space": f"{spaced[0]} is several cells"}
    taken = "none" if one else "space"
    question = f"The space in {quoted(spaced[0])} could mark thousands or separate cells."
    report.doubt(question, "separator", {taken: choices[taken]} | choices)
    return one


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
        if start - spans[index - 1][1] == 1 and not (below and (lines[0][start:end].strip() or _has_number(below))):
            spans[index - 1][1] = spans.pop(index)[1]
    rows = [[_unquoted(line[start:end].strip()) for start, end in spans] for line in lines]
    return None if len(spans) < 2 or any(_holds_two_numbers(cell) for row in rows for cell in row) else rows


def _holds_two_numbers(cell: str) -> bool:
    return " " in cell and not is_number(cell) and all(map(is_number, cell.split()))


def _mend_spaced_names(rows: Rows, report: Report) -> None:
    """Rejoin, in place, the labels and column names that have spaces of their own."""
    header, body = rows[0], rows[1:]
    if not body:
        return
    named = not _has_number(header)
    label_words = [next((i for i, word in enumerate(row) if is_number(word)), len(row)) for row in body]
    after_label = {len(row) - words for row, words in zip(body, label_words, strict=True)}
    row_names = len(set(label_words)) == 1 and len({row[0] for row in body}) == len(body)
    if named and after_label == {len(header) - 1} and min(label_words) > 0 and not row_names:
        for row, words in zip(body, label_words, strict=True):
            row[:words] = [" ".join(row[:words])]
    width = max(map(len, body))
    if len(header) > width and (named or not is_number(header[0])):
        size, rest = divmod(len(header), width)
        header[:] = (
            [" ".join(header[i : i + size]) for i in range(0, len(header), size)] if not rest else [" ".join(header)]
        )
        report.doubt("The header has more words than the table has columns. Check the column names.")
    if short := next((row for row in body if len(row) < width), None):
        report.doubt(
            f"The row {quoted(' '.join(short))} has fewer cells than others, and spaces do not show which are empty. "
            "It was filled from the left. If that is wrong, write NA in each empty cell."
        )
