"""Sets of equal values, as Kendall's sum of signs must allow for them."""

import numpy as np

from ..worked import Expr, Index, Symbol, total


def tie_sizes(column: Symbol) -> np.ndarray:
    sizes = np.unique(column.keys, return_counts=True)[1]
    return sizes[sizes > 1]


def ties(sizes: np.ndarray, letter: str) -> Symbol:
    return Symbol(f"{letter}_k", sizes, Index.numbered("k", "tie", len(sizes)), count=True)


def tie_term(t: Symbol) -> Expr:
    return total(t * (t - 1) * (2 * t + 5))
