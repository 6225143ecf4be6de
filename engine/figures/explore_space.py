"""Columns of data drawn as vectors."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from . import palette
from .chart import ACCENT, MAIN, MUTED, Chart

_ORIGIN = np.zeros(3)
_GREEN, _PINK = 2, 3


def projection(x: np.ndarray, y: np.ndarray, fitted: np.ndarray) -> go.Figure:
    """The space is turned so that the plane of the two columns is the floor. `x` is centred."""
    columns = np.array([np.ones(3), x, np.cross(x, np.ones(3))])
    turn = columns / np.linalg.norm(columns, axis=1, keepdims=True)
    ones, x, y, fitted, mean = (turn @ vector for vector in (columns[0], x, y, fitted, np.full(3, y.mean())))
    traces = [
        _plane([a * ones + b * x for a, b in ((-0.3, -3), (6, -3), (6, 3), (-0.3, 3))]),
        _stroke([_ORIGIN, ones], _PINK, tip="1"),
        _stroke([_ORIGIN, x], _PINK, tip="x"),
        _stroke([_ORIGIN, y], MAIN, tip="y"),
        _stroke([_ORIGIN, fitted], _GREEN, tip="ŷ"),
        _stroke([_ORIGIN, mean], MUTED, tip="ȳ"),
        _stroke([y, mean, fitted], MUTED, width=3),
        _stroke([fitted, y], ACCENT, "Residual y − ŷ"),
    ]
    return _scene(traces, "projection", eye=(1.75, -1.15, 0.85))


def shadows(x: np.ndarray, y: np.ndarray) -> go.Figure:
    traces = [
        _plane([np.array([a, b, 0]) for a, b in ((-1, -0.3), (1, -0.3), (1, 1), (-1, 1))]),
        _stroke([_ORIGIN, np.array([0, 0, 1])], _GREEN, tip="z"),
    ]
    for vector, name, style in ((x, "x", MAIN), (y, "y", ACCENT)):
        shadow = vector * [1, 1, 0]
        traces += [
            _stroke([_ORIGIN, vector], style, tip=name),
            _stroke([_ORIGIN, shadow], style, tip=f"{name} given z", width=4),
            _stroke([vector, shadow], MUTED, width=3),
        ]
    return _scene(traces, "shadows", eye=(1.4, 1.4, 0.8))


def floor(x: np.ndarray, y: np.ndarray, angle: str) -> Chart:
    chart = Chart("Along the shadow of x", "Across it").limits("x", -1, 1).limits("y", -0.3, 1.1).equal_scales()
    for vector, name, style in ((x, "x given z", MAIN), (y, "y given z", ACCENT)):
        chart.line([0, vector[0]], [0, vector[1]], name, style, markers=True, width=3)
    turn = np.linspace(0, np.arctan2(y[1], y[0]), 31)
    chart.line(0.2 * np.cos(turn), 0.2 * np.sin(turn), style=MUTED, dash="solid")
    return chart.text(0.32 * np.cos(turn[15]), 0.26 * np.sin(turn[15]), angle)


def _stroke(points: Sequence[np.ndarray], style: int, name: str = "", tip: str = "", width: int = 7) -> go.Scatter3d:
    x, y, z = np.transpose(points)
    colour, before = palette.colour(style), len(points) - 1
    return go.Scatter3d(
        x=x, y=y, z=z, name=name, showlegend=bool(name), hoverinfo="skip",
        mode="lines+markers+text" if tip else "lines", text=[""] * before + [tip], textfont={"size": 15},
        marker={"size": [0] * before + [9], "color": colour, "opacity": 1, "line": {"width": 0}},
        line={"color": colour, "width": width, "dash": "solid"},
    )  # fmt: skip


def _plane(corners: Sequence[np.ndarray]) -> go.Mesh3d:
    x, y, z = np.transpose(corners)
    return go.Mesh3d(x=x, y=y, z=z, i=[0, 0], j=[1, 2], k=[2, 3], color=palette.SKY, opacity=0.2, hoverinfo="skip")


def _scene(traces: list[go.Scatter3d | go.Mesh3d], view: str, eye: tuple[float, ...]) -> go.Figure:
    """True to scale, so that right angles are right; a turn of the view survives moving a slider."""
    scene = {"aspectmode": "data", "camera": {"eye": dict(zip("xyz", eye, strict=True))}}
    scene |= {f"{axis}axis": {"visible": False} for axis in "xyz"}
    return go.Figure(traces, {"scene": scene, "uirevision": view, "margin": {"l": 0, "r": 0, "t": 0, "b": 0}})
