"""Upload or paste."""

import streamlit as st

from engine.reading.limits import MAX_BYTES, MEGABYTE
from ui.shell import page_key
from ui.text import escape
from ui.widgets import bound

from .bench import PASTED, Bench, Source

_FORMS = "Cells from a spreadsheet, a list\n53, 48, 45\nor one group per line\nA: 5.7, 5.5\nB: 4.9, 5.1"


def data_picker() -> None:
    bench = Bench.open()
    # The bytes are kept on the bench. A new key empties the uploader, which would forget them on the next page.
    key = f"data/upload/{st.session_state.get('data/uploads', 0)}"
    st.file_uploader(
        "Upload a file",
        key=key,
        on_change=_uploaded,
        args=(key,),
        max_upload_size=MAX_BYTES // MEGABYTE,
        help="CSV or text, Excel (xlsx, xls), ods, SPSS, Stata or R data, up to 25 MB. Nothing is stored.",
    )
    store = bound(page_key("data/paste"), bench.pasted, _pasted)
    st.text_area("Or paste your data", placeholder=_FORMS, height=150, **store)
    st.button("Use the pasted data", on_click=store["on_change"], width="stretch")
    if bench.written is not None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"In use: {escape(bench.name)}")
            st.button("Remove", key="data/remove", type="tertiary", icon=":material/close:", on_click=bench.clear)


def _uploaded(key: str) -> None:
    if file := st.session_state[key]:
        st.session_state["data/uploads"] = st.session_state.get("data/uploads", 0) + 1
        Bench.open().read(Source(file.name, file.getvalue()))


def _pasted(text: str) -> None:
    bench = Bench.open()
    bench.pasted = text
    content = bench.pasted.encode("utf-8", "replace")
    is_in_use = bench.source is not None and bench.source is bench.attempt and bench.source.content == content
    if bench.pasted.strip() and not is_in_use:
        bench.read(Source(PASTED, content))
