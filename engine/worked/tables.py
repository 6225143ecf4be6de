"""Working tables, as a method describes them and as they are printed."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np
import pandas as pd

from .blocks import Cell, Table
from .digits import USUAL_DIGITS, printed, rounded_to
from .exact import Exact, as_value
from .expression import Expr, Symbol
from .index import Index
from .latex import to_latex
from .quantities import Quantity
from .substitution import Substitution, shown_positions
from .text import Prose, lit, unfenced

MOST_ROWS = 24
SMALLEST_P = "10⁻³⁰⁰"
_DATA_DIGITS = 15
_ONE_FORMULA = re.compile(r"\$[^$]+\$")
_P_VALUE_KEY = re.compile(r"p($|[_\[])")


def is_p_value(key: str | None) -> bool:
    return bool(_P_VALUE_KEY.match(key or ""))


def underflowed(symbol: Expr) -> bool:
    """A tail too small for a float. It is not zero, and must not be printed as zero."""
    return isinstance(symbol, Symbol) and is_p_value(symbol.key) and symbol.value == 0


@dataclass(frozen=True)
class Tabulated:
    """A cell of a statistical table: a fixed number of decimal `places`, and a box around the wanted one."""

    value: float
    places: int
    is_wanted: bool = False

    def __float__(self) -> float:
        return float(self.value)

    @property
    def prose(self) -> str:
        text = f"{float(rounded_to(self.value, self.places)):.{self.places}f}".replace("-", "−")
        if self.places and self.value and not 10.0 ** (1 - self.places) <= abs(self.value) < 1e6:
            text = printed(self.value, 3).text
        return rf"$\boxed{{\mathbf{{{text}}}}}$" if self.is_wanted else text


@dataclass(frozen=True)
class TableDraft:
    """Each column is a column expression or a sequence of cells: text, Prose, numbers, scalar expressions or None."""

    title: str
    headings: tuple[str, ...]
    columns: tuple[Any, ...]
    size: int
    index: Index | None = None
    footer: tuple[Any, ...] | None = None
    most: int = MOST_ROWS

    def printed(self, digits: Mapping[object, int]) -> Table:
        positions = shown_positions(self.size, self.most, head=8, tail=4)
        rows = [
            tuple(Cell("⋮") if at is None else _cell(self._content(column, at), digits) for column in self.columns)
            for at in positions
        ]
        if self.footer is not None:
            rows.append(tuple(_cell(content, digits) for content in self.footer))
        omitted = self.size - sum(at is not None for at in positions)
        return Table(self.title, self.headings, tuple(rows), omitted, self.frame)

    def frame(self) -> pd.DataFrame:
        frame = pd.DataFrame({at: self._unrounded(column) for at, column in enumerate(self.columns)})
        frame.columns = [unfenced(heading) for heading in self.headings]
        return frame

    def _content(self, column: Any, position: int) -> Any:
        if not isinstance(column, Symbol):
            return (column.value if isinstance(column, Expr) else column)[position]
        if len(column) == self.size or self.index is None or column.index is None:
            return _entry(column, position)
        # A quantity that is undefined for some rows covers only part of the index.
        found = column.index.positions.get(str(self.index.labels[position]))
        return "–" if found is None else column[found]

    def _unrounded(self, column: Any) -> Any:
        if isinstance(column, Expr) and column.shape[0] == self.size:
            return column.floats
        if isinstance(column, np.ndarray):
            return column
        contents = (self._content(column, position) for position in range(self.size))
        return [unfenced(cell) if isinstance(cell, str) else None if cell is None else float(cell) for cell in contents]


def unnamed_results(table: TableDraft, step: str, named: Set[object]) -> Iterator[Quantity]:
    """The calculated columns that have no name on the sheet, and the sums under the table."""

    def result(label: str, latex: str, expr: Expr, index: Index | None) -> Quantity:
        symbol = Symbol(latex, expr.value, index, count=expr.is_count)
        return Quantity(f"{step}/{latex}", label, symbol, expr, step)

    for heading, column, summed in zip(table.headings, table.columns, table.footer or repeat(None), strict=False):
        if not isinstance(column, Expr):
            continue
        latex = heading.strip("$") if _ONE_FORMULA.fullmatch(heading) else to_latex(column)
        if not isinstance(column, Symbol) or not (column.data or column.origin in named):
            label = "Table column" if _ONE_FORMULA.fullmatch(heading) else heading
            yield result(label, latex, column, table.index if column.shape[0] == table.size else None)
        if isinstance(summed, Expr):
            yield result("Sum", to_latex(summed), summed, None)


def index_columns(index: Index) -> list[tuple[str, Sequence[Any] | np.ndarray]]:
    labels = (lit(index.title), index.shown)
    if index.subscripts is not None:
        return [(f"${index.letter}$", index.subscripts), labels]
    return [labels] if index.names is None else [labels, ("", index.names)]


def _entry(column: Symbol, position: int) -> Symbol:
    """`column[position]` without its subscript, which a cell does not show and which is slow to write."""
    key = column.key and column.index is not None and f"{column.key}[{column.index.labels[position]}]"
    value = column.value[position]
    return Symbol("", value, data=column.data, fraction=column.fraction, key=key or None, origin=column.origin)


def _cell(content: Any, digits: Mapping[object, int]) -> Cell:
    if content is None:
        return Cell("")
    if isinstance(content, Tabulated):
        return Cell(content.prose, is_number=True)
    if isinstance(content, str):
        return Cell(content if isinstance(content, Prose) else lit(content))
    if not isinstance(content, Symbol):
        value = content.value if isinstance(content, Expr) else as_value(content)
        assert not isinstance(value, Exact | np.ndarray), "a cell holds one number"
        return Cell(printed(value).text, is_number=True)
    if underflowed(content):
        text = f"< {SMALLEST_P}"
    elif content.fraction:
        text = f"${Substitution(USUAL_DIGITS).number(content.value, fraction=True).latex}$"
    elif content.data and isinstance(content.value, Fraction):
        text = printed(content.value, _DATA_DIGITS).text
    else:
        text = printed(content.value, digits.get(content.origin, USUAL_DIGITS)).text
    return Cell(text, content.key, is_number=True)
