"""The sheet on which a method writes its working."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ..errors import InputError
from ..lazy import cached_property
from ..progress import report
from .arithmetic import Undefined
from .blocks import Equation, Figure, Link, Paragraph
from .exact import floats, replaced
from .expression import Expr, Operand, Symbol, as_expr
from .functions import total
from .index import Index
from .latex import to_latex
from .quantities import Changes, DeclaredSlip, Enough, Position, Quantity, Slip, located
from .rules import Rule
from .tables import MOST_ROWS, TableDraft, index_columns, unnamed_results
from .text import Prose, finished_latex, unfenced


@dataclass(frozen=True)
class LineDraft:
    """A quantity to work out in print; for a column, the entry at `position`."""

    quantity: Quantity
    position: int | None = None


@dataclass
class StepDraft:
    id: str
    title: str
    blocks: list[Any] = field(default_factory=list)


@dataclass(frozen=True)
class Ruling:
    """The outcome of one of several tests. `subject` is prose."""

    subject: str
    rejected: bool


class Sheet:
    """Collects steps and named results. Nothing is formatted here, so running a method again is cheap."""

    def __init__(self, changes: Changes | None = None) -> None:
        self._changes = changes
        self.steps: list[StepDraft] = []
        self.quantities: dict[str, Quantity] = {}
        self.slips: list[DeclaredSlip] = []
        self.lookalikes: list[DeclaredSlip] = []
        self.routes: dict[object, list[Callable[[], Expr]]] = {}
        self.rules: list[Rule] = []
        self.unaffected: dict[str, frozenset[str]] = {}
        self.conclusion = ""
        self.rejected: bool | None = None
        self.rulings: dict[str, Ruling] = {}
        self._values: dict[str, float] | None = None

    def values(self) -> dict[str, float]:
        """Every keyed result, once the working is finished."""
        if self._values is None:
            self._values = dict(entry for quantity in self.quantities.values() for entry in quantity.entries())
        return self._values

    def check_range(self) -> None:
        """OverflowError if a keyed result is too large for a float. Cheaper than naming every entry of every column."""
        for quantity in self.quantities.values():
            if quantity.symbol.key is not None:
                floats(quantity.symbol.value)

    @cached_property
    def shown(self) -> dict[str, Quantity]:
        """Once the working is finished: its named results, and the further columns and sums of its tables, in order."""
        named = {each.symbol.origin for each in self.quantities.values()}
        found: dict[str, Quantity] = {}
        for step in self.steps:
            of_step = [each for each in self.quantities.values() if each.step == step.id]
            for block in step.blocks:
                origins = _origins_shown(block)
                last = max((at for at, each in enumerate(of_step) if each.symbol.origin in origins), default=-1)
                unnamed = unnamed_results(block, step.id, named) if isinstance(block, TableDraft) else ()
                for each in (*of_step[: last + 1], *unnamed):
                    found.setdefault(each.name, each)
            found |= {each.name: each for each in of_step}
        return found

    def locate(self, key: str) -> tuple[Quantity, Position]:
        """The quantity that holds a number, and its position there. KeyError if there is none."""
        try:
            return located(self.quantities, key)
        except KeyError:
            return located(self.shown, key)

    @property
    def is_rerun(self) -> bool:
        """True when the checker runs the method only for its numbers: costly extras can then be skipped."""
        return self._changes is not None

    def step(self, id: str, title: str, why: str = "") -> None:
        """Begin a step. `why` is a sentence on what it is for."""
        assert all(step.id != id for step in self.steps), f"two steps are called {id}"
        self.steps.append(StepDraft(id, title, [Paragraph(why)] if why else []))
        if not self.is_rerun:
            report(title)

    def let(
        self,
        key: str | None,
        label: str,
        symbol: str,
        expr: Operand,
        *slips: Slip,
        index: Index | None = None,
        count: bool = False,
        fraction: bool = False,
    ) -> Symbol:
        """Name a scalar, vector or matrix and work it out in print. With a `key` it enters `values`."""
        quantity = self._define(key, label, symbol, as_expr(expr), slips, index, count, fraction)
        self._add(LineDraft(quantity))
        return quantity.symbol

    def column(
        self,
        key: str | None,
        label: str,
        symbol: str,
        expr: Expr,
        *slips: Slip,
        worked: Iterable[int] = (0,),
        index: Index | None = None,
        count: bool = False,
        fraction: bool = False,
    ) -> Symbol:
        """Name a column, and work out the entries at the positions `worked`. Show the rest with `table`.

        If a scalar has the same key, as `p` beside `p[x]`, give the column's as `p[*]`.
        """
        index = expr.index if index is None else index
        quantity = self._define(key, label, symbol, expr, slips, index, count, fraction)
        if not isinstance(expr, Symbol):
            self.work_out(quantity.symbol, worked)
        return quantity.symbol

    def route(self, symbol: Symbol, *formulas: Callable[[], Expr]) -> None:
        """Other ways by which textbooks reach a result. They are not shown: the checker allows for their rounding."""
        self.routes.setdefault(symbol.origin, []).extend(formulas)

    def lookalike(self, symbol: Symbol, *slips: Slip) -> None:
        """What a student may write down for a result instead. Unlike its own slips, these may use any symbol."""
        if quantity := self._quantity_of(symbol):
            self.lookalikes += [DeclaredSlip(slip, quantity.name, quantity.step) for slip in slips]

    def unaffected_by(self, *options: str) -> None:
        """No result so far depends on these options, which spares the checker a costly rerun for each choice."""
        self.unaffected |= dict.fromkeys(options, frozenset(self.quantities))

    def work_out(self, column: Symbol, positions: Iterable[int]) -> None:
        """Print the working of some entries of a column named earlier."""
        quantity = self._quantity_of(column)
        assert quantity is not None, "only a column named on this sheet can be worked out"
        for position in positions:
            if position < len(quantity.symbol):
                self._add(LineDraft(quantity, int(position)))

    def table(
        self,
        title: str,
        index: Index,
        *columns: Symbol | tuple[str, Any],
        totals: Sequence[Expr] = (),
        most: int = MOST_ROWS,
    ) -> None:
        """One row per entry of `index`. A column is a symbol, or a heading with a column expression or cells."""
        headed = index_columns(index) + [
            column if isinstance(column, tuple) else (self._heading(column), column) for column in columns
        ]
        headings, contents = zip(*headed, strict=True)
        sums = (total(content) if any(content is summed for summed in totals) else None for content in contents[1:])
        footer = (Prose("**Sum**"), *sums) if totals else None
        self._add(TableDraft(title, headings, contents, len(index), index, footer, most))

    def grid(self, title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]], most: int = MOST_ROWS) -> None:
        """A table given row by row. Cells are literal text, Prose, numbers, scalar expressions or None."""
        self._add(TableDraft(title, tuple(headings), tuple(zip(*rows, strict=True)), len(rows), most=most))

    def say(self, prose: str) -> None:
        self._add(Paragraph(prose))

    def note(self, prose: str) -> None:
        """A remark set apart: rows dropped, a quantity left out and why, what another program reports."""
        self._add(Paragraph(prose, "note"))

    def warn(self, prose: str) -> None:
        """Something that puts the conclusion in doubt. It is repeated beside the conclusion."""
        self._add(Paragraph(prose, "warning"))

    def formula(self, label: str, latex: str) -> None:
        """A displayed formula with no calculation in it, such as a model."""
        self._add(Equation(label, finished_latex(latex)))

    def figure(
        self, name: str, title: str, caption: str, /, place: Literal["headline", "step", "plots"] = "step", **data: Any
    ) -> None:
        """`name` is `module.function` under `figures`, which gets `data` with expressions turned into floats."""
        self._add(Figure(name, title, caption, data, place))

    def link(self, prose: str, method: str, /, **options: Any) -> None:
        """Offer another method on the same data. `options` are as for `solve`."""
        self._add(Link(prose, method, {name: value for name, value in options.items() if value is not None}))

    def conclude(self, prose: str, rejected: bool | None = None) -> None:
        """The answer, in the student's own variable names; for a test, also whether H₀ is rejected."""
        self.conclusion, self.rejected = prose, rejected

    def decide_by(self, rule: Rule) -> None:
        """One way to reach the decision. The checker judges a student by the one whose numbers they give."""
        self.rules.append(rule)

    def rule(self, key: str, subject: str, rejected: bool) -> None:
        """One of several decisions, which the checker marks under `decision[key]`."""
        self.rulings[key] = Ruling(subject, rejected)

    def aside(self, work: Callable[..., Any], /, **arguments: Any) -> Mapping[str, Symbol] | None:
        """Run another method's function out of sight, for a check. None if it refuses the data, or in a rerun."""
        if self.is_rerun:
            return None
        other = Sheet(Changes())
        other.step("aside", "")
        try:
            work(other, **arguments)
        except InputError:
            return None
        return {name: quantity.symbol for name, quantity in other.quantities.items()}

    def _add(self, block: Any) -> None:
        self.steps[-1].blocks.append(block)

    def _define(
        self,
        key: str | None,
        label: str,
        latex: str,
        expr: Expr,
        slips: Sequence[Slip],
        index: Index | None,
        count: bool,
        fraction: bool,
    ) -> Quantity:
        step = self.steps[-1].id
        name = key or f"{step}/{latex}"
        while name in self.quantities:
            assert key is None, f"two results have the key {key}"
            name += "'"
        count, definition = count or expr.is_count, expr
        for slip in slips:
            self.slips.append(DeclaredSlip(slip, name, step))
            if self._changes is not None and slip.id == self._changes.slip:
                expr = slip.expression()
        try:
            value = self._pinned(name, expr.value, index)
        except Undefined as error:
            raise InputError(
                f"“{unfenced(label).replace('$', '')}” cannot be worked out for these data: it needs {error}. "
                "Check that the right columns are picked and that their values vary."
            ) from None
        is_data = isinstance(expr, Symbol) and expr.data
        stem = key and key.removesuffix("[*]")
        symbol = Symbol(latex, value, index, count=count, data=is_data, fraction=fraction, key=stem)
        assert key is None or len(symbol.shape) == (index is not None), f"{key} needs an index for its keys"
        self.quantities[name] = Quantity(name, label, symbol, definition, step)
        if self._changes and name in self._changes.until and self._changes.until <= self.quantities.keys():
            raise Enough
        return self.quantities[name]

    def _pinned(self, name: str, value: Any, index: Index | None) -> Any:
        if self._changes is None:
            return value
        if name in self._changes.roundings:
            value = self._changes.roundings[name](value)
        for target, number in self._changes.pins.items():
            if target == name:
                value = number
            elif index is not None and target.startswith(opening := name.removesuffix("[*]") + "["):
                position = index.positions.get(target[len(opening) : -1])
                value = value if position is None else replaced(value, position, number)  # type: ignore[arg-type]
        return value

    def _quantity_of(self, symbol: Symbol) -> Quantity | None:
        return next((each for each in self.quantities.values() if each.symbol.origin is symbol.origin), None)

    def _heading(self, column: Symbol) -> str:
        """The symbol, with its formula if no line has shown that."""
        quantity = self._quantity_of(column)
        lines = (block for step in self.steps for block in step.blocks if isinstance(block, LineDraft))
        if quantity is None or any(line.quantity is quantity for line in lines):
            return f"${column.latex}$"
        sides = dict.fromkeys([column.latex, to_latex(quantity.definition, slashes=True)])
        return f"${' = '.join(sides)}$"


def _origins_shown(block: object) -> set[object]:
    if isinstance(block, TableDraft):
        return {column.origin for column in block.columns if isinstance(column, Symbol)}
    return {block.quantity.symbol.origin} if isinstance(block, LineDraft) else set()
