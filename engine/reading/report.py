"""What the reader decided, in words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..errors import quoted
from .evidence import Verdict


@dataclass(frozen=True)
class Doubt:
    """A reading that could be wrong. Where an override settles it, `choices` are its values, the one taken first."""

    text: str
    override: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        others = [f"{self.override}={value} ({label})" for value, label in list(self.choices.items())[1:]]
        return f"{self.text} Otherwise read it with {' or '.join(others)}." if others else self.text


@dataclass
class Report:
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    detected: dict[str, str] = field(default_factory=dict)  # override -> the value in force
    sheets: list[str] = field(default_factory=list)
    routine: set[str] = field(default_factory=set)  # the notes that only name a format

    def copy(self) -> "Report":
        return Report([*self.notes], [*self.doubts], {**self.detected}, [*self.sheets], {*self.routine})

    def include(self, other: "Report") -> None:
        self.notes += other.notes
        self.doubts += other.doubts

    def note(self, text: str, **detected: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
        if detected:
            self.routine.add(text)
        self.detected.update(detected)

    def doubt(self, text: str, override: str = "", choices: Mapping[str, str] | None = None) -> None:
        self.doubts.append(Doubt(text, override, choices or {}))

    def tell(self, verdict: Verdict, text: str, override: str, choices: Mapping[str, tuple[str, str]]) -> None:
        """A note if the verdict is clear, and otherwise a doubt. `choices` has each reading's override and label."""
        if verdict.is_clear:
            self.note(text)
        else:
            self.doubt(text, override, dict(choices[reading] for reading in verdict.readings))


def listed(items: Iterable[object], most: int = 4) -> str:
    names = [quoted(item) for item in items]
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
