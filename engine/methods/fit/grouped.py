"""Estimates from the class counts, by the modified minimum χ² method."""

import numpy as np

from ...distributions.families import Law
from ...distributions.families.estimators import hatted
from ...distributions.families.likelihood import most_likely
from ...worked import Sheet, Symbol
from .classes import Classes
from .model import Model


def can_be_grouped(model: Model) -> bool:
    """The method needs class probabilities that are smooth in the unknown parameters."""
    return bool(model.estimated) and model.family.id not in ("uniform", "discrete-uniform", "hypergeometric")


def from_classes(sheet: Sheet, model: Model, classes: Classes) -> Model:
    sheet.step(
        "grouped",
        "Estimate from the class counts",
        r"The modified minimum $\chi^2$ method chooses the parameters $\theta_i$ under which the counts $N_j$ are most "
        r"likely, with $p_j$ the probability of class $j$. Its equations are solved numerically, from the first "
        "estimates above, and before any merging.",
    )
    sheet.formula("For each unknown parameter", r"\sum_j \frac{N_j}{p_j}\,\frac{\partial p_j}{\partial \theta_i} = 0")
    seen = classes.observed > 0
    shares = classes.observed[seen] / classes.observed.sum()

    def log_likelihood(law: Law) -> float:
        return float(shares @ np.log(np.maximum(classes.probabilities(law)[seen], 1e-300)))

    start = {name: float(value) for name, value in model.parameters.items()}
    best = most_likely(model.family, start, model.estimated, log_likelihood)
    parameters = dict(model.parameters)
    for each in model.family.parameters:
        if each.name in best:
            solution = Symbol(hatted(each), best[each.name])
            parameters[each.name] = sheet.let(f"parameter[{each.name}]", f"The {each.label}", solution.latex, solution)
    return Model(model.family, parameters, model.estimated)
