"""The table as it was written, to edit."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from engine.tables.typing_in import retyped
from ui.shell import page_key

from .bench import Bench
from .preview import column_styles, height_for, most_rows, numbered_text, show_table


def data_grid() -> None:
    bench = Bench.open()
    table = bench.written
    if table is None:
        return
    if len(table) > most_rows(table):
        show_table(table)
        st.caption("This table is too large to edit here. Filter it under Your data, or edit the file.")
        return
    key = page_key(f"data/grid/{bench.edition}")
    # The editor reports edits against the table it started from, so that stays fixed while the editor is on the page.
    if key not in st.session_state:
        st.session_state["data/grid/start"] = table
    start = st.session_state["data/grid/start"]
    cells = numbered_text(start)
    st.data_editor(
        cells,
        key=key,
        on_change=lambda: bench.edit(retyped(with_edits(cells, st.session_state[key]), start)),
        num_rows="dynamic",
        column_config=column_styles(start),
        hide_index=False,
        placeholder="",
        height=height_for(max(len(start), 5) + 1),
    )
    st.caption("Double-click a cell to change it, type in the last row to add one, or tick rows and press Delete.")


def with_edits(cells: pd.DataFrame, edits: Mapping[str, Any]) -> pd.DataFrame:
    rows = cells.to_dict("records")
    for position, changed in edits["edited_rows"].items():
        rows[int(position)].update(changed)
    deleted = set(edits["deleted_rows"])
    kept = [row for position, row in enumerate(rows) if position not in deleted]
    return pd.DataFrame(kept + edits["added_rows"], columns=cells.columns, dtype=object)
