"""What a finished step is made of: plain data that the page and every export read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import pandas as pd

if TYPE_CHECKING:
    from plotly.graph_objects import Figure as PlotlyFigure


@dataclass(frozen=True)
class Paragraph:
    prose: str
    kind: Literal["plain", "note", "warning"] = "plain"


@dataclass(frozen=True)
class Equation:
    """`latex` is ready to typeset. `parts` are its equal sides: symbol, formula, numbers, result."""

    label: str
    latex: str
    parts: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cell:
    prose: str
    key: str | None = None
    is_number: bool = False


@dataclass(frozen=True)
class Table:
    """`rows` holds only the ends of a long table, with `omitted` rows between. `frame()` is all of it, unrounded."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    omitted: int
    frame: Callable[[], pd.DataFrame] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure's name (`module.function` under `figures`) and data. Nothing is drawn until `build` is called.

    `place` is where it stands besides the list of plots: beside the conclusion, in its step, or nowhere else.
    """

    name: str
    title: str
    caption: str
    data: Mapping[str, Any] = field(repr=False)
    place: Literal["headline", "step", "plots"] = "step"

    def build(self) -> "PlotlyFigure":
        from ..figures import build

        return build(self.name, self.data)


@dataclass(frozen=True)
class Link:
    """Another method to open on the same data."""

    prose: str
    method: str
    options: Mapping[str, Any]


Block: TypeAlias = Paragraph | Equation | Table | Figure | Link


@dataclass(frozen=True)
class Step:
    id: str
    title: str
    blocks: tuple[Block, ...]
