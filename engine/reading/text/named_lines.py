"""Pasted lines that each hold a name and then its values, such as "A: 5.7, 5.5"."""

import re
from collections.abc import Sequence

from ...errors import InputError, quoted
from ..grid import Rows, has_number, is_word
from ..report import Report, listed
from ..vocabulary import PAIR_NAME, are_alike
from .values import bare, mostly_numbers, split_values

LABELLED = re.compile(
    r"((?:[(\[]\S{1,12}[,;] ?\S{1,12}[)\]]|\d+,\d+ ?[-–] ?\d+(?:,\d+)?|(?:\d+,\d+ )?[^:=;,\t]{1,60}?))"
    r" ?(:(?!\d\d\b(?<=\d:\d\d))|=|<-)[ \t]*(.*)"
)
SAMPLE_LINES = 300
_NUMBER = r"[-−]?\d+(?:[.,]\d+)?"
_NAME = r"[^\W\d][^,;:=\t|]{0,40}?"
# What may stand for the colon: a dash, or the edge of a cell that holds a list, or a space before a list with commas.
_OTHER_MARKS = (
    re.compile(rf"({_NAME}) [-–—] (?=[-−]?\d[^ ]*[,;] )"),
    re.compile(
        rf"({_NAME}) *[\t|] *(?={_NUMBER}(?:(?:, |; ?){_NUMBER})+\.?$"
        rf"|(?!\d{{1,3}}(?: \d{{3}})+\b){_NUMBER}(?: +{_NUMBER})+$)"
    ),
    re.compile(rf"({_NAME}) +(?={_NUMBER}(?:[,;] {_NUMBER}){{2,}}\.?$)"),
)
_LIST = re.compile(rf"{_NUMBER}(?:[,;] {_NUMBER})+")
_NAME_AND_NUMBERS = re.compile(rf"({_NAME})[ \t]+({_NUMBER}(?:[,;]?[ \t]+{_NUMBER})+)")


def with_colons(lines: list[str], text: str) -> list[str]:
    """The other ways to name a line, respelled with a colon. `text` has the lines with the empty ones between."""
    if len(lines) > SAMPLE_LINES:
        return lines
    if len(lines) == 1 and LABELLED.fullmatch(lines[0]):
        return re.split(
            r"(?<=[\d)\]])[;.,]? +(?=(?:[^\W\d][^:;,=]{0,30}|[\d.]+(?: ?[-–] ?[\d.]+)?)(?::| ?=| ?<-))", lines[0]
        )
    if _names_stand_above(lines, text):
        return [f"{line}:" if _is_a_name(line) else line for line in lines]
    for mark in _OTHER_MARKS:
        names = [match[1] for line in lines if (match := mark.match(line))]
        if len(set(names)) == len(names) >= max(2, len(lines) - 1):
            return [mark.sub(r"\1: ", line, count=1) if mark.match(line) else line for line in lines]
    named = [match for line in lines if (match := LABELLED.fullmatch(line)) and mostly_numbers(match[3])]
    others = [line for line in lines if not LABELLED.fullmatch(line)]
    if any(len(match[3].split()) > 1 for match in named) and all(map(_NAME_AND_NUMBERS.fullmatch, others)):
        return [_NAME_AND_NUMBERS.sub(r"\1: \2", line) if line in others else line for line in lines]
    return lines


def _is_a_name(line: str) -> bool:
    return bool(re.fullmatch(_NAME, line)) and is_word(line) and sum(has_number([word]) for word in line.split()) < 2


def _names_stand_above(lines: list[str], text: str) -> bool:
    """Whether each group's name has a line of its own, above its values."""
    names = [line for line in lines if _is_a_name(line)]
    values = [line for line in lines if not _is_a_name(line)]
    pattern = "".join("N" if _is_a_name(line) else "v" for line in lines)
    if not re.fullmatch("(?:Nv+){2,}", pattern) or not all(map(mostly_numbers, values)) or len(set(names)) < len(names):
        return False
    has_one_line_each = "vv" not in pattern and all(re.match(r"[-−\d][^ \t]*[ \t].*\d", line) for line in values)
    are_set_off = all(re.search(rf"\n\s*\n{re.escape(name)} *\n", text) for name in names[1:])
    are_set_off = are_set_off and not any(re.search(r"\s|,.*,|;", line) for line in values)
    belong_together = are_alike(names) or all(map(PAIR_NAME.fullmatch, names)) or are_set_off
    return has_one_line_each or (belong_together and not re.search("Nv(?!v)", pattern))


def are_groups(lines: list[str]) -> bool:
    sample = lines[:SAMPLE_LINES]
    if len(sample) > 2 and not mostly_numbers(sample[0]) and not LABELLED.fullmatch(sample[0]):
        sample = sample[1:]  # a title
    matches = [LABELLED.fullmatch(line) for line in sample]
    labelled = [match for match in matches if match]
    if not matches[0] or (len(labelled) == 1 and (labelled[0][2] != ":" or len(lines) > 1)):
        return False
    if any(match[1].endswith(("<", ">")) for match in labelled):
        return False
    values = [match[3] if match else line for match, line in zip(matches, sample, strict=True)]
    return all(re.search(r"\d", part) for part in values if part) and mostly_numbers(" ".join(map(bare, values)))


def groups_of(lines: list[str], separator: str | None, report: Report) -> dict[str, list[str]]:
    names: list[str] = []
    parts = []
    for line in lines:
        if match := LABELLED.fullmatch(line):
            names.append(match[1].strip().lstrip("•* ").removeprefix("- ").strip("* "))
            parts.append(match[3].lstrip("* "))
        elif names:
            names.append(names[-1])
            parts.append(line)
        else:
            report.note(f"Left out above the groups: {quoted(line)}.")
    values = split_values(parts, separator, report)
    if not any(values):
        raise InputError("No group was found. Write each on a line of its own, as in “A: 5.7, 5.5”.")
    with_values = {name for name, group in zip(names, values, strict=True) if group}
    if empty := [name for name in names if name not in with_values]:
        report.note(f"Left out because they hold no values: {listed(empty)}.")
    report.note("Each line has a name, then its values.", form="groups")
    return {
        "group": [name for name, group in zip(names, values, strict=True) for _ in group],
        "value": [value for group in values for value in group],
    }


def rows_across(text: str, report: Report) -> Rows | None:
    """A table written across, with a colon after each row's name and words or classes in its first row."""
    lines = [line for line in map(str.strip, text[:20_000].split("\n")) if line]
    matches = [match for line in lines if (match := LABELLED.fullmatch(line)) and match[2] == ":"]
    if not 1 < len(matches) == len(lines) or len(text) > 20_000 or "=" in text:
        return None
    parts = [re.sub(r"(?<=\d) ([-–—]) (?=\d)", r"\1", match[3]) for match in matches]
    cells = [re.split(r"\s*[;\t]\s*|, " if re.search(r"[;\t]|, ", part) else " +", part) for part in parts]
    if len({len(row) for row in cells}) > 1 or len(cells[0]) < 2 or not all(map(is_word, cells[0])):
        return None
    if not any(map(has_number, cells)) and cells[0][0][0].isdigit():  # numbers with their unit
        return None
    rows = [[match[1].strip(), *row] for match, row in zip(matches, cells, strict=True)]
    if len(set(cells[0])) < len(cells[0]):  # labels that repeat are a variable, not a header
        report.note("Each line became a column.")
        return [list(column) for column in zip(*rows, strict=True)]
    report.note("Each line is a row: its name, then its cells.")
    return rows


def with_lists_spread(columns: dict[str, Sequence[str]], report: Report) -> dict[str, Sequence[str]]:
    """If each cell after the labels holds a list of values, each value gets a row."""
    (label, labels), *others = columns.items()
    cells = [cell for _, column in others for cell in column] if len(labels) <= SAMPLE_LINES else []
    are_long = len(others) > 1 or all(len(cell.split()) > 2 for cell in cells)
    if not cells or not all(map(_LIST.fullmatch, cells)) or not are_long:
        return columns
    lists = {name: split_values(list(column), None, report) for name, column in others}
    heights = [max(map(len, row)) for row in zip(*lists.values(), strict=True)]
    report.note("Each cell lists several values. Each value got a row of its own.")
    lists = {label: [[each] * height for each, height in zip(labels, heights, strict=True)]} | lists
    return {
        name: [
            cell for values, height in zip(column, heights, strict=True) for cell in (values + [""] * height)[:height]
        ]
        for name, column in lists.items()
    }
