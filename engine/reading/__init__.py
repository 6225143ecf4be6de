"""Bytes or pasted text to a table."""

from .table import read_table

__all__ = ["read_table"]
