"""Distributions of different shape, all with mean 0 and variance 1, so that only the shape differs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

_ROOT_3 = np.sqrt(3)
_WILD_SHARE, _WILD_SCALE = 0.1, 6
_MIXED_SD = np.sqrt(1 - _WILD_SHARE + _WILD_SHARE * _WILD_SCALE**2)


@dataclass(frozen=True)
class Shape:
    label: str
    draw: Callable[[np.random.Generator, tuple[int, int]], np.ndarray]
    cdf: Callable[[np.ndarray], np.ndarray]


def _with_outliers(rng: np.random.Generator, size: tuple[int, int]) -> np.ndarray:
    return rng.normal(size=size) * np.where(rng.random(size) < _WILD_SHARE, _WILD_SCALE, 1) / _MIXED_SD


def _with_outliers_cdf(x: np.ndarray) -> np.ndarray:
    return (1 - _WILD_SHARE) * special.ndtr(x * _MIXED_SD) + _WILD_SHARE * special.ndtr(x * _MIXED_SD / _WILD_SCALE)


SHAPES = {
    "normal": Shape("Normal", lambda rng, size: rng.normal(size=size), special.ndtr),
    "skewed": Shape(
        "Skewed (exponential)",
        lambda rng, size: rng.exponential(size=size) - 1,
        lambda x: -np.expm1(-np.maximum(x + 1, 0)),
    ),
    "outliers": Shape("Heavy tails (10 % outliers)", _with_outliers, _with_outliers_cdf),
    "uniform": Shape(
        "Light tails (uniform)",
        lambda rng, size: rng.uniform(-_ROOT_3, _ROOT_3, size),
        lambda x: np.clip((x / _ROOT_3 + 1) / 2, 0, 1),
    ),
}
SHAPE_LABELS = {key: shape.label for key, shape in SHAPES.items()}
