"""Where a table ends: footnotes, totals and further tables are no data."""

import math
import re

from ..errors import quoted
from ..tables.spelling import is_number, rough_value
from .profile import Profile, filled, row_text
from .report import Report, listed
from .spaces import Rows

_TOTAL = (
    r"(?:grand |column |row )?totals?|totale|totaux|sum|suma|summa|summe|somme|celkem|součet|spolu|gesamt|razem|σ|∑|all"
)
_MEAN = r"means?|average|avg|průměr|priemer|moyenne|mittelwert|media"
_OTHER = r"n|count|sd|s|std\.?|st\.? ?dev\.?|var|variance|median|min|max|se"
MARGIN_LABEL = re.compile(rf"(?:{_TOTAL}|{_MEAN}):?", re.I)
_SUMMARY_LABEL = re.compile(rf"(?:{_TOTAL}|{_MEAN}|{_OTHER}):?", re.I)
_MARKED = re.compile(r"^[*#†‡]|^\(?\w\)\s|^\w+ ?:\s")
_PROSE = re.compile(rf"{_MARKED.pattern}|\S+ \S+ \S")


def find_footer(body: Rows, after_gap: set[int], profile: Profile, report: Report) -> int:
    """The number of rows at the end that are no data."""
    end = _start_of_another_table(body, after_gap, profile)
    if end < len(body):
        text = f"Another table seems to start at {quoted(row_text(body[end]))}. It was left out."
        report.doubt(text, "footer", {str(len(body) - end): "leave it out", "0": "it is part of the data"})
    last = end
    while end > 1 and last - end < 40 and _is_footnote(body[end - 1], end - 1 in after_gap, profile):
        end -= 1
    if end < last:
        text = f"Left out below the table: {listed(map(row_text, body[end:last]), 2)}."
        if end in after_gap or _MARKED.match(row_text(body[end])):
            report.note(text)
        else:
            report.doubt(text, "footer", {str(len(body) - end): "it is a remark", str(len(body) - last): "it is data"})
    return len(body) - _start_of_summaries(body, end, profile, report)


def _start_of_another_table(body: Rows, after_gap: set[int], profile: Profile) -> int:
    for index in sorted(after_gap):
        if 1 < index < len(body) - 1 and profile.numeric and not profile.has_numbers(body[index]):
            names = next((row for row in body[index : index + 2] if profile.could_be_header(row)), None)
            if names and not profile.recurs(names) and any(map(profile.has_numbers, body[index : index + 3])):
                return index
    return len(body)


def _is_footnote(row: list[str], after_gap: bool, profile: Profile) -> bool:
    cells = filled(row)
    if is_number(cells[0]) or profile.recurs(row):
        return False
    if profile.has_numbers(row):  # "Source: the yearbook, 1957" has been split at its comma
        return bool(re.match(r"#\s|(?:source|notes?|zdroj|quelle) ?:", cells[0], re.I))
    if len(cells) == len(profile.used) and not profile.numeric:
        return after_gap and len(cells) == 1 and bool(_PROSE.search(cells[0]))
    return bool(_PROSE.search(cells[0])) or (after_gap and len(cells) == 1 < len(profile.used))


def _start_of_summaries(body: Rows, end: int, profile: Profile, report: Report) -> int:
    """Rows such as Total or Mean are left out only if their numbers bear the name out: "total" can be a level."""
    start = end
    while start > 2 and end - start < 8 and _SUMMARY_LABEL.fullmatch(_label(body[start - 1])):
        start -= 1
    while start < end and profile.recurs(body[start]):
        start += 1
    footnotes = len(body) - end

    def choices(first: int, left_out: bool) -> dict[str, str]:
        options = [(str(len(body) - first), "leave it out"), (str(footnotes), "it is data")]
        return dict(options if left_out else reversed(options))

    for row in body[start:end]:
        if MARGIN_LABEL.fullmatch(_label(row)):
            is_mean = bool(re.match(_MEAN, _label(row), re.I))
            borne_out = any(_sums_up(body[:start], row, index, is_mean) for index in profile.numeric)
            if borne_out:
                text = f"The row {quoted(row_text(row))} sums up the rows above it, so the data end before it."
            else:
                text = f"The row {quoted(row_text(row))} is named like a summary. It was kept as data."
            report.doubt(text, "footer", choices(start, borne_out))
            return start if borne_out else end
    columns = [index for index in profile.numeric if body[end - 1][index]]
    if end > 3 and columns and all(_sums_up(body[: end - 1], body[end - 1], index) for index in columns):
        text = f"The last row, {quoted(row_text(body[end - 1]))}, equals the sum of those above. It was kept as data."
        report.doubt(text, "footer", choices(end - 1, False))
    return end


def _label(row: list[str]) -> str:
    return next((cell for cell in row if cell and not is_number(cell)), "")


def _sums_up(above: Rows, row: list[str], index: int, is_mean: bool = False) -> bool:
    stated = rough_value(row[index])
    if not stated:
        return False
    values = [value for line in above if (value := rough_value(line[index])) is not None]
    decimals = re.search(r"[.,](\d+)$", row[index])
    rounding = 0.51 * 10 ** -len(decimals[1][:20]) if decimals else 0
    return bool(values) and math.isclose(stated, sum(values) / (len(values) if is_mean else 1), abs_tol=rounding)
