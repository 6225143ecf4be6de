"""Maximise a likelihood over some of a family's parameters, where no formula does it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import special

from ...errors import InputError
from .family import Family
from .law import Law

_FARTHEST = 14  # on the log scale, from the start; a search that gets so far has run off to the family's boundary
_STEP = 1e-4


def most_likely(
    family: Family, start: Mapping[str, float], free: Sequence[str], mean_log_likelihood: Callable[[Law], float]
) -> dict[str, float]:
    """The values of the `free` parameters, found from `start` to about seven digits."""
    from scipy import optimize

    domains = {each.name: each.domain for each in family.parameters}
    spread = next((start[name] for name in ("sd", "sdlog", "scale") if name in start), 1.0)

    def placed(steps: Any) -> dict[str, float]:
        return {name: _moved(start[name], step, domains[name], spread) for name, step in zip(free, steps, strict=True)}

    def loss(steps: Any) -> float:
        if np.abs(steps).max() > _FARTHEST + 1:
            return 1e300
        value = mean_log_likelihood(Law.of(family, {**start, **placed(steps)}))
        return -value if np.isfinite(value) else 1e300

    size = len(free)
    simplex = np.vstack([np.zeros(size), 0.2 * np.eye(size)])
    options = {"initial_simplex": simplex, "xatol": 1e-5, "fatol": np.inf, "maxiter": 600}
    steps = optimize.minimize(loss, simplex[0], method="Nelder-Mead", options=options).x
    polished = _newton_step(loss, steps) if np.abs(steps).max() < _FARTHEST else None
    if polished is None:
        raise InputError(
            f"No {family.title} distribution fits these data best: the likelihood has no single maximum in "
            f"{' and '.join(f'“{name}”' for name in free)}. Give the parameters, or choose another distribution."
        )
    return placed(polished)


def _moved(start: float, step: float, domain: str, spread: float) -> float:
    if domain == "real":
        return float(start + step * spread)
    return float(special.expit(special.logit(start) + step) if domain == "probability" else start * np.exp(step))


def _newton_step(loss: Callable[[Any], float], at: np.ndarray) -> np.ndarray | None:
    """Comparing values finds a maximum to half the digits; its slope finds the rest. None if it is no peak."""
    moves = _STEP * np.eye(len(at))

    def slope(point: np.ndarray, scale: float) -> np.ndarray:
        return np.array([loss(point + scale * move) - loss(point - scale * move) for move in moves]) / (
            2 * scale * _STEP
        )

    with np.errstate(all="ignore"):
        curvature = np.array([slope(at + 10 * move, 10) - slope(at - 10 * move, 10) for move in moves]) / (20 * _STEP)
    if not np.isfinite(curvature).all() or np.linalg.eigvalsh(curvature)[0] < 1e-7:
        return None
    step = np.linalg.solve(curvature, slope(at, 0.1))
    return at - step if np.abs(step).max() < 1e-2 else None
