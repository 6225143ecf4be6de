"""The statistics behind Worked Stats."""

from .errors import InputError
from .methods import methods
from .reading import read_table
from .solution import Solution, solve

__all__ = ["InputError", "Solution", "methods", "read_table", "solve"]
