"""A complete block design: its layout, and the ranks within each block."""

import numpy as np

from ...blocks.groups import require_groups
from ...blocks.ranking import Ranking, average_ranks, ranked_downwards, ranks_within
from ...declaration import Factor, Variable
from ...errors import InputError, quoted
from ...worked import Sheet, Slip, Symbol, counted, lit
from . import pooled


def layout(group: Factor, block: Factor) -> np.ndarray:
    """The row of each observation, in a table with a line per block."""
    require_groups(group)
    if len(block) < 2:
        raise InputError(
            f"The column {quoted(block.title)} holds only one block. Friedman's test needs at least 2: pick the column "
            "that names the subject, store or judge."
        )
    codes = block.codes.astype(np.int64) * len(group) + group.codes
    present, counts = np.unique(codes, return_counts=True)

    def cell(code: np.integer) -> tuple[str, str]:
        which, treatment = divmod(int(code), len(group))
        return (
            f"{quoted(block.labels[which])} of {quoted(block.title)}",
            f"{group.title} {quoted(group.labels[treatment])}",
        )

    if counts.max() > 1:
        where, what = cell(present[counts.argmax()])
        raise InputError(
            f"The block {where} has {counts.max()} observations of {what}. Friedman's test takes exactly one: "
            "check the columns, or replace the repeats by their mean."
        )
    if len(present) < len(group) * len(block):
        where, what = cell(np.argmax(np.append(present, -1) != np.arange(len(present) + 1)))
        raise InputError(
            f"The block {where} has no value for {what}. Friedman's test needs every treatment in every block: "
            "fill the gap, or leave that block out."
        )
    return np.argsort(codes).reshape(len(block), len(group))


def rank_in_blocks(
    sheet: Sheet, y: Variable, group: Factor, block: Factor, cells: np.ndarray
) -> tuple[Ranking, np.ndarray]:
    why = "Only values in the same block are compared, so each block is ranked on its own, from 1 to $a$."
    sheet.step("ranks", "Ranks within the blocks", why)
    within, symbol = ranks_within(y.keys, block.codes), "R_{ij}"
    table = within.floats[cells]
    if not np.ptp(table):
        raise InputError(
            f"Within every block the values of {quoted(y.title)} are all the same, so there is nothing to rank. "
            "Check which column holds the treatments and which the blocks."
        )
    ranks = sheet.column(
        "rank", "Rank", symbol, Symbol(symbol, within, y.rows),
        ranked_downwards(lambda: Symbol(symbol, ranks_within(-y.keys, block.codes), y.rows), either_way=True),
        Slip("ranked-together", lambda: Symbol(symbol, average_ranks(y.keys), y.rows),
             "The whole table seems to be ranked at once. Start again from 1 in each block."),
        count=True,
    )  # fmt: skip
    sizes = np.unique(table + len(group) * np.arange(len(block))[:, None], return_counts=True)[1]
    if ties := int((sizes > 1).sum()):
        sheet.say(
            f"Equal values in a block share the average of their places. These data have {counted(ties, 'such tie')}."
        )
    order = cells.ravel()
    if len(group) <= pooled.MOST_LISTED:
        for title, column in (("The observations $Y_{ij}$", y), ("Their ranks $R_{ij}$", ranks)):
            shown = [
                (f"{group.name} {lit(label)}", column.take(rows))
                for label, rows in zip(group.labels, cells.T, strict=True)
            ]
            sheet.table(title, block.index, *shown)
    else:
        labels = [(factor.name, factor.per_row[order]) for factor in (block, group)]
        sheet.table("The ranks, block by block", y.rows.take(order), *labels, y.take(order), ranks.take(order))
    return Ranking(ranks, order, sizes[sizes > 1]), table
