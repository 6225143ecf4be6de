"""Bytes or pasted text to a table."""

from .cells import numbers_in
from .table import read_table

__all__ = ["numbers_in", "read_table"]
