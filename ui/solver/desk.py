"""What a student has open during a visit, and what comes along when they move. It lives in their session only."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
import streamlit as st

import engine
from engine.declaration import Form, Method, RowList
from engine.examples import Example, examples_of
from engine.worked.blocks import Link
from ui.data import has_brought_data, keep_layout_for, own_data, suit_layout_to

from .picks import is_in_table
from .solutions import Solutions, keep
from .work import MODEL_CHAPTERS, Work


def methods_in(chapter: str) -> list[Method]:
    return [method for method in engine.methods().values() if method.chapter == chapter]


def example_named(work: Work) -> str | None:
    """An example that came along from another method has no name here."""
    return work.example.id if work.example is not None and work.example.method == work.method.id else None


@dataclass(eq=False)
class Desk:
    work: Work
    wants_own: bool = False
    _own_works: dict[tuple[str, ...], Work] = field(default_factory=dict)
    _own_seen: str | None = None
    _by_chapter: dict[str, Work] = field(default_factory=dict)
    _left: dict[tuple[str, str | None], Work] = field(default_factory=dict)
    _solutions: Solutions = field(default_factory=Solutions)

    @staticmethod
    def open(chapter: str) -> "Desk":
        if "desk" not in st.session_state:
            st.session_state.desk = Desk(_first_example(methods_in(chapter)[0]))
        return st.session_state.desk

    def enter(self, chapter: str) -> None:
        """Arrive at a chapter by the menu."""
        if self.work.method.chapter == chapter:
            return
        self.wants_own &= has_brought_data()
        left = self._by_chapter.get(chapter) or _first_example(methods_in(chapter)[0])
        self._put(self._carried_to(left.method) or (_first_example(left.method) if left.is_own else left))

    def open_method(self, method: Method) -> None:
        if method is not self.work.method:
            self._put(self._carried_to(method) or _first_example(method))

    def open_from_address(self, method: Method) -> None:
        """Only what the student has chosen comes along; they may never have seen the rest."""
        if self.work.is_chosen:
            self.open_method(method)
        elif method is not self.work.method:
            self._put(_first_example(method))

    def open_example(self, example: Example) -> None:
        self.open_work(Work.of(engine.methods()[example.method], example))

    def open_work(self, work: Work) -> None:
        """A problem that is not on the student's own table."""
        self.wants_own, self._own_seen = False, own.fingerprint if (own := own_data()) else None
        self._put(work)
        self.work.is_chosen = True

    def reopen(self, method: Method, example: str | None) -> bool:
        """Return to a recent example as it was left, if there is one."""
        left = self._left.get((method.id, example))
        if left is None or (example is None and self.work.is_own):
            return False
        self.open_work(left)
        return True

    def open_on_own(self, method: Method, given: Mapping[str, Any]) -> None:
        """The student's table, with exactly these columns and options."""
        own, work = own_data(), Work.of(method, None, given)
        assert own is not None
        self.wants_own, self._own_seen = True, own.fingerprint
        self._put(
            replace(work, table=own.table, table_id=own.fingerprint, roles=own.roles, is_own=True, is_chosen=True)
        )

    def use_form(self, form: Form) -> None:
        self._put(self.work.moved_to(self.work.method, form=form))

    def use_own(self, wanted: bool) -> None:
        self.wants_own = wanted
        if not wanted and self.work.is_own:
            self._put(_first_example(self.work.method))

    def follow(self, link: Link) -> None:
        """A link names the rows it means, so rows picked earlier in the visit do not come along."""
        method = engine.methods()[link.method]
        if self.work.is_own:
            keep_layout_for(each.name for each in method.inputs)
        no_rows: dict[str, list[int]] = {each.name: [] for each in method.options if isinstance(each, RowList)}
        self._put(self.work.moved_to(method, no_rows | dict(link.options)))
        self.work.is_chosen = self.work.is_linked = True

    def forget_own_choices(self) -> None:
        """The next table of the student's own inherits the choices now on the page."""
        self._own_works, self.wants_own = {}, True

    def take_own_data(self) -> None:
        """Notice a table that was brought, edited or removed, on this page or another."""
        own, work = own_data(), self.work
        if self.wants_own or (own is not None and own.fingerprint != self._own_seen):
            suit_layout_to(each.name for each in work.method.inputs)
            own = own_data()
            self.wants_own |= own is None and has_brought_data()  # to say why it cannot be reshaped
        is_new = own is not None and own.fingerprint != self._own_seen
        self._own_seen = own.fingerprint if own else None
        if own is None:
            if work.is_own:
                self.work = _first_example(work.method)
            elif work.example is not None and work.example.obtain:
                work.table, work.table_id = None, ""
        elif work.example is not None and work.example.obtain and not self.wants_own:
            if work.table_id != own.fingerprint and (is_new or _has_columns(work, own.table)):
                work.table, work.table_id = own.table, own.fingerprint
        else:
            self.wants_own |= is_new
            if self.wants_own and work.method.inputs and not (work.is_own and work.table_id == own.fingerprint):
                # Methods may read one file in different layouts, and each layout keeps its choices.
                base = self._own_works.get(tuple(own.table.columns)) or next(reversed(self._own_works.values()), work)
                base = base if base.method is work.method else base.moved_to(work.method)
                self._put(base.on_own(own.table, own.fingerprint, own.roles))

    def solve(self, work: Work) -> engine.Solution | engine.InputError:
        return self._solutions.of(work)

    def _put(self, work: Work) -> None:
        self._by_chapter[self.work.method.chapter] = self.work
        if not self.work.is_own:
            keep(self._left, (self.work.method.id, example_named(self.work)), self.work)
        self.work = work
        if work.is_own and work.table is not None:
            keep(self._own_works, tuple(work.table.columns), work)

    def _carried_to(self, method: Method) -> Work | None:
        """The student's own table always comes along. An example's does if it gives `method` something to solve."""
        work = self.work
        if work.is_own:
            return work.moved_to(method) if method.inputs else None
        if not _expects_same_table(work, method):
            return None
        if work.example is not None and work.is_as_set:
            for twin in examples_of(method.id):
                if twin.table_file == work.example.table_file and not twin.obtain and _same_columns(twin, work):
                    carried = Work.of(method, twin)
                    carried.is_chosen, carried.is_linked = work.is_chosen, work.is_linked
                    return carried
        if not work.can_supply(method):
            return None
        moved = work.moved_to(method)
        return None if isinstance(self.solve(moved), engine.InputError) else moved


def _first_example(method: Method) -> Work:
    return Work.of(method, next(iter(examples_of(method.id)), None))


def _expects_same_table(work: Work, method: Method) -> bool:
    if work.method.chapter == method.chapter:
        # An example nobody chose comes along only as the very same model; else the method's own shows it better.
        picked = {name for name, value in work.picks.items() if value}
        is_model = "formula" in picked or len(picked) > 1
        return work.is_chosen or (is_model and any(picked == set(form.inputs) for form in method.forms))
    return work.is_linked or (work.is_chosen and {work.method.chapter, method.chapter} <= set(MODEL_CHAPTERS))


def _same_columns(example: Example, work: Work) -> bool:
    earlier = work.earlier(engine.methods()[example.method])
    inputs = engine.methods()[example.method].inputs
    return all(earlier.get(each.name) in (None, example.options.get(each.name)) for each in inputs)


def _has_columns(work: Work, table: pd.DataFrame) -> bool:
    return all(is_in_table(each, work.picks[each.name], table) for each in work.inputs if work.picks.get(each.name))
