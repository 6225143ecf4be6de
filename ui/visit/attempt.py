"""How a student has done on one practice problem."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from engine.checking import Verdict

_NOT_A_TRY = ("unreadable", "too-coarse")


@dataclass(frozen=True)
class Attempt:
    """`reached` counts the parts left behind. Both mappings say whether an answer was right: at first, and last."""

    reached: int = 0
    first_tries: Mapping[str, bool] = field(default_factory=dict)
    latest: Mapping[str, bool] = field(default_factory=dict)
    revealed: frozenset[str] = frozenset()
    is_solved: bool = False
    is_finished: bool = False
    has_seen_working: bool = False

    def marked(self, asked: Sequence[str], verdicts: Mapping[str, Verdict]) -> "Attempt":
        """An answer that is emptied keeps its last mark, and so does one that the student has been shown."""
        latest, first_tries = dict(self.latest), dict(self.first_tries)
        for key in asked:
            verdict = verdicts.get(key)
            if verdict is None or verdict.status in _NOT_A_TRY or self._was_shown(key):
                continue
            latest[key] = verdict.is_right
            if verdict.status != "follows":
                first_tries.setdefault(key, verdict.is_right)
        return replace(self, latest=latest, first_tries=first_tries, is_solved=all(latest.get(key) for key in asked))

    def lost(self, asked: Sequence[str]) -> list[str]:
        """The answers that were shown before they were right."""
        return [key for key in asked if self._was_shown(key) and not self.latest.get(key)]

    @property
    def right_at_once(self) -> int:
        return sum(is_right and self.first_tries.get(key, False) for key, is_right in self.latest.items())

    def _was_shown(self, key: str) -> bool:
        return self.has_seen_working or key in self.revealed
