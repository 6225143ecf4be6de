"""Values written one after another on a line."""

import re

from ...errors import quoted
from ...tables.spelling import MISSING_NUMBER, is_mistyped, is_number
from ..limits import MAX_ROWS, check_shape
from ..overrides import CHARACTERS
from ..report import Report


def bare(values: str) -> str:
    """Without the brackets of c(1, 2) or [1, 2], R's [1] before printed values, and a closing full stop."""
    values = values.strip()
    if opening := re.match(r"\[\d+\] +|c?\(|[\[{]", values):
        values = values[opening.end() :]
    return (values[:-2] + re.sub(r"[)\]}]?[.;,]?$", "", values[-2:])).strip()


def mostly_numbers(values: str) -> bool:
    words = re.findall(r"[^\s,;]+", bare(values[:2000]))
    numbers = sum(is_number(word) or is_mistyped(word) or word in MISSING_NUMBER for word in words)
    return 2 * numbers > len(words)


def split_values(parts: list[str], separator: str | None, report: Report) -> list[list[str]]:
    """Split lines of values, all in the same way."""
    parts = [bare(part) for part in parts]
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
    for between in (",? +", ",? +|,", " ?and "):
        if not is_number(piece) and all(map(is_number, pieces := re.split(between, piece.removeprefix("and ")))):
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
