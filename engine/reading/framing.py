"""Rows of cells to named columns: the table without what surrounds it."""

from collections.abc import Iterable, Sequence

from ..errors import InputError, quoted
from ..tables.cells import ROW_NAMES
from ..tables.spelling import is_number
from .ending import find_footer
from .heading import column_names, find_header, header_rows_at
from .limits import MARGIN, check_shape
from .overrides import Overrides
from .profile import Profile, filled, row_text
from .report import Report, counted, listed
from .spaces import Rows


def framed_columns(source: Rows, overrides: Overrides, report: Report) -> dict[str, Sequence[str]]:
    rows, after_gap = _without_empty_rows(source)
    lengths = [len(row) for row in rows]
    width = max(_filled_length(row) for row in rows)
    check_shape(len(rows), width, MARGIN)
    rows = [row if len(row) == width else (row + [""] * width)[:width] for row in rows]
    skip, header = _top(rows, after_gap, overrides, report)
    start = skip + header
    if header and len(rows) > start + 1 and _is_dashes(rows[start]) and Profile(rows[start:]).numeric:
        report.note("The row of dashes under the header was left out.")
        del rows[start]
        after_gap = {index - 1 for index in after_gap}
    body = rows[start:]
    if body:
        footer = overrides.footer
        if footer is None:
            footer = find_footer(body, {index - start for index in after_gap}, Profile(body), report)
        report.detected["footer"] = str(footer)
        body = body[: max(0, len(body) - footer)]
    if header:
        body = _without_repeated_header(body, rows[start - 1], report)
    if not body:
        raise InputError(
            f"There are no rows of data under {quoted(row_text(rows[max(0, start - 1)]))}. Add the values."
        )
    names = column_names(rows[skip:start], width, report)
    if header:
        names = _matched_to_body(names, max(lengths[skip:start]), body, report)
    return _named_columns(names, list(zip(*body, strict=True)), bool(header), report)


def unique_names(names: Iterable[str], report: Report) -> list[str]:
    names = list(names)
    taken = set(names)
    result: dict[str, None] = {}
    for name in names:
        if name in result:
            number = next(number for number in range(2, len(names) + 2) if f"{name} ({number})" not in taken)
            report.note(f"The name {quoted(name)} comes more than once; its later columns are numbered.")
            name = f"{name} ({number})"
            taken.add(name)
        result[name] = None
    return list(result)


def _without_empty_rows(source: Rows) -> tuple[Rows, set[int]]:
    """The other rows, and the positions among them that follow an empty one."""
    rows: Rows = []
    after_gap = set()
    for row in source:
        if any(row):
            rows.append(row)
        elif rows:
            after_gap.add(len(rows))
    if not rows:
        raise InputError("The data are empty. Choose a file with a table in it, or paste some values.")
    return rows, after_gap


def _is_dashes(row: list[str]) -> bool:
    return len(filled(row)) > 1 and not "".join(row).strip("-–—")


def _filled_length(row: list[str]) -> int:
    length = len(row)
    while not row[length - 1]:
        length -= 1
    return length


def _top(rows: Rows, after_gap: set[int], overrides: Overrides, report: Report) -> tuple[int, int]:
    skip, header = overrides.skip, overrides.header
    if skip is None:
        skip, found = find_header(rows, after_gap, Profile(rows), report if header is None else Report())
    elif skip < len(rows):
        found = header_rows_at(rows, skip, Profile(rows[skip:]), report if header is None else Report())
    header = found if header is None and skip < len(rows) else header or 0
    if skip + header > len(rows) or skip == len(rows):
        raise InputError(f"The table has only {counted(len(rows), 'row')}. Leave out fewer rows at the top.")
    if skip:
        text = f"Left out above the table: {listed(map(row_text, rows[:skip]), 2)}."
        if overrides.skip is None and any(is_number(cell) for row in rows[:skip] for cell in row):
            report.doubt(text, "skip", {str(skip): "these are titles", "0": "the table starts at the top"})
        else:
            report.note(text)
    if not header:
        report.note("There is no header: the first row is data.")
    report.detected.update(skip=str(skip), header=str(header))
    return skip, header


def _without_repeated_header(body: Rows, names: list[str], report: Report) -> Rows:
    if names in body and (profile := Profile(body)).numeric and profile.could_be_header(names):
        report.doubt("The header comes again further down. The rows under it were added to the same table.")
        return [row for row in body if row != names]
    return body


def _matched_to_body(names: list[str], header_length: int, body: Rows, report: Report) -> list[str]:
    """R writes no name over its row names. Any other row longer than the header has been split wrongly."""
    longer = [index for index, row in enumerate(body) if any(row[header_length:])]
    if not longer:
        return names
    separator = report.detected.get("separator")
    one_more = not any(any(body[index][header_length + 1 :]) for index in longer)
    if one_more and len(longer) > 0.8 * len(body) and len({row[0] for row in body}) == len(body):
        text = f"The header is one name short, so the first column was read as row names, called “{ROW_NAMES}”."
        if separator == "comma" and all(row[-1].isdigit() for row in body):
            report.doubt(f"{text} If the numbers have decimal commas, save the file with semicolons instead.")
        else:
            report.note(text)
        return [ROW_NAMES, *names[:-1]]
    if separator == "tab":  # editors trim the tabs after a header's last name
        return names
    mend = {
        "comma": "If a number or a label holds a comma, put it in quotation marks, or use semicolons between cells.",
        "space": "If a label holds a space, put it in quotation marks.",
    }.get(separator or "", "Name every column, or delete the extra cell.")
    raise InputError(
        f"Row {longer[0] + 1}, {quoted(' | '.join(filled(body[longer[0]])))}, has more cells than the header has "
        f"names ({header_length}). {mend}"
    )


def _named_columns(
    names: list[str], columns: list[tuple[str, ...]], header: bool, report: Report
) -> dict[str, Sequence[str]]:
    if empty := [name for name, cells in zip(names, columns, strict=True) if name and not any(cells)]:
        report.note(f"Left out because they hold no values: {listed(empty)}.")
    kept = [(name, cells) for name, cells in zip(names, columns, strict=True) if any(cells)]
    check_shape(len(columns[0]), len(kept))
    names = [name or f"column {number}" for number, (name, _) in enumerate(kept, 1)]
    if len(kept) == 1 and not kept[0][0]:
        names = ["value"]
    elif header and not kept[0][0]:
        names[0] = ROW_NAMES
    return dict(zip(unique_names(names, report), (cells for _, cells in kept), strict=True))
