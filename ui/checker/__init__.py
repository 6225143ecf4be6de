"""“Check my answers”: the student types the numbers from their paper, and learns which are right."""

from .form import check_my_answers
from .paper import Paper

__all__ = ["Paper", "check_my_answers"]
