"""Where a table starts, and how many rows its header has."""

from ...errors import quoted
from ...tables.spelling import is_mistyped, is_number
from ..grid import Rows, filled, row_text
from ..report import Report
from .first_row import FIRST_ROW, NAMES, FirstRow
from .profile import Profile
from .second_row import DATA, HEADER, SECOND_ROW, SecondRow, describes, is_units

_MOST_TITLES = 40
_MOST_HEADER_ROWS = 8
_SAMPLE_ROWS = 200


def find_header(rows: Rows, after_gap: set[int], report: Report) -> tuple[int, int]:
    """The number of rows above the header, and the number of header rows."""
    profile = Profile(rows)
    start = _first_names(rows, after_gap, profile)
    if start is None:
        start = 0
        while start < min(_MOST_TITLES, len(rows) - 1) and _is_title(rows, start, after_gap, profile):
            start += 1
    doubts = len(report.doubts)
    count = header_rows_at(rows, start, profile, report)
    end = start + count
    explained = count > 1 and all(is_units(row) or describes(row, rows[start]) for row in rows[start + 1 : end])
    if not count or len(report.doubts) > doubts or (explained and count < 4) or not profile.numeric:
        return start, count
    if end > 1 and end - 1 not in after_gap and _is_upper_header(rows[end - 2], rows[end - 1], profile):
        return end - 2, 2
    return end - 1, 1


def header_rows_at(rows: Rows, start: int, profile: Profile, report: Report) -> int:
    """How many rows, from `start` on, name or describe the columns."""
    verdict = FIRST_ROW.weigh(FirstRow(rows[start], rows[start + 1 : start + _SAMPLE_ROWS], profile))
    if not verdict.is_clear:
        text = f"The first row, {quoted(row_text(rows[start]))}, was read as "
        text += "column names." if verdict.best == NAMES else "data."
        report.tell(verdict, text, "header", {NAMES: ("1", "it names the columns"), DATA: ("0", "it is data")})
    if verdict.best != NAMES or not verdict.is_clear:
        return int(verdict.best == NAMES)
    count = 1
    while count < _MOST_HEADER_ROWS and start + count < len(rows) - 1:
        row, below = rows[start + count], rows[start + count + 1 : start + count + _SAMPLE_ROWS]
        names = rows[start] if describes(row, rows[start]) else rows[start + count - 1]
        verdict = SECOND_ROW.weigh(SecondRow(names, row, below, profile))
        if not verdict.is_clear and count < 3 and not names[0].startswith("# "):
            text = f"The row {quoted(row_text(row))}, the first row under the names, was read as "
            text += "part of the header." if verdict.best == HEADER else "data."
            choices = {HEADER: (str(count + 1), "it is part of the header"), DATA: (str(count), "it is data")}
            report.tell(verdict, text, "header", choices)
        if verdict.best != HEADER:
            break
        count += 1
    return count


def _first_names(rows: Rows, after_gap: set[int], profile: Profile) -> int | None:
    """The first row of words as wide as the table; or a later one, if a gap sets it off from export details."""
    found = None
    numbered = 0
    for index, row in enumerate(rows[: min(_MOST_TITLES, max(1, len(rows) - 1))]):
        if profile.could_be_header(row) and (index == 0 or not profile.recurs(row)):
            if found is None or (index in after_gap and numbered <= 2):
                found = index
        elif is_number(filled(row)[0]) or is_mistyped(filled(row)[0]) or profile.recurs(row):
            break
        numbered += profile.has_numbers(row)
        if numbered > min(5, (len(rows) - index) / 2):
            break
    return found


def _is_title(rows: Rows, index: int, after_gap: set[int], profile: Profile) -> bool:
    row = rows[index]
    if not len(filled(row)) == 1 < len(profile.used) or profile.has_numbers(row) or profile.recurs(row):
        return False
    below = rows[index + 1 : index + _SAMPLE_ROWS]
    names_one_column = len(profile.used) == 2 and " " not in row_text(row) and index + 1 not in after_gap
    over_row_names = profile.numeric == [1] and len({line[0] for line in below}) == len(below) > 1
    return not (names_one_column and over_row_names and profile.has_numbers(below[0]))


def _is_upper_header(upper: list[str], lower: list[str], profile: Profile) -> bool:
    """Whether `upper` is part of the header, and not a title or a comment."""
    if is_units(lower) and len(filled(upper)) >= len(filled(lower)) and profile.could_be_header(upper):
        return True
    if (len(filled(upper)) == 1 and upper[profile.used[0]]) or upper[0].startswith("# "):
        return False
    repeated = len(set(filled(lower))) < len(filled(lower))
    return repeated or (not profile.has_numbers(upper) and any(upper[index] for index in profile.numeric))
