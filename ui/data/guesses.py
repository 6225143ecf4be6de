"""Each of the reader's guesses, open to override."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from engine.reading.overrides import DECIMALS, ENCODINGS, FIRST_COLUMNS, FORMS, HEADERS, KEEPING, SEPARATORS
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import bound, page_key
from ui.visit.data import Source
from ui.visit.events import SetOverrides
from ui.visit.reading import parsed

_WIDTH = 230
_MORE_ENCODINGS = {
    "iso-8859-2": "Central European (ISO 8859-2)",
    "mac-roman": "Western European (old Mac)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1257": "Baltic (cp1257)",
    "gbk": "Chinese (GBK)",
    "cp932": "Japanese (cp932)",
    "cp949": "Korean (cp949)",
}


def reading_options(source: Source) -> None:
    in_force = {**parsed(source).report.detected, **source.overrides}
    own = session.visit().own
    if own is not None and own.cells is not None:
        st.caption("A change below reads the source again, without your edits in the grid.")
    with st.container(horizontal=True):
        if "package" not in in_force:
            _cell_options(source, in_force)
        choose("Totals and means", "totals", KEEPING, in_force.get("totals"), source)
        choose("Numbers in the first column are", "first_column", FIRST_COLUMNS, in_force.get("first_column"), source)
    if source.overrides.keys() - {"sheet"}:
        again = session.sends(overriding(source, "sheet", source.overrides.get("sheet")))
        st.button("Detect everything again", icon=":material/undo:", type="tertiary", on_click=again)


def _cell_options(source: Source, in_force: Mapping[str, str]) -> None:
    if "encoding" in in_force:
        choose("Read as", "form", FORMS, in_force.get("form"), source)
        choose("Cells are separated by", "separator", SEPARATORS, in_force.get("separator"), source)
        choose("Encoding", "encoding", ENCODINGS | _MORE_ENCODINGS, in_force["encoding"], source)
    choose("Decimal mark", "decimal", DECIMALS, in_force.get("decimal"), source)
    if in_force.get("form", "table") == "table":
        choose("Header", "header", HEADERS, in_force.get("header"), source)
        _rows("Rows to leave out above", "skip", in_force, source)
        _rows("Rows to leave out below", "footer", in_force, source)
        _words("Columns to read", "columns", "Counted from the left, like 1-3. Or write “all”.", in_force, source)
    _words("Columns to keep as written", "text", "Their names, so that 007 and 7 stay two labels.", in_force, source)
    st.text_input(
        "Missing values are written as",
        help="Separate several with commas, like NA, -99. An empty cell is always missing.",
        width=_WIDTH,
        **_overriding("missing", in_force.get("missing", "NA"), source),
    )


def _words(label: str, name: str, help: str, in_force: Mapping[str, str], source: Source) -> None:
    store = bound(
        page_key(f"data/read/{name}"), in_force.get(name, ""), lambda new: overriding(source, name, new or None)
    )
    st.text_input(label, help=help, placeholder="detected", width=_WIDTH, **store)


def overriding(source: Source, name: str, value: object) -> SetOverrides:
    # Rows counted on one sheet mean nothing on another.
    kept = {} if name == "sheet" else {key: old for key, old in source.overrides.items() if key != name}
    return SetOverrides(kept | ({} if value is None else {name: str(value)}))


def choose(label: str, name: str, options: Mapping[str, str], value: str | None, source: Source) -> None:
    shown = {**options, value: options.get(value, value)} if value else dict(options)
    st.selectbox(
        label,
        list(shown),
        index=None if value is None else 0,
        format_func=shown.__getitem__,
        placeholder="detected",
        width=_WIDTH,
        **_overriding(name, value, source),
    )


def _rows(label: str, name: str, in_force: Mapping[str, str], source: Source) -> None:
    store = _overriding(name, int(in_force.get(name, 0)), source)
    st.number_input(label, min_value=0, max_value=999_999, help="Empty rows are not counted.", width=_WIDTH, **store)


def _overriding(name: str, value: object, source: Source) -> dict[str, Any]:
    return bound(page_key(f"data/read/{name}"), value, lambda new: overriding(source, name, new))
