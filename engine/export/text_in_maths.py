"""Find the words inside a formula, so that each format can set them by its own rules."""

import re
from collections.abc import Callable

_TEXT = re.compile(r"\\text\{((?:\\.|[^{}\\]|\{[^{}]*\})*)\}")
_NAMED = {
    "dollar": "$",
    "backslash": "\\",
    "asciicircum": "^",
    "asciitilde": "~",
    "bar": "|",
    "less": "<",
    "greater": ">",
}
_ESCAPE = re.compile(rf"\\text({'|'.join(_NAMED)})\{{\}}|\\([{{}}&#%_ ])|\{{(.?)\}}|\\,")


def with_text(latex: str, rewrite: Callable[[str], str]) -> str:
    r"""Replace the inside of every `\text{…}` by what `rewrite` makes of it as plain text."""
    return _TEXT.sub(lambda text: rf"\text{{{rewrite(_ESCAPE.sub(_plain, text[1]))}}}", latex)


def _plain(escape: re.Match[str]) -> str:
    return "\u202f" if escape[0] == r"\," else _NAMED.get(escape[1]) or escape[2] or escape[3]
