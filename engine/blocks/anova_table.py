"""The ANOVA table."""

from collections.abc import Sequence
from typing import NamedTuple

from ..worked import Expr, Prose, Sheet

HEADINGS = ("Source", "df", "Sum of squares", "Mean square", "$F$", "$p$")


class Source(NamedTuple):
    """One row. `name` is prose."""

    name: str
    df: Expr
    squares: Expr
    mean_square: Expr | None = None
    statistic: Expr | None = None
    p: Expr | None = None


def anova_table(sheet: Sheet, sources: Sequence[Source], title: str = "ANOVA table") -> None:
    sheet.grid(title, HEADINGS, [(Prose(source.name), *source[1:]) for source in sources], most=len(sources))
