"""What the entries of a column stand for: rows, groups, classes or coefficients."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..lazy import cached_property
from .text import lit

_SUBSCRIPT = re.compile(r"_(\{(?:[^{}]|\{[^{}]*\})*\}|[A-Za-z])")
_SUBSCRIPT_PIECE = re.compile("\ue000[^\ue001]*\ue001" + r"|\\(?:text|mathrm)\{[^{}]*\}|\\[A-Za-z]+|.")


@dataclass(frozen=True, eq=False)
class Index:
    """`labels` go into value keys, as in `mean[A]`. `names`, if given, are what a reader calls the entries.

    Symbols carry `letter` in their subscript. It is replaced by the label, or by `subscripts` if those are given.
    `spellings` are printed in place of labels that are code, such as R's quoted names.
    """

    letter: str
    title: str
    labels: Sequence[Any] | np.ndarray
    names: Sequence[str] | np.ndarray | None = None
    subscripts: Sequence[Any] | np.ndarray | None = None
    spellings: Sequence[str] | np.ndarray | None = None

    @staticmethod
    def numbered(letter: str, title: str, size: int, names: Sequence[str] | None = None) -> "Index":
        return Index(letter, title, range(1, size + 1), names)

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def positions(self) -> dict[str, int]:
        return {str(label): position for position, label in enumerate(self.labels)}

    def take(self, where: np.ndarray) -> "Index":
        def taken(entries: Any) -> Any:
            return None if entries is None else np.asarray(entries, dtype=object)[where]

        return Index(self.letter, self.title, *map(taken, (self.labels, self.names, self.subscripts, self.spellings)))

    @property
    def shown(self) -> Sequence[Any] | np.ndarray:
        return self.labels if self.spellings is None else self.spellings

    def name(self, position: int) -> str:
        return str((self.shown if self.names is None else self.names)[position])

    def describe(self, position: int) -> str:
        """As plain text: "variety 2", or "row 8 (Ferrari)"."""
        named = "" if self.names is None else f" ({self.names[position]})"
        return f"{self.title} {self.shown[position]}{named}".strip()

    def specialise(self, latex: str, position: int) -> str:
        """Put one entry in place of the letter: `h_{ii}` becomes `h_{8,8}`."""
        entry = str((self.labels if self.subscripts is None else self.subscripts)[position])
        entry = entry if entry.isascii() and entry.isdigit() else lit(entry)

        def subscript(match: re.Match[str]) -> str:
            pieces = _SUBSCRIPT_PIECE.findall(match[1].removeprefix("{").removesuffix("}"))
            written = ""
            for before, piece in zip(["", *pieces], pieces, strict=False):
                touching = len(before) == len(piece) == 1 and (before + piece).isalnum()
                written += "," * (touching and self.letter in (before, piece))
                written += entry if piece == self.letter else piece
            return f"_{{{written}}}"

        fenced = re.split("(\ue000[^\ue001]*\ue001)", latex)
        return "".join(part if at % 2 else _SUBSCRIPT.sub(subscript, part) for at, part in enumerate(fenced))


@dataclass(frozen=True, eq=False)
class Grouping:
    """Which entry of `index` each row of `rows` belongs to."""

    index: Index
    codes: np.ndarray
    rows: Index
