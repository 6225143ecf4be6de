"""The registry. Each chapter lists its methods, in the order a beginner should meet them."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from types import MappingProxyType

from ..declaration import CHAPTERS, Method
from ..declaration.typed import offering
from ..errors import InputError, quoted


@cache
def methods() -> Mapping[str, Method]:
    """Every method's declaration, by id."""
    chapters = (import_module(f"{__name__}.{chapter}") for chapter in CHAPTERS)
    return MappingProxyType({each.id: each for chapter in chapters for each in chapter.METHODS})


def declaration_of(id: str) -> Method:
    if not isinstance(id, str) or id not in methods():
        raise InputError(f"There is no method {quoted(id)}. {offering(id, methods())}")
    return methods()[id]
