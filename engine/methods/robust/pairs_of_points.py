"""What Theil's test and the Theil–Sen line share: their inputs, the pairs, and the variance of the sum of signs."""

import numpy as np

from ...blocks.sample import require_rows, require_spread
from ...blocks.ties import tie_sizes, ties
from ...declaration import Numbers, Variable
from ...errors import InputError
from ...linear import quoted
from ...linear.refusals import check_magnitudes
from ...worked import Expr, Index, Sheet, Slip, Symbol, counted, total

INPUTS = (Numbers("y", "Response", "y_i"), Numbers("x", "Predictor", "x_i"))
MOST_LISTED = 12
_WIDEST_RANGE = 1e100


def require_points(x: Variable, y: Variable, purpose: str) -> None:
    require_rows(len(x), 3, purpose)
    require_spread(x)
    require_spread(y)
    check_magnitudes([x.title, y.title], [x.value, y.value])
    for column in (x, y):
        sizes = np.abs(column.floats[column.floats != 0])
        if sizes.max() > _WIDEST_RANGE * sizes.min():
            raise InputError(
                f"The values of “{column.title}” span more than 100 powers of ten, too many to compare slopes. "
                "Look for a typing error, or take logarithms."
            )


def as_formula(x: Variable, y: Variable) -> str:
    return f"{quoted(y.title)} ~ {quoted(x.title)}"


def count_pairs(sheet: Sheet, x: Variable) -> tuple[Symbol, Symbol]:
    """n, and the number of pairs that differ in x."""
    n = sheet.let("n", "Number of points", "n", len(x))
    pairs = n * (n - 1) / 2
    slips = [Slip("pairs-counted-twice", n * (n - 1), "Each pair is counted twice here, once in either order.")]
    if len(sizes := tie_sizes(x)):
        t = ties(sizes, "t")
        sheet.say(
            f"Two points with the same {x.name} have no slope, and are left out. There "
            f"{'is' if len(sizes) == 1 else 'are'} {counted(len(sizes), 'set')} of equal values, with "
            "$t_k$ in the $k$th."
        )
        slips.append(Slip("tied-pairs-counted", pairs, "This includes pairs with equal $x$, which have no slope."))
        pairs = pairs - total(t * (t - 1)) / 2
    return n, sheet.let("pairs", "Number of pairs", "N", pairs, *slips, count=True)


def listed_pairs(x: Variable) -> tuple[np.ndarray, np.ndarray, Index]:
    """For a few points: the rows of each pair, the smaller x first, and an index over the pairs."""
    order = np.argsort(x.keys, kind="stable")
    first, second = (order[each] for each in np.nonzero(x.keys[order, None] < x.keys[order]))
    labels = [f"{x.rows.labels[i]}, {x.rows.labels[j]}" for i, j in zip(first, second, strict=True)]
    return first, second, Index("k", "rows i, j", labels)


def untied_variance(n: Symbol) -> Expr:
    return n * (n - 1) * (2 * n + 5) / 18
