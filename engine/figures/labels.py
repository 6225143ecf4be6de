"""Text in a figure: escaped, as plotly would read tags, `%{...}` and `$...$` in it, and placed to be legible."""

import textwrap
from collections.abc import Iterable

from ..worked.text import unfenced

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})
# Shares of a plot's width on a phone, and of its height.
_LETTER_WIDTH, _LINE_HEIGHT = 0.021, 0.055
_LIFTS = {"top": 0.8 * _LINE_HEIGHT, "bottom": -0.8 * _LINE_HEIGHT, "middle": 0.0}


def safe(text: object, width: int | None = None) -> str:
    """Any text, shown literally. With `width` it is wrapped, and cut short after two lines."""
    plain = unfenced(str(text))
    if width is None or len(plain) <= width:
        return plain.translate(_ENTITIES)
    lines = textwrap.wrap(plain, width)
    if len(lines) > 2:
        lines = [lines[0], lines[1][: width - 1] + "…"]
    return "<br>".join(line.translate(_ENTITIES) for line in lines)


def sides(across: Iterable[float], up: Iterable[float], texts: Iterable[str]) -> list[str]:
    """The side of its point for each label: inside the plot, and clear of earlier labels. Positions run from 0 to 1."""
    taken: list[tuple[float, float, float]] = []

    def clashes(left: float, right: float, height: float) -> int:
        overlaps = sum(left < end and start < right and abs(height - at) < _LINE_HEIGHT for start, end, at in taken)
        return overlaps + 2 * (left < 0 or right > 1)

    chosen = []
    for x, y, text in zip(across, up, texts, strict=True):
        width = _LETTER_WIDTH * len(text)
        spans = [("left", x - width, x), ("right", x, x + width)][:: 1 if x > 0.5 else -1]
        boxes = {f"{row} {side}": (a, b, y + lift) for row, lift in _LIFTS.items() for side, a, b in spans}
        side, box = min(boxes.items(), key=lambda option: clashes(*option[1]))
        chosen.append(side)
        taken.append(box)
    return chosen
