"""The named families of distributions: their parameters, probabilities, formulas, estimators and R functions.

family = FAMILIES["normal"]
parameters = checked_parameters(family, {"mean": 10, "variance": 4})  # expressions, by name
law = Law.of(family, parameters)                                      # numbers: law.upper(12), law.quantile(0.9)
lower_tail(family, x, parameters)                                     # an expression to put on a sheet
"""

from .catalogue import CONTINUOUS, DISCRETE, FAMILIES
from .family import Family, Parameter, Parameters
from .formulas import lower_tail, mass, quantile, steadied, upper_tail, written
from .law import Law
from .validation import check_together, checked_parameters

__all__ = [
    "CONTINUOUS", "DISCRETE", "FAMILIES", "Family", "Law", "Parameter", "Parameters", "check_together",
    "checked_parameters", "lower_tail", "mass", "quantile", "steadied", "upper_tail", "written",
]  # fmt: skip
