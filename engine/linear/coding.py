"""Turn terms into the columns of a design matrix, with R's coding of factors and R's names."""

import math
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import product
from typing import Any, Literal, TypeAlias

import numpy as np

from ..declaration.data import Factor
from ..worked import arithmetic
from ..worked.exact import Array, as_value, floats
from .formula import ModelFormula, Term
from .variables import Variable

INTERCEPT = "(Intercept)"
Coding: TypeAlias = Literal["treatment", "sum"]
Values: TypeAlias = Mapping[Variable, "Array | Factor"]


def widths(formula: ModelFormula, values: Values) -> dict[Term, int]:
    """How many columns each term has, without building them."""
    return {
        term: math.prod(len(factor.labels) - (each not in whole) for each, factor in _factors(term, values))
        for term, whole in _fully_coded(formula, values).items()
    }


def coded_columns(
    formula: ModelFormula, values: Values, size: int, coding: Coding, exact: bool
) -> Iterator[tuple[str, Term | None, Array]]:
    """Each column's name, term and entries. With `exact`, indicators and products stay exact."""
    convert: Any = as_value if exact else lambda column: column.astype(float)
    if formula.intercept:
        yield INTERCEPT, None, convert(np.ones(size, dtype=int))
    for term, whole in _fully_coded(formula, values).items():
        parts: list[list[tuple[str, Any]]] = []
        for variable in term.variables:
            value = values[variable]
            if isinstance(value, Factor):
                coded = _indicators(value, None if variable in whole else coding)
                parts.append([(variable.name + suffix, convert(column)) for suffix, column in coded])
            else:
                parts.append([(variable.name, value if exact or len(term.variables) == 1 else floats(value))])
        for combination in product(*reversed(parts)):  # the first variable varies fastest
            names, columns = zip(*reversed(combination), strict=True)
            yield ":".join(names), term, reduce(arithmetic.multiply, columns)


def _factors(term: Term, values: Values) -> list[tuple[Variable, Factor]]:
    return [(each, value) for each in term.variables if isinstance(value := values[each], Factor)]


def _fully_coded(formula: ModelFormula, values: Values) -> dict[Term, set[Variable]]:
    """The factors of each term that keep all their levels, because no earlier term spans the rest of it."""
    whole: dict[Term, set[Variable]] = {}
    earlier: list[set[Variable]] = [set()]
    needs_constant = not formula.intercept
    for term in formula.terms:
        own, factors = set(term.variables), [variable for variable, _ in _factors(term, values)]
        whole[term] = {each for each in factors if not any(own - {each} <= other for other in earlier)}
        if needs_constant and factors:
            whole[term].add(factors[0])
            needs_constant = False
        earlier.append(own)
    return whole


def _indicators(factor: Factor, coding: Coding | None) -> list[tuple[str, np.ndarray]]:
    columns = [(level, (factor.codes == code).astype(np.int8)) for code, level in enumerate(factor.labels)]
    if coding == "sum":
        return [(str(number), column - columns[-1][1]) for number, (_, column) in enumerate(columns[:-1], 1)]
    return columns if coding is None else columns[1:]
