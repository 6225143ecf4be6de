"""What a formula's terms are made of: a column, a factor, or arithmetic on columns such as log(x) or I(x^2)."""

import difflib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..worked import arithmetic
from ..worked.exact import Array, Exact, Value, floats, shape_of, typed
from .syntax import Node, functions_called, parse, quoted, readable, written

_MOST_OPERATIONS = 60
# Exact powers of powers would grow without bound.
_MOST_BITS = 512
_FACTOR_FUNCTIONS = ("factor", "as.factor")


def _logarithm(base: int, value: Value) -> Value:
    return arithmetic.divide(arithmetic.logarithm(value), float(np.log(base)))


def _same(value: Value) -> Value:
    return value


_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "": _same,
    "I": _same,
    "log": arithmetic.logarithm,
    "log10": partial(_logarithm, 10),
    "log2": partial(_logarithm, 2),
    "sqrt": arithmetic.square_root,
    "exp": arithmetic.exponential,
    "abs": arithmetic.absolute,
}
_OPERATORS: dict[tuple[str, int], Callable[..., Value]] = {
    ("+", 1): _same,
    ("-", 1): arithmetic.negate,
    ("+", 2): arithmetic.add,
    ("-", 2): arithmetic.subtract,
    ("*", 2): arithmetic.multiply,
    ("/", 2): arithmetic.divide,
    ("^", 2): arithmetic.power,
}
_INSTEAD = {
    "ln": "The natural logarithm is log().",
    "poly": "Write a polynomial as x + I(x^2) + I(x^3).",
    "C": "A factor is factor(x).",
    "i": "Write a capital: I().",
    "lm": "Give only the formula, like y ~ x + z.",
}


@dataclass(frozen=True)
class Variable:
    """`name` is as R prints it. `columns` are those of the table that it uses."""

    name: str
    columns: tuple[str, ...] = field(compare=False)
    tree: Node = field(compare=False, repr=False)

    @property
    def is_column(self) -> bool:
        return self.tree.kind == "name"

    @property
    def is_declared_factor(self) -> bool:
        return self.tree.kind == "call" and self.tree.text in _FACTOR_FUNCTIONS

    @property
    def title(self) -> str:
        """For sentences and axes: without backticks."""
        return readable(self.name)

    def evaluate(self, numbers: Mapping[str, Array], rows: np.ndarray | None = None) -> Array:
        """Its values, exact while the columns and operations are. `rows` numbers the entries, for a refusal."""
        try:
            return _evaluate(self.tree, numbers)
        except (ArithmeticError, ValueError) as error:
            raise self._refusal(error, numbers, rows) from None

    def _refusal(self, error: Exception, numbers: Mapping[str, Array], rows: np.ndarray | None) -> InputError:
        low, high = 0, len(numbers[self.columns[0]])
        while high - low > 1:  # halve towards the first row that fails
            middle = (low + high) // 2
            try:
                _evaluate(self.tree, {column: numbers[column][low:middle] for column in self.columns})
                low = middle
            except (ArithmeticError, ValueError):
                high = middle
        cells = " and ".join(f"{column} is {float(numbers[column][low]):.15g}" for column in self.columns)
        place = f"when {cells}" if rows is None else f"in row {rows[low]}, where {cells}"
        need = f"it needs {error}" if isinstance(error, arithmetic.Undefined) else "the result is too large"
        mend = "Use another transformation, or leave such rows out."
        if rows is None:
            mend = "Choose another value."
        elif "log" in need:
            mend = f"Shift the column first, as in log({quoted(self.columns[0])} + 1), or leave such rows out."
        return InputError(f"{self.name} cannot be worked out {place}: {need}. {mend}")


def tree_of(text: str, columns: Sequence[str]) -> Node:
    """An unknown function is named first, since its arguments may hold anything, such as quotes."""
    for name in functions_called(text):
        if name not in _FUNCTIONS and name not in _FACTOR_FUNCTIONS:
            raise _no_such_function(name, columns)
    return parse(text)


def variable_of(tree: Node, columns: Sequence[str]) -> Variable:
    """Check that the tree uses only known columns and allowed functions."""
    is_factor = tree.kind == "call" and tree.text in _FACTOR_FUNCTIONS
    if is_factor and [child.kind for child in tree.children] != ["name"]:
        raise InputError("factor() takes the name of one column and nothing else, like factor(dose).")
    used = []
    for count, node in enumerate(_nodes(tree.children[0] if is_factor else tree)):
        if count > 2 * _MOST_OPERATIONS:
            raise InputError(f"One term of the formula has more than {_MOST_OPERATIONS} operations. Simplify it.")
        _check(node, columns)
        used += [node.text] * (node.kind == "name")
    if not used:
        raise InputError(f"“{written(tree)}” in the formula uses no column. Put a column in it, or remove it.")
    return Variable(written(tree), tuple(dict.fromkeys(used)), tree)


def no_such_column(name: str, columns: Sequence[str]) -> InputError:
    by_lower = {column.lower(): column for column in columns}
    nearest = difflib.get_close_matches(name.lower(), by_lower, 1, 0.6)
    nearest = nearest or [lower for lower in by_lower if lower.startswith(name.lower())]
    if nearest:
        return InputError(f"The table has no column “{name}”. Did you mean {quoted(by_lower[nearest[0]])}?")
    listed = ", ".join(map(quoted, columns[:12])) + ", …" * (len(columns) > 12)
    return InputError(f"The table has no column “{name}”. Its columns are {listed}.")


def is_small(value: Any) -> bool:
    """Whether it is exact, with few enough digits for exact arithmetic to stay quick."""
    if not isinstance(value, Exact | Fraction):
        return False
    top = np.abs(value.numerators).max(initial=0) if isinstance(value, Exact) else value.numerator
    return max(int(top).bit_length(), value.denominator.bit_length()) <= _MOST_BITS


def _nodes(tree: Node) -> Iterator[Node]:
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.children)


def _check(node: Node, columns: Sequence[str]) -> None:
    if node.kind == "name" and node.text not in columns:
        raise no_such_column(node.text, columns)
    if node.kind == "call" and node.text not in _FUNCTIONS:
        raise _no_such_function(node.text, columns)
    if node.kind == "call" and len(node.children) > 1:
        raise InputError(f"{node.text}() takes one argument. Write decimals with a point, like 0.5.")
    if node.kind == "dot" or (node.kind == "operator" and (node.text, len(node.children)) not in _OPERATORS):
        raise InputError(f"“{node.text}” is not allowed inside a function or in the response. Use + - * / ^ there.")


def _no_such_function(name: str, columns: Sequence[str]) -> InputError:
    named = [column for column in columns if column.replace(" ", "").startswith(f"{name}(")]
    instead = f"For the column of that name, write {quoted(named[0])}." if named else _INSTEAD.get(name, "")
    allowed = ", ".join(f"{function}()" for function in [*_FUNCTIONS, "factor"] if function)
    return InputError(
        f"The function {name}() is not allowed here. A formula may use {allowed}, with factor() outermost. "
        f"{instead}".strip()
    )


def _evaluate(node: Node, numbers: Mapping[str, Array]) -> Any:
    if node.kind == "name":
        return numbers[node.text]
    if node.kind == "number":
        return typed(float(node.text))
    arguments = [_evaluate(child, numbers) for child in node.children]
    operation = _FUNCTIONS[node.text] if node.kind == "call" else _OPERATORS[node.text, len(arguments)]
    if node.text == "^" and shape_of(arguments[0]) and shape_of(arguments[0])[0] > 20_000:
        arguments[0] = floats(arguments[0])  # too many rows for an exact fit in any case
    result = operation(*arguments)
    return result if is_small(result) else floats(result)
