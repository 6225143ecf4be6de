"""One immutable tree gives the formula, the substitution and the value. It is never simplified."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from ..lazy import cached_property
from . import arithmetic
from .digits import USUAL_DIGITS, printed
from .exact import Value, as_value, floats, shape_of, sort_keys, typed
from .index import Grouping, Index

Operand: TypeAlias = "Expr | int | float | Fraction"

_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": arithmetic.add,
    "-": arithmetic.subtract,
    "*": arithmetic.multiply,
    "/": arithmetic.divide,
    "^": arithmetic.power,
    "@": arithmetic.matrix_product,
    "neg": arithmetic.negate,
    "abs": arithmetic.absolute,
    "sqrt": arithmetic.square_root,
    "ln": arithmetic.logarithm,
    "exp": arithmetic.exponential,
    "sign": arithmetic.sign,
    "floor": arithmetic.floor,
    "ceil": arithmetic.ceiling,
    "min": arithmetic.least,
    "max": arithmetic.greatest,
    "transpose": arithmetic.transpose,
    "inverse": arithmetic.invert,
}
_KEEPS_COUNTS = {"+", "-", "*", "neg", "abs", "min", "max"}
_MAKES_COUNTS = {"sign", "floor", "ceil"}


def _binary(name: str, swapped: bool = False) -> Callable[["Expr", Operand], "Expr"]:
    def build(self: "Expr", other: Operand) -> "Expr":
        return Op(name, (as_expr(other), self) if swapped else (self, as_expr(other)))

    return build


@dataclass(frozen=True, eq=False, repr=False)
class Expr:
    """A scalar, a column or a matrix. Its value is computed when first asked for, so an unused slip costs nothing."""

    __add__, __radd__ = _binary("+"), _binary("+", swapped=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", swapped=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", swapped=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", swapped=True)
    __pow__, __rpow__ = _binary("^"), _binary("^", swapped=True)
    __matmul__ = _binary("@")
    __array_ufunc__ = None  # so that a numpy number on the left defers to us

    def __neg__(self) -> "Expr":
        return Op("neg", (self,))

    def __abs__(self) -> "Expr":
        return Op("abs", (self,))

    def __float__(self) -> float:
        return float(self.value)

    def __int__(self) -> int:
        return int(self.value)

    def __bool__(self) -> bool:
        raise TypeError("An expression is neither true nor false: compare its .value.")

    def __format__(self, digits: str) -> str:
        """In an f-string, a scalar is its printed value; `{x:6}` asks for six digits."""
        return printed(self.value, int(digits or USUAL_DIGITS)).text

    @property
    def T(self) -> "Expr":
        return Op("transpose", (self,))

    @property
    def children(self) -> tuple["Expr", ...]:
        return ()

    def with_children(self, children: tuple["Expr", ...]) -> "Expr":
        return self

    @cached_property
    def value(self) -> Any:
        """A Fraction or a float; for a column or matrix, an Exact or a float array."""
        return self.evaluate()

    def evaluate(self) -> Value:
        raise NotImplementedError

    @property
    def floats(self) -> np.ndarray:
        return floats(self.value)

    @property
    def keys(self) -> np.ndarray:
        """For a column: a native array with exactly its order, ties and signs."""
        return sort_keys(self.value)

    @property
    def shape(self) -> tuple[int, ...]:
        return shape_of(self.value)

    @property
    def index(self) -> Index | None:
        return next((index for child in self.children if (index := child.index) is not None), None)

    @property
    def is_count(self) -> bool:
        """Counts, degrees of freedom and ranks, which a student must get exactly."""
        return False


@dataclass(frozen=True, eq=False, repr=False)
class Number(Expr):
    """A constant, which reads the same in the formula and in the substitution."""

    number: Value
    latex: str

    def evaluate(self) -> Value:
        return self.number

    @property
    def is_count(self) -> bool:
        return isinstance(self.number, Fraction) and self.number.denominator == 1


@dataclass(frozen=True, eq=False, repr=False)
class Symbol(Expr):
    """A named quantity: its name in the formula, and its number in the substitution.

    `count` marks counts and ranks, `data` what the student typed (tables show it in full), and `fraction` what is
    clearer as 1/3. Views of a quantity share its `origin`, so that it is printed with the digits later lines need.
    `path` holds the selections that lead from the whole quantity to the view.
    """

    latex: str
    content: Any
    over: Index | None = None
    count: bool = False
    data: bool = False
    fraction: bool = False
    key: str | None = None
    origin: object = field(default_factory=object)
    path: tuple[int | np.ndarray, ...] = ()

    def evaluate(self) -> Value:
        return as_value(self.content)

    @property
    def index(self) -> Index | None:
        return self.over

    @property
    def is_count(self) -> bool:
        return self.count

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, position: int) -> "Symbol":
        """One entry of a column, with its own subscript."""
        if self.over is None:
            return self._part(position, key=None)
        latex = self.over.specialise(self.latex, position)
        key = self.key and f"{self.key}[{self.over.labels[position]}]"
        return self._part(position, latex=latex, over=None, key=key)

    def called(self, latex: str, over: Index | None = None) -> "Symbol":
        """The same quantity under another name, and perhaps another index."""
        return self._view(latex=latex, over=self.over if over is None else over)

    def take(self, where: np.ndarray, over: Index | None = None) -> "Symbol":
        """Some entries of a column, by mask or by positions."""
        if over is None and self.over is not None:
            return self._part(where, over=self.over.take(where))
        return self._part(where, over=over, key=None)

    def per_row(self, grouping: Grouping) -> "Symbol":
        """A value per group, repeated for each row of the group."""
        return self.take(grouping.codes, grouping.rows)

    def _part(self, where: int | np.ndarray, **changes: Any) -> "Symbol":
        return replace(self, content=self.value[where], path=(*self.path, where), **changes)

    def _view(self, **changes: Any) -> "Symbol":
        return replace(self, **({"content": self.value} | changes))


@dataclass(frozen=True, eq=False, repr=False)
class _Branch(Expr):
    name: str
    arguments: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return replace(self, arguments=children)


@dataclass(frozen=True, eq=False, repr=False)
class Op(_Branch):
    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Op(self.name, children)

    def evaluate(self) -> Value:
        return _OPERATIONS[self.name](*(argument.value for argument in self.arguments))

    @property
    def is_count(self) -> bool:
        keeps = self.name in _KEEPS_COUNTS and all(argument.is_count for argument in self.arguments)
        return keeps or self.name in _MAKES_COUNTS


@dataclass(frozen=True, eq=False, repr=False)
class Call(_Branch):
    """A function that a library computes, such as a quantile. `name` is LaTeX with `#1`, `#2` for the arguments.

    `function` takes their values, and must be picklable: a module's function, or a partial of one.
    `takes_arrays` says that it is quick, and works entry by entry on arrays of floats in every argument.
    """

    function: Callable[..., Any]
    takes_arrays: bool = False

    def evaluate(self) -> Value:
        result = as_value(self.function(*(argument.value for argument in self.arguments)))
        if not np.isfinite(floats(result)).all():
            raise arithmetic.Undefined("a probability or quantile outside its range")
        return result


class Quantile(Call):
    """What a student reads from a printed table. The first argument picks the column, and the others the row."""


class NormalArea(Call):
    """An area under the standard normal curve, whose printed table has a row for every 0.01."""


@dataclass(frozen=True, eq=False, repr=False)
class Sum(_Branch):
    """The sum of a column, or with `by` a column of sums, one per group. `name` is the subscript of the Σ."""

    by: Grouping | None = None

    def evaluate(self) -> Value:
        terms = self.arguments[0].value
        if self.by is None:
            return arithmetic.total(terms)
        return arithmetic.totals_by(terms, self.by.codes, len(self.by.index))

    @property
    def index(self) -> Index | None:
        return None if self.by is None else self.by.index

    @property
    def is_count(self) -> bool:
        return self.arguments[0].is_count


@dataclass(frozen=True, eq=False, repr=False)
class Solved(Expr):
    """Reads as `shown`, but takes its value from a steadier route, as least squares does from QR."""

    shown: Expr
    result: Any

    def evaluate(self) -> Value:
        return as_value(self.result)

    @property
    def index(self) -> Index | None:
        return self.shown.index


# Most constants are these, and printing one takes longer than calculating with it.
_SMALL_NUMBERS = {whole: Number(Fraction(whole), str(whole)) for whole in range(100)}


def as_expr(operand: Operand) -> Expr:
    """A Python number written in a formula means the decimal as written."""
    if isinstance(operand, Expr):
        return operand
    if type(operand) is int and operand in _SMALL_NUMBERS:
        return _SMALL_NUMBERS[operand]
    number = typed(operand) if isinstance(operand, float) else as_value(operand)
    assert isinstance(number, Fraction), "wrap an array in a Symbol before using it in a formula"
    shown = printed(number, 17)
    return Number(number, shown.latex) if shown.value == number else as_expr(number.numerator) / number.denominator
