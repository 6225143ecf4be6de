"""Mark a student's own numbers, and find where they went wrong."""

from .marking import check
from .verdict import DECISION, Status, Verdict

__all__ = ["DECISION", "Status", "Verdict", "check"]
