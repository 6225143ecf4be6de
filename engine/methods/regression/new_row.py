"""The values of the predictors at which to predict."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...declaration import Factor, NamedValues
from ...declaration.r_values import r_number, r_string
from ...declaration.typed import number_from, offering, stored
from ...errors import InputError, quoted
from ...linear import Design
from ...worked import lit, number
from ...worked.exact import floats


@dataclass(frozen=True, eq=False)
class Place:
    """Numbers and level labels, by column. `is_typical` if the student gave none; `unused` are not in the model."""

    values: dict[str, Any]
    is_typical: bool
    unused: list[str]
    labelled: list[str]

    @property
    def prose(self) -> str:
        return ", ".join(
            f"{lit(name)} = {lit(cell) if name in self.labelled else number(number_from(cell, name), 10)}"
            for name, cell in self.values.items()
        )


@dataclass(frozen=True)
class NewRow(NamedValues):
    """A value for each predictor of the input `formula`, received as a Place."""

    def bind(self, value: Mapping[str, Any], arguments: Mapping[str, Any]) -> Place:
        design: Design = arguments["formula"]
        frame, predictors = design.frame, design.formula.predictors
        given = {name if name in frame.table.columns else name.strip("`"): cell for name, cell in value.items()}
        if unknown := [name for name in given if name not in frame.table.columns]:
            raise InputError(f"The model has no predictor {quoted(unknown[0])}. {offering(unknown[0], predictors)}")
        given = given or {name: _typical(design, name) for name in predictors}
        found = frame.values_at(design.formula.variables, given)
        levels = {each.columns[0]: cell.per_row[0] for each, cell in found.items() if isinstance(cell, Factor)}
        labelled = [name for name in levels if name not in frame.numbers]
        values = {
            name: levels[name] if name in labelled else stored(number_from(given[name], name)) for name in predictors
        }
        return Place(values, not value, [name for name in given if name not in predictors], labelled)

    def to_r(self, value: Mapping[str, Any], bound: Any) -> str:
        cells = [
            f"{r_string(name)} = {r_string(cell) if name in bound.labelled else r_number(cell)}"
            for name, cell in bound.values.items()
        ]
        return f"data.frame({', '.join([*cells, 'check.names = FALSE']) if cells else 'row.names = 1'})"


def _typical(design: Design, name: str) -> Any:
    """The first level, or the middle observation: unlike a mean, the model is sure to be defined there."""
    if name in design.frame.factors:
        return design.frame.factors[name].labels[0]
    return float(np.quantile(floats(design.frame.numbers[name]), 0.5, method="lower"))
