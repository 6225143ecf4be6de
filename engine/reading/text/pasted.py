"""What people paste that is no delimited table: a bare list, named lines, pairs, or statements of n, mean and sd."""

import re
from dataclasses import dataclass

from ...errors import InputError
from ..evidence import GOOD_SIGN, HINT, SIGN, Guess
from ..overrides import Overrides
from ..report import Report
from .asides import without_asides
from .named_lines import LABELLED, SAMPLE_LINES, are_groups, groups_of, with_colons
from .statements import stated_summaries
from .values import mostly_numbers, split_values

_PAIR = re.compile(r"\(([^()]{3,60})\)")


def pasted_columns(text: str, overrides: Overrides, report: Report) -> dict[str, list[str]] | None:
    """The columns of such a paste; None if the text is none of them."""
    form = overrides.form
    if form == "table" or (form is None and (overrides.header, overrides.skip) != (None, None)):
        return None
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    if form is None and (columns := _pairs(lines, report) or stated_summaries(lines, report)):
        return columns
    asides = Report()
    lines = without_asides(lines, asides)
    labelled = with_colons(lines, text)
    if form == "groups" or (form is None and are_groups(labelled)):
        report.include(asides)
        return groups_of(labelled, overrides.separator, report)
    if form == "list" or _is_list(lines, overrides.separator, report):
        report.include(asides)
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


def _named(lines: list[str]) -> tuple[str, list[str]]:
    """Take a name off the front of a list: "x = 1, 2", "x 1 2", or a line of its own."""
    if match := LABELLED.fullmatch(lines[0]):
        return match[1].strip(), [match[3], *lines[1:]]
    if len(lines) > 1 and not mostly_numbers(lines[0]) and mostly_numbers(lines[1]):
        return lines[0], lines[1:]
    if (match := re.fullmatch(r"([^\W\d][\w ]*?\D)??[\s;,]*+(?<=[\s;,])(.*)", lines[0][:2000])) and match[1]:
        return match[1].strip(" ;,\t"), [lines[0][match.start(2) :], *lines[1:]]
    return "value", lines


def _is_list(lines: list[str], separator: str | None, report: Report) -> bool:
    if len(lines) == 1:
        return mostly_numbers(lines[0]) or mostly_numbers(_named(lines)[1][0])
    first = LABELLED.fullmatch(lines[0])
    titled = not first and not mostly_numbers(lines[0])
    sample = [first[3] if first else lines[0], *lines[1:SAMPLE_LINES]][titled:]
    sample = [line for line in sample if line]
    if not all(re.fullmatch(r"[^\t]*", line) and mostly_numbers(line) for line in sample):
        return False
    if any(re.match(r'"|[^\W\d]', line) and not line.startswith(("c(", "NA")) for line in sample):
        return False
    if sum(bool(re.match(r"[\d.,]+ [-–—] \d", line)) for line in sample) > max(1, len(sample) - 2):
        return False  # classes, such as 10 – 20
    if all(re.match(r"\[\d+\] ", line) for line in sample):
        return True
    runs_on = len(sample) > 1 and all(line[-1] in ",;" for line in sample[:-1]) and sample[-1][-1] not in ",;"
    is_spaced = any(" " in line for line in sample)
    if not first and not is_spaced and not (runs_on and not (titled and re.search("[,;]", lines[0]))):
        return False
    widths = [len(values) for values in split_values(sample, separator, Report())]
    if max(widths) < 3 and not runs_on:
        return bool(first) and len(widths) == 1
    punctuated = bool(re.search("[,;] ", sample[0])) or runs_on
    if titled and (re.search("[,;\t]", lines[0]) or (not punctuated and len(lines[0].split()) >= widths[0] - 1)):
        return False  # a header
    if not is_spaced and not first and len(set(widths[:-1])) == 1 and widths[-1] > widths[0]:
        return False  # a table whose last column is empty until its last row
    verdict = FORM.weigh(BareLines(widths, bool(first), runs_on))
    labels = {"list": "one sample, written over several lines", "table": "a table with several columns"}
    if not verdict.is_clear:
        text = f"These lines of numbers have no names above them. They were read as {labels[verdict.best]}."
        report.doubt(text, "form", {reading: labels[reading] for reading in verdict.readings})
    return verdict.best == "list"


@dataclass(frozen=True)
class BareLines:
    """Lines of numbers with no header. `runs_on`: each but the last ends in a comma or a semicolon."""

    widths: list[int]
    is_named: bool
    runs_on: bool


FORM = Guess[BareLines]({"table": 0, "list": 0})


@FORM.rule("list", GOOD_SIGN)
def it_has_one_name_or_one_line(lines: BareLines) -> bool:
    return lines.is_named or len(lines.widths) == 1


@FORM.rule("list", SIGN)
def each_line_runs_on_into_the_next(lines: BareLines) -> bool:
    return lines.runs_on


@FORM.rule("list", HINT)
def the_lines_differ_in_length(lines: BareLines) -> bool:
    return len(set(lines.widths)) > 1


def _list(lines: list[str], separator: str | None, report: Report) -> dict[str, list[str]]:
    name, lines = _named(lines)
    values = [value for part in split_values(lines, separator, report) for value in part]
    if not values:
        raise InputError("The list has no values. Write them as in “53, 48, 45”.")
    report.note("This is a list of values, read as one column.", form="list")
    return {name: values}
