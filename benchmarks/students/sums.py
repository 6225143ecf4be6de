"""Means, sums of squares and ranks, as every chapter works them."""

from collections import Counter
from collections.abc import Sequence

from .pencil import Pencil

Numbers = Sequence[float]

SUMS = ("deviations", "shortcut with totals", "shortcut with means")


def mean(pen: Pencil, key: str, values: Numbers) -> float:
    total, n = sum(values), len(values)
    return pen.write(key, total / n, last_value_left_out=(total - values[-1]) / n, divided_by_one_less=total / (n - 1))


def products(pen: Pencil, x: Numbers, y: Numbers, mean_x: float, mean_y: float) -> float:
    """Σ(x − x̄)(y − ȳ). Sums of the data themselves are exact, as a calculator adds them up."""
    if pen.goes_by("shortcut with totals"):
        return pen(dot(x, y) - pen(sum(x) * sum(y) / len(x)))
    if pen.goes_by("shortcut with means"):
        return pen(dot(x, y) - pen(len(x) * mean_x * mean_y))
    return pen.total(pen(a - mean_x) * pen(b - mean_y) for a, b in zip(x, y, strict=True))


def squares(pen: Pencil, x: Numbers, mean_x: float) -> float:
    return products(pen, x, x, mean_x, mean_x)


def variance(pen: Pencil, key: str, x: Numbers, mean_x: float) -> float:
    ss = squares(pen, x, mean_x)
    return pen.write(key, ss / (len(x) - 1), divided_by_n=ss / len(x))


def dot(x: Numbers, y: Numbers) -> float:
    return sum(a * b for a, b in zip(x, y, strict=True))


def interval(pen: Pencil, centre: float, quantile: float, se: float, prefix: str = "") -> None:
    margin = pen(quantile * se)
    pen.write(f"{prefix}lower", centre - margin, quantile_left_out=centre - se)
    pen.write(f"{prefix}upper", centre + margin)


def midranks(values: Numbers) -> list[float]:
    return [sum(other < value for other in values) + (values.count(value) + 1) / 2 for value in values]


def ranks(pen: Pencil, key: str, values: Numbers, rows: Sequence[int] | None = None) -> list[float]:
    """`rows` are the values' row numbers, if some rows were dropped."""
    return [
        pen.count(f"{key}[{row}]", rank, tie_not_averaged=rank - (values.count(value) - 1) / 2)
        for row, value, rank in zip(rows or range(1, len(values) + 1), values, midranks(values), strict=True)
    ]


def tie_term(values: Numbers) -> int:
    return sum(size**3 - size for size in Counter(values).values())
