"""Estimate the parameters that were not given, as formulas wherever a student could work them by hand."""

import math
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from ...errors import InputError
from ...worked import Expr, Slip, Symbol, floor, ln, number, sqrt
from .family import Family, Parameter, Parameters
from .likelihood import most_likely
from .sample import Sample
from .validation import allows, check_together

VARIANCE_FOR_SD = "The variance seems to stand where the standard deviation belongs. Take its square root."
MEAN_FOR_RATE = "The rate and the mean seem swapped. The rate of an exponential is 1 over its mean."
_PI = Symbol(r"\pi", math.pi)
_NEVER_ESTIMATED = ("trials", "population", "draws")
BY_SEARCH = ("t", "f", "weibull")
_BY_MOMENTS = ("chi-square", "gamma", "logistic", "beta", "negative-binomial", "hypergeometric")

# Each yields, in the order of working, a parameter's name and a formula for it. `known` grows as they are worked out.
Formulas = Iterator[tuple[str, Callable[[], Expr]]]


def principle(family: Family) -> str:
    """How the estimates are found, as the end of "The parameters are estimated …"."""
    if family.id in BY_SEARCH:
        return "by maximum likelihood, which for this family takes a numerical search"
    if family.id in _BY_MOMENTS:
        return "by matching the distribution's moments to the sample's"
    if family.id in ("normal", "lognormal"):
        return "by the matching statistics of the sample"
    return "by maximum likelihood"


def is_efficient(family: Family) -> bool:
    """Whether the estimates are, in large samples, as good as maximum likelihood's."""
    return family.id not in _BY_MOMENTS


def estimated(family: Family, sample: Sample, given: Parameters, key: str | None = "parameter") -> dict[str, Expr]:
    """All the parameters, with those not `given` worked out on the sample's sheet under `key[name]`."""
    known = dict(given)
    declared = {each.name: each for each in family.parameters}
    for name in _NEVER_ESTIMATED:
        if name in declared and name not in known:
            raise InputError(f"Give “{name}”, the {declared[name].label}: it is part of the design, not estimated.")
    for name, formula in formulas(family, sample, known):
        if name not in known:
            known[name] = _worked(family, declared[name], sample, formula, key)
    check_together(family, known)
    return {name: known[name] for name in family.names}


def formulas(family: Family, sample: Sample, known: Parameters) -> Formulas:
    return _searched(sample, known, family) if family.id in BY_SEARCH else _FORMULAS[family.id](sample, known)


def hatted(parameter: Parameter) -> str:
    letter, mark, subscript = parameter.symbol.partition("_")
    return rf"\hat{{{letter}}}{mark}{subscript}"


def _worked(family: Family, parameter: Parameter, sample: Sample, formula: Callable[[], Expr], key: str | None) -> Expr:
    expr = formula()
    try:
        value = float(expr)
    except ArithmeticError:
        value = math.nan
    if not allows(parameter, value):
        found = f"comes out as {number(value)}, which it cannot be" if math.isfinite(value) else "is undefined"
        why = " This family needs a variance above the mean: try the Poisson." * (family.id == "negative-binomial")
        raise InputError(
            f"The {family.title} distribution cannot be fitted to these data: the estimate of its {parameter.label} "
            f"{found}.{why} Give the parameters, or choose another distribution."
        )
    slips = []
    if family.id == "exponential":
        slips.append(Slip("mean-for-rate", sample.mean, MEAN_FOR_RATE))
    if parameter.name == "sd":
        slips.append(Slip("variance-for-sd", expr**2, VARIANCE_FOR_SD))
    label = f"Estimate of the {parameter.label}"
    return sample.sheet.let(key and f"{key}[{parameter.name}]", label, hatted(parameter), expr, *slips)


def _normal(sample: Sample, known: Parameters) -> Formulas:
    centre = known.get("mean")
    yield "mean", lambda: sample.mean
    yield "sd", lambda: sqrt(sample.variance) if centre is None else sample.spread_about(centre)


def _lognormal(sample: Sample, known: Parameters) -> Formulas:
    centre = known.get("meanlog")
    yield "meanlog", lambda: sample.log_mean
    if centre is None:
        yield "sdlog", lambda: sqrt(sample.summed((ln(sample.x) - sample.log_mean) ** 2) / (sample.n - 1))
    else:
        yield "sdlog", lambda: sample.spread_about(centre, logs=True)


def _gamma(sample: Sample, known: Parameters) -> Formulas:
    yield "shape", lambda: known["rate"] * sample.mean if "rate" in known else sample.mean**2 / sample.variance
    yield "rate", lambda: known["shape"] / sample.mean


def _logistic(sample: Sample, known: Parameters) -> Formulas:
    centre = known.get("location")
    yield "location", lambda: sample.mean
    yield (
        "scale",
        lambda: (sqrt(3 * sample.variance) if centre is None else sqrt(3) * sample.spread_about(centre)) / _PI,
    )


def _beta(sample: Sample, known: Parameters) -> Formulas:
    if "shape2" in known:
        yield "shape1", lambda: known["shape2"] * sample.mean / (1 - sample.mean)
    yield "shape1", lambda: sample.mean * (sample.mean * (1 - sample.mean) / sample.variance - 1)
    yield "shape2", lambda: known["shape1"] * (1 - sample.mean) / sample.mean


def _negative_binomial(sample: Sample, known: Parameters) -> Formulas:
    if "successes" in known:
        yield "probability", lambda: known["successes"] / (known["successes"] + sample.mean)
    yield "probability", lambda: sample.mean / sample.variance
    yield "successes", lambda: sample.mean * known["probability"] / (1 - known["probability"])


def _uniform(sample: Sample, known: Parameters) -> Formulas:
    yield "lower", lambda: sample.least
    yield "upper", lambda: sample.greatest


def _single(name: str, formula: Callable[[Sample, Parameters], Expr]) -> Callable[[Sample, Parameters], Formulas]:
    return lambda sample, known: iter([(name, lambda: formula(sample, known))])


def _searched(sample: Sample, known: Parameters, family: Family) -> Formulas:
    x, shares = sample.x.floats, sample.weights / sample.weights.sum()
    x, shares = x[shares > 0], shares[shares > 0]
    free = [name for name in family.names if name not in known]

    @cache
    def best() -> dict[str, float]:
        start = {each.name: each.example for each in family.parameters}
        if family.id == "weibull":
            centre = shares @ np.log(x)
            start = {
                "shape": 1.28 / max(math.sqrt(shares @ (np.log(x) - centre) ** 2), 1e-3),
                "scale": math.exp(centre),
            }
        start |= {name: float(value) for name, value in known.items()}
        return most_likely(family, start, free, lambda law: shares @ law.log_density(x))

    for each in family.parameters:
        yield each.name, lambda each=each: Symbol(hatted(each), best()[each.name])  # type: ignore[misc]


_FORMULAS: dict[str, Callable[[Sample, Parameters], Formulas]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gamma": _gamma,
    "logistic": _logistic,
    "beta": _beta,
    "negative-binomial": _negative_binomial,
    "uniform": _uniform,
    "discrete-uniform": _uniform,
    "chi-square": _single("df", lambda sample, known: sample.mean),
    "exponential": _single("rate", lambda sample, known: 1 / sample.mean),
    "poisson": _single("mean", lambda sample, known: sample.mean),
    "bernoulli": _single("probability", lambda sample, known: sample.mean),
    "binomial": _single("probability", lambda sample, known: sample.mean / known["trials"]),
    "geometric": _single("probability", lambda sample, known: 1 / (1 + sample.mean)),
    "hypergeometric": _single(
        "successes", lambda sample, known: floor(known["population"] * sample.mean / known["draws"] + 0.5)
    ),
}
