"""The statistics behind Worked Stats."""

from .errors import InputError
from .reading import read_table

__all__ = ["InputError", "read_table"]
