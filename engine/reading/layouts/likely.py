"""Which layout is a table in? The open method says which layouts are worth asking about."""

from collections.abc import Collection

import pandas as pd

from ..evidence import Verdict
from ..wanted import Shape, Wanted
from .rules import GIVING, LAYOUT
from .sketch import Sketch


def weigh_layouts(sketch: Sketch) -> Verdict:
    wanted = sketch.wanted
    layouts = [layout for shape, giving in GIVING.items() if wanted.takes(shape) for layout in giving]
    if wanted.takes(Shape.FREQUENCIES):
        layouts = [layout for layout in layouts if layout != "expanded"]
    if wanted.takes(Shape.BLOCKS):
        layouts = [layout for layout in layouts if layout not in ("rows", "wide", "paired")]
    return Verdict(["long"]) if sketch.table.empty else LAYOUT.weigh(sketch, ["long", *layouts])


def likely_layouts(table: pd.DataFrame) -> list[str]:
    """With no method open: the layouts other than long that some method would take the table in."""
    shapes = (Shape.SUMMARIES, Shape.FREQUENCIES, Shape.GROUPS, Shape.CROSSED_COUNTS)
    verdicts = (weigh_layouts(Sketch(table, Wanted(frozenset({shape})))) for shape in shapes)
    return [verdict.best for verdict in verdicts if verdict.best != "long"]


def layout_for(table: pd.DataFrame, inputs: Collection[str]) -> str:
    takes = set(inputs)
    shapes = {Shape.SUMMARIES} if "mean" in takes else set()
    if {"x", "y", "count"} <= takes:
        shapes = {Shape.CROSSED_COUNTS}
    elif "count" in takes:
        shapes = {Shape.FREQUENCIES, Shape.CATEGORIES}
    elif "block" in takes or {"a", "b"} <= takes:
        shapes.add(Shape.TWO_FACTORS)
    elif "group" in takes:
        shapes.add(Shape.GROUPS)
    elif {"x", "y"} <= takes or "formula" in takes:
        shapes.add(Shape.PAIRS)
    return weigh_layouts(Sketch(table, Wanted(frozenset(shapes)))).best


def serves_as_it_is(sketch: Sketch) -> bool:
    """Whether the method could find its columns in the table at all."""
    wanted, numbers, columns = sketch.wanted, len(sketch.numeric), sketch.table.shape[1]
    if not wanted.shapes or wanted.takes(Shape.CATEGORIES) or (wanted.takes(Shape.SAMPLE) and numbers):
        return True
    if wanted.takes(Shape.PAIRS):
        return numbers > 1 and len(sketch.table) > 1
    return columns > 1 and (numbers > 0 or wanted.takes(Shape.CROSSED_COUNTS))
