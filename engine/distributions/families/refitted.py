"""Nulls of the ECDF statistics for any continuous family with estimated parameters, by a seeded parametric bootstrap.

Samples are drawn from the fitted law, and each is fitted afresh by the same estimators as the data.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import combinations
from typing import Any

import numpy as np

from ...errors import InputError
from ...lazy import cached_property
from ...worked import Expr, Sheet, Symbol, ln
from ..ecdf_simulation import LARGEST_SIMULATED, SEED, SimulatedNull, Statistic, carried, simulated_null, statistics_of
from .estimators import BY_SEARCH, formulas
from .law import Law
from .sample import Sample

# Only these change the null. Locations and scales cancel, so one simulation serves all their values.
_SHAPES = {"chi-square": ("df",), "t": ("df",), "f": ("df1", "df2"), "gamma": ("shape",), "beta": ("shape1", "shape2")}
_REPLICATES, _SEARCHED_REPLICATES = 1999, 999
_MOST_STEPS, _NUDGE, _CLOSE, _FARTHEST = 40, 1e-3, 2e-3, 7


def refitted_null(statistic: Statistic, law: Law, estimated: Collection[str], n: int) -> SimulatedNull:
    """The null for samples of n from `law`, when the parameters named are estimated from each."""
    family = law.family
    if family.id in ("normal", "lognormal") and len(estimated) == 2:
        return simulated_null(statistic, "normal", n)
    if family.id == "exponential":
        return simulated_null(statistic, "exponential", n)
    numbers = tuple(
        float(f"{value:.2g}") if each.name in _SHAPES.get(family.id, ()) else each.example
        for each, value in zip(family.parameters, law.numbers, strict=True)
    )
    values = _simulate(Law(family.id, numbers), tuple(estimated), min(n, LARGEST_SIMULATED))[statistic]
    return SimulatedNull(values) if n <= LARGEST_SIMULATED else carried(values, statistic, "normal", n)


@lru_cache(maxsize=32)
def _simulate(law: Law, estimated: tuple[str, ...], n: int) -> dict[str, np.ndarray]:
    is_searched = law.family_id in BY_SEARCH
    shape = (n, _SEARCHED_REPLICATES if is_searched else _REPLICATES)
    x = np.sort(law.sample(shape, np.random.default_rng([SEED, n])), axis=0)
    with np.errstate(all="ignore"):
        fitted = _by_search(law, estimated, x) if is_searched else _by_formula(law, estimated, x)
        found = statistics_of(Law(law.family_id, fitted).lower(x).T)
    # Samples that cannot be fitted would have been refused as data, too.
    found = np.sort(found[:, ~np.isnan(found).any(axis=0)], axis=1)
    if found.shape[1] < shape[1] / 4:
        raise InputError(
            f"Most samples of this size from the fitted {law.family.title} distribution cannot be fitted again, so no "
            "p-value can be simulated. Give the parameters, or choose another distribution."
        )
    return dict(zip(("D", "A2", "W2"), found, strict=True))


@dataclass(frozen=True)
class _Samples(Sample):
    """Many samples at once, one to a column, with nothing written down."""

    def summed(self, column: Expr) -> Expr:
        return Symbol("", column.floats.sum(axis=0))

    @cached_property
    def mean(self) -> Symbol:
        return Symbol("", self.x.floats.mean(axis=0))

    @cached_property
    def variance(self) -> Symbol:
        return Symbol("", self.x.floats.var(axis=0, ddof=1))

    @cached_property
    def log_mean(self) -> Symbol:
        return Symbol("", ln(self.x).floats.mean(axis=0))


def _by_formula(law: Law, estimated: tuple[str, ...], x: np.ndarray) -> tuple[Any, ...]:
    names = law.family.names
    known: dict[str, Expr] = {
        name: Symbol("", value) for name, value in zip(names, law.numbers, strict=True) if name not in estimated
    }
    samples = _Samples(Sheet(), Symbol("", x), Symbol("", len(x)), ends=(Symbol("", x[0]), Symbol("", x[-1])))
    for name, formula in formulas(law.family, samples, known):
        if name not in known:
            known[name] = formula()
    return tuple(known[name].floats for name in names)


def _by_search(law: Law, estimated: tuple[str, ...], x: np.ndarray) -> tuple[Any, ...]:
    """Newton's method on the log scale from the true values, on all samples at once. NaN where there is no maximum."""
    free = np.eye(len(law.numbers))[[law.family.names.index(name) for name in estimated]]
    start = np.log(law.numbers)
    logs, reach, active = np.tile(start, (x.shape[1], 1)), np.ones(x.shape[1]), np.arange(x.shape[1])
    for _ in range(_MOST_STEPS):
        height = partial(_height, law.family_id, x[:, active], logs[active])
        here = height(0)
        step = _uphill(height, here, free)
        length = np.abs(step).max(axis=1)
        step *= np.minimum(1, reach[active] / length)[:, None]
        rises = height(step) >= here
        logs[active[rises]] += step[rises]
        reach[active] = np.where(rises, np.minimum(2 * reach[active], 2), np.abs(step).max(axis=1) / 4)
        logs[np.abs(logs - start).max(axis=1) > _FARTHEST] = np.nan
        active = active[(np.minimum(length, reach[active]) > _CLOSE) & ~np.isnan(logs[active, 0])]
        if not len(active):
            break
    logs[active] = np.nan
    return tuple(np.exp(logs).T)


def _height(family_id: str, x: np.ndarray, logs: np.ndarray, move: Any) -> np.ndarray:
    return Law(family_id, tuple(np.exp(logs + move).T)).log_density(x).mean(axis=0)


def _uphill(height: Callable[[Any], np.ndarray], here: np.ndarray, free: np.ndarray) -> np.ndarray:
    """Newton's step, with every curvature taken as downward so that it cannot head for a minimum."""
    nudges = _NUDGE * free
    up, down = np.array([*map(height, nudges)]).T, np.array([*map(height, -nudges)]).T
    curvature = np.eye(len(free)) * (up + down - 2 * here[:, None])[:, None]
    for a, b in combinations(range(len(free)), 2):
        curvature[:, a, b] = curvature[:, b, a] = height(nudges[a] + nudges[b]) - up[:, a] - up[:, b] + here
    bends, axes = np.linalg.eigh(np.nan_to_num(curvature / _NUDGE**2, posinf=0, neginf=0))
    along = np.einsum("sij,si->sj", axes, (up - down) / (2 * _NUDGE)) / np.maximum(np.abs(bends), 1e-8)
    return np.einsum("sij,sj->si", axes, along) @ free
