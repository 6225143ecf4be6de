"""The boxes that a student fills in, with their verdicts."""

from collections.abc import Iterable, Sequence

import streamlit as st

import engine
from engine.checking.decisions import decisions
from engine.checking.form import Grid, Section
from engine.worked import number
from ui.steps import show_blocks
from ui.text import plain, prose

_ANSWER, MORE_ANSWERS = "answer/", "more-answers/"
_LONGEST_ANSWER = 80
# Under a table. Each box has its own mark, and mending the first faults tends to mend the rest.
_MOST_REMARKS = 4
_DECISIONS = {"reject": "Reject H₀", "do not reject": "Do not reject H₀"}
_RIGHT = (st.success, ":material/check_circle:")
_NEARLY = (st.info, ":material/info:")
_WRONG = (st.error, ":material/cancel:")
_LOOKS = {"correct": _RIGHT, "convention": _RIGHT, "mistake": _WRONG, "unexplained": _WRONG}
_GONE_WRONG = ("rounding", "mistake", "unexplained")


class Paper:
    """`name` identifies the problem: what was typed is kept for as long as it stays the same."""

    def __init__(self, solution: engine.Solution, name: str, keys: Iterable[str]) -> None:
        self._solution, self._name, self._decisions = solution, name, decisions(solution)
        _forget_empty_boxes(but_of=name)
        typed = {key: text for key in keys if (text := (st.session_state.get(self._box_key(key)) or "").strip())}
        with st.spinner("Checking…", show_time=True):
            self.verdicts = engine.check(solution, typed) if typed else {}

    def section(self, section: Section) -> None:
        for place, part in enumerate(section.parts):
            if isinstance(part, Grid):
                self._grid(part, f"{section.step}-{place}")
            else:
                self.single(part)

    def single(self, key: str) -> None:
        entry, result = st.columns([2, 3], vertical_alignment="bottom")
        with entry:
            self._box(key, prose(self._label(key)))
        with result:
            self._verdict(key)

    def decisions(self) -> None:
        for key, label in self._decisions.items():
            entry, result = st.columns([2, 3], vertical_alignment="bottom")
            entry.radio(
                prose(label), _DECISIONS, index=None, format_func=_DECISIONS.__getitem__, horizontal=True,
                key=self._box_key(key), persist_state="session",
            )  # fmt: skip
            with result:
                self._verdict(key)

    def summary(self) -> None:
        if not self.verdicts:
            return
        text = f"**{sum(verdict.is_right for verdict in self.verdicts.values())} of {len(self.verdicts)} right.**"
        if first := next((key for key, verdict in self.verdicts.items() if verdict.status in _GONE_WRONG), None):
            text += f" It first goes wrong at: {self._label(first)}."
        st.markdown(prose(text))

    def _box_key(self, key: str) -> str:
        return f"{_ANSWER}{self._name}/{key}"

    def _label(self, key: str) -> str:
        return self._decisions.get(key) or self._solution.describe(key)[0]

    def _box(self, key: str, label: str, in_grid: bool = False) -> None:
        verdict = self.verdicts.get(key)
        st.text_input(
            label, key=self._box_key(key), max_chars=_LONGEST_ANSWER, autocomplete="off", persist_state="session",
            label_visibility="collapsed" if in_grid else "visible",
            icon=_LOOKS.get(verdict.status, _NEARLY)[1] if verdict and in_grid else None,
        )  # fmt: skip

    def _grid(self, grid: Grid, place: str) -> None:
        widths = [1.3, *[1.0] * (len(grid.headings) - 1)]

        def line() -> Sequence[st.delta_generator.DeltaGenerator]:
            return st.columns(widths, gap="xsmall", vertical_alignment="center", wrap=False)

        with st.container(key=f"answer-grid-{place}", gap="xsmall", width=min(900, round(150 * sum(widths)))):
            for column, heading in zip(line(), grid.headings, strict=True):
                column.markdown(prose(f"**{heading}**" if plain(heading) else ""))
            for name, keys in grid.rows:
                first, *columns = line()
                first.markdown(prose(name))
                for column, key in zip(columns, keys, strict=True):
                    if key is not None:
                        with column:
                            self._box(key, plain(self._label(key).rpartition(" $")[0]), in_grid=True)
        remarked = [key for key, verdict in self.verdicts.items() if key in grid.keys and verdict.status != "correct"]
        for key in remarked[:_MOST_REMARKS]:
            self._verdict(key, f"**{self._label(key)}.** ")

    def _verdict(self, key: str, lead: str = "") -> None:
        verdict = self.verdicts.get(key)
        if verdict is None:
            return
        alert, icon = _LOOKS.get(verdict.status, _NEARLY)
        alert(prose(lead + verdict.prose), icon=icon)
        if verdict.status in _GONE_WRONG:
            with st.container(horizontal=True):
                place = next(at for at, step in enumerate(self._solution.steps) if step.id == verdict.step)
                if st.button(f"Show step {place + 1}", key=f"step/{key}", type="tertiary", icon=":material/menu_book:"):
                    _show_step(self._solution, place)
                if key not in self._decisions and st.button(
                    "Show the answer", key=f"show/{key}", type="tertiary", icon=":material/visibility:"
                ):
                    st.markdown(prose(f"It is **{number(self._solution.values[key], 6)}**."))


def _forget_empty_boxes(but_of: str) -> None:
    """Streamlit goes through all that a visit has kept for each widget it draws, so a long visit would slow down."""
    for key, value in st.session_state.to_dict().items():
        if key.startswith((_ANSWER, MORE_ANSWERS)) and not value and f"/{but_of}/" not in key:
            del st.session_state[key]


@st.dialog("The step, worked out", width="large")
def _show_step(solution: engine.Solution, place: int) -> None:
    step = solution.steps[place]
    st.subheader(prose(f"{place + 1}. {step.title}"), anchor=False)
    show_blocks(step.blocks, "asked-for")
