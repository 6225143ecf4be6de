"""Users' text stays text. Pass it through `escape` before it enters Markdown, a label or an alert."""

from engine.export.markdown import escape, prose

__all__ = ["escape", "prose"]
