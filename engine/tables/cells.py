"""Use a column as numbers."""

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from .scales import codes_of
from .spelling import MISSING_NUMBER, Spellings

ROW_NAMES = "row"  # the column that a table's row names go in


def numbers_in(column: pd.Series) -> np.ndarray:
    """The column as finite floats, with NaN where a cell is missing. A cell that is no number is refused by name."""
    numbers, mistyped = numbers_and_mistyped(column)
    if len(mistyped):
        row = mistyped[0]
        cell = str(column.iloc[row])
        if Spellings.of([cell]).either:
            fault = "whose comma could mark decimals or thousands"
        else:
            fault = "which is not a number"
        raise InputError(
            f"Row {row + 1} of the column “{column.name}” holds {quoted(cell)}, {fault}. "
            "Correct the cell, or pick another column."
        )
    return numbers


def numbers_and_mistyped(column: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """The column as floats, and the positions of the cells that are NaN there because they hold no number."""
    missing = column.isna().to_numpy()
    if pd.api.types.is_numeric_dtype(column):
        numbers = column.to_numpy(dtype=float, na_value=np.nan, copy=True)
    elif (codes := codes_of(column)) is not None:
        numbers = codes
    else:
        cells = [str(cell).strip() for cell in column.tolist()]
        found = Spellings.of(dict.fromkeys(cells))
        digits = found.plain("comma" if found.comma and not found.point else "point")
        for cell in found.either:
            if "," in cell and not found.comma:
                del digits[cell]
        numbers = np.array([float(digits.get(cell, "nan")) for cell in cells], dtype=float)
        if digits:
            missing = missing | np.array([not cell or cell in MISSING_NUMBER for cell in cells])
    mistyped = np.flatnonzero(~np.isfinite(numbers) & ~missing)
    numbers[mistyped] = np.nan
    return numbers, mistyped
