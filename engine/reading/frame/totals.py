"""Rows of totals and means, at the end of a table or within it."""

import numpy as np

from ...errors import quoted
from ...tables.spelling import Spellings, is_number, without_unit
from ..grid import Rows, row_text
from ..margins import DATA, MARGIN, MOST_SUMMARY_ROWS, SUMMARY, Margin, first_summary
from ..report import Report, listed
from ..vocabulary import STATISTIC_NAME, SUBTOTAL_NAME
from .profile import Profile

_MOST_CELLS = 200_000
_MOST_ROWS_WITH_SUBTOTALS = 5000


def start_of_summaries(body: Rows, end: int, after_gap: set[int], profile: Profile, report: Report) -> int:
    """Where the data end, among the rows before `end`."""
    if end < 3 or not profile.numeric:
        return end
    last = range(max(0, end - MOST_SUMMARY_ROWS), end)
    found = first_summary(
        _numbers(body[:end], profile),
        [_label(body[index]) for index in last],
        [index in after_gap or _lacks_its_label(body, index, profile) for index in last],
        [profile.recurs(body[index]) for index in last],
    )
    if found is None:
        return end
    start, verdict = found
    row = quoted(row_text(body[start]))
    if verdict.best == DATA:
        text = f"The row {row} could be a total or a mean of the rows above it. It was kept as data."
    elif start == end - 1:
        text = f"The last row, {row}, holds totals or means of the rows above it, and was left out."
    else:
        text = f"The last rows, {listed(map(row_text, body[start:end]), 3)}, sum up those above, and were left out."
    choices = {SUMMARY: (str(len(body) - start), "leave it out"), DATA: (str(len(body) - end), "it is data")}
    report.tell(verdict, text, "footer", choices)
    return start if verdict.best == SUMMARY else end


def without_subtotals(body: Rows, profile: Profile, totals: str | None, report: Report) -> Rows:
    """Without the rows that are named as totals or means and sum up their section, or all that follows them."""
    if totals == "keep" or len(body) > _MOST_ROWS_WITH_SUBTOTALS or not profile.numeric:
        return body
    labels = set(filter(SUBTOTAL_NAME.fullmatch, {cell for row in body for cell in row[:3]}))
    named = [index for index, row in enumerate(body) if not labels.isdisjoint(row[:3])]
    if not named or 2 * len(named) > len(body):
        return body
    if all(STATISTIC_NAME.fullmatch(_label(row)) for row in body[named[0] :]):  # they are the table's last rows
        return body
    numbers = _numbers(body, profile)
    is_data = ~np.isin(np.arange(len(body)), named)
    found = []
    for before, index, after in zip([-1, *named], named, [*named[1:], len(body)], strict=False):
        sections = (numbers[before + 1 : index], numbers[index + 1 : after], numbers[is_data])
        margins = [Margin(section, numbers[index], "total") for section in sections if len(section) > 1]
        with np.errstate(all="ignore"):
            if any(margin.fits and MARGIN.weigh(margin).best == SUMMARY for margin in margins):
                found.append(index)
    if len(found) < len(named):
        return body
    text = f"Left out as totals or means of other rows: {listed((row_text(body[index]) for index in found), 3)}."
    if totals:
        report.note(text)
    else:
        report.doubt(text, "totals", {"drop": "leave them out", "keep": "they are data"})
    return [row for row, kept in zip(body, is_data, strict=True) if kept]


def _label(row: list[str]) -> str:
    return next((cell for cell in row if cell and not is_number(cell)), "")


def _lacks_its_label(body: Rows, index: int, profile: Profile) -> bool:
    """Whether the rows above all start with a label, or all with a number, and this one does not."""
    first = profile.used[0]
    cell, above = body[index][first], [row[first] for row in body[: min(index, 50)]]
    if first in profile.numeric:
        return len(profile.used) > 1 and not is_number(cell) and all(map(is_number, above))
    return not cell and all(above)


def _numbers(rows: Rows, profile: Profile) -> np.ndarray:
    """The columns of numbers; of a large table, only the last few."""
    columns = []
    for index in profile.numeric[-max(1, _MOST_CELLS // len(rows)) :]:
        cells = [row[index] for row in rows]
        bare = {cell: without_unit(cell)[0] for cell in dict.fromkeys(cells)}
        found = Spellings.of(bare.values())
        has_thousands = any(len(cell) == 3 for cell in found.certain)
        has_comma = found.comma or (not found.point and not has_thousands and any("," in cell for cell in found.either))
        digits = found.plain("comma" if has_comma else "point")
        columns.append([float(digits.get(bare[cell], "nan")) for cell in cells])
    return np.array(columns).T
