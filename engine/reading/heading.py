"""Where a table starts, and what its columns are called."""

import re
from itertools import pairwise

from ..errors import quoted
from ..tables.spelling import is_mistyped, is_number, rough_value
from .overrides import HEADERS
from .profile import Profile, filled, row_text
from .report import Report
from .spaces import Rows

_MOST_TITLES = 40
_UNIT = re.compile(
    r"[(\[](?![-\d.,]+[)\]]).*[)\]]|units?|[-%€$]|°[CF]|[kmcdµμn]?(?:g|m|l|L|s|mol|Pa|W|J|N|V)[²³23]?(?:/\w+)?|min|h|t/ha"
)


def find_header(rows: Rows, after_gap: set[int], profile: Profile, report: Report) -> tuple[int, int]:
    """The number of rows above the header, and the number of header rows."""
    start = _first_names(rows, after_gap, profile)
    if start is None:
        start = 0
        while start < min(_MOST_TITLES, len(rows) - 1) and _is_title(rows[start], profile):
            start += 1
        return start, header_rows_at(rows, start, profile, report)
    if not profile.numeric:
        return start, header_rows_at(rows, start, profile, report)
    end = start + 1
    for index in range(end, min(start + 8, len(rows) - 1)):
        if not _continues_header(rows[index], rows[index - 1], rows[index + 1], profile):
            break
        if profile.words(rows[index]):
            end = index + 1
    if end < 2 or end - 1 in after_gap or not _is_upper_header(rows[end - 2], rows[end - 1], profile):
        return end - 1, 1
    if (
        profile.is_wide(rows[end - 2])
        and len(filled(rows[end - 1])) == len(profile.used)
        and not _is_units(rows[end - 1])
    ):
        text = f"The row {quoted(row_text(rows[end - 1]))} was read as a second header row."
        report.doubt(text, "header", {"2": HEADERS["2"], "1": "it is data"})
    return end - 2, 2


def header_rows_at(rows: Rows, start: int, profile: Profile, report: Report) -> int:
    """1 if the row at `start` names the columns, 0 if it is data."""
    row, below = rows[start], rows[start + 1 : start + 200]
    if not profile.numeric:
        named = not (profile.recurs(row) and all(cell in column for cell, *column in zip(row, *below, strict=True)))
        sure = named and not profile.recurs(row)
    elif not profile.has_numbers(row):
        named, sure = bool(profile.words(row)), True
    else:
        named, sure = _numbers_are_names(row, below, profile)
    if not sure:
        choices = {"1": "it names the columns", "0": "it is data"}
        text = f"The first row, {quoted(row_text(row))}, was read as {'column names' if named else 'data'}."
        report.doubt(text, "header", choices if named else dict(reversed(choices.items())))
    return int(named)


def column_names(header: Rows, width: int, report: Report) -> list[str]:
    """One name per column, empty where the header has none."""
    header = [[" ".join(cell.split()) for cell in row] for row in header]
    if len(header) < 2:
        return header[0] if header else [""] * width
    upper, lower = header
    if _is_units(lower) and len(set(filled(upper))) == len(filled(upper)) >= len(filled(lower)):
        report.note(f"The row of units, {quoted(row_text(lower))}, was left out.")
        return upper
    names = [below or above for above, below in zip(upper, lower, strict=True)]
    if len(set(filled(names))) == len(filled(names)) and len(set(filled(upper))) < len(filled(names)):
        report.note(f"The names are those of the lower header row, under {quoted(row_text(upper))}.")
        return names
    report.note("The two header rows were joined with a slash.")
    spanning = ""
    for index, (above, below) in enumerate(zip(upper, lower, strict=True)):
        spanning = above or (spanning if below else "")
        names[index] = " / ".join(filled([spanning, below]))
        spanning = spanning if below else ""
    return names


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


def _is_title(row: list[str], profile: Profile) -> bool:
    return len(filled(row)) == 1 < len(profile.used) and not profile.has_numbers(row) and not profile.recurs(row)


def _is_units(row: list[str]) -> bool:
    cells = filled(row)
    return 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in cells) > len(cells)


def _continues_header(row: list[str], above: list[str], below: list[str], profile: Profile) -> bool:
    if profile.has_numbers(row) or _is_units(row):
        return not profile.has_numbers(row)
    if profile.recurs(row):
        return False
    if len(profile.numeric) > 1 or len(set(filled(above))) < len(profile.used) or above[0].startswith("#"):
        return True
    # With one column of numbers, a word under a complete header may just be a mistyped value.
    failed_number = re.search(r"\d|^(?:[-+]?inf(?:inity)?|null|none)$|^#", row[profile.numeric[0]], re.I)
    return not failed_number and (len(profile.used) == 1 or profile.recurs(below))


def _is_upper_header(upper: list[str], lower: list[str], profile: Profile) -> bool:
    if _is_units(lower) and len(filled(upper)) >= len(filled(lower)) and profile.could_be_header(upper):
        return True
    if (len(filled(upper)) == 1 and upper[profile.used[0]]) or upper[0].startswith("# "):
        return False
    repeated = len(set(filled(lower))) < len(filled(lower))
    return repeated or (not profile.has_numbers(upper) and any(upper[index] for index in profile.numeric))


def _numbers_are_names(row: list[str], below: Rows, profile: Profile) -> tuple[bool, bool]:
    """Whether a first row with numbers, such as doses or years, is a header, and whether that is certain."""
    if profile.words(row):
        return True, bool(profile.words(row[:1] + [""] * (len(row) - 1)))
    first = profile.used[0]
    if not row[first] and below and all(line[first] for line in below) and len(filled(row)) == len(profile.used) - 1:
        return True, first not in profile.numeric and len(profile.numeric) > 1
    values = [value for index in profile.numeric if (value := rough_value(row[index])) is not None]
    steps = {later - earlier for earlier, later in pairwise(values)}
    if not values or min(steps, default=1) <= 0 or not below:
        return False, True
    others = [value for line in below for index in profile.numeric if (value := rough_value(line[index])) is not None]
    whole = all(value.is_integer() for value in values)
    fractional = 2 * sum(value.is_integer() for value in others) < len(others)
    spread = max(others, default=0) - min(others, default=0)
    apart = (
        len(below) > 1
        and bool(others)
        and not any(min(others) - spread / 2 <= value <= max(others) + spread / 2 for value in values)
    )
    unlike = whole and bool(others) and (fractional or apart)
    labelled = first not in profile.numeric
    if labelled and profile.recurs(row):
        return False, True
    years = whole and all(1900 < value < 2100 for value in values)
    if len(values) == 1:
        return years and apart and labelled, not (years and apart)
    counting = whole and steps == {1} and values[0] in (0, 1)
    regular = years or (counting and labelled) or (len(values) > 2 and (labelled or len(steps) == 1))
    return unlike and regular, not (unlike or ((counting or years) and len(values) > 2))
