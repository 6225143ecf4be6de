"""`/practice`: a new problem whenever the student wants one."""

from .page import practice_page

__all__ = ["practice_page"]
