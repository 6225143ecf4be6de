"""Which practice problem is open, and how the student has done. Chance comes in with the events, as `luck`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import engine
from engine import InputError
from engine.checking.decisions import decisions
from engine.checking.form import sections
from engine.checking.shown import shown_values
from engine.errors import quoted
from engine.practice import LARGEST_SEED, PracticeProblem, practice_problem, practised_methods

from .attempt import Attempt

FIRST_METHOD = "oneway-anova"
MOST_ATTEMPTS = 300
# Short enough to read out in class.
_LARGEST_NEW_SEED = 9999

_problem = lru_cache(maxsize=200)(practice_problem)


@dataclass(frozen=True)
class Practice:
    """`wanted` is the method to practise, or None for any of the chapter's.

    `is_asked_for` is false for the problem that a bare address drew, which one kept by the browser may replace.
    """

    method: str
    seed: int
    wanted: str | None = None
    attempts: Mapping[tuple[str, int], Attempt] = field(default_factory=dict)
    is_asked_for: bool = True

    @property
    def chapter(self) -> str:
        return engine.methods()[self.method].chapter

    @property
    def problem(self) -> PracticeProblem:
        return _problem(self.method, self.seed)

    @property
    def paper(self) -> str:
        return f"practice/{self.method}/{self.seed}"

    @property
    def address(self) -> dict[str, str]:
        return {"method": self.method, "seed": str(self.seed)}

    @property
    def attempt(self) -> Attempt:
        return self.attempts.get((self.method, self.seed), Attempt())

    @property
    def asked(self) -> list[str]:
        solution = self.problem.solution
        return [*(key for part in sections(solution) for key in part.keys), *decisions(solution)]

    def with_attempt(self, **changes: Any) -> "Practice":
        return self._with({(self.method, self.seed): replace(self.attempt, **changes)})

    def marked(self, answers: Mapping[str, str]) -> "Practice":
        solution = self.problem.solution
        verdicts = engine.check(solution, markable(solution, answers))
        return self._with({(self.method, self.seed): self.attempt.marked(self.asked, verdicts)})

    def handed_out(self, count: int) -> "Practice":
        """The handout holds the solutions of this problem and those after it."""
        seen = ((self.method, seed) for seed in range(self.seed, self.seed + count))
        return self._with({each: replace(self.attempts.get(each, Attempt()), has_seen_working=True) for each in seen})

    def drawn(self, chapter: str, wanted: str | None, luck: int) -> "Practice":
        choices = methods_to_practise(chapter)
        method = wanted or choices[luck // _LARGEST_NEW_SEED % len(choices)]
        return replace(self, method=method, seed=_seed_from(luck), wanted=wanted, is_asked_for=True)

    def _with(self, attempts: Mapping[tuple[str, int], Attempt]) -> "Practice":
        together = list({**self.attempts, **attempts}.items())
        return replace(self, attempts=dict(together[-MOST_ATTEMPTS:]), is_asked_for=True)


def methods_to_practise(chapter: str) -> list[str]:
    return [each.id for each in practised_methods() if each.chapter == chapter]


def markable(solution: engine.Solution, answers: Mapping[str, str]) -> dict[str, str]:
    """The answers that this solution has a number or a decision for."""
    known = {*shown_values(solution), *decisions(solution)}
    return {key: text.strip() for key, text in answers.items() if key in known and text.strip()}


def first_practice(luck: int) -> Practice:
    return Practice(FIRST_METHOD, _seed_from(luck), is_asked_for=False)


def at_address(practice: Practice, query: Mapping[str, str], luck: int) -> tuple[Practice, str]:
    """With what was wrong with the address, if anything."""
    if not query.keys() & {"method", "seed"}:
        return practice, ""
    method = query.get("method", practice.method)
    if method not in [each.id for each in practised_methods()]:
        return practice, f"This link asks for {quoted(method)}, which has no practice problems. Pick a method below."
    is_known = "seed" in query and practice.is_asked_for and practice.wanted is None
    drawn = replace(practice.drawn(engine.methods()[method].chapter, method, luck), wanted=None if is_known else method)
    try:
        return replace(drawn, seed=checked_seed(query.get("seed", str(drawn.seed)))), ""
    except InputError as error:
        return drawn, f"{error} Here is a new problem."


def checked_seed(seed: str) -> int:
    if not (seed.isascii() and seed.isdecimal() and len(seed) <= len(str(LARGEST_SEED))):
        raise InputError(f"This link's seed, {quoted(seed)}, is not a number from 0 to {LARGEST_SEED}.")
    return int(seed)


def merged(kept: Practice | None, now: Practice | None) -> Practice | None:
    if kept is None or now is None:
        return kept or now
    opened = now if now.is_asked_for and now.paper != kept.paper else kept
    return replace(opened, attempts={**now.attempts, **kept.attempts})


def _seed_from(luck: int) -> int:
    return luck % _LARGEST_NEW_SEED + 1
