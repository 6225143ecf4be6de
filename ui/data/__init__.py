"""The student's own data: bringing it, seeing how it was read, and changing it."""

from .grid import data_grid
from .notices import data_notices
from .picker import data_picker

__all__ = ["data_grid", "data_notices", "data_picker"]
