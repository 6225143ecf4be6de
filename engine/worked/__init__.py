"""What a method is written with: expressions, the sheet, and prose."""

from .exact import Exact
from .expression import Call, Expr, NormalArea, Operand, Quantile, Solved, Symbol, as_expr
from .functions import added, ceil, exp, floor, inverse, ln, maximum, minimum, sign, sqrt, total
from .index import Grouping, Index
from .phrases import compared, number, p_equals, percent
from .quantities import AnyBetween, Convention, Slip, Throughout
from .rules import Rule
from .sheet import Sheet
from .text import Prose, counted, listing, lit

__all__ = [
    "AnyBetween", "Call", "Convention", "Exact", "Expr", "Grouping", "Index", "NormalArea", "Operand", "Prose",
    "Quantile", "Rule", "Sheet", "Slip", "Solved", "Symbol", "Throughout", "added", "as_expr", "ceil", "compared",
    "counted", "exp", "floor", "inverse", "listing", "lit", "ln", "maximum", "minimum", "number", "p_equals",
    "percent", "sign", "sqrt", "total",
]  # fmt: skip
