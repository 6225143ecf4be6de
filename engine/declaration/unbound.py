"""What can be checked about columns and options that come from a file or a link, before there is a table."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError, quoted
from .inputs import Input, NumberColumns
from .method import Method
from .typed import offering

_DEEPEST = 2


def check_without_table(method: Method, given: Mapping[str, Any]) -> None:
    parameters = {each.name: each for each in method.parameters}
    for name, value in given.items():
        if name not in parameters:
            raise InputError(f"{method.title} has no option {quoted(name)}. {offering(name, parameters)}")
        parameter = parameters[name]
        if isinstance(parameter, Input):
            _check_input(parameter, value)
        elif not is_plain(value):
            raise InputError(f"{parameter.label} ({name}) cannot be {quoted(value)}. Give text, numbers or lists.")
        elif value not in ("", []):
            parameter.parse(value)


def _check_input(field: Input, value: Any) -> None:
    if isinstance(field, NumberColumns):
        wanted, names = 'a list such as ["age", "height"]', value if isinstance(value, list) else [None]
    else:
        wanted, names = "text in quotes", [value]
    if not all(isinstance(each, str) for each in names):
        raise InputError(f"{field.label} ({field.name}) must be {wanted}, not {quoted(value)}.")


def is_plain(value: Any, depth: int = _DEEPEST) -> bool:
    if isinstance(value, list | dict):
        entries = value.values() if isinstance(value, dict) else value
        return depth > 0 and all(entry is None or is_plain(entry, depth - 1) for entry in entries)
    return isinstance(value, str | int | float)
