"""Leverages, worked out row by row from (X′X)⁻¹. The n × n hat matrix is never formed."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...linear import Design, FittedModel, stacked
from ...linear.step import steadied
from ...worked import Exact, Sheet, Slip, Solved, Symbol, lit, total
from ...worked.substitution import is_elided

_HAT = "h_{ii}"


def leverages(sheet: Sheet, model: FittedModel, key: str | None, worked: Sequence[int]) -> Symbol:
    """Within the current step. The rows at `worked` are written out."""
    design = model.design
    if design.intercept and design.p == 2:
        return _of_a_line(sheet, model, key, worked)
    sheet.formula("The leverage, with $x_i'$ the $i$th row of $X$", _HAT + r" = x_i'(X'X)^{-1}x_i")
    hat = sheet.column(key, "Leverage", _HAT, Symbol(_HAT, model.fit.hat, design.rows))
    if sheet.is_rerun or not worked:
        return hat
    inverse = _inverse(design)
    if is_elided(inverse.value):  # a smaller one is written out where it is used
        inverse = sheet.let(None, "The inverse, the same for every row", inverse.latex, inverse)
    for at in worked:
        number, row = design.rows.labels[at], _row(design, at)
        x = sheet.let(None, f"The entries of $X$ in {lit(design.rows.describe(at))}", row.latex, row)
        product = Solved(inverse @ x, weights(design, at).value)
        v = sheet.let(None, "Multiplied by the inverse, which is the same for every row", f"v_{{{number}}}", product)
        terms = x.called(f"x_{{{number},j}}") * v.called(f"v_{{{number},j}}")
        sheet.let(None, "Its leverage", hat[at].latex, Solved(total(terms, "j"), hat[at].value))
    return hat


def weights(design: Design, at: int) -> Symbol:
    """(X′X)⁻¹xᵢ: how much each coefficient moves when yᵢ grows by 1."""
    row = _row(design, at)
    if isinstance(design.fit.inverse, Exact):
        return Symbol("v_j", (_inverse(design) @ row).value, design.coefficient_index)
    covariance = design.fit.covariance(np.vstack([np.eye(design.p), row.floats]))
    return Symbol("v_j", covariance[:-1, -1], design.coefficient_index)


def _inverse(design: Design) -> Symbol:
    return Symbol("(X'X)^{-1}", design.fit.inverse)


def _row(design: Design, at: int) -> Symbol:
    entries: Any = stacked([column[at : at + 1] for column in design.columns])
    return Symbol(f"x_{{{design.rows.labels[at]}}}", entries[0], data=True)


def _of_a_line(sheet: Sheet, model: FittedModel, key: str | None, worked: Sequence[int]) -> Symbol:
    design = model.design
    x = Symbol("x_i", design.columns[1], design.rows, data=True)
    sheet.say(f"For a line, leverage depends only on how far $x_i$ ({lit(design.names[1])}) lies from its mean.")
    mean = sheet.let(None, "Mean of the predictor", r"\bar x", total(x) / model.n)
    squares = sheet.let(None, "Its sum of squares", "S_{xx}", total((x - mean) ** 2))
    distance = (x - mean) ** 2 / squares
    slips = [Slip("one-over-n-left-out", distance, "The term $1/n$, which the intercept contributes, is missing.")]
    is_true = (squares, total((x - total(x) / model.n) ** 2).value) if sheet.is_rerun else (squares, squares.value)
    formula = steadied(1 / model.n + distance, model.fit.hat, is_true)
    return sheet.column(key, "Leverage", _HAT, formula, *slips * bool(key), worked=worked, index=design.rows)
