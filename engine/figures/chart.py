"""`Chart`, which nearly every figure is drawn with. Its simple marks are in `marks`, its axes and rules in `canvas`.

    Chart(x_title, y_title).band(grid, low, high, "95 % band").points(x, y, names=names).line(grid, fit, "Fit", ACCENT)

Every method returns the chart. All text is plain (Unicode, no LaTeX or HTML) and is escaped here, so pass users'
names as they are. A mark with a `name` is in the legend. `style` is a series number (0, 1, 2, ...) or `MAIN`,
`ACCENT` or `MUTED`; it sets the colour together with the marker, dash or hatching. Large data is thinned.
"""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from . import palette
from .canvas import Labels
from .labels import safe
from .marks import Marks, columns
from .palette import ACCENT, MAIN, MUTED, Style
from .summaries import bin_counts, bin_edges, box_summary
from .thinning import MOST_POINTS, thin_line, thin_points

__all__ = ["ACCENT", "MAIN", "MUTED", "Chart"]

_MOST_WRITTEN_CELLS = 150


class Chart(Marks):
    def bars(
        self, x: ArrayLike, heights: ArrayLike, name: str = "", style: Style = MAIN, *,
        width: ArrayLike | None = None, texts: Labels | None = None, horizontal: bool = False, beside: bool = False,
    ) -> Self:  # fmt: skip
        """Bars at numeric positions (name those with `categories`), with `texts` at their ends.

        Several sets share their positions, unless `beside` stands them side by side.
        """
        x, heights = columns(x, heights)
        at = thin_line(heights)
        along, across = "yx" if horizontal else "xy"
        colour = palette.colour(style)
        hatching = {"shape": palette.pattern(style), "fillmode": "overlay", "fgcolor": colour, "size": 7}
        marker = {"color": palette.tint(style, 0.55), "line": {"color": colour, "width": 1}, "pattern": hatching}
        trace: dict[str, Any] = {along: x[at], across: heights[at], "orientation": "h" if horizontal else "v"}
        if width is not None:
            trace["width"] = columns(width, x)[0][at]
        if texts is not None:
            trace.update(text=[safe(texts[one]) for one in at], textposition="outside", cliponaxis=False)
        self.layout["barmode"] = "group" if beside else "overlay"
        return self._add(
            "bar", name, marker=marker, hovertemplate=f"%{{{across}:.5~g}}<extra>{safe(name)}</extra>", **trace
        )

    def histogram(
        self, values: ArrayLike, name: str = "", style: Style = MAIN, *,
        edges: ArrayLike | None = None, density: bool = False,
    ) -> Self:  # fmt: skip
        """Counts in classes (a, b], of round width unless `edges` are given; with `density` the whole area is 1."""
        (values,) = columns(values)
        values = values[np.isfinite(values)]
        if not len(values):
            return self
        bounds = bin_edges(values) if edges is None else columns(edges)[0]
        counts, widths = bin_counts(values, bounds), np.diff(bounds)
        self.bars(
            bounds[:-1] + widths / 2, counts / (len(values) * widths if density else 1), name, style, width=widths
        )
        classes = [f"{low:.6g} to {high:.6g}: {n}" for low, high, n in zip(bounds, bounds[1:], counts, strict=False)]
        self.traces[-1].update(hovertext=classes, hovertemplate="%{hovertext}<extra></extra>")
        return self

    def boxes(
        self, samples: Sequence[ArrayLike], levels: Labels, *,
        points: bool = True, means: bool = True, quartiles: ArrayLike | None = None,
    ) -> Self:  # fmt: skip
        """A box per sample at 0, 1, 2, ..., with its jittered points (or only those past the whiskers) and its mean.

        `quartiles` (per sample: Q1, median, Q3) replaces R's default convention.
        """
        filled = {at: values for at, sample in enumerate(samples) if len(values := columns(sample)[0])}
        given = None if quartiles is None else np.asarray(quartiles, dtype=float).reshape(-1, 3)
        five = np.array([box_summary(values, None if given is None else given[at]) for at, values in filled.items()])
        self._add(
            "box", "", x=list(filled), width=0.5, boxpoints=False, yhoverformat=".5~g", hoverinfo="y",
            fillcolor=palette.tint(MAIN, 0.12), line={"color": palette.colour(MAIN), "width": 1.5},
            **dict(zip(("lowerfence", "q1", "median", "q3", "upperfence"), five.T.tolist(), strict=True)),
        )  # fmt: skip
        drawn = [
            values if points else values[(values < low) | (values > high)]
            for values, (low, *_, high) in zip(filled.values(), five, strict=True)
        ]
        most = max(8, MOST_POINTS // len(drawn))
        self._thinned |= any(len(values) > most for values in drawn)
        drawn = [values[thin_points(np.zeros(len(values)), values, most)] for values in drawn]
        # Multiples of the golden ratio spread any number of points evenly, and the same way every time.
        jitter = np.concatenate([(0.5 + 0.618034 * np.arange(len(values))) % 1 - 0.5 for values in drawn])
        x = np.repeat(list(filled), [len(values) for values in drawn]) + 0.36 * jitter
        self.points(x, np.concatenate(drawn), most=max(len(x), 1))
        self.traces[-1]["hovertemplate"] = "%{y:.6~g}<extra></extra>"
        if means:
            self.points(list(filled), [values.mean() for values in filled.values()], "Mean", ACCENT, size=12)
            self.traces[-1]["hovertemplate"] = "Mean %{y:.5~g}<extra></extra>"
        return self.categories(levels)

    def intervals(
        self, at: ArrayLike, estimate: ArrayLike, low: ArrayLike, high: ArrayLike, name: str = "",
        style: Style = MAIN, *, horizontal: bool = False, among: ArrayLike = (),
    ) -> Self:  # fmt: skip
        """Estimates with error bars at `at`. An infinite bound runs past all the others and `among`, uncapped."""
        at, estimate, low, high = columns(at, estimate, low, high)
        kept = thin_points(at, estimate)
        at, estimate, low, high = at[kept], estimate[kept], low[kept], high[kept]
        if not len(at):
            return self
        along, across = "yx" if horizontal else "xy"
        hover = [f"{e:.5g} ({a:.5g} to {b:.5g})" for e, a, b in zip(estimate, low, high, strict=True)]
        is_bounded = bool(np.isfinite([low, high]).all())
        known = np.concatenate([estimate, low, high, *columns(among)])
        known = known[np.isfinite(known)]
        beyond = np.ptp(known) or 1.0
        bars = {
            "array": np.minimum(high, known.max() + beyond) - estimate,
            "arrayminus": estimate - np.maximum(low, known.min() - beyond),
            "color": palette.colour(style), "thickness": 2, "width": 4 * (is_bounded and len(at) <= 40),
        }  # fmt: skip
        marker = {"color": palette.colour(style), "symbol": palette.symbol(style), "size": 9 if len(at) <= 40 else 5}
        return self._add(
            "scatter", name, mode="markers", marker=marker, hovertext=hover, hoverinfo="text",
            **{along: at, across: estimate, f"error_{across}": bars},
        )  # fmt: skip

    def heatmap(
        self, values: ArrayLike, column_labels: Labels, row_labels: Labels, *,
        texts: Sequence[Labels] | np.ndarray | None = None, diverging: bool = False, limit: float | None = None,
        scale: bool = True,
    ) -> Self:  # fmt: skip
        """A matrix, first row on top, NaN blank. Small ones have their values, or `texts`, written in the cells.

        `diverging` colours by sign, from −`limit` to `limit`. `scale=False` leaves out the colour bar.
        """
        z = np.asarray(values, dtype=float)
        top = limit or float(np.abs(z[np.isfinite(z)]).max(initial=0)) or 1.0
        colours = {"colorscale": palette.SEQUENTIAL, "zmax": limit}
        if diverging:
            colours = {"colorscale": palette.DIVERGING, "zmin": -top, "zmax": top}
        self._add(
            "heatmap", "", z=z, xgap=1, ygap=1, showscale=scale, colorbar={"thickness": 10, "outlinewidth": 0},
            hoverongaps=False, hovertemplate="%{z:.4~g}<extra></extra>", **colours,
        )  # fmt: skip
        if z.size <= _MOST_WRITTEN_CELLS:
            down, along = np.argwhere(np.isfinite(z)).T.tolist()
            text = [f"{z[i, j]:.3g}" if texts is None else safe(texts[i][j]) for i, j in zip(down, along, strict=True)]
            self._add(
                "scatter", "", x=along, y=down, mode="text", text=text, textposition="middle center", hoverinfo="skip"
            )
        self.categories(column_labels).categories(row_labels, "y").layout["height"] += 100
        return self
