"""Which mark separates the cells?"""

import re
from collections import Counter
from dataclasses import dataclass

from ...errors import quoted
from ...lazy import cached_property
from ...tables.spelling import is_number
from ..evidence import HINT, PROOF, SIGN, Guess
from ..grid import Rows, has_number
from ..overrides import CHARACTERS
from ..report import Report
from .quotes import delimited
from .spaces import spacing_of, words_in

_QUOTED_AMONG_SPACES = re.compile(r'(?<!\S)"(?:[^"\n]|"")*+"(?!\S)')
_QUOTED_OR_CLASS = re.compile(r'"[^"]*"|[(\[][^,()\[\]]{1,20},[^,()\[\]]{1,20}[)\]]')


def separator_of(lines: list[str], report: Report) -> str:
    sample = _QUOTED_AMONG_SPACES.sub(lambda cell: re.sub("[;|]", " ", cell[0]), "\n".join(lines)[:130_000])
    splits = {name: list(delimited(sample, mark, None, Report())) for name, mark in CHARACTERS.items()}
    best = SEPARATOR.weigh(splits).best
    if best == "space" or (best == "comma" and not _commas_separate(lines, report)):
        return spacing_of(lines, report)
    return best


Splits = dict[str, Rows]

# The rarer a mark is within cells, the more it counts that it runs through the table.
SEPARATOR = Guess[Splits]({"space": SIGN, "tab": 0, "semicolon": 0, "bar": 0, "comma": 0})


@SEPARATOR.rule("tab", 5 * SIGN)
def tabs_run_through_it(splits: Splits) -> bool:
    return _divides(splits["tab"]) and not _only_in_labels("tab", splits)


@SEPARATOR.rule("semicolon", 4 * SIGN)
def semicolons_run_through_it(splits: Splits) -> bool:
    return _divides(splits["semicolon"]) and not _only_in_labels("semicolon", splits)


@SEPARATOR.rule("bar", 3 * SIGN)
def bars_run_through_it(splits: Splits) -> bool:
    return _divides(splits["bar"]) and not _only_in_labels("bar", splits)


@SEPARATOR.rule("comma", 2 * SIGN)
def commas_run_through_it(splits: Splits) -> bool:
    return _divides(splits["comma"])


def _divides(rows: Rows) -> bool:
    """Whether a separator runs through the table, and not just through a title or a remark."""
    divided = [index for index, row in enumerate(rows) if len(row) > 1]
    if len(divided) < min(2, len(rows)) or not divided:
        return False
    undivided = [index for index, row in enumerate(rows) if len(row) == 1 and not is_number(row[0])]
    inside = sum(divided[0] < index < divided[-1] for index in undivided)
    return 2 * inside < len(divided) and len(undivided) <= 3 * len(divided)


def _only_in_labels(name: str, splits: Splits) -> bool:
    """Whether another separator makes an even table under a header, with this mark only between words in its cells."""
    mark = CHARACTERS[name]
    for rival in {"comma", "bar"} - {name}:
        table = [row for row in splits[rival] if len(row) > 1]
        marked = [(row, cell) for row in splits[rival] for cell in row if mark in cell]
        is_even = len({len(row) for row in table}) == 1 and not any(mark in cell for cell in table[0])
        if is_even and marked and all(len(row) > 1 and not has_number(cell.split(mark)) for row, cell in marked):
            return True
    return False


@dataclass(frozen=True, eq=False)
class Commas:
    """Lines in which 2,22 could be a number or two cells. `in_numbers` are the positions of such lines."""

    lines: list[str]
    in_numbers: list[int]

    @cached_property
    def per_line(self) -> int:
        return Counter(self.lines[index].count(",") for index in self.in_numbers).most_common(1)[0][0]

    @cached_property
    def header(self) -> str | None:
        return next((line for line in reversed(self.lines[: self.in_numbers[0]]) if not is_number(line)), None)

    @property
    def are_in_the_header(self) -> bool:
        return self.header is not None and self.header.count(",") >= self.per_line

    @cached_property
    def stand_alone(self) -> bool:
        body = self.lines[self.in_numbers[0] : self.in_numbers[-1] + 1]
        return all(is_number(line) and " " not in line for line in body)

    @property
    def are_uneven(self) -> bool:
        return any(is_number(line) and "," not in line for line in self.lines)


COMMAS = Guess[Commas]({"none": 0, "comma": 0})


@COMMAS.rule("comma", PROOF)
def other_lines_can_only_be_cells(commas: Commas) -> bool:
    later = set(range(commas.in_numbers[0], len(commas.lines))) - set(commas.in_numbers)
    others = [commas.lines[index] for index in later if "," in commas.lines[index]]
    are_numbers = any(all(is_number(cell) or not cell for cell in line.split(",")) for line in others)
    return len(others) > len(commas.in_numbers) or are_numbers


@COMMAS.rule("comma", SIGN)
def the_header_has_as_many(commas: Commas) -> bool:
    return commas.are_in_the_header


@COMMAS.rule("none", HINT)
def the_header_may_be_a_name_and_its_unit(commas: Commas) -> bool:
    return commas.are_in_the_header and commas.stand_alone and ", " in (commas.header or "")


@COMMAS.rule("none", HINT)
def under_it_some_numbers_have_no_comma(commas: Commas) -> object:
    return the_header_may_be_a_name_and_its_unit(commas) and commas.are_uneven


@COMMAS.rule("none", SIGN)
def the_header_or_other_lines_do_without(commas: Commas) -> bool:
    return not commas.are_in_the_header and (commas.header is not None or commas.are_uneven or not commas.stand_alone)


def _commas_separate(lines: list[str], report: Report) -> bool:
    lines = [_QUOTED_OR_CLASS.sub("q", line).strip() for line in lines]
    with_commas = [index for index, line in enumerate(lines) if "," in line]
    in_numbers = [i for i in with_commas if all(is_number(word) for word in words_in(lines[i]) if "," in word)]
    if not in_numbers:
        return bool(with_commas)
    commas = Commas(lines, in_numbers)
    verdict = COMMAS.weigh(commas)
    if not verdict.is_clear:
        line = lines[in_numbers[0]]
        labels = {"none": f"{line} is one number", "comma": f"{line} is {commas.per_line + 1} cells"}
        text = f"The comma in {quoted(line)} could be part of a number or separate cells."
        report.doubt(text, "separator", {reading: labels[reading] for reading in verdict.readings})
    return verdict.best == "comma"
