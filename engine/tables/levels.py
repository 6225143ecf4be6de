"""The levels of a column used as a factor, and their order."""

import re
import unicodedata

import numpy as np
import pandas as pd

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)")


def label_of(cell: object) -> str:
    """A number is labelled as it was typed: 2, not 2.0."""
    if isinstance(cell, float | np.floating):
        return repr(float(cell) + 0.0).removesuffix(".0")
    return str(cell).strip()


def levels_of(column: pd.Series) -> tuple[list[str], np.ndarray]:
    """The labels that occur, and each row's place among them, or −1 where the cell is missing.

    An ordered Categorical keeps its order. Otherwise numbers sort numerically, and words alphabetically.
    """
    is_ordered = isinstance(column.dtype, pd.CategoricalDtype) and bool(column.dtype.ordered)
    codes, cells = pd.factorize(column, sort=is_ordered)
    written = [label_of(cell) for cell in cells]
    labels = [label for label in dict.fromkeys(written) if label]
    if not is_ordered:
        are_numbers = pd.api.types.is_any_real_numeric_dtype(column) or all(map(_NUMBER.fullmatch, labels))
        labels = sorted(labels, key=float) if are_numbers else sorted(labels, key=_alphabetically)
    places = {label: place for place, label in enumerate(labels)}
    return labels, np.array([*(places.get(label, -1) for label in written), -1])[codes]


def _alphabetically(label: str) -> tuple[str, str]:
    """As in a dictionary, and in R: case and accents count only when all else is equal."""
    letters = unicodedata.normalize("NFKD", label.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter)), label.swapcase()
