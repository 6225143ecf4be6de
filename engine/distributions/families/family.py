"""What is declared about a family of distributions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...worked import Expr

Parameters: TypeAlias = Mapping[str, Expr]
Domain: TypeAlias = Literal["real", "positive", "probability", "integer", "positive count"]


@dataclass(frozen=True)
class Parameter:
    """`example` is a sensible value for a form to open on."""

    name: str
    symbol: str
    label: str
    domain: Domain
    example: float

    @property
    def is_whole(self) -> bool:
        return self.domain in ("integer", "positive count")


@dataclass(frozen=True)
class Alternative:
    """Another way to give the parameter `replaces`, as the variance is for the standard deviation."""

    parameter: Parameter
    replaces: str
    converted: Callable[[Expr], Expr]


@dataclass(frozen=True)
class Family:
    """`notation` is LaTeX with `#1`, `#2` for the parameters in order, and `meaning` is prose that says how to read it.

    `formula` is the density or mass function with its support. `closed_form` is what a student computes by hand
    inside the support: the mass function if `discrete`, otherwise the distribution function. `scipy` gives the
    name and arguments in `scipy.stats`, and `r` is a call of R's with `{kind}` for d, p or q.
    """

    id: str
    title: str
    notation: str
    meaning: str
    formula: str
    parameters: tuple[Parameter, ...]
    scipy: Callable[..., tuple[str, dict[str, float]]]
    r: str
    closed_form: Callable[..., Expr] | None = None
    discrete: bool = False
    alternatives: tuple[Alternative, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters)

    def r_call(self, kind: Literal["d", "p", "q"], at: str, parameters: Mapping[str, str], upper: bool = False) -> str:
        """R code for the density, distribution function or quantile; `at` and the parameters are R code too."""
        if self.id == "discrete-uniform":
            return _discrete_uniform_in_r(kind, at, parameters["lower"], parameters["upper"], upper)
        arguments = self.r.format(kind=kind, at=at, **parameters)
        return f"{arguments[:-1]}, lower.tail = FALSE)" if upper else arguments


def _discrete_uniform_in_r(kind: str, at: str, first: str, last: str, upper: bool) -> str:
    values = f"seq({first}, {last})"
    if kind == "q":
        return f"quantile({values}, {f'1 - {at}' if upper else at}, type = 1, names = FALSE)"
    if kind == "d":
        return f"({at}) %in% {values} / length({values})"
    return f"(1 - ecdf({values})({at}))" if upper else f"ecdf({values})({at})"
