"""The working on the page. Adjacent text, maths and tables go out as one element, which paints faster."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

import engine
from engine.export import markdown
from engine.export.csv import table_csv
from engine.worked.blocks import Block, Equation, Figure, Link, Paragraph, Step, Table
from ui.text import closed, plain, prose

_CHART = {
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d"],
}
_TOOLBAR = {"bgcolor": "rgba(0,0,0,0)", "color": "#808891", "activecolor": "#3d84c6"}
# A headline figure is lower than the rest, so that the tabs under it are in sight.
_USUAL_HEIGHT, _HEADLINE_HEIGHT = 380, 320
# Every click shows the charts again. Each is built once, and goes when its solution does.
_charts: WeakKeyDictionary[Figure, Any] = WeakKeyDictionary()


@dataclass(frozen=True)
class Actions:
    """What the page does when a link is pressed, or a point is clicked. Without one, that is not offered."""

    follow: Callable[[Link], None] | None = None
    click_row: Callable[[int], None] | None = None
    click_hint: str = ""


NO_ACTIONS = Actions()


def anchor(step_id: str) -> str:
    return f"step-{step_id}"


def show_steps(steps: Sequence[Step], actions: Actions = NO_ACTIONS) -> None:
    for number, step in enumerate(steps, 1):
        st.subheader(prose(f"{number}. {step.title}"), anchor=anchor(step.id))
        show_blocks(step.blocks, anchor(step.id), actions)


def show_blocks(blocks: Sequence[Block], key: str, actions: Actions = NO_ACTIONS) -> None:
    pending: list[str] = []

    def flush() -> None:
        if pending:
            st.markdown("\n\n".join(pending))
        pending.clear()

    links = None
    for place, block in enumerate(blocks):
        match block:
            case Figure(place="step"):
                flush()
                show_figure(block, f"{key}-{place}", actions)
            case Figure():
                continue
            case Link():
                flush()
                links = links or st.container(horizontal=True)
                with links:
                    _link(block, f"{key}-{place}", actions)
                continue
            case Paragraph(kind="warning"):
                flush()
                show_warning(block.prose)
            case Equation():
                pending.append(equation(block))
            case Table():
                pending.append(markdown.block(block))
                flush()
                _download(block, f"{key}-{place}")
            case _:
                pending.append(markdown.block(block))
        links = None
    flush()


def equation(block: Equation) -> str:
    """One display for each side. The style sheet sets them in a row, so that a long line breaks at an equals sign."""
    sides = block.parts if " = ".join(block.parts) == block.latex else (block.latex,)
    pieces = [" = ".join(sides[:2]), *(f"{{}}= {side}" for side in sides[2:])]
    return "\n\n".join([prose(block.label) or "---", *(markdown.block(Equation("", piece)) for piece in pieces)])


def show_warning(text: str) -> None:
    st.warning(prose(text), icon=":material/warning:")


def show_figure(figure: Figure, key: str, actions: Actions = NO_ACTIONS) -> None:
    chart = _chart_of(figure)
    click_row = (
        actions.click_row if any(getattr(trace, "customdata", None) is not None for trace in chart.data) else None
    )
    if click_row is None:
        st.plotly_chart(chart, key=f"figure-{key}", config=_CHART, alt=plain(figure.title))
    else:
        _clickable(chart, key, plain(figure.title), click_row)
    st.caption(prose(f"**{closed(figure.title)}** {figure.caption} {actions.click_hint if click_row else ''}"))


def _chart_of(figure: Figure) -> Any:
    if (chart := _charts.get(figure)) is None:
        chart = figure.build()
        layout = chart.layout
        layout.modebar = _TOOLBAR
        if figure.place == "headline" and layout.height == _USUAL_HEIGHT and not layout.scene.to_plotly_json():
            layout.height = _HEADLINE_HEIGHT
        _charts[figure] = chart
    return chart


def _clickable(chart: Any, key: str, title: str, click_row: Callable[[int], None]) -> None:
    # A new key after each click clears plotly's own selection, so that the same point can be clicked again.
    clicks = st.session_state.setdefault("figure_clicks", 0)
    key = f"figure-{key}-{clicks}"

    def clicked() -> None:
        st.session_state.figure_clicks += 1
        carried = (point.get("customdata") for point in st.session_state[key]["selection"]["points"])
        # Plotly sends a point's data as a list, or as a mapping when it came from an array.
        firsts = {
            data.get("0") if isinstance(data, dict) else data[0] if isinstance(data, list) else data for data in carried
        }
        for row in firsts:
            if str(row).isdecimal():
                click_row(int(str(row)))

    st.plotly_chart(chart, key=key, config=_CHART, alt=title, on_select=clicked, selection_mode="points")


def _link(link: Link, key: str, actions: Actions) -> None:
    if actions.follow is None or link.method not in engine.methods():
        return
    if st.button(
        prose(link.prose), key=f"link-{key}", icon=":material/arrow_forward:", icon_position="right", wrap=True
    ):
        actions.follow(link)


def _download(table: Table, key: str) -> None:
    name = re.sub(r"\W+", "-", plain(table.title).lower()).strip("-")[:60] or "table"
    st.download_button(
        "Whole table as CSV" if table.omitted else "CSV",
        lambda: table_csv(table.frame()).encode("utf-8-sig"),
        file_name=f"{name}.csv",
        mime="text/csv",
        key=f"csv-{key}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )
