"""Figures of the correlation chapter."""

from typing import Any

import numpy as np

from .chart import Chart


def quadrants(x: np.ndarray, y: np.ndarray, x_title: str, y_title: str, **points: Any) -> Chart:
    return Chart(x_title, y_title).points(x, y, **points).vline(x.mean(), "mean").hline(y.mean(), "mean")
