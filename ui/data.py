"""The student's own table, from a plain upload. The package `ui/data/` supersedes this module."""

from dataclasses import dataclass, field
from uuid import uuid4

import pandas as pd
import streamlit as st

import engine
from ui.text import escape


@dataclass(frozen=True, eq=False)
class OwnData:
    table: pd.DataFrame
    name: str
    fingerprint: str
    roles: dict[str, str] = field(default_factory=dict)


def own_data() -> OwnData | None:
    return st.session_state.get("own_data")


def adopt(table: pd.DataFrame, name: str) -> None:
    st.session_state.own_data = OwnData(table, name, uuid4().hex)


def data_picker() -> None:
    st.file_uploader("A CSV file", key="upload", on_change=_read)


def data_notices() -> None:
    if message := st.session_state.pop("upload_error", None):
        st.error(escape(message))


def data_grid() -> None:
    if own := own_data():
        st.dataframe(own.table)


def _read() -> None:
    if file := st.session_state.upload:
        try:
            adopt(engine.read_table(file.getvalue()), file.name)
        except engine.InputError as error:
            st.session_state.upload_error = str(error)
