"""A chart's frame: axes, rules, notes, and the look that every figure shares."""

from base64 import b64encode
from collections.abc import Sequence
from typing import Any, Literal, Self, TypeAlias

import numpy as np
import plotly.graph_objects as go

from . import palette
from .labels import safe, sides
from .palette import MUTED, Style

Axis: TypeAlias = Literal["x", "y"]
Labels: TypeAlias = Sequence[Any] | np.ndarray

_CLEAR = "rgba(0,0,0,0)"
_AXIS = {"automargin": True, "zeroline": False, "gridcolor": palette.tint(MUTED, 0.18), "exponentformat": "power"}
_MOST_TICKS = 40
_LOOK: dict[str, Any] = {
    "template": {"layout": {"colorway": palette.COLOURS, "xaxis": _AXIS, "yaxis": _AXIS}},
    "paper_bgcolor": _CLEAR,
    "plot_bgcolor": _CLEAR,
    "margin": {"l": 10, "r": 14, "t": 28, "b": 10},
    "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
    "hovermode": "closest",
    "height": 380,
}


class Canvas:
    """`layout` and `traces` are plotly's own dictionaries, for the rare thing no method here covers."""

    def __init__(self, x_title: str = "", y_title: str = "", height: int = 380) -> None:
        self.traces: list[dict[str, Any]] = []
        self.layout: dict[str, Any] = {
            "xaxis": {"title": {"text": safe(x_title, 44), "standoff": 8}, **_AXIS},
            "yaxis": {"title": {"text": safe(y_title, 44), "standoff": 8}, **_AXIS},
            "shapes": [],
            "height": height,
        }
        self._notes: list[dict[str, Any]] = []
        self._thinned = False

    def categories(self, labels: Labels, axis: Axis = "x") -> Self:
        """Name the positions 0, 1, 2, ... of an axis. On y they run downwards, and the chart is sized to fit."""
        count = len(labels)
        ticks = list(range(0, count, -(-count // _MOST_TICKS) or 1))
        names = [safe(labels[tick], 22 if axis == "y" else 14) for tick in ticks]
        limits = [-0.6, count - 0.4]
        if axis == "y":
            limits.reverse()
            self.layout["height"] = 130 + 30 * max(len(ticks), 2)
        self.layout[f"{axis}axis"].update(tickvals=ticks, ticktext=names, range=limits, showgrid=False)
        return self

    def log(self, axis: Axis) -> Self:
        """A logarithmic axis. Positions and limits are still given as plain values."""
        self.layout[f"{axis}axis"].update(type="log", minorloglabels="complete", nticks=6, tickformat="~g")
        return self

    def limits(self, axis: Axis, low: float, high: float) -> Self:
        self.layout[f"{axis}axis"]["range"] = [low, high]
        return self

    def headroom(self, tallest: float) -> Self:
        """Run y from 0 to well above `tallest`, so that the labels of vertical rules stand clear of what is drawn."""
        return self.limits("y", -0.02 * tallest, 1.25 * tallest)

    def equal_scales(self) -> Self:
        """One unit is as long on y as on x, so that angles and circles are true."""
        self.layout["yaxis"]["scaleanchor"] = "x"
        return self

    def hline(self, y: float, label: str = "", style: Style = MUTED) -> Self:
        """A horizontal rule. Labels stand at the right and left ends in turn, so that close rules can be read."""
        self._rule(style, xref="paper", x0=0, x1=1, y0=y, y1=y)
        left = sum(note.get("xref") == "paper" for note in self._notes) % 2
        return self._note(label, xref="paper", x=1 - left, y=y, xanchor="left" if left else "right", yanchor="bottom")

    def vline(self, x: float, label: str = "", style: Style = MUTED) -> Self:
        """A vertical rule. Each further label stands a line lower, so that close rules can be read."""
        self._rule(style, yref="paper", y0=0, y1=1, x0=x, x1=x)
        earlier = sum(note.get("yref") == "paper" for note in self._notes)
        return self._note(label, yref="paper", x=x, y=1, yanchor="top", yshift=-18 * (earlier % 6))

    def text(self, x: float, y: float, label: str) -> Self:
        """A label centred just above a position."""
        return self._note(label, x=x, y=y, xanchor="center", yanchor="bottom", yshift=4)

    def figure(self) -> go.Figure:
        return go.Figure(**self.outline())

    def outline(self) -> dict[str, Any]:
        layout = {**_LOOK, **self.layout, "showlegend": any(trace.get("showlegend") for trace in self.traces)}
        layout["annotations"] = [self._placed(note) for note in self._notes]
        if self._thinned:
            corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 0, "showarrow": False, "font": {"size": 11}}
            layout["annotations"].append({"text": "Large data: a sample and the extremes are drawn", **corner})
        for name in ("xaxis", "yaxis"):
            if layout[name].get("type") == "log" and "range" in layout[name]:
                layout[name] = {**layout[name], "range": np.log10(layout[name]["range"]).tolist()}
        return {"data": [self._with_sides(trace) for trace in self.traces], "layout": layout}

    def _add(self, kind: str, name: object, **trace: Any) -> Self:
        self.traces.append({"type": kind, "name": safe(name, 36), "showlegend": name != "", **trace})
        return self

    def _rule(self, style: Style, **where: Any) -> None:
        line = {"color": palette.colour(style), "dash": palette.dash(style), "width": 1.5 if style == MUTED else 2}
        self.layout["shapes"].append({"type": "line", "line": line, "opacity": 1, **where})

    def _note(self, label: str, **where: Any) -> Self:
        if label:
            self._notes.append({"text": safe(label), "showarrow": False, **where})
        return self

    def _placed(self, note: dict[str, Any]) -> dict[str, Any]:
        note = dict(note)
        if "xanchor" not in note:
            leftwards = self._leans_left(note)
            note.update(xanchor="right" if leftwards else "left", xshift=-3 if leftwards else 3)
        for axis in "xy":
            if self.layout[f"{axis}axis"].get("type") == "log" and f"{axis}ref" not in note:
                note[axis] = np.log10(max(note[axis], 1e-300))
        return note

    def _leans_left(self, note: dict[str, Any]) -> bool:
        """A vertical rule's label turns away from the other rules if it has room, so that it is clear whose it is."""
        share, room = self._share("x", note["x"]), 0.024 * len(note["text"])
        if min(share, 1 - share) < room:
            return share > 0.5
        return note["x"] < np.mean([other["x"] for other in self._notes if other.get("yref") == "paper"])

    def _with_sides(self, trace: dict[str, Any]) -> dict[str, Any]:
        if trace.get("mode") != "markers+text" or "textposition" in trace:
            return trace
        across, up = self._share("x", trace["x"]), self._share("y", trace["y"])
        return {**trace, "textposition": sides(across, up, trace["text"])}

    def _share(self, axis: Axis, values: Any) -> Any:
        """How far along an axis the values lie, from 0 to 1."""
        layout = self.layout[f"{axis}axis"]
        drawn = [np.asarray(trace[axis], dtype=float) for trace in self.traces if axis in trace]
        ruled = [shape[f"{axis}0"] for shape in self.layout["shapes"] if f"{axis}ref" not in shape]
        known = np.asarray(layout.get("range") or np.concatenate([*drawn, ruled, np.ravel(values)]))
        if layout.get("type") == "log":
            known, values = np.log(known[known > 0]), np.log(np.maximum(values, 1e-300))
        known = known[np.isfinite(known)]
        return (values - known.min()) / (np.ptp(known) or 1.0) if len(known) else np.zeros_like(values)


def finished(drawn: Canvas | go.Figure) -> go.Figure:
    """A chart as a plotly figure; or a figure made by hand, given the common look where it has not chosen its own."""
    if isinstance(drawn, Canvas):
        return drawn.figure()
    chosen = drawn.layout.to_plotly_json()
    drawn.layout.template = _LOOK["template"]
    return drawn.update_layout({key: look for key, look in _LOOK.items() if key not in chosen and key != "template"})


def for_browser(drawn: Canvas | go.Figure) -> dict[str, Any]:
    """What plotly.js draws. A chart skips plotly's checks, which take longer than solving; the tests run them."""
    if not isinstance(drawn, Canvas):
        return finished(drawn).to_dict()
    outline = drawn.outline()
    return outline | {"data": [{key: _packed(each) for key, each in trace.items()} for trace in outline["data"]]}


def _packed(values: Any) -> Any:
    """Floats as plotly.js's typed array, which is half as long as their digits."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "f" and values.ndim == 1 and values.size:
        return {"dtype": "f8", "bdata": b64encode(values.astype("<f8").tobytes()).decode()}
    return values
