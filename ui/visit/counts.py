"""Counts belong to the data. A method that has no input for them gets each row as often as it was observed."""

import pandas as pd

from engine import InputError
from engine.errors import quoted
from engine.reading.layouts.parts import counts_in
from engine.reading.limits import MAX_CELLS, MAX_ROWS

COUNT = "count"


def repeated(table: pd.DataFrame, column: str) -> pd.DataFrame:
    if column not in table or table.shape[1] < 2:
        raise InputError(f"The table has no column of counts called {quoted(column)}. Take each row once instead.")
    counts = counts_in(table[column])
    total = counts.sum(dtype=float)
    if not 0 < total <= MAX_ROWS or total * table.shape[1] > MAX_CELLS:
        raise InputError(
            f"This method needs the single observations, from 1 to {MAX_ROWS:,} of them, but {quoted(column)} counts "
            f"{total:,.0f}. Pick a method that takes frequencies."
        )
    return table.drop(columns=column).loc[table.index.repeat(counts)].reset_index(drop=True)
