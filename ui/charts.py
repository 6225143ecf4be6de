"""A figure on the page, and clicks on its points."""

from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

import plotly.graph_objects as go
import streamlit as st

from engine.figures import specification
from engine.worked.blocks import Figure
from ui.streamlit_glue.widgets import emptied_after_use
from ui.text import closed, plain, prose
from ui.visit.events import Event

_CHART = {
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d"],
}
_TOOLBAR = {"bgcolor": "rgba(0,0,0,0)", "color": "#808891", "activecolor": "#3d84c6"}
# A headline figure is lower than the rest, so that the tabs under it are in sight.
_USUAL_HEIGHT, _HEADLINE_HEIGHT = 380, 320


class _Chart(go.Figure):
    """Streamlit would check a dictionary, and copy a figure, on every click. This hands it the finished thing."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {}})
        self._drawn = specification(figure.name, figure.data)
        layout = self._drawn["layout"]
        layout["modebar"] = _TOOLBAR
        if figure.place == "headline" and layout.get("height") == _USUAL_HEIGHT and "scene" not in layout:
            layout["height"] = _HEADLINE_HEIGHT

    def to_dict(self) -> dict[str, Any]:
        return self._drawn


# Each is built once, and goes when its solution does.
_charts: WeakKeyDictionary[Figure, _Chart] = WeakKeyDictionary()


def show_chart(figure: Figure, key: str, click_row: Callable[[int], Event] | None, click_hint: str) -> None:
    if (chart := _charts.get(figure)) is None:
        chart = _charts[figure] = _Chart(figure)
    caption = f"**{closed(figure.title)}** {figure.caption} "
    if click_row and any(trace.get("customdata") is not None for trace in chart.to_dict()["data"]):
        _clickable(chart, key, plain(figure.title), click_row)
        caption += click_hint
    else:
        st.plotly_chart(chart, key=f"figure-{key}", config=_CHART, alt=plain(figure.title))
    st.caption(prose(caption))


def _clickable(chart: _Chart, key: str, title: str, click_row: Callable[[int], Event]) -> None:
    def events_for(state: Any) -> list[Event]:
        carried = (point.get("customdata") for point in state["selection"]["points"])
        # Plotly sends a point's data as a list, or as a mapping when it came from an array.
        firsts = {
            data.get("0") if isinstance(data, dict) else data[0] if isinstance(data, list) else data for data in carried
        }
        return [click_row(int(str(row))) for row in firsts if str(row).isdecimal()]

    # Emptying clears plotly's own selection, so that the same point can be clicked again.
    key, clicked = emptied_after_use(f"figure-{key}", events_for)
    st.plotly_chart(chart, key=key, config=_CHART, alt=title, on_select=clicked, selection_mode="points")
