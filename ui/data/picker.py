"""Upload or paste."""

import streamlit as st

from engine.reading.limits import MAX_BYTES, MEGABYTE
from engine.reading.report import listed
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import bound, emptied_after_use, page_key
from ui.text import escape
from ui.visit import events
from ui.visit.own_table import earlier_tables
from ui.visit.reading import written

_FORMS = "Cells from a spreadsheet, a list\n53, 48, 45\nor one group per line\nA: 5.7, 5.5\nB: 4.9, 5.1"
_MOST_EARLIER = 3


def data_picker() -> None:
    visit = session.visit()
    # The visit keeps the bytes, since the uploader would forget them on the next page.
    key, uploaded = emptied_after_use("data/upload", lambda file: [events.Uploaded(file.name, file.getvalue())])
    st.file_uploader(
        "Upload a file",
        key=key,
        on_change=uploaded,
        max_upload_size=MAX_BYTES // MEGABYTE,
        help="CSV or text, Excel (xlsx, xls), ods, SPSS, Stata or R data, up to 25 MB. Only your browser keeps it.",
    )
    store = bound(page_key("data/paste"), visit.pasted, events.Pasted)
    st.text_area("Or paste your data", placeholder=_FORMS, height=150, **store)
    st.button("Use the pasted data", on_click=session.sends(events.Pasted()), width="stretch")
    if visit.own is not None:
        _table_line(f"In use: {visit.own.name}", "Remove", "data/remove", ":material/close:", events.RemovedTable())
    for table in earlier_tables(visit)[:_MOST_EARLIER]:
        text = f"Earlier: {table.name}, with {listed(written(table).columns, 2)}"
        _table_line(text, "Use again", f"data/again/{table.id}", ":material/undo:", events.ReturnedToTable(table.id))


def _table_line(text: str, action: str, key: str, icon: str, event: events.Event) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(escape(text))
        st.button(action, key=key, type="tertiary", icon=icon, on_click=session.sends(event))
