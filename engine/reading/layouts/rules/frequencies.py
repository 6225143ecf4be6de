"""Is it a frequency table?"""

import re

import numpy as np
import pandas as pd

from ....errors import InputError
from ....tables.cells import ROW_NAMES, numbers_and_mistyped
from ...evidence import GOOD_SIGN, HINT, PROOF, SIGN
from ...report import Report
from ...vocabulary import COUNT_NAME, FACTOR_NAME, PAIR_NAME
from ...wanted import Shape
from ..classes import are_mostly_classes
from ..parts import are_counts, counts_up, holds_numbers, present
from ..sketch import Sketch
from ..summaries import frequencies_down, has_bounds
from .signs import LAYOUT, block_of_lines, it_names_means_with_sizes_or_spreads, names_units, once


@once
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
    first = table.iloc[:, 0]
    has_numbers = holds_numbers(first) or are_mostly_classes(first)
    if not has_numbers and not sketch.wanted.takes(Shape.CATEGORIES):
        return None
    name = next(
        (name for name in table.columns[1:] if COUNT_NAME.fullmatch(name)), table.columns[1 + has_bounds(table)]
    )
    return table if holds_numbers(table[name]) and are_counts(present(numbers_and_mistyped(table[name])[0])) else None


@LAYOUT.rule("frequency", PROOF)
@LAYOUT.rule("expanded", PROOF)
def it_has_classes(sketch: Sketch) -> bool:
    if (table := _frequencies(sketch)) is None:
        return False
    is_bounded = has_bounds(table) and (len(table) > 2 or sketch.wanted.takes(Shape.FREQUENCIES))
    return is_bounded or are_mostly_classes(table.iloc[:, 0])


@LAYOUT.rule("frequency", PROOF)
@LAYOUT.rule("expanded", PROOF)
def a_column_is_named_as_counts(sketch: Sketch) -> bool:
    table, block = _frequencies(sketch), sketch.block
    if table is None or (block and not block.is_named and not block.labels):
        return False
    values, counts = map(str, table.columns[:2])
    if (values, counts) in (("M", "F"), ("m", "f")) or not COUNT_NAME.fullmatch(counts):
        return False
    # What is counted on each plot, or at each dose, is the variable itself.
    is_a_response = names_units(values) or (FACTOR_NAME.fullmatch(values) and holds_numbers(table[values]))
    return not is_a_response or bool(re.match("f|.*freq", counts, re.I))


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
    has_a_header = sketch.block is None or (
        sketch.is_framed and sketch.block.is_named and len(table) == len(sketch.table)
    )
    rises_evenly = len(values) > 2 and np.allclose(np.diff(values), values[1] - values[0]) and values[1] > values[0]
    rises = len(values) > 3 and bool(np.all(np.diff(values) > 0)) and not sketch.wanted.takes(Shape.PAIRS)
    is_a_die = sketch.wanted.takes(Shape.FREQUENCIES) and counts_up(values, 1) and len(values) <= 12
    return counts_up(values, 0) or is_a_die or (not has_a_header and (rises_evenly or rises))


@LAYOUT.rule("frequency", HINT)
def the_values_are_no_row_numbers(sketch: Sketch) -> object:
    numbers_the_rows = counts_up(sketch.numeric.get(str(sketch.table.columns[0]), np.array([])), 1)
    return whole_numbers_stand_beside_labels_or_values_that_count_up(sketch) and not numbers_the_rows


@LAYOUT.rule("expanded", HINT)
def the_values_are_a_named_line(sketch: Sketch) -> object:
    lines = block_of_lines(sketch)
    return lines and lines.labels and whole_numbers_stand_beside_labels_or_values_that_count_up(sketch)


@LAYOUT.rule("frequency", SIGN)
@LAYOUT.rule("expanded", SIGN)
def each_value_has_its_count_after_a_colon(sketch: Sketch) -> object:
    if sketch.has_lines or not sketch.line_sizes or sketch.is_framed or _frequencies(sketch) is None:
        return False
    return "group" in sketch.numeric and not counts_up(sketch.numeric["group"], 1)


@LAYOUT.rule("paired", -SIGN)
def a_method_of_counts_is_given_values_over_counts(sketch: Sketch) -> object:
    return sketch.wanted.takes(Shape.FREQUENCIES) and whole_numbers_stand_beside_labels_or_values_that_count_up(sketch)
