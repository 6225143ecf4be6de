"""Lay out the numbers to check as the homework has them: an ANOVA table as a table, ranks as a column."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice

from ..blocks.anova_table import HEADINGS
from ..solution import Solution
from ..tables.levels import label_of
from ..worked import Symbol, lit
from ..worked.blocks import Paragraph, Table
from ..worked.expression import Number
from ..worked.latex import to_latex
from ..worked.quantities import Quantity
from .shown import shown_values
from .spoilers import without_results

_MOST_BOXES_ON_A_PAGE = 36
_MOST_COLUMNS = 5
_MOST_ROWS = 100
_MOST_SHOWN_COLUMNS = 3
_SHORT_HEADINGS = ("Source", "df", "SS", "MS", "$F$", "$p$")


@dataclass(frozen=True)
class Grid:
    """Each row is its name and then, under each further heading, a key or None. Headings and names are prose."""

    headings: tuple[str, ...]
    rows: tuple[tuple[str, tuple[str | None, ...]], ...]

    @property
    def keys(self) -> list[str]:
        return [key for _, keys in self.rows for key in keys if key]

    @property
    def pages(self) -> list["Grid"]:
        """A long table in pieces that are quick to draw."""
        size = _MOST_BOXES_ON_A_PAGE // (len(self.headings) - 1)
        return [Grid(self.headings, self.rows[start : start + size]) for start in range(0, len(self.rows), size)]


@dataclass
class Section:
    """What is asked of one step, in the order of the working: single keys, and grids of them."""

    step: str
    title: str
    parts: list[str | Grid] = field(default_factory=list)

    @property
    def keys(self) -> list[str]:
        return [key for part in self.parts for key in ([part] if isinstance(part, str) else part.keys)]


def sections(solution: Solution, withheld: Collection[str] = ()) -> list[Section]:
    """What homework usually asks for. Of a long column, that is its first rows."""
    anova_tables = list(_anova_tables(solution))
    in_tables = {key for _, grid in anova_tables for key in grid.keys}
    by_step = _laid_out(solution, {key for key in solution.asked if key not in in_tables and key not in withheld})
    for section in by_step.values():
        section.parts = [part if isinstance(part, str) else part.pages[0] for part in section.parts]
    for step, grid in anova_tables:
        by_step[step].parts.append(grid)
    return [section for section in by_step.values() if section.parts]


def other_sections(solution: Solution, taken: Collection[str]) -> list[Section]:
    """Every number that the working shows, but for those `taken`."""
    by_step = _laid_out(solution, shown_values(solution).keys() - set(taken))
    return [section for section in by_step.values() if section.parts]


def hints(solution: Solution, section: Section) -> list[str]:
    """What the step is for, and its formulas without their numbers."""
    opening = next(step for step in solution.steps if step.id == section.step).blocks[0]
    found = [opening.prose] if isinstance(opening, Paragraph) else []
    quantities = solution._sheet.quantities.values()
    names = {solution._sheet.locate(key)[0].name for key in section.keys}
    for quantity in (each for each in quantities if each.name in names or each.step == section.step):
        if not isinstance(quantity.definition, Symbol | Number):
            found.append(
                rf"{quantity.label}: $\displaystyle {quantity.symbol.latex} = {to_latex(quantity.definition)}$"
            )
    return list(dict.fromkeys(without_results(solution, hint) for hint in found))


def _anova_tables(solution: Solution) -> Iterator[tuple[str, Grid]]:
    taken: set[str | None] = {None}

    def once(key: str | None) -> str | None:
        is_new = key not in taken and key in solution.values
        taken.add(key)
        return key if is_new else None

    for step in solution.steps:
        for block in step.blocks:
            if isinstance(block, Table) and block.headings == HEADINGS and block.rows[0][2].key:
                rows = tuple((name.prose, tuple(once(cell.key) for cell in cells)) for name, *cells in block.rows)
                if (grid := _without_empty_columns(Grid(_SHORT_HEADINGS, rows))).keys:
                    yield step.id, grid


def _without_empty_columns(grid: Grid) -> Grid:
    filled = [at for at in range(len(grid.headings) - 1) if any(keys[at] for _, keys in grid.rows)]
    rows = tuple((name, tuple(keys[at] for at in filled)) for name, keys in grid.rows)
    return Grid((grid.headings[0], *(grid.headings[at + 1] for at in filled)), rows)


def _laid_out(solution: Solution, keys: set[str]) -> dict[str, Section]:
    by_step = {step.id: Section(step.id, step.title) for step in solution.steps}
    for group in _side_by_side(solution, keys):
        first = group[0]
        parts = by_step[first.step].parts
        if not first.symbol.shape:
            parts.append(first.name)
        elif len(first.symbol.shape) == 2:
            parts.extend(_matrix(first, keys))
        else:
            parts.extend(_columns(solution, group[at : at + _MOST_COLUMNS], keys) for at in _starts(len(group)))
    return by_step


def _starts(columns: int) -> range:
    return range(0, columns, _MOST_COLUMNS)


def _side_by_side(solution: Solution, keys: set[str]) -> list[list[Quantity]]:
    """Each scalar or matrix by itself, and together the columns of one step that run over the same entries."""
    names = {solution._sheet.locate(key)[0].name for key in keys}
    groups: dict[object, list[Quantity]] = {}
    for quantity in (each for each in solution._sheet.shown.values() if each.name in names):
        index = quantity.symbol.index if len(quantity.symbol.shape) == 1 else None
        shared = (quantity.step, index.title, tuple(quantity.positions)) if index else quantity.name
        groups.setdefault(shared, []).append(quantity)
    return list(groups.values())


def _columns(solution: Solution, columns: list[Quantity], wanted: set[str]) -> Grid:
    index, table = columns[0].symbol.index, solution._problem.table
    title = "entry" if index is None else index.title
    # Beside a row's number stand its data, as on paper.
    shown = table if title == "row" and table is not None and table.shape[1] <= _MOST_SHOWN_COLUMNS else None
    rows = []
    for position, label in enumerate(islice(columns[0].positions, _MOST_ROWS)):
        keys = tuple(key if (key := each.key_of(label)) in wanted else None for each in columns)
        if not any(keys):
            continue
        name = label if index is None else index.name(position)
        if shown is not None:
            name = f"{', '.join(map(label_of, shown.iloc[int(label) - 1]))} (row {label})"
        rows.append((lit(name), keys))
    first = title if shown is None else ", ".join(shown.columns)
    return Grid((lit(first), *(_heading(each, is_short=len(columns) > 2) for each in columns)), tuple(rows))


def _heading(column: Quantity, is_short: bool) -> str:
    symbol = f"${column.symbol.latex}$"
    return symbol if is_short else f"{column.label} {symbol}"


def _matrix(matrix: Quantity, wanted: set[str]) -> Iterator[Grid]:
    height, width = matrix.symbol.shape
    for start in _starts(min(width, _MOST_ROWS)):
        columns = range(start + 1, min(start + _MOST_COLUMNS, width) + 1)
        rows = []
        for row in range(1, min(height, _MOST_ROWS) + 1):
            keys = tuple(key if (key := matrix.key_of(f"{row},{column}")) in wanted else None for column in columns)
            if any(keys):
                rows.append((f"row {row}", keys))
        if rows:
            yield Grid((_heading(matrix, is_short=False), *(f"column {each}" for each in columns)), tuple(rows))
