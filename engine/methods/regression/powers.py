"""The ladder of powers, and the Box–Cox likelihood that compares its rungs."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...lazy import cached_property
from ...linear.variables import Variable

# Each rung as a formula writes it. The minus signs keep the order of the values.
RUNGS = {
    "3": "I({}^3)", "2": "I({}^2)", "1": "{}", "1/2": "sqrt({})", "1/3": "I({}^(1/3))", "0": "log({})",
    "-1/2": "I(-1/sqrt({}))", "-1": "I(-1/{})", "-2": "I(-1/{}^2)",
}  # fmt: skip
NAMES = dict(
    zip(
        RUNGS,
        ("cube", "square", "as it is", "square root", "cube root", "logarithm", "reciprocal root", "reciprocal",
         "reciprocal square"),
        strict=True,
    )
)  # fmt: skip
WIDEST_POWER = 5.0
_PERFECT = 1e-24


def power_of(rung: str) -> float:
    return float(Fraction(rung))


def spelled(rung: str) -> str:
    return rung.replace("-", "−")


def in_formula(variable: Variable, rung: str) -> str:
    needs_brackets = variable.tree.kind == "operator" and rung != "1"
    return RUNGS[rung].format(f"({variable.name})" if needs_brackets else variable.name)


def transformed(values: np.ndarray, rung: str) -> np.ndarray:
    power = power_of(rung)
    return np.sign(power) * values**power if power else np.log(values)


@dataclass(frozen=True, eq=False)
class Profile:
    """Box–Cox for a positive response, in a model with an intercept whose columns `basis` spans."""

    y: np.ndarray
    basis: np.ndarray

    @cached_property
    def geometric_mean(self) -> float:
        return float(np.exp(np.log(self.y).mean()))

    @cached_property
    def _logs(self) -> np.ndarray:
        return np.log(self.y / self.geometric_mean)

    def rss(self, power: float) -> float:
        """Of (y^λ − 1)/(λ g^(λ−1)), less a constant that the intercept absorbs. 0 if the fit is perfect."""
        logs = self._logs
        with np.errstate(all="ignore"):
            z = self.geometric_mean * (np.expm1(power * logs) / power if power else logs)
            left = z - self.basis @ (self.basis.T @ z)
            rss, size = float(left @ left), float(z @ z)
        return np.inf if not np.isfinite(size) else rss if rss > _PERFECT * size else 0.0

    def height(self, power: float) -> float:
        return float(-len(self.y) / 2 * np.log(np.clip(self.rss(power) / len(self.y), 1e-300, 1e300)))

    def best(self) -> float | None:
        """None if the likelihood still rises at the end of the range."""
        from scipy.optimize import minimize_scalar

        grid = np.linspace(-WIDEST_POWER, WIDEST_POWER, 41)
        top = int(np.argmax([self.height(power) for power in grid]))
        bounds = grid[max(top - 1, 0)], grid[min(top + 1, len(grid) - 1)]
        found = minimize_scalar(lambda power: -self.height(power), bounds=bounds, options={"xatol": 1e-10}).x
        # So flat a top locates the maximum to about seven places: less than that is 0.
        return None if abs(found) > WIDEST_POWER - 1e-5 else float(found) * (abs(found) > 1e-7)

    def crossing(self, start: float, end: float, cutoff: float) -> float | None:
        from scipy.optimize import brentq

        if self.height(end) >= cutoff or self.height(start) <= cutoff:
            return None
        return float(brentq(lambda power: self.height(power) - cutoff, start, end))


def line_basis(x: np.ndarray) -> np.ndarray:
    centred = x - x.mean()
    centred /= np.abs(centred).max()
    return np.column_stack([np.full(len(x), len(x) ** -0.5), centred / np.linalg.norm(centred)])
