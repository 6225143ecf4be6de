"""The student's own data: bringing it, seeing how it was read, and changing it. It lives in their session only."""

from collections.abc import Iterable

import pandas as pd

from engine.reading.layouts.likely import layout_for

from .bench import Bench, OwnData
from .grid import data_grid
from .notices import data_notices
from .picker import data_picker

__all__ = [
    "OwnData",
    "adopt",
    "data_grid",
    "data_notices",
    "data_picker",
    "has_brought_data",
    "keep_layout_for",
    "own_data",
    "suit_layout_to",
]


def own_data() -> OwnData | None:
    return Bench.open().own


def has_brought_data() -> bool:
    """True also while `own_data` is None because the table does not fit its layout."""
    return Bench.open().written is not None


def adopt(table: pd.DataFrame, name: str) -> None:
    """Make a table, such as a lecture example's, the student's own to edit."""
    Bench.open().adopt(table, name)


def keep_layout_for(inputs: Iterable[str]) -> None:
    """As `suit_layout_to`, once columns have been picked from the table as it stands: those must stay."""
    bench = Bench.open()
    layout = bench.layout
    if bench.written is not None and layout_for(bench.written, frozenset(inputs)) != layout:
        bench.choose_layout(layout)


def suit_layout_to(inputs: Iterable[str]) -> None:
    """Name the inputs of the open method. Until the student picks a layout, one that gives those inputs is used."""
    Bench.open().suit(frozenset(inputs))
