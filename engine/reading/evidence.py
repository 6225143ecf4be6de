"""The one place where readings are weighed.

A guess, such as "is the first row a header?", has a few possible readings and a set of rules. A rule is a named
predicate that, where it holds, counts for one reading, or against it if its weight is negative. To teach the reader
something new, add a rule to the guess that it bears on.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

Subject = TypeVar("Subject")
Predicate = Callable[[Subject], object]

HINT = 1  # can raise a doubt, but settles nothing alone
SIGN = 2  # settles the matter if nothing speaks against it
GOOD_SIGN = 3  # outweighs a sign, but leaves a doubt
STRONG = 4  # settles the matter against a sign
PROOF = 12
_CLEAR_LEAD = 2


@dataclass(frozen=True)
class Verdict:
    """The readings that are still in the running, the best first."""

    readings: list[str]

    @property
    def best(self) -> str:
        return self.readings[0]

    @property
    def is_clear(self) -> bool:
        return len(self.readings) == 1


@dataclass
class Guess(Generic[Subject]):
    """`readings` has each reading with the weight that it starts from. A tie goes to the earlier one."""

    readings: dict[str, int]
    rules: list[tuple[str, int, Predicate[Subject]]] = field(default_factory=list)

    def rule(self, reading: str, weight: int) -> Callable[[Predicate[Subject]], Predicate[Subject]]:
        assert reading in self.readings

        def register(holds: Predicate[Subject]) -> Predicate[Subject]:
            self.rules.append((reading, weight, holds))
            return holds

        return register

    def weigh(self, subject: Subject, among: Iterable[str] | None = None) -> Verdict:
        scores = {reading: self.readings[reading] for reading in among or self.readings}
        for reading, weight, holds in self.rules:
            if reading in scores and holds(subject):
                scores[reading] += weight
        return ranked(scores)


def ranked(scores: Mapping[str, float]) -> Verdict:
    order = sorted(scores, key=lambda reading: -scores[reading])
    return Verdict([reading for reading in order if scores[order[0]] - scores[reading] < _CLEAR_LEAD])
