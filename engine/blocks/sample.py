"""One sample: its size, mean, variance and median, and what is refused."""

import numpy as np

from ..declaration import Variable
from ..errors import InputError, quoted
from ..worked import Expr, Sheet, Slip, Symbol, counted, total
from ..worked.latex import to_latex


def require_rows(count: int, least: int, purpose: str) -> None:
    """`purpose` starts the sentence, as in "The t test"."""
    if count < least:
        raise InputError(
            f"{purpose} needs at least {least} observations, but has only {counted(count, 'complete row')}. Add data."
        )


def require_spread(x: Variable) -> None:
    if (x.keys == x.keys[0]).all():
        raise InputError(
            f"The column {quoted(x.title)} is constant: all its values are the same, so there is no variation to "
            "work with. Pick another column, or check the data."
        )


def size(sheet: Sheet, x: Symbol, key: str | None = "n", symbol: str = "n") -> Symbol:
    return sheet.let(key, "Number of observations", symbol, len(x))


def mean(sheet: Sheet, x: Expr, n: Symbol, key: str | None, label: str, symbol: str) -> Symbol:
    return sheet.let(key, label, symbol, total(x) / n)


def variance(sheet: Sheet, squares: Expr, n: Symbol, key: str | None, label: str, symbol: str) -> Symbol:
    """From the sum of squared deviations."""
    hint = "This divides by $n$. A sample variance divides by n − 1, its degrees of freedom."
    return sheet.let(key, label, symbol, squares / (n - 1), Slip("divided-by-n", squares / n, hint))


def order_statistic(x: Symbol, place: int, letter: str = "x") -> Symbol:
    """The `place`th smallest value, from 1, written x₍ₖ₎."""
    return x[int(np.argpartition(x.keys, place - 1)[place - 1])].called(f"{letter}_{{({place})}}")


def middle(x: Symbol, letter: str = "x") -> Expr:
    """The median, as a formula in order statistics."""
    upper = order_statistic(x, len(x) // 2 + 1, letter)
    return upper if len(x) % 2 else (order_statistic(x, len(x) // 2, letter) + upper) / 2


def shortcut_slip(x: Expr, n: Expr) -> Slip:
    """For a sum of squared deviations: (Σx)² taken for Σx² in the shortcut formula."""
    squared_sum, sum_of_squares = total(x) ** 2, total(x**2)
    hint = f"This uses ${to_latex(squared_sum)}$ for ${to_latex(sum_of_squares)}$. Square each value first, then add."
    return Slip("square-of-sum", squared_sum - squared_sum / n, hint)
