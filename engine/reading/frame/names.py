"""What the columns are called."""

import re
from collections.abc import Iterable, Sequence

from ...errors import InputError, quoted
from ...tables.cells import ROW_NAMES
from ...tables.spelling import is_number
from ..grid import Rows, filled, is_word, row_text
from ..limits import check_shape
from ..report import Report, listed
from ..vocabulary import STATISTIC_NAME
from .second_row import describes, is_units


def column_names(header: Rows, width: int, report: Report) -> list[str]:
    """One name per column, empty where the header has none."""
    if not header:
        return [""] * width
    names, *lower_rows = ([" ".join(cell.split()) for cell in row] for row in header)
    for lower in lower_rows:
        if is_units(lower) and len(set(filled(names))) == len(filled(names)) >= len(filled(lower)):
            report.note(f"The row of units, {quoted(row_text(lower))}, was left out.")
        elif describes(lower, names):
            report.note(f"The row {quoted(row_text(lower))} describes the columns, and was left out.")
        else:
            names = _joined(names, lower, report)
    return names


def _joined(upper: list[str], lower: list[str], report: Report) -> list[str]:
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


def matched_to_body(names: list[str], header_length: int, body: Rows, report: Report) -> list[str]:
    """Account for the cells beyond the header's end: R's row names, the values of a group, or remarks."""
    separator = report.detected.get("separator")
    has_thousands = separator == "comma" and any(re.fullmatch(r"\d{3}", cell) for row in body[:100] for cell in row[2:])
    margins = filled(names[2:])
    values = len(names) - 1 - len(margins)
    is_spanning = values > 2 and all(names[:2]) and all(map(STATISTIC_NAME.fullmatch, margins))
    if is_spanning and not has_thousands and _are_groups(body, has_margins=bool(margins)):
        report.note(f"The name {quoted(names[1])} stands for several numbers in each row.")
        return [names[0], names[1], *(f"{names[1]} ({number})" for number in range(2, values + 1)), *margins]
    longer = [row for row in body if any(row[header_length:])]
    if not longer:
        return names
    one_more = not any(any(row[header_length + 1 :]) for row in longer)
    are_remarks = all(is_number(row[header_length - 1]) and is_word(row_text(row[header_length:])) for row in longer)
    if are_remarks and 2 * len(longer) <= len(body):
        report.doubt(f"The remark {quoted(row_text(longer[0][header_length:]))} has a column of its own, with no name.")
        return names
    has_gaps_at_the_end = separator in ("comma", "semicolon", "tab") and all(row[0] for row in body)
    is_usual = len(longer) > (0.5 if has_gaps_at_the_end and is_word(body[0][0]) else 0.8) * len(body)
    if one_more and is_usual and len({row[0] for row in body}) == len(body):
        text = f"The header is one name short, so the first column was read as row names, called “{ROW_NAMES}”."
        if separator == "comma" and all(row[-1].isdigit() for row in longer):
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
        f"Row {body.index(longer[0]) + 1}, {quoted(' | '.join(filled(longer[0])))}, has more cells than the header "
        f"has names ({header_length}). {mend}"
    )


def _are_groups(body: Rows, has_margins: bool) -> bool:
    are_lines = all(row[0] and not any(map(is_word, row[1:])) and len(filled(row)) > 2 for row in body[:100])
    return are_lines and (not has_margins or all(row[-1] for row in body))


def named_columns(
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
