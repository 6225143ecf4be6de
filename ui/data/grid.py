"""The table as it was written, to edit."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from engine.tables.typing_in import retyped
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import editor
from ui.visit.events import Edited
from ui.visit.reading import written

from .preview import column_styles, height_for, most_rows, numbered_text, show_table


def data_grid() -> None:
    own = session.visit().own
    if own is None:
        return
    table = written(own)
    if len(table) > most_rows(table):
        show_table(table)
        st.caption("This table is too large to edit here. Filter it under Your data, or edit the file.")
        return
    start, store = editor(table, own.written_key, _edited)
    st.data_editor(
        numbered_text(start),
        num_rows="dynamic",
        column_config=column_styles(start),
        hide_index=False,
        placeholder="",
        height=height_for(max(len(start), 5) + 1),
        **store,
    )
    st.caption("Double-click a cell to change it, type in the last row to add one, or tick rows and press Delete.")


def _edited(start: pd.DataFrame, edits: Mapping[str, Any]) -> Edited:
    return Edited(retyped(with_edits(numbered_text(start), edits), start))


def with_edits(cells: pd.DataFrame, edits: Mapping[str, Any]) -> pd.DataFrame:
    rows = cells.to_dict("records")
    for position, changed in edits["edited_rows"].items():
        rows[int(position)].update(changed)
    deleted = set(edits["deleted_rows"])
    kept = [row for position, row in enumerate(rows) if position not in deleted]
    return pd.DataFrame(kept + edits["added_rows"], columns=cells.columns, dtype=object)
