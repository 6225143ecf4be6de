"""The working on the page. Adjacent text, maths and tables go out as one element, which paints faster."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import streamlit as st

import engine
from engine.export import markdown
from engine.export.csv import table_csv
from engine.worked.blocks import Block, Equation, Figure, Link, Paragraph, Step, Table
from ui.charts import show_chart
from ui.text import plain, prose
from ui.visit.events import Event


@dataclass(frozen=True)
class Actions:
    """What the page does when a link is pressed, or a point is clicked. Without one, that is not offered."""

    follow: Callable[[Link], None] | None = None
    click_row: Callable[[int], Event] | None = None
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
    show_chart(figure, key, actions.click_row, actions.click_hint)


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
