"""The rows of Cβ = a: checked, and written out in the coefficients' names."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ...errors import InputError
from ...linear import Design, readable
from ...worked import counted, number
from .common import plain

Rows = list[list[Fraction]]


def restrictions(
    design: Design, equations: Rows | None, matrix: Rows | None, values: list[Fraction] | None
) -> tuple[Rows, list[Fraction]]:
    """C and a. With nothing given, every coefficient but the intercept is set to 0."""
    if equations is not None:
        if matrix is not None or values is not None:
            raise InputError("Give the hypothesis as equations or as a matrix with its right side. Clear one of them.")
        matrix, values = [row[:-1] for row in equations], [row[-1] for row in equations]
    matrix = matrix or [[Fraction(j == k) for j in range(design.p)] for k in range(design.intercept, design.p)]
    if not matrix:
        raise InputError("The model has only an intercept. Give an equation for it, like (Intercept) = 10.")
    if len(matrix[0]) != design.p:
        raise InputError(
            f"The matrix has {counted(len(matrix[0]), 'column')}, but needs one for each of the {design.p} "
            f"coefficients, in this order: {', '.join(design.names)}."
        )
    values = values or [Fraction(0)] * len(matrix)
    if len(values) != len(matrix):
        raise InputError(
            f"The matrix has {counted(len(matrix), 'row')} but the right side has {counted(len(values), 'value')}. "
            "Give one value for each row."
        )
    _require_independent(np.array(matrix, dtype=float)[: design.p + 1])
    return matrix, values


def _require_independent(rows: np.ndarray) -> None:
    sizes = np.abs(rows).max(axis=1)
    if not sizes.all():
        raise InputError(f"In equation {sizes.argmin() + 1} every coefficient has the weight zero. Remove it.")
    remainders = np.abs(np.linalg.qr((rows / sizes[:, None]).T)[1].diagonal())
    dependent = [*np.flatnonzero(remainders < 1e-12), *range(len(remainders), len(rows))]
    if dependent:
        raise InputError(
            f"The equations are linearly dependent: number {dependent[0] + 1} repeats or contradicts the earlier "
            "ones, so the matrix does not have full rank. Remove it."
        )


def written(row: Sequence[Fraction], design: Design, for_axis: bool = False) -> str:
    """The left side as LaTeX, or as plain text for an axis."""
    pieces = []
    for weight, name in zip(row, design.names, strict=True):
        if weight:
            size = "" if abs(weight) == 1 else number(abs(weight), 6) + ("·" if for_axis else r"\,")
            symbol = f"β[{readable(name)}]" if for_axis else rf"\beta_{{{plain(name)}}}"
            pieces.append(f"{'-' if weight < 0 else '+'} {size}{symbol}")
    return " ".join(pieces).removeprefix("+ ")
