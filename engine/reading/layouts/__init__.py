"""Reshape a table from the layout it was written in to the long one that methods take."""

from collections.abc import Callable

from ...errors import InputError
from ..overrides import one_of
from ..report import Report
from ..wanted import Shape
from .likely import weigh_layouts
from .parts import Layout
from .rules import it_names_means_with_sizes_or_spreads
from .sketch import Sketch
from .stacking import (
    as_one_sample,
    filled_down,
    from_blocks_across,
    from_contingency,
    from_rows,
    from_two_way,
    from_wide,
)
from .summaries import expanded, from_frequency, from_summary
from .variables import as_it_is, continued, side_by_side

LAYOUTS: dict[str, tuple[str, Callable[[Sketch, Report], Layout]]] = {
    "long": ("One row per observation (as it is)", as_it_is),
    "filled": ("Each label written once, for the rows below", filled_down),
    "wide": ("One column per group", from_wide),
    "rows": ("One row per group", from_rows),
    "sample": ("All numbers are one sample", as_one_sample),
    "two-way": ("Two-way table, or one row per block", from_two_way),
    "blocks-across": ("One column per block", from_blocks_across),
    "frequency": ("Frequency table or classes", from_frequency),
    "expanded": ("Frequency table, expanded to single values", expanded),
    "summary": ("n, mean and sd per group", from_summary),
    "contingency": ("Contingency table of counts", from_contingency),
    "paired": ("One variable per line", side_by_side),
    "continued": ("One table, printed in parts side by side", continued),
}
_QUESTIONS = {
    frozenset({"rows", "wide"}): "Are the groups in the rows or in the columns?",
    frozenset({"two-way", "blocks-across"}): "Are the blocks in the rows or in the columns?",
    frozenset({"paired", "long"}): "Is each line a variable of its own, or are all the numbers one sample?",
    frozenset({"sample", "long"}): "Are all the numbers one sample, or is each column a variable?",
    frozenset({"expanded", "paired", "long"}): "Does the second line count how often each value occurs?",
    frozenset({"frequency", "long"}): "Does the second column count how often each value occurs?",
    frozenset({"expanded", "long"}): "Does the second column count how often each value occurs?",
}


def layout_of(sketch: Sketch, report: Report) -> str:
    """The layout that was asked for, or else the one that the evidence favours."""
    if sketch.overrides.layout:
        return one_of("“layout”", sketch.overrides.layout, LAYOUTS)
    verdict = weigh_layouts(sketch)
    if not verdict.is_clear:
        question = _QUESTIONS.get(frozenset(verdict.readings), "The table could be laid out in more than one way.")
        labels = {layout: title_of(layout, sketch) for layout in verdict.readings}
        report.doubt(f"{question} The likeliest is: {labels[verdict.best]}.", "layout", labels)
    wanted = sketch.wanted
    if wanted.shapes and not wanted.takes(Shape.SUMMARIES) and it_names_means_with_sizes_or_spreads(sketch):
        report.doubt(
            "Your table seems to hold summaries (n, mean, sd), but this method needs the single observations, and "
            "takes each row for one. Bring those, or pick a method that takes summaries, such as a t test or an ANOVA."
        )
    return verdict.best


def title_of(layout: str, sketch: Sketch) -> str:
    title = "all lines together" if layout == "long" and sketch.has_lines else LAYOUTS[layout][0]
    return title[0].lower() + title[1:]


def reshaped(sketch: Sketch, layout: str, report: Report) -> Layout:
    if sketch.table.empty and layout != "long":
        raise InputError("The table has no rows yet. Type its values, then choose the layout.")
    return LAYOUTS[layout][1](sketch, report)
