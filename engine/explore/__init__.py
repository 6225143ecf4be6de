"""Seeded simulations and live pictures: `explorations()["many-tests"].run(seed=1, tests=20)`."""

from . import (
    between_within,
    broken_assumptions,
    correlations,
    ecdf,
    many_tests,
    model_size,
    moving_point,
    projection,
    repeated_samples,
    residual_plots,
)
from .declaration import Choice, Exploration, Outcome, Slider

__all__ = ["Choice", "Exploration", "Outcome", "Slider", "explorations", "for_method"]

_IN_ORDER = (
    moving_point, projection, repeated_samples, between_within, many_tests,
    broken_assumptions, residual_plots, ecdf, correlations, model_size,
)  # fmt: skip


def explorations() -> dict[str, Exploration]:
    """Each by its id, which is the `topic` of `/explore?topic=...`."""
    return {module.EXPLORATION.id: module.EXPLORATION for module in _IN_ORDER}


def for_method(method_id: str) -> list[Exploration]:
    """Those that a method's page should link to."""
    return [exploration for exploration in explorations().values() if method_id in exploration.methods]
