"""Matrices with a row per group and a column per comparison, and the two ways of using one."""

from fractions import Fraction

import numpy as np

from ...errors import InputError
from ...worked import Expr, Symbol, inverse
from ...worked.arithmetic import Undefined
from .contrast_weights import as_contrast

MATRICES = {
    "treatment": "treatment: each group and the first",
    "sum": "sum: each group and the last",
    "helmert": "Helmert: each group and those before it",
    "successive": "successive: each group and the next",
    "custom": "typed by hand",
}
R_MATRICES = {
    "treatment": "contr.treatment(a)",
    "sum": "contr.sum(a)",
    "helmert": "contr.helmert(a)",
    "successive": "rbind(diag(a - 1), 0) - rbind(0, diag(a - 1))",
    "custom": "t(custom)",
}


def named_matrix(name: str, groups: int, use_as: str) -> np.ndarray:
    row, column = np.indices((groups, groups - 1))
    own, following = (row == column).astype(int), (row == column + 1).astype(int)
    if name == "treatment":
        return following - (row == 0) * (use_as == "contrasts")
    if name == "sum":
        return own - (row == groups - 1)
    return following * (column + 1) - (row <= column) if name == "helmert" else own - following


def typed_matrix(rows: list[list[Fraction]] | None, groups: int, use_as: str) -> np.ndarray:
    if rows is None or (len(rows), len(rows[0])) != (groups - 1, groups):
        raise InputError(
            f"For {groups} groups, type a matrix of {groups - 1} lines with {groups} numbers each: a line per "
            "comparison, and in it a number per group."
        )
    if use_as == "contrasts":
        rows = [as_contrast(row, place) for place, row in enumerate(rows, 1)]
    return np.array(rows, dtype=object).T


def completed(matrix: np.ndarray, use_as: str) -> tuple[Symbol, Expr]:
    """The square matrix, A for contrasts and B for a coding, and its inverse."""
    groups = len(matrix)
    if use_as == "contrasts":
        name, square = "A", np.vstack([np.full(groups, Fraction(1, groups)), matrix.T.astype(object)])
    else:
        name, square = "B", np.column_stack([np.full(groups, Fraction(1)), matrix.astype(object)])
    given = Symbol(name, square, fraction=True)
    inverted = inverse(given)
    try:
        inverted.value  # noqa: B018
    except Undefined:
        raise InputError(
            "The lines of the matrix are not independent: one of them is constant, or follows from the others and a "
            "constant. So the coefficients are not unique. Change that line."
        ) from None
    return given, inverted
