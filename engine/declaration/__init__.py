"""What a method declares. The options form, the command line, links and the reference page are derived from it."""

from .data import Factor, Rows, Variable
from .inputs import AnyColumn, Groups, Input, NumberColumns, Numbers
from .method import CHAPTERS, Form, Method, RCode, Theory, method
from .options import ALPHA, ALTERNATIVE, Choice, Flag, Integer, Number, Option, Text
from .pickers import Level, Row, RowList
from .structures import Matrix, NamedValues, NumberList

__all__ = [
    "ALPHA", "ALTERNATIVE", "CHAPTERS", "AnyColumn", "Choice", "Factor", "Flag", "Form", "Groups", "Input", "Integer",
    "Level", "Matrix", "Method", "NamedValues", "Number", "NumberColumns", "NumberList", "Numbers", "Option", "RCode",
    "Row", "RowList", "Rows", "Text", "Theory", "Variable", "method",
]  # fmt: skip
