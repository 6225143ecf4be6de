"""The printed tables, and the calculator's distribution functions."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, combinations

from scipy import stats

from .pencil import Pencil, Precision

ALPHA = 0.05


@dataclass(frozen=True)
class Law:
    """`name` is scipy's. The last of `parameters` picks the row of the table."""

    name: str
    parameters: tuple[float, ...] = ()


NORMAL = Law("norm")


def student_t(df: float) -> Law:
    return Law("t", (df,))


def chi_square(df: float) -> Law:
    return Law("chi2", (df,))


def fisher_f(df1: float, df2: float) -> Law:
    return Law("f", (df1, df2))


@cache
def tail(law: Law, value: float) -> float:
    return float(getattr(stats, law.name).sf(value, *law.parameters))


@cache
def cutting_off(law: Law, area: float) -> float:
    return float(getattr(stats, law.name).isf(area, *law.parameters))


def critical(pen: Pencil, key: str, law: Law, area: float = ALPHA) -> float:
    """The value with `area` to its right."""
    slips = {"wrong_column": cutting_off(law, area * 2 if area < ALPHA else area / 5)}
    if law.parameters:
        *columns, row = law.parameters
        slips["wrong_row"] = cutting_off(Law(law.name, (*columns, row + 1)), area)
    if law.name == "f":
        slips["df_swapped"] = cutting_off(Law(law.name, law.parameters[::-1]), area)
    return pen.look_up(key, cutting_off(law, area), **slips)


def phi(pen: Pencil, z: float) -> float:
    """The normal table goes by two decimals of z, and prints four."""
    if not pen.habits.has_only_tables:
        return 1 - tail(NORMAL, z)
    return float(Precision(4).of(1 - tail(NORMAL, float(Precision(2).of(z)))))


def normal_p(pen: Pencil, key: str, z: float) -> float:
    area = 1 - phi(pen, abs(z))
    if pen.habits.has_only_tables and pen(2 * area) > 0:
        return pen.write(key, 2 * area, one_tail=area)
    return pen.p_value(key, 2 * area, one_tail=area)


def upper_test(pen: Pencil, statistic: float, law: Law, term: str = "") -> None:
    """The critical value, the p-value and the decision. `term` is the end of their keys, such as `[a]`."""
    bound = critical(pen, f"critical{term}", law)
    pen.p_value(f"p{term}", tail(law, statistic), other_tail=1 - tail(law, statistic))
    pen.decide(statistic >= bound, f"decision{term}")


def t_test(pen: Pencil, statistic: float, df: float, suffix: str = "") -> float:
    """The same for a two-sided t test. Gives the critical value."""
    bound = critical(pen, f"critical{suffix}", student_t(df), ALPHA / 2)
    area = tail(student_t(df), abs(statistic))
    pen.p_value(f"p{suffix}", 2 * area, one_tail=area)
    pen.decide(abs(statistic) >= bound)
    return bound


@cache
def subset_sums(scores: tuple[float, ...], size: int | None = None) -> Counter[float]:
    """In how many ways each sum arises, from subsets of one size or of any."""
    sizes = range(len(scores) + 1) if size is None else [size]
    return Counter(sum(subset) for each in sizes for subset in combinations(scores, each))


def exact_p(ways: Counter[float], observed: float) -> float:
    """Twice the smaller tail."""
    below = sum(count for value, count in ways.items() if value <= observed)
    above = sum(count for value, count in ways.items() if value >= observed)
    return min(1, 2 * min(below, above) / ways.total())


def lower_critical(ways: Counter[float], area: float) -> float | None:
    """The largest value whose lower tail is at most `area`, counted from the least. A table prints a dash for None."""
    values = sorted(ways)
    tails: Iterable[int] = accumulate(ways[value] for value in values)
    within = [value for value, count in zip(values, tails, strict=True) if count <= area * ways.total()]
    return within[-1] - values[0] if within else None
