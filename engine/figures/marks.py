"""The simple marks of a chart: points, lines and filled areas."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from . import palette
from .canvas import Canvas, Labels
from .labels import safe
from .palette import ACCENT, MAIN, MUTED, Style
from .thinning import MOST_POINTS, thin_line, thin_points

_MOST_LABELS = 12
_MOST_LEGEND_ENTRIES = 12
_WHERE = "(%{x:.5~g}, %{y:.5~g})"


def columns(*given: ArrayLike) -> tuple[np.ndarray, ...]:
    """Float arrays of one length; a single number is repeated."""
    return tuple(np.broadcast_arrays(*(np.asarray(values, dtype=float).ravel() for values in given)))


def positions(chosen: ArrayLike | None) -> np.ndarray:
    """A mask, or positions, as positions."""
    where = np.asarray([] if chosen is None else chosen)
    return np.flatnonzero(where) if where.dtype == bool else where.astype(int).ravel()


class Marks(Canvas):
    def points(
        self, x: ArrayLike, y: ArrayLike, name: str = "", style: Style = MAIN, *, names: Labels | None = None,
        rows: Labels | None = None, labelled: ArrayLike | None = None, groups: ArrayLike | None = None,
        levels: Labels | None = None, size: float | None = None, hollow: bool = False, most: int = MOST_POINTS,
    ) -> Self:  # fmt: skip
        """Markers. `names` show on hover; `rows` (table row numbers) go in `customdata` as `[row]`, for clicks.

        `labelled` (a mask, or positions from 0, the most important first) are ringed, and the first dozen named.
        `groups` gives each point's level, or with `levels` its position in them; level i is drawn in style i.
        """
        x, y = columns(x, y)
        marked = positions(labelled)[:most]
        shown = thin_points(x, y, most)
        self._thinned |= len(x) > most
        shown = np.union1d(shown, marked)
        named, numbered = (None if given is None else np.asarray(given) for given in (names, rows))
        size = size or (8 if len(shown) <= 100 else 6 if len(shown) <= 500 else 4)

        def called(at: int) -> str:
            return str(named[at]) if named is not None else f"row {at + 1 if numbered is None else numbered[at]}"

        def draw(at: np.ndarray, name: object, style: Style) -> None:
            shape = palette.symbol(style) + "-open" * hollow
            trace: dict[str, Any] = {"hovertemplate": f"{_WHERE}<extra>{safe(name)}</extra>"}
            if named is not None or numbered is not None:
                trace["hovertext"] = [safe(called(one)) for one in at]
                trace["hovertemplate"] = "%{hovertext}<br>" + trace["hovertemplate"]
            if numbered is not None:
                trace["customdata"] = numbered[at, None].tolist()
            marker = {"color": palette.colour(style), "symbol": shape, "size": size, "opacity": 0.8}
            self._add("scatter", name, x=x[at], y=y[at], mode="markers", marker=marker, **trace)

        if groups is None:
            draw(shown, name, style)
        else:
            codes = np.asarray(groups)
            if levels is None:
                levels, codes = np.unique(codes, return_inverse=True)
            for code, level in enumerate(levels):
                draw(shown[codes[shown] == code], level, code)
                self.traces[-1]["showlegend"] = len(levels) <= _MOST_LEGEND_ENTRIES
        if len(marked):
            ring = {"color": palette.colour(ACCENT), "symbol": "circle-open", "size": size + 6, "line": {"width": 1.5}}
            self._add("scatter", "", x=x[marked], y=y[marked], mode="markers", marker=ring, hoverinfo="skip")
            first = marked[:_MOST_LABELS]
            self.labels(x[first], y[first], [called(at) for at in first])
        return self

    def labels(self, x: ArrayLike, y: ArrayLike, texts: Labels) -> Self:
        """Text beside positions, each on a side where it has room."""
        x, y = columns(x, y)
        text = [safe(one, 24) for one in texts]
        unseen = {"size": 12, "opacity": 0}  # sets how far the text stands from its position
        return self._add(
            "scatter", "", x=x, y=y, mode="markers+text", text=text, marker=unseen, hoverinfo="skip", cliponaxis=False
        )

    def line(
        self, x: ArrayLike, y: ArrayLike, name: str = "", style: Style = MAIN, *,
        markers: bool = False, width: float = 2, dash: str | None = None,
    ) -> Self:  # fmt: skip
        """The points joined in the order given; NaN leaves a gap. `dash="solid"` overrides the style's dash."""
        x, y = columns(x, y)
        at = thin_line(y)
        return self._add(
            "scatter", name, x=x[at], y=y[at], mode="lines+markers" if markers else "lines",
            line={"color": palette.colour(style), "dash": dash or palette.dash(style), "width": width},
            marker={"symbol": palette.symbol(style), "size": 8}, hovertemplate=f"{_WHERE}<extra>{safe(name)}</extra>",
        )  # fmt: skip

    def curve(
        self, function: Callable[[np.ndarray], ArrayLike], low: float, high: float, name: str = "", style: Style = MAIN
    ) -> Self:
        """A vectorised function, from `low` to `high`."""
        x = np.linspace(low, high, 241)
        return self.line(x, function(x), name, style)

    def steps(self, x: ArrayLike, y: ArrayLike, name: str = "", style: Style = MAIN) -> Self:
        """A staircase that jumps to y at x and stays there, as a distribution function does."""
        self.line(x, y, name, style).traces[-1]["line"]["shape"] = "hv"
        return self

    def segments(
        self, x0: ArrayLike, y0: ArrayLike, x1: ArrayLike, y1: ArrayLike, name: str = "", style: Style = MUTED, *,
        width: float = 1.5,
    ) -> Self:  # fmt: skip
        """Separate solid strokes from (x0, y0) to (x1, y1): residuals, stems, gaps."""
        x0, y0, x1, y1, gap = columns(x0, y0, x1, y1, np.nan)
        at = thin_points(x1, y1)
        x, y = (np.column_stack([start, end, gap])[at].ravel() for start, end in ((x0, x1), (y0, y1)))
        line = {"color": palette.colour(style), "width": width}
        return self._add("scatter", name, x=x, y=y, mode="lines", line=line, hoverinfo="skip")

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, name: str = "", style: Style = MAIN, *,
        opacity: float = 0.14,
    ) -> Self:  # fmt: skip
        """The region between two curves, outlined in the style's dash. Add it before what should lie on top."""
        x, low, high = columns(x, low, high)
        at = np.union1d(thin_line(low), thin_line(high))
        return self._add(
            "scatter", name, x=np.r_[x[at], x[at][::-1]], y=np.r_[high[at], low[at][::-1]], mode="lines",
            fill="toself", fillcolor=palette.tint(style, opacity), hoverinfo="skip",
            line={"color": palette.tint(style, 0.6), "dash": palette.dash(style), "width": 1},
        )  # fmt: skip

    def area(self, x: ArrayLike, y: ArrayLike, name: str = "", style: Style = ACCENT) -> Self:
        """The area under a curve, shaded and hatched: a rejection region or a tail."""
        hatching = {"shape": palette.pattern(style), "fgcolor": palette.colour(style), "solidity": 0.2, "size": 7}
        self.band(x, 0, y, name, style, opacity=0.3)
        self.traces[-1].update(fillpattern=hatching | {"bgcolor": palette.tint(style, 0.25)}, line={"width": 0})
        return self
