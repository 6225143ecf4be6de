"""Read a source for a method. The outcome is a value: the table, what was done to get it, and what is in doubt."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ..errors import InputError
from ..tables.typing_in import as_text
from .layouts import layout_of, reshaped
from .layouts.likely import better_layout, serves_as_it_is
from .layouts.sketch import Sketch
from .overrides import Overrides
from .report import Doubt, Report
from .wanted import Wanted
from .written import written_table

_MOST_CELLS_COMPARED = 20_000
_MOST_KEPT = 4


@dataclass(frozen=True, eq=False)
class Candidate:
    """One answer to a question: its table, and the overrides that select it."""

    label: str
    table: pd.DataFrame
    roles: Mapping[str, str]
    overrides: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class Question:
    """The likeliest candidate comes first."""

    text: str
    candidates: tuple[Candidate, ...]


@dataclass(frozen=True, eq=False)
class Outcome:
    """`table` is the likeliest reading, or None with a `refusal`. `written` is the table before its layout.

    `roles` maps a method's inputs to the columns that suit them, and `description` says how the table was reshaped.
    `serves`: the method can find its columns in it. `offer` is a layout that would suit it better.
    """

    report: Report
    written: pd.DataFrame | None = None
    table: pd.DataFrame | None = None
    layout: str = "long"
    roles: Mapping[str, str] = field(default_factory=dict)
    description: str = ""
    serves: bool = False
    offer: str | None = None
    refusal: str = ""
    question: Question | None = None

    @property
    def notes(self) -> list[str]:
        return [*self.report.notes, self.description] if self.description else self.report.notes


class Reader:
    """Reads one source under any overrides and for any method.

    The source may be a table that was typed in or edited. `detected` is then what is known of where it came from.
    """

    def __init__(self, source: bytes | pd.DataFrame, detected: Mapping[str, str] | None = None) -> None:
        self._source = source
        self._detected = dict(detected or {})
        self._written: dict[str, Outcome] = {}

    def read(self, given: Mapping[str, str], wanted: Wanted) -> Outcome:
        """Doubts are tried out in turn. The first that leaves two different tables for the method is the question."""
        outcome = self.likeliest(given, wanted)
        for doubt in outcome.report.doubts:
            # What else is in doubt about a typed table is mended in its cells.
            can_be_asked = isinstance(self._source, bytes) or doubt.override == "layout"
            if not (doubt.choices and can_be_asked) or doubt.override in given:
                continue
            taken, *others = doubt.choices
            tried = {value: self.likeliest({**given, doubt.override: value}, wanted) for value in others}
            left = _usable({taken: outcome} | tried)
            if len(left) > 1:
                return replace(next(iter(left.values())), question=_question(doubt, left))
            if left and taken not in left:
                (value,) = left
                outcome = self.read({**given, doubt.override: value}, wanted)
                note = f"Of the possible readings, only this one gives a table to work on: {doubt.choices[value]}."
                return replace(outcome, report=replace(outcome.report, notes=[note, *outcome.report.notes]))
            outcome = _settled(outcome, doubt, is_worth_a_note=doubt.override not in ("form", "header", "layout"))
        return outcome

    def likeliest(self, given: Mapping[str, str], wanted: Wanted) -> Outcome:
        """Each guess goes its best way, and the doubts stay in the report."""
        try:
            overrides = Overrides.parse(given)
        except InputError as error:
            return Outcome(Report(), refusal=str(error))
        before = self._as_written(overrides)
        if before.written is None:
            return before
        report = before.report.copy()
        sketch = Sketch(
            before.written, wanted, overrides, "header" in report.detected, report.detected.get("footer", "0") != "0"
        )
        layout = "long"
        try:
            with np.errstate(all="ignore"):  # a cell may hold 1e308
                layout = layout_of(sketch, report)
                made = reshaped(sketch, layout, report)
        except InputError as error:
            return Outcome(report, before.written, layout=layout, refusal=str(error))
        description = made.description if layout != "long" or overrides.layout else ""
        serves = layout != "long" or serves_as_it_is(sketch)
        offer = better_layout(sketch, layout) if overrides.layout and wanted.shapes else None
        return Outcome(report, before.written, made.table, layout, made.roles, description, serves, offer)

    def _as_written(self, overrides: Overrides) -> Outcome:
        if isinstance(self._source, pd.DataFrame):
            return Outcome(Report(detected=self._detected), self._source)
        key = repr(replace(overrides, layout=None, first_column=None))
        if key not in self._written:
            if len(self._written) >= _MOST_KEPT:
                del self._written[next(iter(self._written))]
            report = Report()
            try:
                self._written[key] = Outcome(report, written_table(self._source, overrides, report))
            except InputError as error:
                self._written[key] = Outcome(report, refusal=str(error))
        return self._written[key]


def _usable(tried: Mapping[str, Outcome]) -> dict[str, Outcome]:
    """Those with different tables. One that the open method cannot use loses to one that it can."""
    can_serve = any(outcome.serves for outcome in tried.values())
    kept: dict[str, Outcome] = {}
    for value, outcome in tried.items():
        is_usable = outcome.table is not None and outcome.serves == can_serve
        if is_usable and not any(_same(outcome, each) for each in kept.values()):
            kept[value] = outcome
    return kept


def _question(doubt: Doubt, outcomes: Mapping[str, Outcome]) -> Question:
    candidates = (
        Candidate(doubt.choices[value], outcome.table, outcome.roles, {doubt.override: value})
        for value, outcome in outcomes.items()
        if outcome.table is not None
    )
    return Question(doubt.text, tuple(candidates))


def _same(one: Outcome, other: Outcome) -> bool:
    assert one.table is not None and other.table is not None
    if one.table.shape != other.table.shape or one.table.size > _MOST_CELLS_COMPARED:
        return False
    if one.layout != other.layout and one.roles.get("block") != other.roles.get("block"):
        return False
    return bool((as_text(one.table).to_numpy() == as_text(other.table).to_numpy()).all())


def _settled(outcome: Outcome, doubt: Doubt, is_worth_a_note: bool) -> Outcome:
    report = outcome.report.copy()
    report.doubts.remove(doubt)
    if is_worth_a_note:
        report.note(doubt.text)
    return replace(outcome, report=report)
