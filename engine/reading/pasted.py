"""What people paste that is no delimited table: a bare list, one group per line, a Markdown table."""

import re

from ..errors import InputError
from .limits import MARGIN, MAX_ROWS, check_shape
from .overrides import CHARACTERS, Overrides
from .report import Report, quoted
from .spaces import Rows
from .spelling import MISSING_NUMBER, is_mistyped, is_number

_LABELLED = re.compile(r"([^:=;,\t]{1,60}?) ?(:(?!\d\d\b(?<=\d:\d\d))|=|<-)[ \t]*(.*)")
_RULE = re.compile(r"(?m)^[ \t]*+(?=.*\|)[|: \t]*+-[-|:+ \t]*+$")
_SAMPLE_LINES = 300


def without_fence(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*+(?:```|~~~)[\w-]*[ \t]*$\n?", "", text) if "```" in text or "~~~" in text else text


def without_rules(text: str) -> str:
    """Without the lines drawn across a printed table."""
    return re.sub(r"(?m)^(?=.*(?:----|====|____))[-=_+ \t]++$\n?", "", text)


def markdown_rows(text: str, report: Report) -> Rows | None:
    if not _RULE.search(text[:5000]):
        return None
    check_shape(text.count("\n"), 1, MARGIN)
    report.note("This is a Markdown table.")
    rows = []
    for line in _RULE.sub("\0", text).split("\n"):
        if line != "\0":
            cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
            rows.append([re.sub(r"^(\*\*|`|\$)(.+)\1$", r"\2", cell.strip()).replace("\\|", "|") for cell in cells])
    return rows


def pasted_columns(text: str, overrides: Overrides, report: Report) -> dict[str, list[str]] | None:
    """The columns of a bare list or of one group per line; None if the text is neither."""
    form = overrides.form
    if form == "table" or (form is None and (overrides.header, overrides.skip) != (None, None)):
        return None
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    if form == "groups" or (form is None and _is_groups(lines)):
        return _groups(lines, overrides.separator, report)
    if form == "list" or _is_list(lines, overrides.separator, report):
        return _list(lines, overrides.separator, report)
    return None


def _bare(values: str) -> str:
    """Without the brackets of c(1, 2) or [1, 2], R's [1] before printed values, and a closing full stop."""
    values = values.strip()
    if opening := re.match(r"\[\d+\] +|c?\(|[\[{]", values):
        values = values[opening.end() :]
    return (values[:-2] + re.sub(r"[)\]}]?[.;,]?$", "", values[-2:])).strip()


def _mostly_numbers(values: str) -> bool:
    words = re.findall(r"[^\s,;]+", _bare(values[:2000]))
    numbers = sum(is_number(word) or is_mistyped(word) or word in MISSING_NUMBER for word in words)
    return 2 * numbers > len(words)


def _is_groups(lines: list[str]) -> bool:
    sample = lines[:_SAMPLE_LINES]
    if len(sample) > 2 and not _mostly_numbers(sample[0]) and not _LABELLED.fullmatch(sample[0]):
        sample = sample[1:]  # a title
    matches = [_LABELLED.fullmatch(line) for line in sample]
    labelled = [match for match in matches if match]
    if not matches[0] or (len(labelled) == 1 and (labelled[0][2] != ":" or len(lines) > 1)):
        return False
    if any(match[1].endswith(("<", ">")) for match in labelled):
        return False
    values = [match[3] if match else line for match, line in zip(matches, sample, strict=True)]
    return all(re.search(r"\d", part) for part in values if part) and _mostly_numbers(" ".join(map(_bare, values)))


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
    values = _values(parts, separator, report)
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
    if len(lines) > 1 and not _mostly_numbers(lines[0]) and _mostly_numbers(lines[1]):
        return lines[0], lines[1:]
    if (match := re.fullmatch(r"([^\W\d][\w ]*?\D)??[\s;,]*+(?<=[\s;,])(.*)", lines[0][:2000])) and match[1]:
        return match[1].strip(" ;,\t"), [lines[0][match.start(2) :], *lines[1:]]
    return "value", lines


def _is_list(lines: list[str], separator: str | None, report: Report) -> bool:
    if len(lines) == 1:
        return _mostly_numbers(lines[0]) or _mostly_numbers(_named(lines)[1][0])
    first = _LABELLED.fullmatch(lines[0])
    titled = not first and not _mostly_numbers(lines[0])
    sample = [first[3] if first else lines[0], *lines[1:_SAMPLE_LINES]][titled:]
    sample = [line for line in sample if line]
    if not all(re.fullmatch(r"[^\t]*", line) and _mostly_numbers(line) for line in sample):
        return False
    if any(re.match(r'"|[^\W\d]', line) and not line.startswith(("c(", "NA")) for line in sample):
        return False
    if all(re.match(r"\[\d+\] ", line) for line in sample):
        return True
    if not first and not any(" " in line for line in sample):
        return False
    widths = [len(values) for values in _values(sample, separator, Report())]
    if max(widths) < 3 or not any(" " in line for line in sample):
        return bool(first) and len(widths) == 1
    if titled:
        return len(widths) == 1 and len(lines[0].split()) == 1 and not re.search("[,;]", lines[0])
    if first or (all(line[-1] in ",;" for line in sample[:-1]) and sample[-1][-1] not in ",;"):
        return True
    wrapped = len(set(widths)) > 1
    choices = {"list": "one sample, written over several lines", "table": "a table with several columns"}
    taken = "list" if wrapped else "table"
    text = f"These lines of numbers have no names above them. They were read as {choices[taken]}."
    report.doubt(text, "form", {taken: choices[taken]} | choices)
    return wrapped


def _list(lines: list[str], separator: str | None, report: Report) -> dict[str, list[str]]:
    name, lines = _named(lines)
    values = [value for part in _values(lines, separator, report) for value in part]
    if not values:
        raise InputError("The list has no values. Write them as in “53, 48, 45”.")
    report.note("This is a list of values, read as one column.", form="list")
    return {name: values}


def _values(parts: list[str], separator: str | None, report: Report) -> list[list[str]]:
    """Split lines of values, all in the same way."""
    parts = [_bare(part) for part in parts]
    whole = "\n".join(parts)
    if separator:
        between = re.escape(CHARACTERS[separator]) if separator in CHARACTERS else r"[,;]?[ \t]+"
    elif re.search("[;\t]", whole):
        between = "[;\t]"
    elif ", " in whole:
        between = ", "
    else:
        between = " +" if " " in whole else ","
    values = []
    count = 0
    for part in parts:
        pieces = [piece.strip() for piece in re.split(between, part, maxsplit=MAX_ROWS)]
        check_shape(len(pieces) - pieces.count(""), 1)
        values.append([value for piece in pieces if piece for value in _pieces(piece)])
        count += len(values[-1])
        check_shape(count, 1)
    if not separator:
        _doubt_split(between, parts, [value for part in values for value in part], report)
    return values


def _pieces(piece: str) -> list[str]:
    """Lists are typed unevenly: "1, 2 3" and "1.5,2.5, 3.5" each hold three values."""
    for between in (",? +", ",? +|,"):
        if not is_number(piece) and all(map(is_number, pieces := re.split(between, piece))):
            return pieces
    return [piece]


def _doubt_split(between: str, parts: list[str], values: list[str], report: Report) -> None:
    with_commas = [value for value in values if "," in value]
    if spaced := next((value for value in values if re.search(r"\d \d", value) and is_number(value)), None):
        choices = {"semicolon" if ";" in between else "comma": "one number", "space": "separate values"}
        report.doubt(f"{quoted(spaced)} was read as one number.", "separator", choices)
    elif between == ", " and 0 < 2 * len(with_commas) <= len(values):
        choices = {"space": "one number", "comma": "two values"}
        report.doubt(f"{quoted(with_commas[0])} was read as one number.", "separator", choices)
    elif between == "," and all(map(is_number, parts)) and (part := next((p for p in parts if "," in p), None)):
        choices = {"comma": "separate values", "space": "one number"}
        report.doubt(f"{quoted(part)} was read as separate values.", "separator", choices)
    elif between == " +" and (grouped := re.search(r"(?<![\d.,])\d{1,3} 0\d\d\b", " ".join(parts))):
        report.doubt(f"{quoted(grouped[0])} was read as two values. If it is one, put semicolons between the values.")
