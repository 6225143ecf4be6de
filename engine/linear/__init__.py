"""Model formulas, design matrices and least squares."""

from .coding import INTERCEPT
from .design import Design, build_design, stacked
from .fit import Fit
from .formula import ModelFormula, Term, formula_text, parse_formula
from .input import Formula, Submodel
from .step import FittedModel, fitted_model
from .syntax import quoted, readable

__all__ = [
    "INTERCEPT", "Design", "Fit", "FittedModel", "Formula", "ModelFormula", "Submodel", "Term", "build_design",
    "fitted_model", "formula_text", "parse_formula", "quoted", "readable", "stacked",
]  # fmt: skip
