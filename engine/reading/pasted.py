"""What people paste that is no delimited table: a bare list, one group per line, or pairs."""

import re

from ..errors import InputError, quoted
from .overrides import Overrides
from .report import Report
from .values import bare, mostly_numbers, split_values

_LABELLED = re.compile(r"((?:\d+,\d+ )?[^:=;,\t]{1,60}?) ?(:(?!\d\d\b(?<=\d:\d\d))|=|<-)[ \t]*(.*)")
_PAIR = re.compile(r"\(([^()]{3,60})\)")
_SAMPLE_LINES = 300


def pasted_columns(text: str, overrides: Overrides, report: Report) -> dict[str, list[str]] | None:
    """The columns of a bare list or of one group per line; None if the text is neither."""
    form = overrides.form
    if form == "table" or (form is None and (overrides.header, overrides.skip) != (None, None)):
        return None
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    if form is None and (pairs := _pairs(lines, report)):
        return pairs
    labelled = _with_colons(lines)
    if form == "groups" or (form is None and _is_groups(labelled)):
        return _groups(labelled, overrides.separator, report)
    if form == "list" or _is_list(lines, overrides.separator, report):
        return _list(lines, overrides.separator, report)
    return None


def _pairs(lines: list[str], report: Report) -> dict[str, list[str]] | None:
    if not all(line.startswith("(") for line in lines) or _PAIR.sub("", text := " ".join(lines)).strip(" ,;."):
        return None
    pairs = [re.split(";" if ";" in pair else ", " if ", " in pair else ",", pair) for pair in _PAIR.findall(text)]
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        return None
    report.note("Each pair in brackets is a row of “x” and “y”.", form="list")
    return {name: [pair[place].strip() for pair in pairs] for place, name in enumerate("xy")}


def _with_colons(lines: list[str]) -> list[str]:
    """Groups are also written "A – 1, 2", several to a line, or with each name on a line above its values."""
    if len(lines) > _SAMPLE_LINES:
        return lines
    if len(lines) == 1 and _LABELLED.fullmatch(lines[0]):
        return re.split(r"(?<=\d)[;.,]? +(?=[^\W\d][^:;,]{0,30}:)", lines[0])
    names, values = lines[::2], lines[1::2]
    alternate = len(names) == len(values) > 1 and not any(re.search(r"[:,;\t]|^[-−\d]", name) for name in names)
    if alternate and all(re.match(r"[-−\d][^ ]* .*\d", line) and mostly_numbers(line) for line in values):
        return [f"{name}: {line}" for name, line in zip(names, values, strict=True)]
    return [re.sub(r"^([^\W\d][^,;:\t]{0,40}?) [-–—] (?=[-−]?\d[^ ]*[,;] )", r"\1: ", line) for line in lines]


def _is_groups(lines: list[str]) -> bool:
    sample = lines[:_SAMPLE_LINES]
    if len(sample) > 2 and not mostly_numbers(sample[0]) and not _LABELLED.fullmatch(sample[0]):
        sample = sample[1:]  # a title
    matches = [_LABELLED.fullmatch(line) for line in sample]
    labelled = [match for match in matches if match]
    if not matches[0] or (len(labelled) == 1 and (labelled[0][2] != ":" or len(lines) > 1)):
        return False
    if any(match[1].endswith(("<", ">")) for match in labelled):
        return False
    values = [match[3] if match else line for match, line in zip(matches, sample, strict=True)]
    return all(re.search(r"\d", part) for part in values if part) and mostly_numbers(" ".join(map(bare, values)))


def _groups(lines: list[str], separator: str | None, report: Report) -> dict[str, list[str]]:
    names: list[str] = []
    parts = []
    for line in lines:
        if match := _LABELLED.fullmatch(line):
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
    report.note("Each line is a group: its name, then its values.", form="groups")
    return {
        "group": [name for name, group in zip(names, values, strict=True) for _ in group],
        "value": [value for group in values for value in group],
    }


def _named(lines: list[str]) -> tuple[str, list[str]]:
    """Take a name off the front of a list: "x = 1, 2", "x 1 2", or a line of its own."""
    if match := _LABELLED.fullmatch(lines[0]):
        return match[1].strip(), [match[3], *lines[1:]]
    if len(lines) > 1 and not mostly_numbers(lines[0]) and mostly_numbers(lines[1]):
        return lines[0], lines[1:]
    if (match := re.fullmatch(r"([^\W\d][\w ]*?\D)??[\s;,]*+(?<=[\s;,])(.*)", lines[0][:2000])) and match[1]:
        return match[1].strip(" ;,\t"), [lines[0][match.start(2) :], *lines[1:]]
    return "value", lines


def _is_list(lines: list[str], separator: str | None, report: Report) -> bool:
    if len(lines) == 1:
        return mostly_numbers(lines[0]) or mostly_numbers(_named(lines)[1][0])
    first = _LABELLED.fullmatch(lines[0])
    titled = not first and not mostly_numbers(lines[0])
    sample = [first[3] if first else lines[0], *lines[1:_SAMPLE_LINES]][titled:]
    sample = [line for line in sample if line]
    if not all(re.fullmatch(r"[^\t]*", line) and mostly_numbers(line) for line in sample):
        return False
    if any(re.match(r'"|[^\W\d]', line) and not line.startswith(("c(", "NA")) for line in sample):
        return False
    if all(re.match(r"\[\d+\] ", line) for line in sample):
        return True
    if not first and not any(" " in line for line in sample):
        return False
    widths = [len(values) for values in split_values(sample, separator, Report())]
    if max(widths) < 3 or not any(" " in line for line in sample):
        return bool(first) and len(widths) == 1
    punctuated = bool(re.search("[,;] ", sample[0]))
    if titled and (re.search("[,;\t]", lines[0]) or (not punctuated and len(lines[0].split()) >= widths[0] - 1)):
        return False  # a header
    if first or len(widths) == 1 or (all(line[-1] in ",;" for line in sample[:-1]) and sample[-1][-1] not in ",;"):
        return True
    wrapped = len(set(widths)) > 1
    choices = {"list": "one sample, written over several lines", "table": "a table with several columns"}
    taken = "list" if wrapped else "table"
    text = f"These lines of numbers have no names above them. They were read as {choices[taken]}."
    report.doubt(text, "form", {taken: choices[taken]} | choices)
    return wrapped


def _list(lines: list[str], separator: str | None, report: Report) -> dict[str, list[str]]:
    name, lines = _named(lines)
    values = [value for part in split_values(lines, separator, report) for value in part]
    if not values:
        raise InputError("The list has no values. Write them as in “53, 48, 45”.")
    report.note("This is a list of values, read as one column.", form="list")
    return {name: values}
