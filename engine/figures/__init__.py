"""Figures, drawn only when asked for. A figure is a function of plain data that returns a `Chart`."""

from collections.abc import Mapping
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..worked import Exact, Expr
from ..worked.exact import floats

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def build(name: str, data: Mapping[str, Any]) -> "Figure":
    """Call the function `module.function` of this package with `data`, expressions having become floats.

    For 3D or subplots the function may return a plotly figure instead, and must then pass users' text through
    `labels.safe` itself. Either way the result has the common look.
    """
    from .canvas import finished

    return finished(_drawn(name, data))


def specification(name: str, data: Mapping[str, Any]) -> dict[str, Any]:
    """The same figure as the dictionary that goes to the browser."""
    from .canvas import for_browser

    return for_browser(_drawn(name, data))


def _drawn(name: str, data: Mapping[str, Any]) -> Any:
    module, function = name.rsplit(".", 1)
    return getattr(import_module(f".{module}", __name__), function)(**_plain(data))


def _plain(given: Any) -> Any:
    if isinstance(given, Expr):
        return floats(given.value)
    if isinstance(given, Exact | Fraction):
        return floats(given)
    if isinstance(given, Mapping):
        return {key: _plain(entry) for key, entry in given.items()}
    if isinstance(given, tuple) and hasattr(given, "_fields"):
        return type(given)(*map(_plain, given))
    if isinstance(given, list | tuple):
        return type(given)(map(_plain, given))
    return given
