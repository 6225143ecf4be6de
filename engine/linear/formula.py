"""A model formula as its response and terms, expanded and ordered as R does it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from ..errors import InputError
from .syntax import Node, quoted
from .variables import Variable, tree_of, variable_of

MOST_COLUMNS = 200
_Terms: TypeAlias = list[frozenset[str]]


@dataclass(frozen=True, eq=False)
class Term:
    """One variable, or the interaction of several. `a:b` equals `b:a`, and `<` means "is marginal to"."""

    variables: tuple[Variable, ...]

    @property
    def name(self) -> str:
        return ":".join(variable.name for variable in self.variables)

    @property
    def title(self) -> str:
        return ":".join(variable.title for variable in self.variables)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and set(self.variables) == set(other.variables)

    def __hash__(self) -> int:
        return hash(frozenset(self.variables))

    def __lt__(self, other: "Term") -> bool:
        return set(self.variables) < set(other.variables)


@dataclass(frozen=True)
class ModelFormula:
    """`notes` are plain sentences on what R reads otherwise than a student may have meant."""

    response: Variable
    terms: tuple[Term, ...]
    intercept: bool = True
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def right_side(self) -> str:
        names = [term.name for term in self.terms]
        return " + ".join((names or ["1"]) if self.intercept else ["0", *names])

    @property
    def text(self) -> str:
        """Written out term by term; it is valid R."""
        return f"{self.response.name} ~ {self.right_side}"

    @property
    def variables(self) -> tuple[Variable, ...]:
        """Those of the right side."""
        return tuple(dict.fromkeys(variable for term in self.terms for variable in term.variables))

    @property
    def predictors(self) -> tuple[str, ...]:
        """The table's columns that the right side uses."""
        return tuple(dict.fromkeys(column for variable in self.variables for column in variable.columns))

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.response.columns + self.predictors))

    def with_terms(self, terms: Iterable[Term]) -> "ModelFormula":
        return replace(self, terms=tuple(sorted(terms, key=lambda term: len(term.variables))), notes=())


def formula_text(response: str, predictors: Iterable[str], joined_by: str = "+") -> str:
    """The formula for some picked columns."""
    return f"{quoted(response)} ~ {f' {joined_by} '.join(map(quoted, predictors)) or '1'}"


def parse_formula(text: str, columns: Iterable[object], base: ModelFormula | None = None) -> ModelFormula:
    """With a `base`, as in R's `update`: its response may be left out, and a dot stands for its terms."""
    response = None if base is None else base.response
    names = [str(column) for column in columns]
    tree = tree_of(text, names)
    sides = tree.children if tree.kind == "operator" and tree.text == "~" else (tree,)
    if len(sides) == 2 and sides[0].kind != "dot":
        response = variable_of(sides[0], names)
    if response is None:
        raise InputError("A formula needs the response, then ~, then the predictors, like y ~ x + z.")
    return _Expansion(names, response, base).formula(sides[-1])


def too_many_columns() -> InputError:
    return InputError(
        f"This model has more than {MOST_COLUMNS} columns, which is the limit. "
        "Use fewer terms, interactions of a lower order, or factors with fewer levels."
    )


class _Expansion:
    def __init__(self, columns: Sequence[str], response: Variable, base: ModelFormula | None) -> None:
        self._columns, self._response, self._base = columns, response, base
        self._named: dict[str, Variable] = {}
        self._intercept = True
        self._notes: list[str] = []

    def formula(self, tree: Node) -> ModelFormula:
        terms = self._expand(tree, True)
        if (itself := frozenset([self._response.name])) in terms:
            terms.remove(itself)
            self._notes.append(f"{self._response.name} is the response, so it is left out of the predictors, as in R.")
        if not terms and not self._intercept:
            raise InputError("The formula leaves nothing to fit. Add a predictor, or keep the intercept.")
        if len(terms) + self._intercept > MOST_COLUMNS:
            raise too_many_columns()
        known = self._named
        ordered = (Term(tuple(known[name] for name in known if name in term)) for term in sorted(terms, key=len))
        return ModelFormula(self._response, tuple(ordered), self._intercept, tuple(dict.fromkeys(self._notes)))

    def _expand(self, node: Node, adding: bool) -> _Terms:
        chain = []  # a + b + c + … leans left, and is too deep to recurse along
        while node.kind == "operator" and len(node.children) == 2:
            chain.append(node)
            node = node.children[0]
        terms = self._single(node, adding)
        for link in reversed(chain):
            terms = self._combine(terms, link.text, link.children[1], adding)
        return terms

    def _single(self, node: Node, adding: bool) -> _Terms:
        if node.kind == "operator":
            return self._combine([], node.text, node.children[0], adding)
        if node.kind == "call" and not node.text:
            return self._expand(node.children[0], adding)
        if node.kind == "number":
            if float(node.text) not in (0, 1):
                raise InputError(
                    f"The number {node.text} cannot be a term: only 0 and 1 can, for the intercept. "
                    "Put arithmetic inside I(), like I(2 * x), and a column's name that is a number in backticks."
                )
            self._intercept = bool(float(node.text)) == adding
            return []
        if node.kind == "dot" and self._base is not None:
            self._named |= {variable.name: variable for variable in self._base.variables}
            self._intercept &= self._base.intercept
            return [frozenset(variable.name for variable in term.variables) for term in self._base.terms]
        if node.kind == "dot":
            others = [Node("name", name) for name in self._columns if name not in self._response.columns]
            dotted = {quoted(each.text): Variable(quoted(each.text), (each.text,), each) for each in others}
            self._named |= dotted
            return _distinct(frozenset([name]) for name in dotted)
        variable = variable_of(node, self._columns)
        self._named[variable.name] = variable
        return [frozenset([variable.name])]

    def _combine(self, left: _Terms, sign: str, node: Node, adding: bool) -> _Terms:
        if sign in "~=":
            raise InputError(f"The formula has a “{sign}” among its predictors. Write it like y ~ x + z.")
        if sign == "^":
            return self._power(left, node)
        right = self._expand(node, adding != (sign == "-"))
        if sign == "-":
            return [term for term in left if term not in right]
        if sign == "+":
            return _distinct(left + right)
        if not (left and right):
            raise InputError(f"“{sign}” joins two terms in a formula. For arithmetic use I(), like I(1/x).")
        if sign == "%in%":
            return _crossed(left, [frozenset().union(*right)])
        if sign == "/":
            return _distinct(left + _crossed([frozenset().union(*left)], right))
        return _crossed(left, right) if sign == ":" else _distinct(left + right + _crossed(left, right))

    def _power(self, terms: _Terms, node: Node) -> _Terms:
        if node.kind != "number" or float(node.text) % 1 or float(node.text) < 1:
            raise InputError("In a formula, ^ takes a whole number, as in (a + b)^2. For a power write I(x^0.5).")
        if len(terms) == 1:
            name = ":".join(sorted(terms[0]))
            self._notes.append(
                f"In a formula {name}^{node.text} is just {name}, as in R. For the power write I({name}^{node.text})."
            )
        raised = terms
        for _ in range(min(int(float(node.text)), len(terms) + 1) - 1):
            previous, raised = raised, _crossed(terms, raised)
            if raised == previous:
                break
        return raised


def _crossed(left: _Terms, right: _Terms) -> _Terms:
    return _distinct(a | b for a in left for b in right)


def _distinct(terms: Iterable[frozenset[str]]) -> _Terms:
    """Stops as soon as there are too many. There is some room, since a later minus may remove terms."""
    seen: dict[frozenset[str], None] = {}
    for term in terms:
        seen[term] = None
        if len(seen) > MOST_COLUMNS + 56:
            raise too_many_columns()
    return list(seen)
