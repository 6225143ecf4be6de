"""Mosteller and Tukey's bulging rule, read from the medians of three parts of a scatter plot."""

import numpy as np

from ...worked import Index, Sheet, Slip, Symbol, lit
from ...worked.exact import typed_column

_NEARLY_STRAIGHT = (0.8, 1.25)


def bulging_rule(sheet: Sheet, x: np.ndarray, y: np.ndarray, x_title: str, y_title: str) -> None:
    sheet.step(
        "bulge",
        "The bulging rule",
        "Split the points into thirds by $x$ and take the medians of each. On a straight line the two halves have the "
        "same slope. If they do not, the side to which the curve bulges says which way to move on the ladder.",
    )
    ordered = np.sort(x)
    left, right = x <= ordered[(len(x) + 1) // 3 - 1], x >= ordered[-((len(x) + 1) // 3)]
    parts = [left, ~left & ~right, right]
    if not parts[1].any() or (left & right).any():
        return sheet.note(f"{lit(x_title)} has too many ties to be split into three parts, so the rule is left out.")
    thirds = Index("k", "third", ["left", "middle", "right"], subscripts=range(1, 4))
    mx, my = (
        Symbol(latex, typed_column(np.array([np.median(values[part]) for part in parts])), thirds)
        for latex, values in (("x_k", x), ("y_k", y))
    )
    sheet.table("Summary points", thirds, ("Points", [int(part.sum()) for part in parts]), mx, my)
    hint = "This is run over rise. A slope divides the change in $y$ by the change in $x$."
    first, second = (
        sheet.let(
            f"slope_{side}",
            f"Slope of the {side} half",
            f"b_{side[0].upper()}",
            (my[k + 1] - my[k]) / (mx[k + 1] - mx[k]),
            Slip("run-over-rise", (mx[k + 1] - mx[k]) / (my[k + 1] - my[k]), hint),
        )
        for k, side in enumerate(("left", "right"))
    )
    if first.value * second.value <= 0:
        return sheet.warn("The trend turns or goes flat. No power straightens that: try a quadratic term instead.")
    upside_down = Slip("upside-down", first / second, "The ratio is upside down: the right half goes on top.")
    ratio = sheet.let("slope_ratio", "Ratio of the half-slopes", "r", second / first, upside_down)
    if _NEARLY_STRAIGHT[0] <= ratio.value <= _NEARLY_STRAIGHT[1]:
        return sheet.say(
            "The ratio is near 1, so the trend is nearly straight. A power may still even out the scatter."
        )
    y_way, x_way = "down" if second.value > first.value else "up", "up" if ratio.value > 1 else "down"
    return sheet.say(
        f"The curve bulges {y_way}wards and to the {'right' if x_way == 'up' else 'left'}. Move {lit(x_title)} "
        f"**{x_way}** the ladder, or {lit(y_title)} **{y_way}**, or both."
    )
