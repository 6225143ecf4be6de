"""The part of a printed table that lies around the wanted cell."""

from collections.abc import Callable, Collection, Iterable, Sequence
from math import inf

import numpy as np
from scipy import special

from ...distributions import families, studentized_range
from ...worked import Prose, Sheet, Symbol, number
from ...worked.digits import rounded_to
from ...worked.tables import Tabulated
from .chosen import Chosen
from .options import RANGE

_DF = (*range(1, 31), 40, 50, 60, 80, 100, 120, 200, 500, 1000)
_UPPER_LEVELS = (0.9, 0.95, 0.975, 0.99, 0.995, 0.999)
_LOWER_LEVELS = (0.001, 0.005, 0.01, 0.025, 0.05, 0.1)
_MOST_ROWS = 40


def around(wanted: float, usual: Iterable[float], count: int) -> list[float]:
    """`count` neighbours among the usual headings, with the wanted one put in if it is not there."""
    headings = sorted({*usual, wanted})
    start = max(0, min(headings.index(wanted) - count // 2, len(headings) - count))
    return headings[start : start + count]


def heading(value: float, is_wanted: bool = False) -> Prose:
    text = r"$\infty$" if value == inf else number(value, 10)
    return Prose(f"**{text}**" if is_wanted else text)


def show(
    sheet: Sheet, title: str, names: tuple[str, str], rows: Sequence[float], columns: Sequence[float],
    cell: Callable[[float, float], float | None], wanted: Collection[tuple[float, float]], places: int = 3,
) -> None:  # fmt: skip
    """`names` are the symbols of the rows and of the columns. A cell of None is a dash."""

    def entry(row: float, column: float) -> Tabulated | Prose:
        value, is_wanted = cell(row, column), (row, column) in wanted
        if value is None or not np.isfinite(value):
            return Prose(r"$\boxed{\text{none}}$" if is_wanted else "–")
        return Tabulated(float(value), places, is_wanted)

    tops = [f"${names[1]} = {number(columns[0], 10)}$", *map(heading, columns[1:])]
    marked = {row for row, _ in wanted}
    body = [[heading(row, row in marked), *(entry(row, column) for column in columns)] for row in rows]
    sheet.grid(title, [f"${names[0]}$", *tops], body, most=_MOST_ROWS)


def _quantile(id: str, level: float, *numbers: float) -> float:
    """The last of the numbers is a df, which may be infinite."""
    if id == RANGE:
        return studentized_range.quantile(level, int(numbers[0]), numbers[1])
    if numbers[-1] == inf:
        return special.ndtri(level) if id == "t" else special.chdtri(numbers[0], 1 - level) / numbers[0]
    return families.Law(id, numbers).quantile(level)


def _df_rows(chosen: Chosen, count: int) -> tuple[float, list[float]]:
    df = float(list(chosen.parameters.values())[-1])
    return df, around(df, _DF, count) + [inf] * (chosen.id != "chi-square")


def _levels(level: float) -> tuple[float, ...]:
    return _LOWER_LEVELS if level < 0.5 else _UPPER_LEVELS


def has_df(chosen: Chosen) -> bool:
    return chosen.id in ("t", "chi-square", "f", RANGE)


def quantile_table(sheet: Sheet, chosen: Chosen, level: float) -> None:
    levels = around(level, _levels(level), 7)
    if not has_df(chosen):
        rows = [(heading(p, p == level), Tabulated(chosen.numeric.quantile(p), 3, p == level)) for p in levels]
        sheet.grid(f"Quantiles of ${chosen.latex}$", ("Area to the left $p$", "Quantile"), rows)
        return
    df, dfs = _df_rows(chosen, 11)
    if chosen.id in ("t", "chi-square"):
        title = "Quantiles $t_p(\\nu)$" if chosen.id == "t" else r"Quantiles $\chi^2_p(\nu)$"
        show(sheet, title, (r"\nu", "p"), dfs, levels, lambda row, p: _quantile(chosen.id, p, row), [(df, level)])
        return
    first, is_f = float(next(iter(chosen.parameters.values()))), chosen.id == "f"
    names = (r"\nu_2", r"\nu_1") if is_f else (r"\nu", "a")
    firsts = around(first, _DF if is_f else range(2, 101), 7)
    title = f"Quantiles ${'F' if is_f else 'q'}_{{{number(level, 10)}}}({names[1]}, {names[0]})$"
    show(sheet, title, names, dfs, firsts, lambda row, top: _quantile(chosen.id, level, top, row), [(df, first)])


def bracket_table(sheet: Sheet, chosen: Chosen, x: float) -> None:
    """Tables of quantiles give a probability only between two bounds."""
    if chosen.id == "t" and x < 0:
        sheet.say("The table holds only positive values. By symmetry, the area below $-x$ is the area above $x$.")
        x = -x
    level = float(chosen.numeric.lower(x))
    levels, (df, dfs) = _UPPER_LEVELS if chosen.id == "t" else _levels(level), _df_rows(chosen, 7)
    fixed = [float(each) for each in chosen.parameters.values()][:-1]
    below, above = [p for p in levels if p <= level][-1:], [p for p in levels if p > level][:1]
    bounds = [f"at least {number(p)}" for p in below] + [f"less than {number(p)}" for p in above]
    beyond = [f"more than {1 - p:.3g}" for p in above] + [f"at most {1 - p:.3g}" for p in below]
    sheet.say(
        f"Printed tables list quantiles, so they only bound a probability. Find where {number(x, 10)} would stand in "
        f"its row: by the boxed {'cells' if bounds[1:] else 'cell'}, the area to its left is {' and '.join(bounds)}. "
        f"So the area to its right is {' and '.join(beyond)}."
    )
    first, second = (r"\nu_1", r"\nu_2") if chosen.id == "f" else ("a", r"\nu")
    given = "".join(f", for ${first} = {number(each)}$" for each in fixed)
    show(
        sheet, f"Quantiles with area $p$ to the left{given}", (second, "p"), dfs, levels,
        lambda row, p: _quantile(chosen.id, p, *fixed, row), [(df, p) for p in below + above],
    )  # fmt: skip


def normal_table(sheet: Sheet, points: Sequence[float]) -> None:
    """Rows are tenths and columns hundredths."""
    hundredths = [int(100 * rounded_to(abs(u), 2)) for u in points]
    sheet.say(
        r"The table lists $\Phi(u) = P[N(0, 1) \le u]$. Round $u$ to two decimals: the row gives the first, and the "
        r"column the second. That rounding can move the last digits. For a negative value use $\Phi(-u) = 1 - \Phi(u)$."
    )
    if max(hundredths) >= 400:
        sheet.say(r"The table ends at 3.99, past which $\Phi$ is 1 to four decimals.")
    tenths = sorted({int(row) for each in hundredths for row in around(min(each // 10, 39), range(40), 7)})
    wanted = [(each // 10 / 10, each % 10 / 100) for each in hundredths]
    rows, columns = [each / 10 for each in tenths], [each / 100 for each in range(10)]
    title = r"The distribution function $\Phi(u + h)$"
    show(sheet, title, ("u", "h"), rows, columns, lambda u, h: special.ndtr(u + h), wanted, 4)
    for point, rounded in zip(points, hundredths, strict=True):
        if point < 0 < rounded < 400:
            u = number(rounded / 100)
            cell = Symbol(rf"\Phi({u})", rounded_to(special.ndtr(rounded / 100), 4))
            sheet.let(None, "From the table", rf"\Phi(-{u})", 1 - cell)


def value_table(sheet: Sheet, chosen: Chosen, wanted: Sequence[tuple[int, str]]) -> None:
    """For a discrete law. Each wanted cell is a value and one of the relations `=`, `≤`, `≥`."""
    law, (least, most) = chosen.numeric, chosen.numeric.support
    centres = [int(min(max(value, least), most)) for value, _ in wanted]
    values = sorted({k for centre in centres for k in range(centre - 5, centre + 6) if least <= k <= most})
    columns = {"=": law.density, "≤": law.lower, "≥": lambda k: law.upper(k - 1)}
    rows = [
        [heading(k, k in centres), *(Tabulated(of(k), 4, (k, relation) in wanted) for relation, of in columns.items())]
        for k in values
    ]
    sheet.grid(f"The distribution ${chosen.latex}$", ("$k$", "$P(X = k)$", r"$P(X \le k)$", r"$P(X \ge k)$"), rows)
