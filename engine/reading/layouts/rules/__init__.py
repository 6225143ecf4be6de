"""The rules that tell a table's layout. Importing a module adds its rules to the guess."""

from . import crossed, frequencies, groups, lines
from .signs import GIVING, LAYOUT, it_names_means_with_sizes_or_spreads

__all__ = ["GIVING", "LAYOUT", "crossed", "frequencies", "groups", "it_names_means_with_sizes_or_spreads", "lines"]
