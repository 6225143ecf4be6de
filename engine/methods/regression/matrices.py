"""Least squares in matrix form: X, X′X, its inverse, X′y and β̂."""

from typing import Any

import numpy as np

from ...linear import Design
from ...linear.step import MOST_WRITTEN_TERMS, equation, steadied
from ...worked import Exact, Expr, Index, Sheet, Symbol, added, inverse, listing, lit, total
from ...worked.latex import to_latex
from ...worked.substitution import MOST_MATRIX_COLUMNS
from .common import plain

_MOST_SUBSTITUTED = 4


def state_model(sheet: Sheet, design: Design) -> None:
    terms = [
        rf"\beta_{{{j}}}" + (rf" \cdot {plain(name)}" if j else "")
        for j, name in enumerate(design.names[:MOST_WRITTEN_TERMS], int(not design.intercept))
    ] + [r"\cdots"] * (design.p > MOST_WRITTEN_TERMS)
    sheet.formula("", rf"{lit(design.response)} = {' + '.join(terms)} + \varepsilon")
    sheet.formula("For all the rows at once", r"Y = X\beta + \varepsilon, \quad \varepsilon \sim N(0, \sigma^2 I)")
    for term in design.terms:
        if (factor := design.factor(term)) is not None:
            coding = f"{factor.name} is a factor with the levels {listing(factor.labels)}."
            if len(design.columns_of(term)) < len(factor):
                coding += f" The first, {lit(factor.labels[0])}, is the reference that the others are compared with."
            sheet.say(f"{coding} A column for a level holds 1 in that level's rows, and 0 elsewhere.")
    if any(len(term.variables) > 1 for term in design.terms):
        sheet.say("A column named `a:b` is the product of two: it lets the effect of one depend on the other.")


def normal_equations(sheet: Sheet, design: Design) -> tuple[Symbol, Symbol]:
    """Returns (X′X)⁻¹ and the coefficients."""
    fit, index, first = design.fit, design.coefficient_index, int(not design.intercept)
    sheet.step("design", "The design matrix", "$X$ has a row for each observation and a column for each coefficient.")
    x = sheet.let(None, "Design matrix", "X", Symbol("X", design.x))
    y = sheet.let(None, f"Response, {lit(design.response)}", "y", Symbol("y", design.y))
    columns = [Symbol(f"x_{{i,{j}}}", column, design.rows) for j, column in enumerate(design.columns, first)]
    if design.p <= MOST_WRITTEN_TERMS:
        headed = [(f"${each.latex}$: {plain(name)}", each) for each, name in zip(columns, design.names, strict=True)]
        sheet.table("The entries of X and y", design.rows, *headed, design.observed)

    sheet.step(
        "products",
        "Cross-products",
        r"The least sum of squared residuals is reached where $X'X\hat\beta = X'y$. Each entry on either side "
        "multiplies two columns row by row, and adds up. The prime means the transpose.",
    )
    j, k = max(design.p - 2, 0), design.p - 1
    sheet.let(None, "One entry, for example", f"(X'X)_{{{j + first},{k + first}}}", total(columns[j] * columns[k]))
    cross = sheet.let(None, "Cross-products of the columns", r"X'\,X", x.T @ x)
    right = sheet.let(None, "Cross-products with the response", r"X'\,y", x.T @ y)

    sheet.step("solve", "The coefficients", "Multiplying both sides by the inverse of $X'X$ solves the equations.")
    if design.p == 2 and isinstance(cross.value, Exact):
        a, b, d = (Symbol(name, cross.value[at]) for name, at in (("a", (0, 0)), ("b", (0, 1)), ("d", (1, 1))))
        sheet.formula(
            "A symmetric 2 × 2 matrix can be inverted by hand",
            r"\begin{pmatrix} a & b \\ b & d \end{pmatrix}^{-1} = \frac{1}{D} \begin{pmatrix} d & -b \\ -b & a "
            r"\end{pmatrix}",
        )
        sheet.let(None, "Its determinant", "D", a * d - b**2)
    inverted = sheet.let(None, "Inverse", "(X'X)^{-1}", steadied(inverse(cross.called("X'X")), fit.inverse))
    solved = product(inverted @ right, fit.coefficients, design, (inverted, fit.inverse), (right, (x.T @ y).value))
    coefficients = sheet.let("coef", "Least-squares coefficients", r"\hat\beta", solved, index=index)
    if _MOST_SUBSTITUTED < design.p <= MOST_WRITTEN_TERMS:
        weights = inverted.take(np.array(0), index).called("a_j")
        terms = added(weights[at] * right.called("b_j", index)[at] for at in range(design.p))
        label = "For example, the first row $a$ of the inverse times the column $b = X'y$"
        sheet.let(None, label, rf"\hat\beta_{first}", steadied(terms, fit.coefficients[0]))
    if design.p > 1:
        sheet.say("Large terms cancel in these products, so keep more digits in the matrices than you need at the end.")
    if design.p > MOST_MATRIX_COLUMNS:
        sheet.note("Matrices this large are shown by their corners. The table of coefficients below has every entry.")
    sheet.formula("The fitted model", equation(design))
    return inverted, coefficients.called(r"\hat\beta_j")


def product(shown: Expr, steady: Any, design: Design, *operands: tuple[Expr, Any]) -> Expr:
    """A product with (X′X)⁻¹ in it. A wide one is not written out again with its numbers."""
    return steadied(shown, steady, *operands) if design.p <= _MOST_SUBSTITUTED else Symbol(to_latex(shown), steady)


def diagonal(matrix: Symbol, latex: str, index: Index) -> Symbol:
    """A view of the matrix, so that it is printed with the digits that later lines use of its diagonal."""
    places: Any = (np.arange(len(matrix)),) * 2
    return matrix.take(places, index).called(latex)
