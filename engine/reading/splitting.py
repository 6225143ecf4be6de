"""Text to rows of cells, by the separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..errors import InputError, quoted
from ..tables.spelling import is_number
from .limits import MARGIN, check_shape
from .overrides import CHARACTERS, SEPARATORS
from .report import Report
from .spaces import Rows, spacing_of, split_on_spaces, words_in

_SAMPLE_LINES = 300
_WHOLE_ROWS_QUOTED = re.compile(r'(?:"[^",\n]*+,[^"\n]*+"(?:\n++|$)){2,}+')
_QUOTED_AMONG_SPACES = re.compile(r'(?<!\S)"(?:[^"\n]|"")*+"(?!\S)')


def split_rows(text: str, separator: str | None, report: Report) -> Rows:
    """Rows of stripped cells. An empty line gives an empty row."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text):
        text = text[declared.end() :]
        separator = separator or next((name for name, mark in CHARACTERS.items() if mark == declared[1]), None)
    if separator is None and _WHOLE_ROWS_QUOTED.fullmatch(text) and not is_number(text[1 : text.index('"', 1)]):
        text = text.replace('"', "")  # a spreadsheet that expected semicolons has saved each row as one cell
    lines = [line[0][:20_000] for line in islice(re.finditer(r"(?m)^.*\S.*$", text[:500_000]), _SAMPLE_LINES)]
    separator = separator or _detect(lines, report)
    found = "Each line is one cell." if separator == "none" else f"Cells are separated by {SEPARATORS[separator]}."
    report.note(found, separator=separator)
    if separator in CHARACTERS:
        rows = _within_limits(_delimited(text, CHARACTERS[separator]))
        _check_quotes(rows, CHARACTERS[separator])
        return _without_padding_tabs(rows, report) if separator == "tab" else rows
    if separator == "none":
        return _within_limits([_unquoted(line.strip())] for line in io.StringIO(text))
    return split_on_spaces(text, separator, report)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _delimited(text: str, mark: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            yield _rejoin_classes(cells) if mark == "," and cells and cells[0].startswith(("(", "[", "<")) else cells
    except csv.Error as error:
        raise InputError(
            f"A cell near line {reader.line_num} never ends. Look for a quotation mark that is not closed."
        ) from error


def _rejoin_classes(cells: list[str]) -> list[str]:
    """The comma of an unquoted class such as (0, 3] separates no cells."""
    if len(cells) > 1 and re.fullmatch(r"[(\[<][-−]?(?:[\d.]+|∞|[Ii]nf)", cells[0]) and cells[1].endswith(tuple(")]>")):
        return [f"{cells[0]}, {cells[1]}", *cells[2:]]
    return cells


def _within_limits(source: Iterator[list[str]]) -> Rows:
    rows: Rows = []
    filled = 0
    for row in source:
        if any(row):
            filled += 1
            check_shape(filled, len(row) if any(row[MARGIN:]) else 1, MARGIN)
            rows.append(row)
        elif rows and rows[-1]:
            rows.append([])
    return rows


def _check_quotes(rows: Rows, mark: str) -> None:
    """An unclosed quotation mark swallows the following rows into one cell."""
    width = _usual_width(rows[:_SAMPLE_LINES])
    for row in rows:
        if "\n" not in "".join(row):
            continue
        for cell in row:
            lines = [line.split(mark) for line in cell.split("\n")[1:]]
            if any(len(line) == width > 1 and any(map(is_number, line)) for line in lines):
                raise InputError(
                    f"The quotation mark before {quoted(cell.splitlines()[0])} is not closed on its line, so several "
                    "rows run together. Close it or delete it."
                )


def _without_padding_tabs(rows: Rows, report: Report) -> Rows:
    """Tables typed by hand line their columns up with as many tabs as it takes."""
    filled = [row for row in rows if row]
    if len({len(row) for row in filled}) > 1 and len({len(row) - row.count("") for row in filled}) == 1:
        report.note("Several tabs in a row count as one.")
        return [[cell for cell in row if cell] for row in rows]
    return rows


def _usual_width(rows: Rows) -> int:
    return max(Counter(len(row) for row in rows if row).items(), key=lambda item: item[::-1], default=(1, 0))[0]


def _detect(lines: list[str], report: Report) -> str:
    sample = _QUOTED_AMONG_SPACES.sub(lambda cell: re.sub("[;|]", " ", cell[0]), "\n".join(lines)[:130_000])
    split = {name: list(_delimited(sample, mark)) for name, mark in CHARACTERS.items()}
    for name in ("tab", "semicolon", "bar"):
        rivals = (split[other] for other in ("comma", "bar") if other != name)
        if _divides(split[name]) and not any(_only_in_labels(CHARACTERS[name], rows) for rows in rivals):
            return name
    for name, mark in CHARACTERS.items():
        if len(split[name]) == 2:  # an open quotation mark in the first row hides every separator after it
            _check_quotes(split[name], mark)
    if _divides(split["comma"]) and _commas_separate(lines, report):
        return "comma"
    return spacing_of(lines, report)


def _only_in_labels(mark: str, by_rival: Rows) -> bool:
    """Whether another separator makes an even table under a header, with this mark only between words in its cells."""
    table = [row for row in by_rival if len(row) > 1]
    marked = [(row, cell) for row in by_rival for cell in row if mark in cell]
    if len({len(row) for row in table}) != 1 or any(mark in cell for cell in table[0]):
        return False
    return bool(marked) and all(len(row) > 1 and not any(map(is_number, cell.split(mark))) for row, cell in marked)


def _divides(rows: Rows) -> bool:
    """Whether a separator runs through the table, and not just through a title or a remark."""
    divided = [index for index, row in enumerate(rows) if len(row) > 1]
    if len(divided) < min(2, len(rows)) or not divided:
        return False
    undivided = [index for index, row in enumerate(rows) if len(row) == 1 and not is_number(row[0])]
    inside = sum(divided[0] < index < divided[-1] for index in undivided)
    return 2 * inside < len(divided) and len(undivided) <= 3 * len(divided)


def _commas_separate(lines: list[str], report: Report) -> bool:
    """Tell 2,22 the number from 2,22 the two cells."""
    lines = [re.sub(r'"[^"]*"|[(\[][^,()\[\]]{1,20},[^,()\[\]]{1,20}[)\]]', "q", line).strip() for line in lines]
    with_commas = [index for index, line in enumerate(lines) if "," in line]
    in_numbers = [i for i in with_commas if all(is_number(word) for word in words_in(lines[i]) if "," in word)]
    if not in_numbers:
        return bool(with_commas)
    first = in_numbers[0]
    others = [lines[index] for index in sorted(set(with_commas) - set(in_numbers)) if index > first]
    if len(others) > len(in_numbers) or any(all(is_number(c) or not c for c in o.split(",")) for o in others):
        return True
    commas = Counter(lines[index].count(",") for index in in_numbers).most_common(1)[0][0]
    above = next((line for line in reversed(lines[:first]) if not is_number(line)), None)
    body = lines[first : in_numbers[-1] + 1]
    alone = all(is_number(line) and " " not in line for line in body)
    uneven = any(is_number(line) and "," not in line for line in lines)
    choices = {"none": f"{lines[first]} is one number", "comma": f"{lines[first]} is {commas + 1} cells"}
    question = f"The comma in {quoted(lines[first])} could be part of a number or separate cells."
    if above is not None and above.count(",") >= commas:
        if alone and ", " in above:  # "weight, kg" may be a single name
            taken = "none" if uneven else "comma"
            report.doubt(question, "separator", {taken: choices[taken]} | choices)
            return not uneven
        return True
    if alone and above is None and not uneven:
        report.doubt(question, "separator", choices)
    return False
