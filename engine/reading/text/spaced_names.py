"""In a table separated by spaces, rejoin the labels and names that have spaces of their own."""

import re
from collections import Counter

from ...errors import quoted
from ...tables.spelling import is_number
from ..grid import Rows, has_number, is_word
from ..report import Report

_QUALIFIER = re.compile(r"sample|standard|std?\.?|group|no\.|number|of|row|column|grand", re.I)
_SUFFIX = re.compile(r"\d+|[A-Z]|[IVX]+")
_DASH = re.compile(r"[-–—]|to")


def join_labels(rows: Rows) -> None:
    """Rejoin, in place, the "Group 1" and the "10 – 20" that rows start with."""
    classes = [
        row for row in rows if len(row) > 3 and _DASH.fullmatch(row[1]) and is_number(row[0]) and is_number(row[2])
    ]
    if len(classes) > 1 and len(classes) >= len(rows) - 3:
        for row in classes:
            row[:3] = [" ".join(row[:3])]
    stems = Counter(row[0] for row in rows if len(row) > 2 and is_word(row[0]) and row[1].isdecimal())
    for stem, count in stems.most_common(1):
        numbered = [row for row in rows if len(row) > 2 and row[0] == stem and row[1].isdecimal()]
        has_a_name_each = bool(rows) and not has_number(rows[0]) and len(rows[0]) == len(numbered[0]) < 5
        is_a_factor = any(
            len(row) > 2 and row[0] != stem and row[1] in ("1", "2") and row is not rows[0] for row in rows
        )
        counts = [row[1] for row in numbered] == [str(number) for number in range(1, count + 1)]
        if count > 1 and counts and not is_a_factor and not (has_a_name_each and not _QUALIFIER.fullmatch(rows[0][1])):
            for row in numbered:
                row[:2] = [" ".join(row[:2])]


def joined_names(header: list[str], width: int) -> list[str] | None:
    """The header as `width` names, or one fewer: "Plot 1 Plot 2", "Sample mean", "Weight (kg)". None if it is not."""
    repeats = Counter(header)
    for qualifiers in (False, True):
        names: list[str] = []
        is_open = False
        for word in header:
            is_suffix = bool(names) and (word[:1] in "([" or (repeats[names[-1]] > 1 and bool(_SUFFIX.fullmatch(word))))
            if is_suffix or is_open:
                names[-1] += f" {word}"
            else:
                names.append(word)
            is_first_group = len(names) == 1 and word.casefold() == "group"
            is_open = qualifiers and bool(_QUALIFIER.fullmatch(word)) and not is_first_group
        if len(names) < len(header) and len(names) in (width, width - 1) and all(map(is_word, names)):
            return names
    return None


def mend_spaced_names(rows: Rows, report: Report) -> None:
    """Bring the header and the rows under it to one width, in place, where their words allow it."""
    header, body = rows[0], rows[1:]
    if not body:
        return
    named = not has_number(header)
    lines = body if named else rows
    label_words = [next((i for i, word in enumerate(row) if not is_word(word)), len(row)) for row in lines]
    after_label = {len(row) - words for row, words in zip(lines, label_words, strict=True)}
    is_even = len(set(label_words)) == 1
    row_names = is_even and len({row[0] for row in lines}) == len(lines)
    is_one_name_each = named and after_label == {len(header) - 1} and not row_names
    has_two_values = min(after_label) > 1
    is_one_label_each = has_two_values and (not is_even or (not named and len({row[0] for row in lines}) == 1))
    if min(label_words) > 0 and (
        is_one_name_each or (is_one_label_each and (not named or len(header) <= min(after_label)))
    ):
        for row, words in zip(lines, label_words, strict=True):
            row[:words] = [" ".join(row[:words])]
    width = max(map(len, body))
    if len(header) > width and named:
        size, rest = divmod(len(header), width)
        header[:] = (
            [" ".join(header[i : i + size]) for i in range(0, len(header), size)] if not rest else [" ".join(header)]
        )
        report.doubt("The header has more words than the table has columns. Check the column names.")
    has_no_columns = not named or len(header) < min(3, width - 1)
    are_named_lines = has_no_columns and all(is_word(row[0]) and not any(map(is_word, row[1:])) for row in body)
    if not are_named_lines and (short := next((row for row in body if len(row) < width), None)):
        report.doubt(
            f"The row {quoted(' '.join(short))} has fewer cells than others, and spaces do not show which are empty. "
            "It was filled from the left. If that is wrong, write NA in each empty cell."
        )


def spread_over(upper: list[str], lower: list[str]) -> list[str] | None:
    """The words of a line, each over its own run of repeated names, as "dry wet" stands over "A B A B"."""
    names = lower[len(lower) % len(upper) :] if len(upper) > 1 else []
    size = len(names) // max(1, len(upper))
    if size < 2 or names != names[:size] * len(upper) or len(set(names)) < size:
        return None
    return [""] * (len(lower) - len(names)) + [cell for word in upper for cell in (word, *[""] * (size - 1))]
