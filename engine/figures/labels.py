"""Text for plotly, which would otherwise read tags, `%{...}` and `$...$` in it."""

import textwrap

from ..worked.text import unfenced

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})


def safe(text: object, width: int | None = None) -> str:
    """Any text, shown literally. With `width` it is wrapped, and cut short after two lines."""
    plain = unfenced(str(text))
    if width is None or len(plain) <= width:
        return plain.translate(_ENTITIES)
    lines = textwrap.wrap(plain, width)
    if len(lines) > 2:
        lines = [lines[0], lines[1][: width - 1] + "…"]
    return "<br>".join(line.translate(_ENTITIES) for line in lines)
