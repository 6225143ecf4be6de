"""One student's visit: the problem, its history and the typed answers, as plain values.

`update` is the only thing that changes a visit, and it does so for a named event. Nothing here knows of Streamlit.
"""

from .problem import Problem
from .state import Visit
from .update import update

__all__ = ["Problem", "Visit", "update"]
