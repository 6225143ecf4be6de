"""A token is its version, a dot, and JSON that is compressed with zlib and written in URL-safe base 64."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ..declaration import Method
from ..declaration.binding import pose
from ..declaration.unbound import check_without_table
from ..errors import InputError, quoted
from ..examples import Example, examples_of
from ..methods import methods
from . import tables

VERSION = 1
# With the rest of the address this stays under the 8 kB that common proxies allow.
LONGEST_TOKEN = 6000
MOST_UNPACKED_BYTES = 200_000

_TOKEN = re.compile(r"([0-9]{1,4})\.([A-Za-z0-9_-]*)")
_DAMAGED = "This link is damaged; it may have been cut short when it was copied. Ask for it again, and copy all of it."
_TOO_LARGE = (
    f"This problem is too large for a link, which holds {LONGEST_TOKEN:,} characters: roughly 1,500 short numbers. "
    "Send your data as a file instead, or download the working."
)


@dataclass(frozen=True, eq=False)
class Shared:
    """`options` name the columns too. The data are `table`, or those of `example`, perhaps another method's."""

    method: Method
    options: Mapping[str, Any]
    example: Example | None = None
    table: pd.DataFrame | None = None
    hides_answers: bool = False


def pack(shared: Shared) -> str:
    """The whole table goes into the link if it fits, and otherwise the columns in use."""
    content: dict[str, Any] = {"method": shared.method.id, "options": dict(shared.options)}
    if shared.hides_answers:
        content["hidden"] = True
    if shared.example is not None:
        content["example"] = [shared.example.method, shared.example.id]
    if shared.example is not None or shared.table is None:
        return _token(content)
    table = shared.table.rename(columns=str)
    used = pose(shared.method, table, shared.options).table
    if used is None:
        return _token(content)
    try:
        return _token(content, table)
    except InputError:
        return _token(content, table[[name for name in table.columns if name in used]])


def _token(content: dict[str, Any], table: pd.DataFrame | None = None) -> str:
    if table is not None:
        if table.size > tables.MOST_CELLS:
            raise InputError(_TOO_LARGE)
        content = content | {"table": tables.written(table)}
    try:
        text = _as_json(content)
    except ValueError:
        raise InputError("The table holds an infinite value or a broken character. Remove it to share it.") from None
    token = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip('=')}"
    if len(token) > LONGEST_TOKEN or len(text) > MOST_UNPACKED_BYTES:
        raise InputError(_TOO_LARGE)
    return token


def unpack(token: str) -> Shared:
    match _content(token):
        case {"method": str(id), "options": dict(options)} as content:
            if id not in methods():
                raise InputError(f"This link names a method that this app does not have: {quoted(id)}.")
            method = methods()[id]
        case _:
            raise InputError(_DAMAGED)
    example = _example(content["example"]) if "example" in content else None
    try:
        table = tables.restored(content["table"]) if "table" in content and example is None else None
    except (ValueError, OverflowError):
        raise InputError(_DAMAGED) from None
    try:
        check_without_table(method, options)
        if example is None or not example.obtain:
            pose(method, table if example is None else example.load_table(), options)
    except InputError as error:
        raise InputError(f"This link cannot be opened. {error}") from None
    return Shared(method, options, example, table, content.get("hidden") is True)


def _content(token: str) -> Any:
    parts = _TOKEN.fullmatch(token.strip()) if len(token) <= LONGEST_TOKEN else None
    if parts is None or int(parts[1]) < 1:
        raise InputError(_DAMAGED)
    if int(parts[1]) > VERSION:
        raise InputError("This link was made by a newer Worked Stats. Update this one to open it.")
    try:
        stream = zlib.decompressobj()
        text = stream.decompress(base64.urlsafe_b64decode(parts[2] + "=="), MOST_UNPACKED_BYTES + 1)
        if not stream.eof or stream.unused_data or len(text) > MOST_UNPACKED_BYTES:
            raise ValueError("size")
        content = json.loads(text.decode())
        _as_json(content)  # refuses NaN, infinities and half characters
    except (ValueError, zlib.error, RecursionError):
        raise InputError(_DAMAGED) from None
    return content


def _as_json(content: Any) -> bytes:
    return json.dumps(content, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def _example(named: Any) -> Example:
    match named:
        case [str(method), str(id)]:
            for example in examples_of(method):
                if example.id == id:
                    return example
            raise InputError(
                f"This link names an example that this app does not have: {quoted(id)}. "
                "If it is from your teacher's course, open it in the app that has that course."
            )
    raise InputError(_DAMAGED)
