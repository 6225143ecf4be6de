"""Users' text stays text. Pass it through `escape` before it enters Markdown, a label or an alert."""

from engine.export.markdown import escape, prose
from engine.export.wording import plain

__all__ = ["closed", "escape", "plain", "prose"]


def closed(title: str) -> str:
    """A title that runs into the text after it, with a full stop unless it has its own closing mark."""
    return title if title.endswith(("?", ".", "!")) else f"{title}."
