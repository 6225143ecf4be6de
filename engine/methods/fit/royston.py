"""Royston's (1992) weights for the Shapiro–Wilk statistic, and his transformation of W to a standard normal score."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ...worked import Call, Expr, Sheet, Symbol, as_expr, exp, ln
from ...worked.exact import floats

_OUTERMOST = (0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056)
_SECOND = (0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)
_LARGEST_SMALL = 11


def weights(n: int) -> np.ndarray:
    """Those of the upper half, from the outside in."""
    if n == 3:
        return np.array([math.sqrt(0.5)])
    scores = -special.ndtri((np.arange(1, n // 2 + 1) - 3 / 8) / (n + 1 / 4))
    corrections = [np.polynomial.polynomial.polyval(n**-0.5, terms) for terms in (_OUTERMOST, _SECOND)[: 1 + (n > 5)]]
    outer = scores[: len(corrections)] / math.sqrt(2 * scores @ scores) + corrections
    inner = scores[len(corrections) :]
    return np.r_[outer, inner * math.sqrt((0.5 - outer @ outer) / (inner @ inner))]


def _polynomial(x: Expr, terms: Sequence[float]) -> Expr:
    formula = as_expr(terms[0])
    for power, term in enumerate(terms[1:], 1):
        size = abs(term) * (x if power == 1 else x**power)
        formula = formula + size if term > 0 else formula - size
    return formula


@dataclass(frozen=True, eq=False)
class Normalised:
    """Under H₀, `transformed(W)` is close to normal with this mean and standard deviation. It falls as W rises."""

    mean: Symbol
    sd: Symbol
    shift: Symbol | None

    @staticmethod
    def worked(sheet: Sheet, n: Symbol) -> "Normalised":
        shift = None
        if n.value <= _LARGEST_SMALL:
            shift = sheet.let(None, "Constant of the transformation", r"\gamma", 0.459 * n - 2.273)
            mean = _polynomial(n, (0.544, -0.39978, 0.025054, -0.0006714))
            log_sd = _polynomial(n, (1.3822, -0.77857, 0.062767, -0.0020322))
        else:
            log_n = sheet.let(None, "Logarithm of the sample size", r"\ell", ln(n))
            mean = _polynomial(log_n, (-1.5861, -0.31082, -0.083751, 0.0038915))
            log_sd = _polynomial(log_n, (-0.4803, -0.082676, 0.0030302))
        return Normalised(
            sheet.let(None, "Mean of the transformed statistic", r"\mu_n", mean),
            sheet.let(None, "Its standard deviation", r"\sigma_n", exp(log_sd)),
            shift,
        )

    def score(self, w: Expr) -> Expr:
        return ((ln(1 - w) if self.shift is None else -ln(self.shift - ln(1 - w))) - self.mean) / self.sd

    def statistic_at(self, score: Expr) -> Expr:
        transformed = self.mean + self.sd * score
        return 1 - exp(transformed if self.shift is None else self.shift - exp(-transformed))


def _arcsine_law(w: Any) -> float:
    return max(0.0, 6 / math.pi * (math.asin(math.sqrt(min(floats(w), 1))) - math.pi / 3))


def _arcsine_quantile(alpha: Any) -> float:
    return math.sin(math.pi / 3 + floats(alpha) * math.pi / 6) ** 2


def tail_for_three(w: Expr) -> Expr:
    return Call(r"P[W(3) \le #1]", (w,), _arcsine_law)


def critical_for_three(alpha: Expr) -> Expr:
    return Call("W_{#1}(3)", (alpha,), _arcsine_quantile)
