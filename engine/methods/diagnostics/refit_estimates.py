"""Standard errors and t tests of one of the two fits that `refit-without` compares."""

from dataclasses import dataclass

import numpy as np

from ...blocks.decision import p_value
from ...distributions import laws
from ...linear import Design
from ...worked import Sheet, Slip, Symbol, sqrt
from ...worked.exact import floats


@dataclass(frozen=True, eq=False)
class Estimates:
    """A perfect fit has no standard errors and no tests."""

    coefficients: Symbol
    se: Symbol | None = None
    p: Symbol | None = None


def estimates(
    sheet: Sheet, design: Design, coefficients: Symbol, sigma: Symbol, df: Symbol, suffix: str, prime: str = ""
) -> Estimates:
    """`suffix` goes on the keys, and `prime` on the symbols."""
    index, shown = design.coefficient_index, design.first_slope
    coefficients = sheet.column(f"coef{suffix}", "Coefficient", coefficients.latex, coefficients)
    if design.fit.perfect:
        sheet.note("This fit is perfect: with no scatter left, it has no standard errors and no tests.")
        sheet.table("Coefficients", index, coefficients)
        return Estimates(coefficients)
    diagonal = Symbol(f"v{prime}_j", np.diag(floats(design.fit.inverse)), index)
    sheet.say(f"${diagonal.latex}$ is the $j$th diagonal entry of $(X'X)^{{-1}}$ for these rows.")
    no_root = [Slip("diagonal-not-rooted", sigma * diagonal, "The diagonal entry belongs under a square root.")]
    se = sheet.column(f"se{suffix}", "Standard error", f"SE{prime}_j", sigma * sqrt(diagonal), *no_root, worked=[shown])
    t = sheet.column(f"t{suffix}", "Test statistic", f"T{prime}_j", coefficients / se, worked=[shown])
    p = p_value(sheet, f"p{suffix}", t, laws.t(df), "two-sided", symbol=f"p{prime}_j", worked=shown)
    sheet.table("Coefficients and their tests", index, coefficients, diagonal, se, t, p)
    return Estimates(coefficients, se, p)
