"""The guess at a layout, and the signs that several of its rules look for."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import numpy as np

from ....tables.cells import ROW_NAMES
from ...evidence import PROOF, SIGN, Guess
from ...vocabulary import (
    FACTOR_NAME,
    ID_NAME,
    PAIR_NAME,
    REPLICATE_NAME,
    TIME_NAME,
    are_alike,
    summary_columns,
    without_repeat_number,
)
from ...wanted import Shape
from ..parts import are_counts, are_group_codes, on_one_scale, present
from ..sketch import Block, Sketch

Found = TypeVar("Found")

MOST_LINES = 12  # of a table that is written across
GIVING = {
    Shape.SAMPLE: ["sample", "expanded", "paired"],
    Shape.CATEGORIES: ["expanded"],
    Shape.FREQUENCIES: ["frequency"],
    Shape.PAIRS: ["paired", "continued"],
    Shape.VARIABLES: ["filled", "paired", "continued"],
    Shape.GROUPS: ["filled", "rows", "wide", "paired"],
    Shape.BLOCKS: ["filled", "two-way", "blocks-across"],
    Shape.TWO_FACTORS: ["filled", "two-way", "wide"],
    Shape.SUMMARIES: ["summary"],
    Shape.CROSSED_COUNTS: ["contingency"],
}
LAYOUT = Guess[Sketch]({"long": SIGN} | {layout: 0 for layouts in GIVING.values() for layout in layouts})


def once(sign: Callable[[Sketch], Found]) -> Callable[[Sketch], Found]:
    """Many rules look for the same sign."""

    @wraps(sign)
    def remembered(sketch: Sketch) -> Found:
        if sign not in sketch.signs:
            sketch.signs[sign] = sign(sketch)
        return sketch.signs[sign]

    return remembered


@LAYOUT.rule("summary", 2 * PROOF)
@once
def it_names_means_with_sizes_or_spreads(sketch: Sketch) -> bool:
    if sketch.table.empty:
        return False
    down = sketch.block.row_names if sketch.block and len(sketch.block.values) < 20 else []
    for names in (list(map(str, sketch.table.columns)), down):
        roles = summary_columns(names)
        if "mean" in roles and (len(roles) > 2 or (len(roles) == 2 and len(names) < 4 and len(roles["mean"]) > 1)):
            return True
    return False


def block_of_numbers(sketch: Sketch) -> Block | None:
    """The table as a block of numbers at least two wide, unless it is a summary or a long table."""
    block = sketch.block
    if block is None or len(block.names) < 2 or it_names_means_with_sizes_or_spreads(sketch):
        return None
    return block


def are_replicates(names: list[str]) -> bool:
    """Plot 1, Plot 2; or 1, 2, 3; or one name for them all."""
    is_one_name = len({without_repeat_number(name) for name in names}) == 1
    are_numbered = names == [str(number) for number in range(1, len(names) + 1)]
    return is_one_name or are_numbered or all(map(REPLICATE_NAME.fullmatch, names))


@once
def has_a_grouping_column(sketch: Sketch) -> bool:
    block = sketch.block
    if block is None:
        return False
    are_columns_groups = block.is_named and are_alike(block.names)
    if block.labels and len(set(block.labels)) < len(block.labels):
        return block.is_named and not are_columns_groups
    # Scores on a short scale may come in runs by chance; codes start at 0 or 1, or differ in kind from the rest.
    values = present(block.values)
    is_one_block = not block.is_named and len(block.names) > 2 and on_one_scale(list(block.values.T))
    could_be_scores = are_counts(values) and (np.ptp(values) <= 10 or is_one_block)
    are_codes = [are_group_codes(cells) and (np.nanmin(cells) <= 1 or not could_be_scores) for cells in block.values.T]
    if are_columns_groups:
        return are_codes[0] and not all(are_codes) and not block.labels
    return any(map(FACTOR_NAME.fullmatch, block.names)) or any(are_codes)


@once
def block_of_one_variable(sketch: Sketch) -> Block | None:
    """The block, if its numbers could all be values of one variable."""
    block = block_of_numbers(sketch)
    if block is None or sketch.has_lines or has_a_grouping_column(sketch):
        return None
    are_named_so = are_alike(block.names) or (are_replicates(block.names) and (block.is_named or block.labels))
    has_names_of_groups = all(" / " in name for name in block.names)
    is_alike = on_one_scale(list(block.values.T)) or (not block.is_named and on_one_scale(list(block.values)))
    return block if are_named_so or has_names_of_groups or is_alike or end_early(block.values.T) else None


def end_early(lines: np.ndarray) -> bool:
    """Whether the only gaps are at the ends of these lines."""
    is_filled = ~np.isnan(lines)
    return not is_filled.all() and bool(np.all(is_filled[:, :-1] >= is_filled[:, 1:]))


def names_units(name: str) -> bool:
    return name != ROW_NAMES and bool(ID_NAME.fullmatch(name) or TIME_NAME.fullmatch(name))


@once
def block_of_lines(sketch: Sketch) -> Block | None:
    """The block, if each of its rows could be a variable."""
    block = block_of_numbers(sketch)
    if block is None or len(block.values) > MOST_LINES:
        return None
    if not block.labels:
        return block if not block.is_named and 2 == len(block.values) < len(block.names) else None
    whole = block.with_header_as_a_row()
    names = list(dict.fromkeys(whole.row_names))
    goes_on_below = (
        len(names) > 1 and len(whole.names) > 2 and whole.row_names == names * (len(whole.values) // len(names))
    )
    if len(names) < len(whole.values) and not goes_on_below:
        return None
    if all(map(PAIR_NAME.fullmatch, block.labels)):
        return whole
    is_across = not whole.is_named or are_replicates(whole.names) or (len(block.values) == 2 and len(block.names) > 3)
    is_flat = sketch.has_lines or len(whole.names) >= len(whole.values) or whole is not block
    return whole if is_across and is_flat else None
