"""The design matrix of a one-way or two-way model: its Kronecker blocks, its rank, and two of its solutions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....declaration import Choice, Factor, Flag, Groups, Variable, method
from ....errors import InputError
from ....linear import Fit
from ....worked import Index, Sheet, Slip, Symbol, added, as_expr, counted, inverse, total
from ....worked.exact import as_value
from .design_blocks import Block, blocks_of, coding_of
from .design_theory import THEORY, r_code
from .layout import RESPONSE, Cells, Layout, cell_means, numbered

MOST_PARAMETERS = 50
_MOST_ACROSS = 16
_CODINGS = {"treatment": "against the first level, as in R", "sum": "effects that sum to 0"}


@method(
    "design-matrix",
    "Design matrix of an ANOVA",
    chapter="anova",
    topic="Parameters and codings",
    question="What is the design matrix of an ANOVA, what is its rank, and how is it solved?",
    inputs=(RESPONSE, Groups("a", "Factor A"), Groups("b", "Factor B", "j", optional=True)),
    options=(
        Flag("interaction", "With interaction", True, help="It applies to two factors."),
        Choice("coding", "Coding of full rank", "treatment", _CODINGS, convention=True),
    ),
    asks=("columns", "rank", "constraints", "df_error", "solution[*]", "coefficient[*]"),
    words=(
        "Kronecker product", "pseudoinverse", "Moore-Penrose", "generalized inverse", "singular model", "rank",
        "model.matrix", "ginv", "kronecker", "Kroneckerov súčin", "matice plánu",
    ),
    theory=THEORY,
    r=r_code,
)  # fmt: skip
def design_matrix(sheet: Sheet, y: Variable, a: Factor, b: Factor | None, interaction: bool, coding: str) -> None:
    interaction = interaction and b is not None
    width = 1 + len(a) + (0 if b is None else len(b) + interaction * len(a) * len(b))
    if width > MOST_PARAMETERS:
        raise InputError(
            f"This model has {width:,} parameters, and its matrix is written out for at most {MOST_PARAMETERS}. "
            "Pick factors with fewer levels, or leave out the interaction."
        )
    factors = [numbered(a, "i")] if b is None else [numbered(a, "i"), numbered(b, "j")]
    at = "i" if b is None else "ij"
    layout = Layout.of(replace(y, latex=f"Y_{{{at}k}}"), factors, at)
    terms = r"\mu + \alpha_i" + r" + \beta_j" * (b is not None) + r" + \gamma_{ij}" * interaction
    named = f"$\\alpha_i$ of {a.name}" + ("" if b is None else f" and $\\beta_j$ of {b.name}")
    why = f"The effects are {named}. The vector $\\theta$ holds all the parameters. A cell is one set of levels."
    sheet.step("model", "Model and cell means", why)
    sheet.formula("", rf"Y_{{{at}k}} = {terms} + \varepsilon_{{{at}k}}, \quad Y = X\theta + \varepsilon")
    cells = cell_means(sheet, layout)
    levels = [
        sheet.let(None, f"Number of levels of {each.name}", name, len(each))
        for each, name in zip(factors, "ab", strict=False)
    ]

    sheet.step(
        "blocks", "The matrix as Kronecker products",
        r"$P \otimes Q$ replaces each entry of $P$ by that entry times $Q$. With $1_a$ a column of $a$ ones and $I_a$ "
        "the identity, each block below has a row per cell, and marks the parameters in that cell's mean.",
    )  # fmt: skip
    blocks = blocks_of(sheet, factors, interaction, None)
    matrix = _matrix(sheet, layout, blocks, "Z")
    _expand(sheet, layout, matrix, blocks)
    kept, rank, constraints = _rank(sheet, cells, matrix, levels, interaction)
    _pseudoinverse(sheet, cells, matrix, kept, _index(blocks), interaction or b is None)
    _coded(sheet, cells, factors, interaction, coding)
    sheet.conclude(
        f"**The design matrix has {cells.n} rows, {width} columns and rank {rank}**, so it takes "
        f"{counted(int(constraints), 'constraint')} to make the parameters unique."
    )


def _index(blocks: Sequence[Block]) -> Index:
    labels = [label for block in blocks for label in block.labels]
    titles = [title for block in blocks for title in block.titles]
    return Index("s", "parameter", labels, subscripts=range(1, len(labels) + 1), spellings=titles)


def _matrix(sheet: Sheet, layout: Layout, blocks: Sequence[Block], name: str) -> np.ndarray:
    """The rows of the cells that occur."""
    rows = np.ravel_multi_index([side.codes for side in layout.sides], [len(each) for each in layout.factors])
    matrix = np.hstack([block.entries for block in blocks])[rows]
    joined = r",\ ".join(block.latex for block in blocks)
    sheet.formula("Side by side", f"{name} = ({joined})")
    if layout.empty:
        sheet.note(f"{counted(layout.empty, 'cell is', 'cells are')} empty, and so without a row.")
    if matrix.shape[1] <= _MOST_ACROSS:
        headings = [layout.cell.name, *(f"${symbol}$" for block in blocks for symbol in block.symbols)]
        body = [[label, *row] for label, row in zip(layout.cell.labels, matrix.tolist(), strict=True)]
        sheet.grid(f"The matrix ${name}$", headings, body)
    return matrix


def _expand(sheet: Sheet, layout: Layout, matrix: np.ndarray, blocks: Sequence[Block]) -> None:
    if layout.is_balanced:
        size = layout.cell.sizes[0]
        sheet.say(
            f"With the rows sorted by cell, $X$ repeats each row of $Z$ once for each of its {size} observations."
        )
        sheet.formula("", rf"X = Z \otimes 1_{{{size}}}")
    else:
        sheet.say(
            "$X$ repeats each row of $Z$ once per observation. The sizes differ, so that is no Kronecker product."
        )
    sheet.figure(
        "designs.matrix", "The matrix, with one row per cell", "A 1 marks a parameter that enters the cell's mean.",
        place="headline", entries=matrix, columns=[name for block in blocks for name in block.plain],
        rows=layout.cell.labels,
    )  # fmt: skip


def _independent(matrix: np.ndarray) -> list[int]:
    columns: list[Any] = [as_value(column) for column in matrix.T]
    return Fit(columns, columns[0], intercept=False).kept


def _rank(
    sheet: Sheet, cells: Cells, matrix: np.ndarray, levels: Sequence[Symbol], interaction: bool
) -> tuple[list[int], Symbol, Symbol]:
    why = "The columns of each block add up to the column of ones, so some of them repeat what others say."
    sheet.step("rank", "Rank", why)
    counts = [*levels, levels[0] * levels[-1]][: len(levels) + interaction]
    slip = Slip("mean-not-counted", added(counts), r"The overall level $\mu$ has a column too.")
    columns = sheet.let("columns", "Number of columns", "p", added([as_expr(1), *counts]), slip)
    kept = _independent(matrix)
    usual = counts[-1] if interaction or len(levels) == 1 else levels[0] + levels[1] - 1
    if usual.value != len(kept):
        sheet.say("The empty cells lower the rank, which is then found by elimination.")
    slip = Slip("columns-for-rank", columns, "This counts all the columns, but they are not independent.")
    rank = sheet.let("rank", "Rank", "r", usual if usual.value == len(kept) else len(kept), slip)
    constraints = sheet.let("constraints", "Number of constraints needed", "q", columns - rank)
    slip = Slip("columns-for-df", cells.n - columns, "It is the rank that is subtracted, not the number of columns.")
    sheet.let("df_error", "Residual degrees of freedom", "df_e", cells.n - rank, slip)
    return kept, rank, constraints


def _normal_equations(sheet: Sheet, cells: Cells, matrix: np.ndarray, name: str) -> tuple[Symbol, Symbol]:
    cross = Symbol(f"{name}'{name}", matrix.T @ (cells.layout.cell.sizes[:, None] * matrix))
    sums = Symbol(f"{name}'Y", (Symbol("", matrix.T) @ cells.sums).value)
    return (
        sheet.let(None, "Products of the columns", cross.latex, cross),
        sheet.let(None, "Products with the observations", sums.latex, sums),
    )


def _pseudoinverse(
    sheet: Sheet, cells: Cells, matrix: np.ndarray, kept: list[int], index: Index, has_cell_parameters: bool
) -> None:
    sheet.step(
        "pseudoinverse", "The pseudoinverse solution",
        r"$X'X$ has no inverse, so the normal equations $X'X\theta = X'Y$ have many solutions. The pseudoinverse "
        "$(X'X)^+$ picks the shortest. With $C$ any $r$ independent columns of $X'X$, it is $C(C'X'XC)^{-1}C'$.",
    )  # fmt: skip
    cross, sums = _normal_equations(sheet, cells, matrix, "X")
    basis = Symbol("C", cross.value[:, kept])
    exact = Symbol("(X'X)^+", (basis @ inverse(basis.T @ cross @ basis) @ basis.T).value)
    pseudo = sheet.let(None, "Pseudoinverse", exact.latex, exact)
    vector = sheet.let(None, "Shortest solution", r"\hat\theta", pseudo @ sums)
    solution = sheet.column(
        "solution", "Shortest solution", r"\hat\theta_s", vector.called(r"\hat\theta_s"), index=index
    )
    sheet.table("The shortest solution", index, solution, most=MOST_PARAMETERS)
    sheet.say(r"Single parameters depend on the solution picked. The fitted means $Z\hat\theta$ do not.")
    cell = cells.layout.cell
    if has_cell_parameters:
        sheet.say(
            r"Any generalized inverse would do. The diagonal one, with $1/n$ for each cell's own parameter and 0 "
            "elsewhere, gives those parameters the cell means, and the others 0."
        )
    means = Symbol(rf"\hat Y_{{{cell.index.letter}}}", (Symbol("Z", matrix) @ solution).value, cell.index)
    fitted = sheet.column("fitted", "Fitted mean", means.latex, means)
    sheet.table("Observed and fitted means", cell.index, cells.means, fitted)
    squares = total((cells.layout.y - fitted.per_row(cell)) ** 2, f"{cells.layout.over},k")
    sheet.let("ss_error", "Residual sum of squares", "S_e", squares)


def _coded(sheet: Sheet, cells: Cells, factors: Sequence[Factor], interaction: bool, coding: str) -> None:
    why = r"The other way out is to replace each identity by a coding $B$ with one column fewer. $\tilde X$ repeats"
    sheet.step("coded", "A coding of full rank", rf"{why} the rows of $\tilde Z$, as $X$ does those of $Z$.")
    codings = [
        sheet.let(None, f"Coding of {factor.name}", f"B_{place}", Symbol(f"B_{place}", coding_of(len(factor), coding)))
        for place, factor in enumerate(factors, 1)
    ]
    blocks = blocks_of(sheet, factors, interaction, (coding, codings))
    matrix = _matrix(sheet, cells.layout, blocks, r"\tilde Z")
    if len(_independent(matrix)) < matrix.shape[1]:
        sheet.note("With the empty cells even these columns are dependent, so the coefficients are left out.")
        return
    cross, sums = _normal_equations(sheet, cells, matrix, r"\tilde X")
    vector, index = sheet.let(None, "The one solution", r"\tilde\theta", inverse(cross) @ sums), _index(blocks)
    coefficients = sheet.column(
        "coefficient", "Coefficient", r"\tilde\theta_s", vector.called(r"\tilde\theta_s"), index=index
    )
    sheet.table("The coefficients", index, coefficients, most=MOST_PARAMETERS)
