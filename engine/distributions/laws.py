"""The normal, t, χ² and F laws as parts of formulas: quantiles and tails that print as a student looks them up."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from ..worked import Call, Expr, NormalArea, Operand, Quantile, as_expr
from ..worked.exact import floats


class _Kind(NamedTuple):
    """Each tail has its own function and inverse, so that tiny probabilities keep their digits."""

    letter: str
    lower: Callable[..., Any]
    upper: Callable[..., Any]
    lower_inverse: Callable[..., Any]
    upper_inverse: Callable[..., Any]


_KINDS = {
    "normal": _Kind("u", special.ndtr, lambda x: special.ndtr(-x), special.ndtri, lambda p: -special.ndtri(p)),
    "t": _Kind(
        "t", special.stdtr, lambda df, x: special.stdtr(df, -x), special.stdtrit, lambda df, p: -special.stdtrit(df, p)
    ),
    "chi-square": _Kind(
        r"\chi^2", special.chdtr, special.chdtrc, lambda df, p: 2 * special.gammaincinv(df / 2, p), special.chdtri
    ),
    "f": _Kind("F", special.fdtr, special.fdtrc, special.fdtri, lambda df1, df2, p: 1 / special.fdtri(df2, df1, p)),
}


def _tail(kind: str, side: str, x: Any, *df: Any) -> Any:
    x = floats(x) if kind in ("normal", "t") else np.maximum(floats(x), 0)
    return getattr(_KINDS[kind], side)(*map(floats, df), x)


def _quantile(kind: str, probability: Fraction | float | np.ndarray, *df: Any) -> Any:
    with np.errstate(all="ignore"):
        upper = _KINDS[kind].upper_inverse(*map(floats, df), floats(1 - probability))
        lower = _KINDS[kind].lower_inverse(*map(floats, df), floats(probability))
    return np.where(floats(probability) > 0.5, upper, lower)[()]


@dataclass(frozen=True, eq=False)
class Law:
    """The argument of a tail, and the degrees of freedom, may be columns."""

    kind: str
    df: tuple[Expr, ...] = ()

    @property
    def is_symmetric(self) -> bool:
        return self.kind in ("normal", "t")

    @property
    def latex(self) -> str:
        """With its numbers, as in F(3, 11)."""
        return self._name(", ".join(f"{df}" for df in self.df))

    def quantile(self, probability: Operand) -> Expr:
        name = _KINDS[self.kind].letter + "_{#1}" + (f"({self._slots})" if self.df else "")
        return Quantile(name, (as_expr(probability), *self.df), partial(_quantile, self.kind), takes_arrays=True)

    def upper(self, x: Operand) -> Expr:
        return self._probability("upper", r"\ge", x)

    def lower(self, x: Operand) -> Expr:
        return self._probability("lower", r"\le", x)

    def p_value(self, x: Expr, alternative: str = "greater") -> Expr:
        if alternative != "two-sided":
            return self.upper(x) if alternative == "greater" else self.lower(x)
        if self.is_symmetric:
            return 2 * self.upper(abs(x))
        return 2 * min(self.lower(x), self.upper(x), key=float)

    @property
    def _slots(self) -> str:
        return ", ".join(f"#{place + 2}" for place in range(len(self.df)))

    def _name(self, df: str) -> str:
        return f"{_KINDS[self.kind].letter}({df})" if self.df else "N(0, 1)"

    def _probability(self, side: str, relation: str, x: Operand) -> Expr:
        name = f"P[{self._name(self._slots)} {relation} #1]"
        area = NormalArea if self.kind == "normal" else Call
        return area(name, (as_expr(x), *self.df), partial(_tail, self.kind, side), takes_arrays=True)


def normal() -> Law:
    return Law("normal")


def t(df: Operand) -> Law:
    return Law("t", (as_expr(df),))


def chi_square(df: Operand) -> Law:
    return Law("chi-square", (as_expr(df),))


def f(df1: Operand, df2: Operand) -> Law:
    return Law("f", (as_expr(df1), as_expr(df2)))
