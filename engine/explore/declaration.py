"""What an exploration is: a question, a few controls, and a function from their settings to an outcome."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from ..errors import InputError
from ..worked.blocks import Figure


@dataclass(frozen=True)
class Slider:
    """Whole numbers if `step` is an int. With `only_if` (a choice's name and value) it applies to that choice alone."""

    name: str
    label: str
    low: float
    high: float
    default: float
    step: float = 1
    only_if: tuple[str, str] | None = None

    def checked(self, value: Any) -> float:
        whole = isinstance(self.step, int)
        if not isinstance(value, Real) or not self.low <= float(value) <= self.high or (whole and value % 1):
            raise InputError(f"{self.name} must be a {'whole ' * whole}number from {self.low} to {self.high}.")
        return int(float(value)) if whole else float(value)


@dataclass(frozen=True)
class Choice:
    """`options` maps ids to labels. The first is the default."""

    name: str
    label: str
    options: Mapping[str, str]

    @property
    def default(self) -> str:
        return next(iter(self.options))

    def checked(self, value: Any) -> str:
        if value not in self.options:
            raise InputError(f"{self.name} must be one of: {', '.join(self.options)}.")
        return value


@dataclass(frozen=True)
class Outcome:
    """`reading` is prose. `table` is plain text, headings first, with `note` under it. `values` is unrounded."""

    values: Mapping[str, float]
    reading: str
    figures: Sequence[Figure]
    table: Sequence[Sequence[str]]
    note: str = ""


@dataclass(frozen=True)
class Exploration:
    """`setting`, `question` and `answer` are prose. `presets` maps a label to the settings it changes."""

    id: str
    title: str
    setting: str
    question: str
    answer: str
    controls: tuple[Slider | Choice, ...]
    methods: tuple[str, ...]
    work: Callable[..., Outcome] = field(repr=False)
    presets: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    random: bool = True

    def run(self, seed: int = 1, **settings: Any) -> Outcome:
        """The same seed and settings always give the same outcome. Controls not named keep their defaults."""
        controls = {control.name: control for control in self.controls}
        if unknown := sorted(set(settings) - set(controls)):
            raise InputError(f"{self.id} has no control {unknown[0]}. Its controls are: {', '.join(controls)}.")
        chosen = {name: control.checked(settings.get(name, control.default)) for name, control in controls.items()}
        return self.work(np.random.default_rng(seed), **chosen) if self.random else self.work(**chosen)
