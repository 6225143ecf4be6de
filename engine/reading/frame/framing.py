"""Rows of cells to named columns: the table without what surrounds it."""

from collections.abc import Sequence

from ...errors import InputError, quoted
from ..grid import Rows, has_number, row_text
from ..limits import MARGIN, check_shape
from ..overrides import Overrides
from ..report import Report, counted, listed
from .below import chosen_table
from .beside import chosen_columns
from .heading import find_header, header_rows_at
from .names import column_names, matched_to_body, named_columns
from .profile import Profile
from .remarks import doubt_rows_set_off, start_of_remarks
from .totals import start_of_summaries, without_subtotals


def framed_columns(source: Rows, overrides: Overrides, report: Report) -> dict[str, Sequence[str]]:
    rows, lengths, after_gap = _one_table(source, overrides, report)
    skip, header = _top(rows, after_gap, overrides, report)
    start = skip + header
    if header and len(rows) > start + 1 and _is_dashes(rows[start]) and Profile(rows[start:]).numeric:
        report.note("The row of dashes under the header was left out.")
        start += 1
    body = rows[start:]
    if body and header:
        body = _without_repeated_header(body, rows[skip + header - 1], report)
    if body:
        body = _without_footer(body, {index - start for index in after_gap}, overrides, report)
    if not body:
        raise InputError(
            f"There are no rows of data under {quoted(row_text(rows[max(0, start - 1)]))}. Add the values."
        )
    names = column_names(rows[skip : skip + header], len(rows[0]), report)
    if header:
        names = matched_to_body(names, max(lengths[skip : skip + header]), body, report)
    return named_columns(names, list(zip(*body, strict=True)), bool(header), report)


def _one_table(source: Rows, overrides: Overrides, report: Report) -> tuple[Rows, list[int], set[int]]:
    """Its rows, padded to one width; the lengths that they were written with; and which of them follow a gap."""
    if not any(map(any, source)):
        raise InputError("The data are empty. Choose a file with a table in it, or paste some values.")
    width = max(map(_filled_length, source))
    check_shape(sum(map(any, source)), width, MARGIN)
    padded = [row if len(row) == width else (row + [""] * width)[:width] for row in source]
    narrowed = chosen_columns(padded, overrides.columns, report)
    kept = [index for index, row in enumerate(narrowed) if any(row)]
    rows = [narrowed[index] for index in kept]
    lengths = [len(source[index]) if len(rows[0]) == width else width for index in kept]
    after_gap = {place for place in range(1, len(kept)) if kept[place] > kept[place - 1] + 1}
    # Rows that the user has counted are counted on the whole sheet.
    if overrides.table is None and (overrides.skip or overrides.footer is not None):
        return rows, lengths, after_gap
    span = chosen_table(rows, after_gap, overrides.table, report)
    gaps = {index - span.start for index in after_gap if index in span[1:]}
    return rows[span.start : span.stop], lengths[span.start : span.stop], gaps


def _is_dashes(row: list[str]) -> bool:
    return len(row) > 1 and not "".join(row).strip("-–—")


def _filled_length(row: list[str]) -> int:
    length = len(row)
    while length and not row[length - 1]:
        length -= 1
    return length


def _top(rows: Rows, after_gap: set[int], overrides: Overrides, report: Report) -> tuple[int, int]:
    skip, header = overrides.skip, overrides.header
    guesses = report if header is None else Report()
    found = 0
    if skip is None:
        skip, found = find_header(rows, after_gap, guesses)
        if header and header > found > 0 and skip and skip not in after_gap and not guesses.doubts:
            skip = max(0, skip - (header - found))  # what looked like a title is the header's upper row
    elif skip < len(rows):
        found = header_rows_at(rows, skip, Profile(rows[skip:]), guesses)
    header = found if header is None else header
    if skip + header > len(rows) or skip == len(rows):
        raise InputError(f"The table has only {counted(len(rows), 'row')}. Leave out fewer rows at the top.")
    if skip:
        text = f"Left out above the table: {listed(map(row_text, rows[:skip]), 2)}."
        if overrides.skip is None and any(map(has_number, rows[:skip])):
            report.doubt(text, "skip", {str(skip): "these are titles", "0": "the table starts at the top"})
        else:
            report.note(text)
    if not header:
        report.note("There is no header: the first row is data.", header="0")
    report.detected.update(skip=str(skip), header=str(header))
    return skip, header


def _without_footer(body: Rows, after_gap: set[int], overrides: Overrides, report: Report) -> Rows:
    profile = Profile(body)
    if overrides.footer is None:
        end = start_of_remarks(body, after_gap, profile, report)
        data = without_subtotals(body[:end], profile, overrides.totals, report)
        if len(data) == end and overrides.totals != "keep":
            end = start_of_summaries(body, end, after_gap, profile, report)
            data = body[:end]
        if len(data) == len(body) and not any(doubt.override == "footer" for doubt in report.doubts):
            doubt_rows_set_off(body, after_gap, profile, report)
    else:
        end = max(0, len(body) - overrides.footer)
        if end < len(body):
            report.note(f"Left out below the table: {listed(map(row_text, body[end:]), 2)}.")
        data = without_subtotals(body[:end], profile, overrides.totals, report)
    report.detected["footer"] = str(len(body) - end)
    return data


def _without_repeated_header(body: Rows, names: list[str], report: Report) -> Rows:
    if names in body and (profile := Profile(body)).numeric and profile.could_be_header(names):
        report.doubt("The header comes again further down. The rows under it were added to the same table.")
        return [row for row in body if row != names]
    return body
