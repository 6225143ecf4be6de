"""Lay out the numbers to ask for as the homework has them: an ANOVA table as a table, ranks as a column."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..blocks.anova_table import HEADINGS
from ..solution import Solution
from ..tables.levels import label_of
from ..worked import Symbol, lit
from ..worked.blocks import Paragraph, Table
from ..worked.expression import Number
from ..worked.latex import to_latex
from ..worked.quantities import Quantity

_MOST_BOXES_IN_A_GRID = 36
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


@dataclass
class Section:
    """What is asked of one step, in the order of the working: single keys, and grids of them."""

    step: str
    title: str
    parts: list[str | Grid] = field(default_factory=list)

    @property
    def keys(self) -> list[str]:
        return [key for part in self.parts for key in ([part] if isinstance(part, str) else part.keys)]


def sections(solution: Solution) -> list[Section]:
    by_step = {step.id: Section(step.id, step.title) for step in solution.steps}
    asked = set(solution.asked)
    anova_tables = list(_anova_tables(solution))
    asked -= {key for _, grid in anova_tables for key in grid.keys}
    for group in _side_by_side(solution, asked):
        by_step[group[0].step].parts.append(_grid(solution, group, asked) if group[0].symbol.index else group[0].name)
    for step, grid in anova_tables:
        by_step[step].parts.append(grid)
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
    return found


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


def _side_by_side(solution: Solution, asked: set[str]) -> list[list[Quantity]]:
    """Each scalar by itself, and together the columns of one step that run over the same entries."""
    names = {solution._sheet.locate(key)[0].name for key in asked}
    groups: dict[object, list[Quantity]] = {}
    for quantity in (each for each in solution._sheet.quantities.values() if each.name in names):
        index = quantity.symbol.index
        shared = (quantity.step, index.title, len(index), str(index.labels[0])) if index else quantity.name
        groups.setdefault(shared, []).append(quantity)
    return list(groups.values())


def _grid(solution: Solution, columns: list[Quantity], asked: set[str]) -> Grid:
    index, table = columns[0].symbol.index, solution._problem.table
    assert index is not None
    # Beside a row's number stand its data, as on paper.
    shown = table if index.title == "row" and table is not None and table.shape[1] <= _MOST_SHOWN_COLUMNS else None
    rows = []
    for position, label in enumerate(index.labels):
        keys = tuple(key if (key := f"{each.name}[{label}]") in asked else None for each in columns)
        name = index.name(position)
        if shown is not None:
            name = f"{', '.join(map(label_of, shown.iloc[int(label) - 1]))} (row {label})"
        rows += [(lit(name), keys)] * any(keys)
        if len(rows) * len(columns) >= _MOST_BOXES_IN_A_GRID:
            break
    first = index.title if shown is None else ", ".join(shown.columns)
    labels = (f"{each.label} " * (len(columns) < 3) + f"${each.symbol.latex}$" for each in columns)
    return Grid((lit(first), *labels), tuple(rows))
