"""Do the columns beyond an empty one belong to the table, or are they remarks or another table?"""

from dataclasses import dataclass
from itertools import groupby

from ...errors import InputError
from ...lazy import cached_property
from ...tables.spelling import is_number
from ..evidence import GOOD_SIGN, HINT, SIGN, STRONG, Guess
from ..grid import Rows, filled, has_number, row_text
from ..report import Report, counted, listed
from ..vocabulary import STATISTIC_NAME

JOINED, APART = "joined", "apart"
_SAMPLE_ROWS = 300


@dataclass(frozen=True, eq=False)
class Block:
    """Adjacent columns between empty ones."""

    columns: range
    sample: Rows

    @cached_property
    def cells(self) -> Rows:
        return [row[self.columns.start : self.columns.stop] for row in self.sample]

    @cached_property
    def rows(self) -> set[int]:
        return {index for index, row in enumerate(self.cells) if any(row)}

    @cached_property
    def number_rows(self) -> set[int]:
        return {index for index, row in enumerate(self.cells) if has_number(row)}

    @property
    def names(self) -> list[str]:
        first = min(self.number_rows, default=0)
        return self.cells[first - 1] if first else []

    @property
    def has_statistics(self) -> bool:
        rows = [row for row in self.cells[:30] if has_number(row)]
        return 2 * sum(any(map(STATISTIC_NAME.fullmatch, row)) for row in rows) > len(rows)

    @property
    def override(self) -> str:
        return f"{self.columns.start + 1}-{self.columns.stop}"


@dataclass(frozen=True)
class Neighbours:
    main: Block
    side: Block

    @property
    def body(self) -> set[int]:
        return self.main.number_rows or self.main.rows

    @property
    def is_as_long(self) -> bool:
        return len(self.body & self.side.rows) >= 0.9 * len(self.body) and self.side.number_rows <= self.main.rows


BESIDE = Guess[Neighbours]({JOINED: SIGN, APART: 0})


@BESIDE.rule(APART, STRONG)
def it_holds_a_few_words(pair: Neighbours) -> bool:
    return not pair.side.number_rows and 2 * len(pair.side.rows & pair.body) <= len(pair.body) and not pair.is_as_long


@BESIDE.rule(APART, STRONG)
def it_holds_statistics(pair: Neighbours) -> bool:
    return pair.side.has_statistics and not pair.main.has_statistics


@BESIDE.rule(APART, GOOD_SIGN)
def it_is_a_table_of_another_length(pair: Neighbours) -> bool:
    is_one_more_group = len(pair.side.columns) == len(pair.main.columns) == 1
    return bool(pair.side.number_rows) and not pair.is_as_long and not is_one_more_group


@BESIDE.rule(APART, HINT)
def it_starts_on_another_row(pair: Neighbours) -> bool:
    return bool(pair.side.number_rows) and not pair.is_as_long and min(pair.side.number_rows) != min(pair.body)


@BESIDE.rule(APART, HINT)
def both_are_whole_tables(pair: Neighbours) -> bool:
    blocks = (pair.main, pair.side)
    return pair.is_as_long and all(len(each.columns) > 1 and each.names and all(each.names) for each in blocks)


def chosen_columns(rows: Rows, chosen: slice | None, report: Report) -> Rows:
    """The rows, without what stands beside the table. They are all equally long."""
    if chosen is None:
        return _without_neighbours(rows, report)
    if not any(any(row[chosen]) for row in rows):
        raise InputError(f"These columns are empty: the sheet has {counted(len(rows[0]), 'column')}. Choose others.")
    if any(any(row[: chosen.start]) or any(row[chosen.stop or len(row) :]) for row in rows):
        report.note(f"Only the columns {chosen.start + 1} to {chosen.stop} were read.")
    return [row[chosen] for row in rows]


def _without_neighbours(rows: Rows, report: Report) -> Rows:
    blocks = _blocks(rows)
    if len(blocks) < 2:
        return rows
    tables = [block for block in blocks if block.number_rows and not block.has_statistics] or blocks
    largest = max(map(_size, tables))
    main = next(block for block in tables if 2 * _size(block) >= largest)
    verdicts = {block: BESIDE.weigh(Neighbours(main, block)) for block in blocks if block is not main}
    doubted = [block for block, verdict in verdicts.items() if APART in verdict.readings]
    if not doubted:
        return rows
    first = last = blocks.index(main)
    while first and blocks[first - 1] not in doubted:
        first -= 1
    while last + 1 < len(blocks) and blocks[last + 1] not in doubted:
        last += 1
    table = Block(range(blocks[first].columns.start, blocks[last].columns.stop), main.sample)
    others = blocks[:first] + blocks[last + 1 :]
    what = listed((row_text(block.cells[min(block.rows)]) for block in others if block.rows), 2)
    choices = {table.override: "the table alone", "all": "everything, as one table"}
    choices |= {
        block.override: f"the table at {listed(filled(block.cells[min(block.rows)])[:1])}"
        for block in others[:2]
        if len(block.number_rows) > 1
    }
    if all(verdicts[block].best == JOINED for block in doubted):
        text = f"An empty column sets off the cells from {what} on. They were read as part of the table."
        report.doubt(text, "columns", {"all": choices["all"]} | choices)
        return rows
    text = f"Left out beside the table: the cells from {what} on."
    if all(
        block in doubted and verdicts[block].is_clear and (block.has_statistics or not block.number_rows)
        for block in others
    ):
        report.note(text)
    else:
        report.doubt(text, "columns", choices)
    return [row[table.columns.start : table.columns.stop] for row in rows]


def _size(block: Block) -> int:
    return sum(is_number(cell) for row in block.cells for cell in row)


def _blocks(rows: Rows) -> list[Block]:
    sample = rows[:_SAMPLE_ROWS]
    runs = groupby(range(len(rows[0])), key=lambda column: any(row[column] for row in rows))
    spans = [list(columns) for is_filled, columns in runs if is_filled]
    return [Block(range(span[0], span[-1] + 1), sample) for span in spans]
