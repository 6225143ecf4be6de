"""A model formula in a method's declaration."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..declaration import Input, Rows, Text
from ..declaration.r_values import r_string, r_vector
from ..errors import InputError
from .design import Design, build_design
from .formula import ModelFormula, parse_formula
from .frame import incomplete_rows

_HELP = (
    "As in R: y ~ x + z. A dot is every other column, a*b adds an interaction, I(x^2) a power, factor(x) treats "
    "numbers as levels, and 0 + drops the intercept. Put a name with spaces in backticks."
)


@dataclass(frozen=True)
class Formula(Input):
    """Text such as `y ~ x + z`, received as a Design. With `all_factors`, numeric predictors are factors too."""

    name: str = "formula"
    label: str = "Model formula"
    help: str = field(default=_HELP, kw_only=True)
    all_factors: bool = field(default=False, kw_only=True)

    def parse(self, raw: Any, table: pd.DataFrame) -> str:
        if not isinstance(raw, str):
            raise InputError(f"{self.label} must be text, like y ~ x + z.")
        parse_formula(raw, table.columns)
        return raw.strip()

    def columns(self, given: str, table: pd.DataFrame) -> list[str]:
        return list(parse_formula(given, table.columns).columns)

    def missing(self, given: str, table: pd.DataFrame) -> np.ndarray:
        formula = parse_formula(given, table.columns)
        return incomplete_rows(table, formula, self._factors(formula))

    def bind(self, given: str, table: pd.DataFrame, rows: Rows) -> Design:
        formula = parse_formula(given, table.columns)
        return build_design(table, formula, factors=self._factors(formula), rows=rows)

    def number_columns(self, given: str, bound: Design) -> list[str]:
        return list(bound.frame.numbers)

    def to_r(self, given: str, bound: Design) -> str:
        """The formula, then a line for each factor, so that R has the same reference levels in any locale."""
        lines = [bound.formula.text]
        for name in dict.fromkeys(each.title for each in bound.formula.variables if each.is_column):
            if name in bound.frame.factors and name not in bound.frame.numbers:
                column, levels = f"d[[{r_string(name)}]]", r_vector(map(r_string, bound.frame.factors[name].labels))
                lines.append(f"{column} <- factor({column}, levels = {levels})")
        return "\n".join(lines)

    def _factors(self, formula: ModelFormula) -> tuple[str, ...]:
        return formula.predictors if self.all_factors else ()


@dataclass(frozen=True)
class Submodel(Text):
    """An option: a formula nested in the input `of`, received as a Design on the same rows.

    The response may be left out, as in `~ x`, and a dot is the full model's terms.
    By default it is the intercept alone.
    """

    name: str = "reduced"
    label: str = "Reduced model"
    default: str | None = "~ 1"
    help: str = field(default="The full model with some terms left out, like y ~ x.", kw_only=True)
    of: str = field(default="formula", kw_only=True)

    def bind(self, value: str, arguments: Mapping[str, Any]) -> Design:
        full: Design = arguments[self.of]
        formula = parse_formula(value, full.frame.table.columns, full.formula)
        if formula.response != full.formula.response:
            raise InputError(
                f"The models are not nested: one explains {full.response} and the other {formula.response.title}. "
                "Give both the same response."
            )
        if set(formula.columns) <= set(full.formula.columns) and full.spans(reduced := full.related(formula)):
            return reduced
        extra = ", ".join(term.name for term in formula.terms if term not in full.terms) or "an intercept"
        raise InputError(
            f"The models are not nested: the reduced one has {extra}, which the full one lacks. "
            "Add that to the full model, or swap the two if the reduced one is the larger."
        )

    def to_r(self, value: str, bound: Design) -> str:
        return bound.formula.text
