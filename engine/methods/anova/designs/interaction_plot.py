"""The interaction plot."""

from typing import Any

from ....declaration import Variable
from ....worked import Expr, Grouping, Sheet, lit

_MOST_LINES = 12


def draw_interaction(sheet: Sheet, y: Variable, means: Expr, along: Grouping, lines: Grouping, place: Any) -> None:
    """`means` has an entry for each cell of the two factors."""
    by = lit(lines.index.title)
    caption = f"The mean of each pair of levels, with a line per level of {by}. Parallel lines mean no interaction."
    if len(lines.index) > _MOST_LINES:
        caption += f" Only the first {_MOST_LINES} levels are drawn."
    sheet.figure(
        "designs.interaction", f"Interaction plot: {lit(along.index.title)} by {by}", caption, place=place,
        means=means, along=along.codes, along_labels=along.index.labels, lines=lines.codes,
        line_labels=lines.index.labels[:_MOST_LINES], x_title=along.index.title, y_title=f"Mean {y.title}",
        lines_title=lines.index.title,
    )  # fmt: skip
