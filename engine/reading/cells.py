"""Use a column as numbers."""

import numpy as np
import pandas as pd

from ..errors import InputError


def numbers_in(column: pd.Series) -> np.ndarray:
    """The column as finite floats, with NaN where a cell is missing. A cell that is no number is refused by name."""
    numbers = pd.to_numeric(column, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    mistyped = np.flatnonzero(~np.isfinite(numbers) & column.notna().to_numpy())
    if len(mistyped):
        row = mistyped[0]
        raise InputError(
            f"Row {row + 1} of the column “{column.name}” holds “{column.iloc[row]}”, which is not a number. "
            "Correct the cell, or pick another column."
        )
    return numbers
