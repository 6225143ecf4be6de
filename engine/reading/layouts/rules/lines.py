"""Are the lines variables, or is it all one sample?"""

from ...evidence import GOOD_SIGN, HINT, SIGN, STRONG
from ...vocabulary import are_alike, without_repeat_number
from ...wanted import Shape
from ..parts import holds_numbers, on_one_scale
from ..sketch import Sketch, id_rows
from .signs import LAYOUT, block_of_lines, block_of_numbers


@LAYOUT.rule("paired", STRONG)
def its_lines_could_be_the_variables(sketch: Sketch) -> object:
    block, wanted = block_of_lines(sketch), sketch.wanted
    if not block or len(block.values) < 2:
        return False
    if wanted.takes(Shape.PAIRS):
        return True
    if wanted.takes(Shape.VARIABLES):  # three lines or more of unequal length are groups, which a formula can take
        return not sketch.has_lines or len(set(block.lengths)) == 1 or len(block.values) == 2
    return wanted.takes(Shape.SAMPLE) and block.labels and not (wanted.takes(Shape.GROUPS) and not id_rows(block))


@LAYOUT.rule("long", HINT)
def named_lines_could_be_parts_of_one_sample(sketch: Sketch) -> object:
    block, wanted = block_of_lines(sketch), sketch.wanted
    is_free = wanted.takes(Shape.SAMPLE, Shape.VARIABLES) and not wanted.takes(Shape.PAIRS)
    if not (block and sketch.has_lines and is_free) or id_rows(block):
        return False
    return wanted.takes(Shape.SAMPLE) or (are_alike(block.row_names) and len(block.values) > 2)


@LAYOUT.rule("long", STRONG)
def it_was_written_as_a_long_table(sketch: Sketch) -> bool:
    sizes = sketch.line_sizes
    could_be_pairs = sketch.wanted.takes(Shape.PAIRS) and len(sizes) == 2 and sizes[0] == sizes[1]
    return sketch.has_lines and sketch.is_framed and not could_be_pairs and not sketch.wanted.takes(Shape.BLOCKS)


@LAYOUT.rule("sample", GOOD_SIGN)
def its_numbers_have_no_names(sketch: Sketch) -> object:
    block = block_of_numbers(sketch)
    if not block or block.is_named or (block.labels and not holds_numbers(sketch.head.iloc[:, 0])):
        return False
    return not sketch.has_lines


@LAYOUT.rule("sample", HINT)
def they_are_on_one_scale_in_three_columns_or_more(sketch: Sketch) -> object:
    block = sketch.block
    return block and its_numbers_have_no_names(sketch) and len(block.names) > 2 and on_one_scale(list(block.values.T))


@LAYOUT.rule("long", -SIGN)
def one_of_several_unnamed_columns_would_leave_numbers_unused(sketch: Sketch) -> object:
    return they_are_on_one_scale_in_three_columns_or_more(sketch)


@LAYOUT.rule("continued", STRONG)
def its_names_come_again_in_the_same_order(sketch: Sketch) -> bool:
    names = [without_repeat_number(str(name)) for name in sketch.table.columns]
    first = list(dict.fromkeys(names))
    return 1 < len(first) < len(names) and names == first * (len(names) // len(first))
