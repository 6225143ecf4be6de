"""What the reader decided, in words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..errors import quoted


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

    def note(self, text: str, **detected: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
        self.detected.update(detected)

    def doubt(self, text: str, override: str = "", choices: Mapping[str, str] | None = None) -> None:
        self.doubts.append(Doubt(text, override, choices or {}))


def listed(items: Iterable[object], most: int = 4) -> str:
    names = [quoted(item) for item in items]
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
