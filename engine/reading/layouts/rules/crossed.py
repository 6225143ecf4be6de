"""Is it a two-way table, a table of blocks or one of counts? Or are its labels only written once?"""

import numpy as np
import pandas as pd

from ...evidence import GOOD_SIGN, PROOF, SIGN, STRONG
from ...vocabulary import FACTOR_NAME, are_alike
from ...wanted import Shape
from ..parts import are_counts, are_group_codes, holds_numbers, on_one_scale, present
from ..sketch import Block, Sketch
from .signs import LAYOUT, are_replicates, block_of_numbers, block_of_one_variable, has_a_grouping_column, names_units


@LAYOUT.rule("filled", PROOF)
def its_labels_are_written_once(sketch: Sketch) -> bool:
    labels = sketch.head.iloc[:, 0]
    written = labels.dropna()
    is_sparse = 1 < len(written) <= len(labels) * 2 / 3 and pd.notna(labels.iloc[0]) and pd.isna(labels.iloc[1])
    are_labels = not holds_numbers(labels) or bool(FACTOR_NAME.fullmatch(str(labels.name)))
    return is_sparse and written.is_unique and are_labels


@LAYOUT.rule("two-way", PROOF + SIGN)
def labels_written_once_stand_beside_columns_of_numbers(sketch: Sketch) -> object:
    return its_labels_are_written_once(sketch) and block_of_numbers(sketch) and sketch.wanted.takes(Shape.TWO_FACTORS)


@LAYOUT.rule("two-way", STRONG)
def its_cells_could_be_crossed(sketch: Sketch) -> object:
    block = block_of_numbers(sketch) if sketch.has_lines else block_of_one_variable(sketch)
    return block and len(block.values) > 1


@LAYOUT.rule("two-way", STRONG)
def its_repeated_labels_stand_beside_one_variable(sketch: Sketch) -> object:
    block = block_of_numbers(sketch)
    if not block or not block.labels or sketch.has_lines or any(map(are_group_codes, block.values.T)):
        return False
    return has_a_grouping_column(sketch) and on_one_scale(list(block.values.T))


def _unless_rows_are_blocks(sketch: Sketch) -> Block | None:
    block = sketch.block
    if not block or not its_cells_could_be_crossed(sketch) or names_units(block.corner):
        return None
    return None if block.labels and are_replicates(block.labels) else block


@LAYOUT.rule("blocks-across", GOOD_SIGN)
def its_rows_could_be_the_treatments(sketch: Sketch) -> object:
    if not (block := _unless_rows_are_blocks(sketch)):
        return False
    is_flat = len(block.values) < len(block.names)
    return is_flat or FACTOR_NAME.fullmatch(block.corner) or its_columns_are_the_blocks(sketch)


@LAYOUT.rule("blocks-across", GOOD_SIGN)
def its_columns_are_the_blocks(sketch: Sketch) -> bool:
    if not (block := _unless_rows_are_blocks(sketch)) or not block.labels:
        return False
    return are_replicates(block.names) if block.is_named else are_alike(block.labels)


@LAYOUT.rule("contingency", STRONG)
def its_cells_could_be_counts(sketch: Sketch) -> object:
    block = block_of_numbers(sketch)
    if not block or len(block.values) < 2 or not are_counts(present(block.values)):
        return False
    if block.labels and not sketch.has_lines and not holds_numbers(sketch.head.iloc[:, 0]):
        are_answers_of_people = names_units(block.corner) and block.values.max() < 4
        return len(set(block.labels)) == len(block.labels) <= 30 and not are_answers_of_people
    are_codes = len(np.unique(present(block.values))) <= block.values.size / 3 and max(block.values.shape) > 4
    most_rows = 4 if block.is_named and not block.labels else 12
    return not are_codes and len(block.values) <= most_rows and not has_a_grouping_column(sketch)
