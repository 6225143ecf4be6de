"""The student's data on its way to the methods: source -> table as written -> layout -> changes."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from engine import InputError
from engine.changes import Change, DropRows, Rename
from engine.reading.columns import point_out_case
from engine.reading.layouts import Layout, reshape
from engine.reading.layouts.likely import layout_for, likely_layouts
from engine.reading.report import Doubt, Report
from engine.reading.table import read_reported

PASTED = "Pasted data"


@dataclass(frozen=True, eq=False)
class OwnData:
    """`fingerprint` changes with the table or `roles`, which maps inputs to the columns the layout suggests."""

    table: pd.DataFrame
    name: str
    fingerprint: str
    roles: Mapping[str, str]


@dataclass(eq=False)
class Source:
    name: str
    content: bytes
    overrides: dict[str, str] = field(default_factory=dict)
    report: Report = field(default_factory=Report)
    refusal: str = ""


@dataclass(eq=False)
class Bench:
    name: str = ""
    pasted: str = ""
    source: Source | None = None  # of the table in use; None for one that was adopted or typed
    attempt: Source | None = None  # the latest, which may have been refused
    written: pd.DataFrame | None = None
    is_edited: bool = False
    edition: int = 0  # widgets that show `written` carry it in their keys, to start afresh with a new table
    chosen_layout: str | None = None
    changes: list[Change] = field(default_factory=list)
    inputs: frozenset[str] = frozenset()
    # What follows from the above.
    likely: list[str] = field(default_factory=list)
    layout: str = "long"
    reshaped: Layout | None = None
    problems: list[str] = field(default_factory=list)
    label_doubts: list[Doubt] = field(default_factory=list)
    own: OwnData | None = None

    @staticmethod
    def open() -> "Bench":
        if "bench" not in st.session_state:
            st.session_state.bench = Bench()
        return st.session_state.bench

    def read(self, source: Source) -> None:
        """If the source is refused, the table in use stays."""
        self.attempt = source
        # A click meanwhile ends this run as the spinner closes, so the table must be in place by then.
        with st.spinner("Reading the data…", show_time=True):
            try:
                table = read_reported(source.content, source.overrides, source.report)
            except InputError as error:
                source.refusal = str(error)
                return
            self._start(table, source.name, source)

    def override(self, name: str, value: str | None) -> None:
        assert self.attempt is not None
        # Rows counted on one sheet mean nothing on another.
        kept = {} if name == "sheet" else {key: old for key, old in self.attempt.overrides.items() if key != name}
        self.read(Source(self.attempt.name, self.attempt.content, kept | ({} if value is None else {name: value})))

    def detect_again(self) -> None:
        assert self.attempt is not None
        self.override("sheet", self.attempt.overrides.get("sheet"))

    def adopt(self, table: pd.DataFrame, name: str) -> None:
        self.attempt = self.written = None
        self._start(table.reset_index(drop=True), name, None)
        self.choose_layout("long")

    def clear(self) -> None:
        st.session_state.bench = Bench(edition=self.edition + 1, inputs=self.inputs)

    def edit(self, table: pd.DataFrame) -> None:
        assert self.written is not None
        moved = len(table) != len(self.written) or (
            self.layout != "long" and table.count().sum() != self.written.count().sum()
        )
        self.written, self.is_edited = table, True
        if self.layout != "long":
            self.chosen_layout = self.layout  # a changed number must not change the guess
        self._derive(rows_moved=moved)

    def suit(self, inputs: frozenset[str]) -> None:
        if inputs != self.inputs:
            self.inputs = inputs
            if (
                self.written is not None
                and self.chosen_layout is None
                and layout_for(self.written, inputs) != self.layout
            ):
                self._derive()

    def choose_layout(self, layout: str) -> None:
        self.chosen_layout = layout
        self._derive(rows_moved=layout != self.layout)

    def add(self, change: Change) -> None:
        """Raises `InputError`, with nothing changed, if the change does not apply."""
        assert self.own is not None
        change.apply(self.own.table)
        self.chosen_layout = self.layout
        self.changes.append(change)
        self._derive()

    def undo(self, index: int) -> None:
        later = self.changes[index + 1 :]
        del self.changes[index]
        self._derive(rows_moved=any(isinstance(change, DropRows) for change in later), since=index)

    def _start(self, table: pd.DataFrame, name: str, source: Source | None) -> None:
        """A corrected paste or another reading of the same columns keeps the layout and the changes."""
        same = self.written is not None and name == self.name and list(table.columns) == list(self.written.columns)
        moved = self.written is not None and len(table) != len(self.written)
        if not same:
            self.chosen_layout, self.changes = None, []
        self.written, self.name, self.source, self.is_edited = table, name, source, False
        self.edition += 1
        self._derive(rows_moved=moved)

    def _derive(self, rows_moved: bool = False, since: int = 0) -> None:
        assert self.written is not None
        self.problems = []
        self.likely = likely_layouts(self.written)
        self.layout = self.chosen_layout or layout_for(self.written, self.inputs)
        try:
            self.reshaped = reshape(self.written, self.layout)
        except InputError as error:
            # Methods get no table rather than one in a layout that the student did not mean.
            self.problems.append(str(error))
            self.reshaped = self.own = None
            return
        table, roles, applied = self.reshaped.table, self.reshaped.roles, []
        for index, change in enumerate(self.changes):
            try:
                if rows_moved and index >= since and isinstance(change, DropRows):
                    raise InputError("The rows may have other numbers now.")
                table = change.apply(table)
                applied.append(change)
            except InputError as error:
                self.problems.append(f"This change was undone: {change} {error}")
                continue
            if isinstance(change, Rename):
                roles = {role: change.name if name == change.column else name for role, name in roles.items()}
        self.changes = applied
        point_out_case(table, report := Report())
        self.label_doubts = report.doubts
        self.own = OwnData(table, self.name, _fingerprint(table, roles), roles) if len(table) else None


def _fingerprint(table: pd.DataFrame, roles: Mapping[str, str]) -> str:
    kinds = [(name, str(kind), list(getattr(kind, "categories", ()))) for name, kind in table.dtypes.items()]
    cells = pd.util.hash_pandas_object(table, index=False).to_numpy().tobytes()
    return hashlib.sha256(repr((kinds, roles)).encode() + cells).hexdigest()[:20]
