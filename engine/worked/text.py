"""Prose with `$maths$`, `**bold**` and `` `code` ``, in which users' text is fenced off so that it stays text."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from .digits import numbers_to_latex

_OPEN, _CLOSE = "\ue000", "\ue001"
_FENCED = f"{_OPEN}[^{_CLOSE}]*{_CLOSE}"
_TOKEN = re.compile(rf"({_FENCED})|\$((?:{_FENCED}|[^$])+?)\$|`((?:{_FENCED}|[^`])+?)`|(\*\*)")
_UNPRINTABLE = re.compile(f"[\x00-\x1f\x7f\u2028\u2029{_OPEN}{_CLOSE}]+")
_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "{}&#%_"}
    | {
        "$": r"\textdollar{}",
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "|": r"\textbar{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "-": "{-}",
    }
)


class Prose(str):
    """Marks a table cell as prose. Any other string in a cell is shown literally."""


@dataclass(frozen=True)
class Run:
    """A stretch of prose of one kind. Maths is LaTeX; the rest is plain text that each format must escape."""

    kind: Literal["text", "maths", "code"]
    content: str
    bold: bool = False


def lit(text: object) -> str:
    """Fence a user's text (a column, a level) for use in prose or in LaTeX."""
    return f"{_OPEN}{_UNPRINTABLE.sub(' ', str(text))}{_CLOSE}"


def listing(names: Iterable[object], most: int = 8) -> str:
    """Users' names as prose: "a, b and c", or "a, b and 7 more"."""
    names = list(names)
    shown = [lit(name) for name in names[:most]] + [f"{len(names) - most} more"] * (len(names) > most)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count} {singular if count == 1 else plural or singular + 's'}"


def unfenced(text: str) -> str:
    return text.replace(_OPEN, "").replace(_CLOSE, "")


def escape_latex(text: str) -> str:
    return text.translate(_LATEX_ESCAPES)


def finished_latex(latex: str) -> str:
    """LaTeX with fenced text set literally, and printed numbers in LaTeX's notation."""
    pieces = re.split(f"({_FENCED})", latex)
    return "".join(
        rf"\text{{{escape_latex(piece[1:-1])}}}" if position % 2 else numbers_to_latex(piece)
        for position, piece in enumerate(pieces)
    )


def runs(prose: str) -> Iterator[Run]:
    bold, start, pending = False, 0, ""
    for token in _TOKEN.finditer(prose):
        fenced, maths, code, stars = token.groups()
        pending += prose[start : token.start()] + unfenced(fenced or "")
        start = token.end()
        if fenced:
            continue
        if pending:
            yield Run("text", pending, bold)
        pending = ""
        if stars:
            bold = not bold
        else:
            yield Run("maths", finished_latex(maths), bold) if maths else Run("code", unfenced(code), bold)
    if pending + prose[start:]:
        yield Run("text", pending + prose[start:], bold)
