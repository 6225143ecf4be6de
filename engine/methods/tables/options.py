"""The options that name a distribution, and the same distribution in R."""

from collections.abc import Mapping
from typing import Any

from ...declaration import Choice, Integer, Number, Option
from ...declaration.r_values import r_number
from ...distributions.families import FAMILIES, Family, Parameter

RANGE = "studentized-range"
_FIRST = ("normal", "t", "chi-square", "f")
_TITLES = {id: FAMILIES[id].title for id in _FIRST} | {RANGE: "studentized range (Tukey)"}
_TITLES |= {id: family.title for id, family in FAMILIES.items()}
_LABELS = {
    "mean": "Mean", "sd": "Standard deviation σ", "variance": "or variance σ²", "meanlog": "Mean of ln X",
    "sdlog": "Standard deviation of ln X", "shape": "Shape", "location": "Location", "rate": "Rate λ",
    "scale": "Scale", "shape1": "First shape", "shape2": "Second shape", "lower": "Lower end", "upper": "Upper end",
    "trials": "Number of trials", "population": "Number of items", "successes": "Number of successes",
    "draws": "Number of draws", "theta": "Probability of success θ",
}  # fmt: skip
_IN_R = {"variance": "sd <- sqrt(variance)", "mean": "rate <- 1 / mean", "scale": "rate <- 1 / scale"}


def option_name(parameter: Parameter) -> str:
    """The name `probability` is taken by the quantile's own."""
    return "theta" if parameter.name == "probability" else parameter.name


def accepted(family: Family) -> list[Parameter]:
    return [*family.parameters, *(each.parameter for each in family.alternatives)]


def left_empty(family: Family, given: Mapping[str, Any]) -> list[Parameter]:
    """The parameters that were given in no form, and so take their example values."""
    covered = {each.replaces for each in family.alternatives if given.get(each.parameter.name) is not None}
    return [each for each in family.parameters if given.get(option_name(each)) is None and each.name not in covered]


def _when(name: str, *more: str) -> dict[str, list[str]]:
    users = [id for id, family in FAMILIES.items() if name in map(option_name, accepted(family))]
    return {"distribution": [*users, *more]}


DISTRIBUTION: tuple[Option, ...] = (
    Choice("distribution", "Distribution", "normal", _TITLES),
    Integer("groups", "Number of means compared", 3, 2, 100, when={"distribution": [RANGE]}),
    Number("df", "Degrees of freedom", 10, r"\nu", above=0, below=1e9, when=_when("df", RANGE)),
    Number("df1", "Degrees of freedom, numerator", 4, r"\nu_1", above=0, below=1e9, when=_when("df1")),
    Number("df2", "Degrees of freedom, denominator", 25, r"\nu_2", above=0, below=1e9, when=_when("df2")),
    *(Number(name, label, None, name, when=_when(name)) for name, label in _LABELS.items()),
)


def law_in_r(options: Mapping[str, Any]) -> str:
    """R that defines `cdf(x)`, `survival(x)` and `inverse(p)`."""
    if options["distribution"] == RANGE:
        return (
            "cdf <- function(x) ptukey(x, groups, df)\n"
            "survival <- function(x) ptukey(x, groups, df, lower.tail = FALSE)\n"
            "# qtukey(p, groups, df) does the same to four decimals.\n"
            'inverse <- function(p) uniroot(function(x) cdf(x) - p, c(0, 10), extendInt = "upX", tol = 1e-10)$root\n'
        )
    family = FAMILIES[options["distribution"]]
    names = {each.name: option_name(each) for each in family.parameters}
    lines = [f"{option_name(each)} <- {r_number(each.example)}" for each in left_empty(family, options)]
    lines += [_IN_R[each.parameter.name] for each in family.alternatives if each.parameter.name in options]
    lines += [
        f"cdf <- function(x) {family.r_call('p', 'x', names)}",
        f"survival <- function(x) {family.r_call('p', 'x', names, upper=True)}",
        f"inverse <- function(p) {family.r_call('q', 'p', names)}",
    ]
    return "\n".join(lines) + "\n"
