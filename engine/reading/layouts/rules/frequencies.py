"""Is it a frequency table?"""

import numpy as np
import pandas as pd

from ....errors import InputError
from ....tables.cells import ROW_NAMES, numbers_and_mistyped
from ...evidence import GOOD_SIGN, HINT, PROOF, SIGN
from ...report import Report
from ...vocabulary import (
    COUNT_NAME,
    PAIR_NAME,
)
from ...wanted import Shape
from ..classes import are_mostly_classes
from ..parts import are_counts, counts_up, holds_numbers, present
from ..sketch import Sketch
from ..summaries import frequencies_down
from .signs import LAYOUT, block_of_lines, it_names_means_with_sizes_or_spreads, names_units


def _frequencies(sketch: Sketch) -> pd.DataFrame | None:
    """The table written down the page, if its shape is that of a frequency table."""
    try:
        table = frequencies_down(sketch, Report()) if len(sketch.table) <= 500 else None
    except InputError:
        return None
    if it_names_means_with_sizes_or_spreads(sketch):
        return None
    if table is None or not 2 <= table.shape[1] <= 5 or len(table) < 2 or not table.iloc[:, 0].dropna().is_unique:
        return None
    first, second = table.iloc[:, 0], table.iloc[:, 1]
    is_bounded = table.shape[1] > 2 and second.iloc[:-1].tolist() == first.iloc[1:].tolist()
    has_numbers = holds_numbers(first) or are_mostly_classes(first)
    if not has_numbers and not sketch.wanted.takes(Shape.CATEGORIES):
        return None
    name = next((name for name in table.columns[1:] if COUNT_NAME.fullmatch(name)), table.columns[1 + is_bounded])
    return table if holds_numbers(table[name]) and are_counts(present(numbers_and_mistyped(table[name])[0])) else None


@LAYOUT.rule("frequency", PROOF)
@LAYOUT.rule("expanded", PROOF)
def it_has_classes_or_a_column_named_as_counts(sketch: Sketch) -> object:
    table = _frequencies(sketch)
    if table is None or names_units(str(table.columns[0])):
        return False
    first, second = table.iloc[:, 0], table.iloc[:, 1]
    is_bounded = table.shape[1] > 2 and second.iloc[:-1].tolist() == first.iloc[1:].tolist()
    is_named_so = COUNT_NAME.fullmatch(str(second.name)) and (
        sketch.block is None or sketch.block.is_named or sketch.block.labels
    )
    is_bounded = is_bounded and (len(table) > 2 or sketch.wanted.takes(Shape.FREQUENCIES))
    return is_bounded or is_named_so or are_mostly_classes(first)


@LAYOUT.rule("frequency", GOOD_SIGN)
@LAYOUT.rule("expanded", GOOD_SIGN)
def whole_numbers_stand_beside_labels_or_values_that_count_up(sketch: Sketch) -> object:
    table = _frequencies(sketch)
    if table is None or table.shape[1] > 2 or names_units(str(table.columns[0])) or table.columns[0] == ROW_NAMES:
        return False
    if sketch.wanted.takes(Shape.PAIRS) and all(map(PAIR_NAME.fullmatch, table.columns)):
        return False
    first = table.iloc[:, 0]
    if not holds_numbers(first):
        return True
    values = numbers_and_mistyped(first)[0]
    is_unnamed = sketch.block is not None and not (
        sketch.is_framed and sketch.block.is_named and len(table) == len(sketch.table)
    )
    rises_evenly = len(values) > 2 and len(set(np.diff(values).round(9))) == 1 and values[1] > values[0]
    rises = len(values) > 3 and bool(np.all(np.diff(values) > 0)) and not sketch.wanted.takes(Shape.PAIRS)
    is_a_die = sketch.wanted.takes(Shape.FREQUENCIES) and counts_up(values, 1) and len(values) <= 12
    return counts_up(values, 0) or is_a_die or (is_unnamed and (rises_evenly or rises))


@LAYOUT.rule("frequency", HINT)
def the_values_are_no_row_numbers(sketch: Sketch) -> object:
    numbers_the_rows = counts_up(sketch.numeric.get(str(sketch.table.columns[0]), np.array([])), 1)
    return whole_numbers_stand_beside_labels_or_values_that_count_up(sketch) and not numbers_the_rows


@LAYOUT.rule("expanded", HINT)
def the_values_are_a_named_line(sketch: Sketch) -> object:
    return (
        block_of_lines(sketch)
        and sketch.block
        and sketch.block.labels
        and whole_numbers_stand_beside_labels_or_values_that_count_up(sketch)
    )


@LAYOUT.rule("frequency", SIGN)
@LAYOUT.rule("expanded", SIGN)
def each_value_has_its_count_after_a_colon(sketch: Sketch) -> object:
    if sketch.has_lines or not sketch.line_sizes or sketch.is_framed or _frequencies(sketch) is None:
        return False
    return "group" in sketch.numeric and not counts_up(sketch.numeric["group"], 1)


@LAYOUT.rule("paired", -SIGN)
def a_method_of_counts_is_given_values_over_counts(sketch: Sketch) -> object:
    return sketch.wanted.takes(Shape.FREQUENCIES) and whole_numbers_stand_beside_labels_or_values_that_count_up(sketch)
