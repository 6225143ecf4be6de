"""Endless problems of homework size. A method and a seed always give the same one."""

from .catalogue import practised_methods
from .problems import LARGEST_SEED, PracticeProblem, practice_problem

__all__ = ["LARGEST_SEED", "PracticeProblem", "practice_problem", "practised_methods"]
