"""Which layout is a table in? The open method says which layouts are worth asking about."""

import numpy as np
import pandas as pd

from ..evidence import Verdict
from ..wanted import Shape, Wanted
from .rules import GIVING, LAYOUT
from .sketch import Sketch


def weigh_layouts(sketch: Sketch) -> Verdict:
    return Verdict(["long"]) if sketch.table.empty else LAYOUT.weigh(sketch, ["long", *_layouts_for(sketch.wanted)])


def _layouts_for(wanted: Wanted) -> list[str]:
    layouts = [layout for shape, giving in GIVING.items() if wanted.takes(shape) for layout in giving]
    return [layout for layout in layouts if layout != "expanded" or not wanted.takes(Shape.FREQUENCIES)]


def better_layout(sketch: Sketch, chosen: str) -> str | None:
    """The layout that the evidence favours for this method, if the chosen one seems meant for another."""
    verdict = weigh_layouts(sketch)
    takes_its_counts = chosen == "frequency" and verdict.best == "expanded"
    is_suited = (
        chosen in verdict.readings or chosen in set(_layouts_for(sketch.wanted)) - {"paired"} or takes_its_counts
    )
    return None if is_suited else verdict.best


def likely_layouts(table: pd.DataFrame) -> list[str]:
    """With no method open: the layouts other than long that some method would take the table in."""
    shapes = (Shape.SUMMARIES, Shape.FREQUENCIES, Shape.GROUPS, Shape.CROSSED_COUNTS)
    verdicts = (weigh_layouts(Sketch(table, Wanted(frozenset({shape})))) for shape in shapes)
    with np.errstate(all="ignore"):  # a cell may hold 1e308
        return [verdict.best for verdict in verdicts if verdict.best != "long"]


def serves_as_it_is(sketch: Sketch) -> bool:
    """Whether the method could find its columns in the table at all."""
    wanted, numbers, columns = sketch.wanted, len(sketch.numeric), sketch.table.shape[1]
    if not wanted.shapes or wanted.takes(Shape.CATEGORIES) or (wanted.takes(Shape.SAMPLE) and numbers):
        return True
    if wanted.takes(Shape.PAIRS):
        return numbers > 1 and len(sketch.table) > 1
    return columns > 1 and (numbers > 0 or wanted.takes(Shape.CROSSED_COUNTS))
