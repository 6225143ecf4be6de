"""A table to look at."""

import pandas as pd
import streamlit as st

from engine.tables.typing_in import as_text

_MOST_CELLS = 40_000


def most_rows(table: pd.DataFrame) -> int:
    return _MOST_CELLS // max(table.shape[1], 8)


def kind_of(column: pd.Series) -> str:
    if pd.api.types.is_numeric_dtype(column):
        return "numbers"
    return "categories" if isinstance(column.dtype, pd.CategoricalDtype) else "text"


def numbered_text(table: pd.DataFrame) -> pd.DataFrame:
    """Rows count from 1, as in every message, and numbers keep all their digits."""
    return as_text(table).set_axis(pd.RangeIndex(1, len(table) + 1))


def column_styles(table: pd.DataFrame) -> dict:
    return {
        position: st.column_config.TextColumn(alignment="right" if kind_of(column) == "numbers" else "left")
        for position, (_, column) in enumerate(table.items(), 1)
    }


def height_for(rows: int) -> int:
    return min(38 + 35 * rows, 388)


def show_table(table: pd.DataFrame) -> None:
    shown = table.head(most_rows(table))
    st.dataframe(
        numbered_text(shown), column_config=column_styles(shown), width="content", height=height_for(len(shown))
    )
    if len(shown) < len(table):
        st.caption(f"The first {len(shown):,} of {len(table):,} rows.")
