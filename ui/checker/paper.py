"""The boxes that a student fills in, with their verdicts."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import streamlit as st

import engine
from engine.checking.decisions import decisions
from engine.checking.form import Grid, Section
from engine.checking.shown import shown_values
from engine.checking.spoilers import told_by_answer, told_by_step, without_results
from engine.worked import counted, number
from ui.steps import show_blocks
from ui.streamlit_glue import session
from ui.streamlit_glue.widgets import bound
from ui.text import escape, plain, prose
from ui.visit.events import Answered
from ui.visit.practice import markable

from .marks import FOLLOWS, MARKS, REMARKED, UNREAD, WRONG, Mark

_ANSWER = "answer/"
_LONGEST_ANSWER = 80
# A box as wide as a phone shows this many characters. A longer answer is repeated under its box.
_LONGEST_IN_A_BOX = 32
# In pixels. The frame of a box includes its mark.
_NAME_WIDTH, _BOX_WIDTH, _FRAME_WIDTH, _CHARACTER_WIDTH = 120, 104, 52, 8
_MOST_COLUMNS_ON_A_PHONE = 2
# Under a table. Each box has its own mark, and mending the first faults tends to mend the rest.
_MOST_REMARKS = 4
_DECISIONS = {"reject": "Reject H₀", "do not reject": "Do not reject H₀"}


class Paper:
    """`name` identifies the problem: what was typed is kept for as long as it stays the same.

    `on_reveal` is told the keys whose answers the student asks to see.
    """

    def __init__(
        self,
        solution: engine.Solution,
        name: str,
        hides_answers: bool,
        on_reveal: Callable[[Iterable[str]], object] = lambda keys: None,
    ) -> None:
        self._solution, self._name, self._hides_answers, self._on_reveal = solution, name, hides_answers, on_reveal
        self._decisions, self._values = decisions(solution), shown_values(solution)
        self._places = {step.id: place for place, step in enumerate(solution.steps)}
        self._answers = session.visit().papers.get(name, {})
        self._typed = markable(solution, self._answers)
        with st.spinner("Checking…", show_time=True):
            self.verdicts = engine.check(solution, self._typed) if self._typed else {}

    def worded(self, text: str) -> str:
        """A label or title of the working, as it may be shown."""
        return without_results(self._solution, text) if self._hides_answers else text

    def section(self, section: Section, kind: str = "asked") -> None:
        for place, part in enumerate(section.parts):
            if isinstance(part, Grid):
                self._grid(part, f"{kind}-{section.step}-{place}")
            else:
                self._single(part)

    def others(self, sections: Sequence[Section], note: str) -> None:
        """One fold for each step. Only an open one is drawn, but what is typed in a closed one is still marked."""
        if not sections:
            return
        st.markdown("**The other numbers of the working**")
        st.caption(f"Open a step to check what led to your answers. {note}")
        with st.container(gap="xsmall"):
            for section in sections:
                title = prose(f"{self._places[section.step] + 1}. {self.worded(section.title)}")
                fold = st.expander(title, key=f"others/{self._name}/{section.step}", on_change="rerun")
                if fold.open:
                    with fold:
                        self.section(section, "other")

    def decisions(self) -> None:
        for key, label in self._decisions.items():
            entry, result = st.columns([2, 3], vertical_alignment="bottom")
            entry.radio(
                prose(label),
                _DECISIONS,
                index=None,
                format_func=_DECISIONS.__getitem__,
                horizontal=True,
                **self._bound(key, self._answers.get(key) if self._answers.get(key) in _DECISIONS else None),
            )
            with result:
                self._verdict(key)

    def score(self) -> None:
        if not self.verdicts:
            return
        text = f"**{sum(verdict.is_right for verdict in self.verdicts.values())} of {len(self.verdicts)} right.**"
        if following := self._marked(FOLLOWS):
            text += f" Carried on from an earlier error, and no new mistake: {counted(len(following), 'answer')}."
        if unread := self._marked(UNREAD):
            text += f" Could not be marked as typed: {counted(len(unread), 'answer')}."
        st.markdown(text)

    def first_mistake(self) -> None:
        if wrong := self._marked(WRONG):
            key = wrong[0]
            step = "" if key in self._decisions else f", in step {self._places[self._solution.describe(key)[1]] + 1}"
            st.markdown(prose(f"The first wrong answer{step}: {self._label(key)}."))

    def _marked(self, mark: Mark) -> list[str]:
        return [key for key, verdict in self.verdicts.items() if MARKS[verdict.status] is mark]

    def _bound(self, key: str, shown: str | None) -> dict[str, Any]:
        # Streamlit keeps a widget's functions for the whole visit, so they must not hold the solution.
        return bound(f"{_ANSWER}{self._name}/{key}", shown, partial(Answered, self._name, key))

    def _label(self, key: str) -> str:
        return self.worded(self._decisions.get(key) or self._solution.describe(key)[0])

    def _single(self, key: str) -> None:
        entry, result = st.columns([2, 3], vertical_alignment="bottom")
        with entry:
            self._box(key)
            self._repeat_if_long(key)
        with result:
            self._verdict(key)

    def _box(self, key: str, width: int | None = None) -> None:
        mark = MARKS[self.verdicts[key].status] if key in self.verdicts else None
        st.text_input(
            prose(self._label(key)),
            max_chars=_LONGEST_ANSWER,
            autocomplete="off",
            icon=mark.icon if mark else None,
            placeholder=mark.name if mark else None,
            width=width or "stretch",
            **self._bound(key, self._answers.get(key, "")),
        )

    def _repeat_if_long(self, key: str, lead: str = "") -> None:
        if len(text := self._typed.get(key, "")) > _LONGEST_IN_A_BOX:
            st.caption(f"{prose(lead)}You typed {escape(text)}")

    def _grid(self, whole: Grid, place: str) -> None:
        grid = self._page_of(whole, place)
        widths = [self._width_for(column) for column in zip(*(keys for _, keys in grid.rows), strict=True)]
        shape = "wide" if len(widths) > _MOST_COLUMNS_ON_A_PHONE else "narrow"
        with st.container(key=f"boxes-{shape}-{place}", gap="xsmall"):
            with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom", key=f"headings-{place}"):
                for heading, width in zip(grid.headings, (_NAME_WIDTH, *widths), strict=True):
                    st.markdown(prose(f"**{self.worded(heading)}**" if plain(heading) else "&nbsp;"), width=width)
            for name, keys in grid.rows:
                with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
                    st.markdown(prose(name), width=_NAME_WIDTH)
                    for key, width in zip(keys, widths, strict=True):
                        if key is None:
                            st.space(width)
                        else:
                            self._box(key, width)
        with st.container():
            self._remarks(grid.keys)

    def _page_of(self, grid: Grid, place: str) -> Grid:
        pages = grid.pages
        if len(pages) == 1:
            return grid
        names = [f"{plain(page.rows[0][0])} to {plain(page.rows[-1][0])}" for page in pages]
        key = f"rows/{self._name}/{place}"
        return pages[st.selectbox("Rows", range(len(pages)), format_func=names.__getitem__, key=key, width=320)]

    def _width_for(self, column: Iterable[str | None]) -> int:
        longest = max(len(self._typed.get(key or "", "")) for key in column)
        return max(_BOX_WIDTH, _FRAME_WIDTH + _CHARACTER_WIDTH * min(longest, _LONGEST_IN_A_BOX))

    def _remarks(self, keys: Sequence[str]) -> None:
        """If there is no room for all, mistakes go first."""
        for key in keys:
            if key in self._typed:
                self._repeat_if_long(key, f"**{self._label(key)}.** ")
        by_need = [key for mark in (WRONG, UNREAD, REMARKED, FOLLOWS) for key in self._marked(mark) if key in keys]
        for key in self.verdicts:
            if key in by_need[:_MOST_REMARKS]:
                self._verdict(key, f"**{self._label(key)}.** ")

    def _verdict(self, key: str, lead: str = "") -> None:
        verdict = self.verdicts.get(key)
        if verdict is None:
            return
        mark = MARKS[verdict.status]
        with st.container(key=f"remark-unread-{key}" if mark is UNREAD else None):
            getattr(st, mark.alert)(prose(lead + self.worded(verdict.prose)), icon=mark.icon)
        if mark is WRONG:
            with st.container(horizontal=True):
                self._offer_help(key, verdict.step)

    def _offer_help(self, key: str, step: str | None) -> None:
        if step is not None:
            place = self._places[step]
            if st.button(f"Show step {place + 1}", key=f"step/{key}", type="tertiary", icon=":material/menu_book:"):
                self._on_reveal(told_by_step(self._solution, step))
                _show_step(self._solution, place)
        if key in self._values and st.button(
            "Show the answer", key=f"show/{key}", type="tertiary", icon=":material/visibility:"
        ):
            self._on_reveal(told_by_answer(self._solution, key))
            st.markdown(prose(f"It is **{number(self._values[key], 6)}**."))


@st.dialog("The step, worked out", width="large")
def _show_step(solution: engine.Solution, place: int) -> None:
    step = solution.steps[place]
    st.subheader(prose(f"{place + 1}. {step.title}"), anchor=False)
    show_blocks(step.blocks, "asked-for")
