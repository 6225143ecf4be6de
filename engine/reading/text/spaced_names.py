"""In a table separated by spaces, rejoin the labels and names that have spaces of their own."""

import re
from collections import Counter

from ...errors import quoted
from ..grid import Rows, has_number, is_word
from ..report import Report

_QUALIFIER = re.compile(r"sample|standard|std?\.?|group|no\.|number|of|row|column|grand|strongly|very|not", re.I)
_SUFFIX = re.compile(r"\d+|[A-Z]|[IVX]+")
_CLASS = re.compile(r"[-−]?[\d.,]+ (?:[-–—]|to(?: under)?|[<≤]=? [a-z] [<≤]=?) [-−]?[\d.,]+(?= )")
_MOST_NAMED_LINES = 12


def join_labels(rows: Rows) -> None:
    """Rejoin, in place, the "10 – 20" and the "Group 1" that rows start with."""
    classes = [(row, match[0]) for row in rows if (match := _CLASS.match(" ".join(row)))]
    if len(classes) > 1 and len(classes) >= len(rows) - 3:
        for row, label in classes:
            row[: len(label.split())] = [label]
    stems = Counter(row[0] for row in rows if len(row) > 2 and is_word(row[0]) and row[1].isdecimal())
    stem = max(stems, key=lambda stem: stems[stem], default="")
    numbered = [row for row in rows if len(row) > 2 and row[0] == stem and row[1].isdecimal()]
    if len(numbered) > 1 and _numbers_belong_to_the_label(numbered, rows):
        for row in numbered:
            row[:2] = [" ".join(row[:2])]


def _numbers_belong_to_the_label(numbered: Rows, rows: Rows) -> bool:
    header = [] if has_number(rows[0]) else rows[0]
    if len(header) == len(numbered[0]) < 5 and not _QUALIFIER.fullmatch(header[1]):
        return False  # each word has a name of its own
    if any(row[1:2] in (["1"], ["2"]) for row in rows[1:] if row not in numbered):
        return False  # other labels are numbered too, so the numbers are a factor
    numbers = list(dict.fromkeys(row[1] for row in numbered))
    return len(numbers) > 1 and numbers == [str(number) for number in range(1, len(numbers) + 1)]


def joined_names(header: list[str], width: int) -> list[str] | None:
    """The header as `width` names, or one fewer: "Plot 1 Plot 2", "Sample mean", "Weight (kg)". None if it is not."""
    stems = {word for word, count in Counter(header).items() if count > 1 and is_word(word)}
    for qualifiers in (True, False):
        names: list[str] = []
        is_open = False
        for word in header:
            is_suffix = bool(names) and (word[:1] in "([" or (names[-1] in stems and bool(_SUFFIX.fullmatch(word))))
            if is_suffix or is_open:
                names[-1] += f" {word}"
            else:
                names.append(word)
            is_first_group = len(names) == 1 and word.casefold() == "group"
            is_open = qualifiers and bool(_QUALIFIER.fullmatch(word)) and not is_first_group
        is_complete = len(names) == width or (len(names) == width - 1 and len(header) != width)
        if len(names) < len(header) and is_complete and all(map(is_word, names)):
            return names
    return None


def mend_spaced_names(rows: Rows, report: Report) -> None:
    """Bring the header and the rows under it to one width, in place, where their words allow it."""
    if len(rows) < 2:
        return
    header, lines = ([], rows) if has_number(rows[0]) else (rows[0], rows[1:])
    _join_label_words(header, lines)
    width = max(map(len, lines))
    if len(header) > width:
        size, rest = divmod(len(header), width)
        header[:] = (
            [" ".join(header[i : i + size]) for i in range(0, len(header), size)] if not rest else [" ".join(header)]
        )
        report.doubt("The header has more words than the table has columns. Check the column names.")
    are_named_lines = all(is_word(row[0]) and not any(map(is_word, row[1:])) for row in lines)
    has_columns = len(header) >= min(3, width - 1) and bool(header)
    short = next((row for row in rows[1:] if len(row) < width), None)
    if short and (has_columns or not are_named_lines):
        report.doubt(
            f"The row {quoted(' '.join(short))} has fewer cells than others, and spaces do not show which are empty. "
            "It was filled from the left. If that is wrong, write NA in each empty cell."
        )


def _join_label_words(header: list[str], lines: Rows) -> None:
    """Everything up to a line's last word is one label, unless the header or the words show several columns."""
    sizes = [max((place for place, word in enumerate(row, 1) if is_word(word)), default=0) for row in lines]
    values = [len(row) - size for row, size in zip(lines, sizes, strict=True)]
    if min(sizes) == 0 or min(values) == 0 or max(sizes) == 1:
        return
    is_even = len(set(sizes)) == 1
    labels = [row[:size] for row, size in zip(lines, sizes, strict=True)]
    if header and set(values) == {len(header) - 1}:
        are_row_names = is_even and len({row[0] for row in lines}) == len(lines) > 1
        is_one_label = not are_row_names or (len({label[-1] for label in labels}) == 1 and min(values) > 1)
    elif header and len(header) > min(values):
        is_one_label = False
    else:
        varying = sum(len(set(words)) > 1 for words in zip(*labels, strict=False))
        is_one_label = min(values) > 1 and len(lines) <= _MOST_NAMED_LINES and (not is_even or varying == 1)
        is_one_label |= min(values) > len(lines) and len({label[0] for label in labels}) == len(lines)
        is_one_label |= not is_even and all(map(is_word, (word for label in labels for word in label)))
    if is_one_label:
        for row, size in zip(lines, sizes, strict=True):
            row[:size] = [" ".join(row[:size])]


def spread_over(upper: list[str], lower: list[str]) -> list[str] | None:
    """The words of a line, each over its own run of repeated names, as "dry wet" stands over "A B A B"."""
    names = lower[len(lower) % len(upper) :] if len(upper) > 1 else []
    size = len(names) // max(1, len(upper))
    if size < 2 or names != names[:size] * len(upper) or len(set(names)) < size:
        return None
    return [""] * (len(lower) - len(names)) + [cell for word in upper for cell in (word, *[""] * (size - 1))]
