"""Solve a problem, and hold the result."""

from typing import Any

import pandas as pd

from .declaration import Method
from .declaration.binding import Problem, pose
from .errors import InputError
from .lazy import cached_property
from .methods import declaration_of
from .worked import Sheet
from .worked.arithmetic import Undefined
from .worked.blocks import Figure, Link, Paragraph, Step
from .worked.printing import printed_steps


def solve(method: str, table: pd.DataFrame | None = None, /, **options: Any) -> "Solution":
    """Work `method` on `table`. The options name its columns and make its choices."""
    declaration = declaration_of(method)
    table = options.pop("table", None) if table is None else table
    return solve_posed(declaration, pose(declaration, table, options))


def solve_posed(method: Method, problem: Problem) -> "Solution":
    sheet = _filled_sheet(method, problem)
    if problem.dropped_note:
        sheet.steps[0].blocks.append(Paragraph(problem.dropped_note, "note"))
    return Solution(method.id, problem, sheet)


def _solved_again(method: str, problem: Problem) -> "Solution":
    return solve_posed(declaration_of(method), problem)


def _filled_sheet(method: Method, problem: Problem) -> Sheet:
    sheet = Sheet()
    try:
        method.work(sheet, **problem.arguments)
        sheet.check_range()
    except OverflowError:
        raise InputError(
            "The numbers are too large or too small to calculate with. Rescale the data, for example to other units."
        ) from None
    except Undefined as error:
        raise InputError(
            f"{method.title} cannot be worked out for these data: it needs {error}. "
            "Check that the right columns are picked and that their values vary."
        ) from None
    return sheet


class Solution:
    """The numbers, and the working that leads to them. Text is formatted only when it is asked for."""

    def __init__(self, method: str, problem: Problem, sheet: Sheet) -> None:
        self._method, self._problem, self._sheet = method, problem, sheet

    def __reduce__(self) -> tuple[Any, ...]:
        """A sheet holds its slips as functions, which cannot be pickled, so a copy is worked out again."""
        return _solved_again, (self._method, self._problem)

    def __repr__(self) -> str:
        return f"<Solution of {self._method}>"

    @property
    def method(self) -> Method:
        return declaration_of(self._method)

    @property
    def title(self) -> str:
        return self.method.title

    @property
    def options(self) -> dict[str, Any]:
        """The columns and options in force, defaults included, as `solve` takes them."""
        return dict(self._problem.options)

    @property
    def values(self) -> dict[str, float]:
        """Finite, unrounded numbers by key. A quantity that is undefined is left out."""
        return self._sheet.values()

    @property
    def conclusion(self) -> str:
        return self._sheet.conclusion

    @property
    def rejected(self) -> bool | None:
        """Whether H₀ is rejected, or None if nothing is tested."""
        return self._sheet.rejected

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return printed_steps(self._sheet.steps)

    @property
    def warnings(self) -> list[str]:
        return [block.prose for block in self._blocks(Paragraph) if block.kind == "warning"]

    @property
    def figures(self) -> list[Figure]:
        return self._blocks(Figure)

    @property
    def links(self) -> list[Link]:
        return self._blocks(Link)

    @property
    def asked(self) -> list[str]:
        """The keys that homework usually asks for."""
        known = self._sheet.quantities
        quantities = (known.get(ask) or known.get(ask.removesuffix("[*]")) for ask in self.method.asks)
        keys = (
            self._named_singly(ask) if quantity is None else [key for key, _ in quantity.entries()]
            for ask, quantity in zip(self.method.asks, quantities, strict=True)
        )
        return [key for group in keys for key in group if key in self.values]

    def describe(self, key: str) -> tuple[str, str]:
        """What a value is called, as prose, and the id of the step that works it out."""
        quantity, position = self._sheet.locate(key)
        return f"{quantity.label_at(position)} ${quantity.latex_at(position)}$", quantity.step

    def to_markdown(self) -> str:
        from .export.markdown import document

        return document(self, [self._in_words()])

    def to_html(self) -> str:
        """One file that works offline, with its maths and plots."""
        from .export.html import document

        return document(self, [self._in_words()])

    def to_latex(self) -> str:
        from .export.latex import document

        return document(self, [self._in_words()])

    def r_code(self) -> str:
        """A script that gives the same numbers in R."""
        from .export.r_code import script

        return script(self.method, self._problem)

    def _in_words(self) -> str:
        from .export.statement import rows_in_words, statement

        table, rows = self._problem.table, self._problem.rows
        data = "" if table is None or rows is None else rows_in_words(len(rows), len(table))
        return statement(self.method, self.options, data)

    def _named_singly(self, ask: str) -> list[str]:
        """`ss[*]` also stands for results that each have a formula of their own, such as `ss[a]` and `ss[a:b]`."""
        return [key for key in self._sheet.quantities if key.startswith(ask[:-2])] if ask.endswith("[*]") else [ask]

    def _blocks(self, kind: type) -> list[Any]:
        return [block for step in self._sheet.steps for block in step.blocks if isinstance(block, kind)]
