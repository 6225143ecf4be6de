"""Which problem is open, and how the student has done on this visit."""

import random
from dataclasses import dataclass, field

import streamlit as st

import engine
from engine.errors import quoted
from engine.practice import LARGEST_SEED, practised_methods
from ui import shell

from .attempt import Attempt

_FIRST_METHOD = "oneway-anova"
# Short enough to read out in class.
_LARGEST_NEW_SEED = 9999


@dataclass
class Visit:
    """`wanted` is the method to practise, or None for any of the chapter's."""

    chapter: str
    wanted: str | None
    method: str
    seed: int
    attempts: dict[tuple[str, int], Attempt] = field(default_factory=dict)
    address: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def open() -> "Visit":
        if "practice" not in st.session_state:
            st.session_state.practice = Visit(engine.methods()[_FIRST_METHOD].chapter, None, _FIRST_METHOD, _new_seed())
        return st.session_state.practice

    @property
    def attempt(self) -> Attempt:
        return self.attempts.setdefault((self.method, self.seed), Attempt())

    @property
    def choices(self) -> list[str]:
        return [each.id for each in practised_methods() if each.chapter == self.chapter]

    def hand_out(self, count: int) -> None:
        """The handout holds the solutions of this problem and those after it."""
        for seed in range(self.seed, self.seed + count):
            self.attempts.setdefault((self.method, seed), Attempt()).has_seen_working = True

    def choose(self, chapter: str, wanted: str | None = None) -> None:
        self.chapter, self.wanted = chapter, wanted
        self.draw()

    def draw(self) -> None:
        self.method, self.seed = self.wanted or random.choice(self.choices), _new_seed()

    def follow_address(self) -> str | None:
        """Open what the address names, unless this page wrote it, and write it anew. Gives what was wrong with it."""
        asked = {name: st.query_params[name] for name in ("method", "seed") if name in st.query_params}
        fault = self._read(asked) if asked and asked != self.address else None
        self.address = {"method": self.method, "seed": str(self.seed)}
        # A bare address stays bare until the student acts, or the browser's Back button could never leave it.
        if asked != self.address and (asked or not shell.has_just_arrived()):
            st.query_params.from_dict(self.address)
        return fault

    def _read(self, asked: dict[str, str]) -> str | None:
        method = next((each for each in practised_methods() if each.id == asked.get("method", self.method)), None)
        if method is None:
            return f"This link asks for {quoted(asked['method'])}, which has no practice problems. Pick a method below."
        self.choose(method.chapter, method.id)
        seed = asked.get("seed", str(self.seed))
        if not (seed.isascii() and seed.isdecimal() and len(seed) <= len(str(LARGEST_SEED))):
            return f"This link's seed, {quoted(seed)}, is not a number from 0 to {LARGEST_SEED}. Here is a new problem."
        self.seed = int(seed)
        return None


def _new_seed() -> int:
    return random.randint(1, _LARGEST_NEW_SEED)
