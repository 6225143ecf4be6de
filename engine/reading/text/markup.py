"""Tables copied with their markup: Markdown, code fences and drawn lines."""

import re

from ..grid import Rows
from ..limits import MARGIN, check_shape
from ..report import Report

_RULE = re.compile(r"(?m)^[ \t]*+(?=.*\|)[|: \t]*+-[-|:+ \t]*+$")


def without_fence(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*+(?:```|~~~)[\w-]*[ \t]*$\n?", "", text) if "```" in text or "~~~" in text else text


def without_rules(text: str) -> str:
    """Without the lines drawn across a printed table."""
    return re.sub(r"(?m)^(?=.*(?:----|====|____|\+--))[-=_+ \t]++$\n?", "", text)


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
