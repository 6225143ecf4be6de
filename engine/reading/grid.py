"""Rows of cells as text, before it is known which of them are data."""

from collections.abc import Iterable

from ..tables.spelling import MISSING_NUMBER, is_mistyped, is_number

Rows = list[list[str]]


def filled(cells: Iterable[str]) -> list[str]:
    return [cell for cell in cells if cell]


def row_text(row: list[str]) -> str:
    return " ".join(" ".join(row).split())


def has_number(cells: Iterable[str]) -> bool:
    return any(map(is_number, cells))


def is_word(cell: str) -> bool:
    """Whether a cell is neither a number, nor an attempt at one, nor a mark for a missing one."""
    return bool(cell) and not (is_number(cell) or is_mistyped(cell) or cell in MISSING_NUMBER)
