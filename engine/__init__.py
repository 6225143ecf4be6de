"""The statistics behind Worked Stats."""

from .checking import Verdict, check
from .errors import InputError
from .methods import methods
from .reading import read_table
from .solution import Solution, solve

__all__ = ["InputError", "Solution", "Verdict", "check", "methods", "read_table", "solve"]
