"""The blocks of a design matrix with one row per cell, as Kronecker products."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Any

import numpy as np

from ....declaration import Factor
from ....worked import Call, Exact, Expr, Sheet, Symbol
from ....worked.latex import to_latex
from .cell_fit import sum_coding

# For the factors of each block: its name in keys, in LaTeX and as plain text.
_NAMES = {
    (): ("mu", r"\mu", "μ"),
    (0,): ("a", r"\alpha", "α"),
    (1,): ("b", r"\beta", "β"),
    (0, 1): ("ab", r"\gamma", "γ"),
}


@dataclass(frozen=True, eq=False)
class Block:
    """`labels`, `symbols` and `plain` name its columns in keys, in LaTeX and in plots; `titles` add the levels."""

    latex: str
    entries: np.ndarray
    labels: list[str]
    symbols: list[str]
    plain: list[str]
    titles: list[str]


def coding_of(levels: int, coding: str) -> np.ndarray:
    return sum_coding(levels) if coding == "sum" else np.eye(levels, dtype=int)[:, 1:]


def blocks_of(
    sheet: Sheet, factors: Sequence[Factor], interaction: bool, coded: tuple[str, Sequence[Symbol]] | None
) -> list[Block]:
    """`coded` is the kind of coding, and its matrix for each factor. Without it every level has a column."""
    ones = [Symbol(f"1_{name}", np.ones((len(each), 1), dtype=int)) for each, name in zip(factors, "ab", strict=False)]
    own: Sequence[Symbol]
    if coded is None:
        own = [Symbol(f"I_{name}", np.eye(len(each), dtype=int)) for each, name in zip(factors, "ab", strict=False)]
        kept = [range(len(each)) for each in factors]
    else:
        own = coded[1]
        kept = [range(len(each) - 1) if coded[0] == "sum" else range(1, len(each)) for each in factors]
    blocks = []
    for parts, (key, symbol, plain) in list(_NAMES.items())[: 1 + len(factors) + interaction]:
        sides: list[Expr] = [own[at] if at in parts else ones[at] for at in range(len(factors))]
        expr = reduce(_kronecker, sides)
        if coded is None:
            sheet.let(None, f"The block of ${symbol}$", f"Z_{symbol}", expr)
        columns = list(product(*(kept[at] for at in parts)))
        places = [",".join(str(level + 1) for level in levels) for levels in columns]
        names = [":".join(factors[at].labels[level] for at, level in zip(parts, each, strict=True)) for each in columns]
        if len(set(names)) < len(names):  # levels with colons of their own
            names = places
        blocks.append(
            Block(
                to_latex(expr),
                expr.floats.astype(int),
                [f"{key}:{name}" if name else key for name in names],
                [f"{symbol}_{{{place}}}" if place else symbol for place in places],
                [plain + place for place in places],
                [f"{plain} ({name})" if name else plain for name in names],
            )
        )
    return blocks


def _kronecker(left: Expr, right: Expr) -> Expr:
    return Call(r"#1 \otimes #2", (left, right), _product)


def _product(left: Exact, right: Exact) -> Any:
    return np.kron(left.floats, right.floats).astype(int)
