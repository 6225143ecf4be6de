"""What a method is written with: expressions, the sheet, and prose."""

from .exact import Exact
from .expression import Call, Expr, Operand, Solved, Symbol, as_expr
from .functions import added, ceil, exp, floor, inverse, ln, maximum, minimum, sign, sqrt, total
from .index import Grouping, Index
from .phrases import compared, number, p_equals, percent
from .quantities import Convention, Slip
from .sheet import Sheet
from .text import Prose, counted, listing, lit

__all__ = [
    "Call", "Convention", "Exact", "Expr", "Grouping", "Index", "Operand", "Prose", "Sheet", "Slip", "Solved", "Symbol",
    "added", "as_expr", "ceil", "compared", "counted", "exp", "floor", "inverse", "listing", "lit", "ln", "maximum",
    "minimum", "number", "p_equals", "percent", "sign", "sqrt", "total",
]  # fmt: skip
