"""Are there groups, and are they in the columns or in the rows?"""

from ...evidence import HINT, PROOF, SIGN, STRONG
from ...vocabulary import FACTOR_NAME, TIME_NAME, are_alike
from ...wanted import Shape
from ..parts import are_group_codes
from ..sketch import Sketch, id_rows
from .signs import LAYOUT, MOST_LINES, are_replicates, block_of_lines, block_of_one_variable, end_early, names_units


@LAYOUT.rule("wide", STRONG)
def its_columns_could_be_groups(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    return block and (sketch.wanted.takes(Shape.GROUPS) or all(" / " in name for name in block.names))


@LAYOUT.rule("rows", STRONG)
def its_rows_could_be_groups(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    return block and len(block.values) > 1 and (block.labels or not block.is_named)


@LAYOUT.rule("wide", STRONG)
def its_rows_are_subjects_or_replicates(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    if not its_columns_could_be_groups(sketch) or not block or not block.labels or FACTOR_NAME.fullmatch(block.corner):
        return False
    corner_names_the_columns = are_replicates(block.names) and are_alike(block.labels) and not block.labels[0].isdigit()
    return (names_units(block.corner) and not corner_names_the_columns) or are_replicates(block.labels)


@LAYOUT.rule("rows", STRONG)
def its_columns_are_replicates(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    if not block or not block.labels or not are_replicates(block.names):
        return False
    if TIME_NAME.match(block.names[0]):  # days and weeks are as often what is compared
        return are_alike(block.labels) or FACTOR_NAME.fullmatch(block.corner)
    return block.is_named or len(block.values) <= MOST_LINES


@LAYOUT.rule("rows", HINT)
def its_first_column_is_named_like_a_factor(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    return block and FACTOR_NAME.fullmatch(block.corner) and block.corner.casefold() != "block"


@LAYOUT.rule("wide", SIGN)
def its_header_has_two_rows(sketch: Sketch) -> object:
    return (block := block_of_one_variable(sketch)) and all(" / " in name for name in block.names)


@LAYOUT.rule("wide", SIGN)
def its_rows_are_called_blocks(sketch: Sketch) -> object:
    return its_columns_could_be_groups(sketch) and sketch.block and sketch.block.corner.casefold() == "block"


@LAYOUT.rule("wide", SIGN)
def its_columns_end_unevenly_or_are_long(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    if not block or not its_columns_could_be_groups(sketch):
        return False
    is_tall = len(block.values) > max(7, 2 * len(block.names))
    return is_tall or (end_early(block.values.T) and not end_early(block.values))


@LAYOUT.rule("rows", SIGN)
def its_rows_end_unevenly_or_are_long(sketch: Sketch) -> object:
    block = block_of_one_variable(sketch)
    if not block or not its_rows_could_be_groups(sketch):
        return False
    is_flat = not block.is_named and len(block.names) > 2 * len(block.values)
    return is_flat or (end_early(block.values) and not end_early(block.values.T))


@LAYOUT.rule("wide", SIGN)
def it_has_as_many_columns_as_the_method_has_groups(sketch: Sketch) -> object:
    return (block := block_of_one_variable(sketch)) and len(block.names) == sketch.wanted.groups


@LAYOUT.rule("rows", SIGN)
def it_has_as_many_rows_as_the_method_has_groups(sketch: Sketch) -> object:
    return its_rows_could_be_groups(sketch) and sketch.block and len(sketch.block.values) == sketch.wanted.groups


@LAYOUT.rule("rows", STRONG)
def some_of_its_lines_are_no_groups(sketch: Sketch) -> object:
    block = sketch.block if sketch.has_lines else None
    return block and (id_rows(block) or len(block.values) < len(sketch.line_sizes))


@LAYOUT.rule("paired", PROOF)
def one_of_its_lines_names_the_groups(sketch: Sketch) -> object:
    block = block_of_lines(sketch)
    if not block or not sketch.wanted.takes(Shape.GROUPS):
        return False
    return any(
        FACTOR_NAME.fullmatch(name) and are_group_codes(row)
        for name, row in zip(block.row_names, block.values, strict=True)
    )
