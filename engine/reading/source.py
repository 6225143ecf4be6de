"""Take the bytes of a source, and no more of them than a table within the limits can have."""

import bz2
import gzip
import io
import lzma
import os
import re
from typing import IO, Any

from ..errors import InputError, quoted
from .files.failure import refusing_failure
from .limits import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, check_bytes, check_shape, check_unpacked

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

_PIECE = 2**18
_FAR_TOO_MANY_LINES = MAX_ROWS * 3 // 2
_FILLED_LINE = re.compile(rb"[\n\r][^\n\r\w]*+\w")
_UTF16 = {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be"}
_PACKED: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ\0": lzma}


def content_of(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    try:
        if not isinstance(source, str | os.PathLike):
            return _read(source, MAX_BYTES)
        with open(source, "rb") as file:
            return _read(file, MAX_BYTES)
    except InputError:
        raise
    except UnicodeDecodeError as error:
        raise InputError("The file was opened with the wrong encoding. Open it in binary mode instead.") from error
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        name = os.fspath(source) if isinstance(source, str | os.PathLike) else "given"
        raise InputError(f"The file {quoted(name[-60:])} cannot be opened ({reason}). Check the path.") from error


def unpacked(content: bytes) -> bytes:
    """R compresses its files; a compressed CSV comes for free."""
    check_bytes(len(content))
    for mark, module in _PACKED.items():
        if content.startswith(mark):
            with refusing_failure("a compressed file"), module.open(io.BytesIO(content)) as file:
                content = _read(file, MAX_UNPACKED_BYTES)
            check_unpacked(len(content))
            return content
    if content.count(b"\n") + content.count(b"\r") > _FAR_TOO_MANY_LINES:
        _read(io.BytesIO(content), MAX_BYTES)
    return content


def _read(file: IO[Any], most: int) -> bytes:
    """Up to a piece more than `most` bytes. Text is refused as soon as it has far too many lines."""
    pieces: list[bytes] = []
    size = lines = quotes = 0
    is_text, utf16 = True, None
    while size <= most and (piece := file.read(_PIECE)):
        piece = piece.encode("utf-8", "replace") if isinstance(piece, str) else piece
        if not pieces:
            utf16 = _UTF16.get(piece[:2])
            is_text = bool(utf16 or b"\0" not in piece) and not re.match(rb"RDA|A\r?\n[23]\r?\n\d{6}", piece)
        pieces.append(piece)
        size += len(piece)
        if is_text:
            text = piece.decode(utf16, "ignore").encode() if utf16 else piece
            parts = text.split(b'"')  # a line break within quotation marks starts no row
            lines += len(_FILLED_LINE.findall(b"q".join(parts[quotes % 2 :: 2])))
            quotes += len(parts) - 1
            if lines > _FAR_TOO_MANY_LINES:
                check_shape(lines, 1)
    return b"".join(pieces)
