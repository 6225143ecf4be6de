"""Join classes whose expected counts are too small for the χ² approximation."""

import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...declaration import Choice, Text
from ...errors import InputError, quoted
from ...worked import Grouping, Index, Sheet, Symbol, number
from .classes import Classes

RULES = {"yarnold": "Yarnold's criterion", "expected-5": "the rule of 5"}
OPTIONS = (
    Choice(
        "merge", "Merge small classes", "yarnold",
        {
            "yarnold": "until Yarnold's criterion holds", "expected-5": "until every expected count is at least 5",
            "by-hand": "by hand", "none": "not at all",
        },
    ),
    Text(
        "join", "Classes to join", None, when={"merge": ("by-hand",)},
        help="By their numbers before merging, as in 1-2, 7-9.",
    ),
)  # fmt: skip
_ENOUGH = 5
_NOISE = 1e-9  # so that an expected count of exactly 5, or a tie, is not decided by rounding
_SPAN = re.compile(r"(\d{1,4})\s*[-–+:]\s*(\d{1,4})")


@dataclass(frozen=True)
class Merger:
    """One move: the class `small`, of `classes` in all, is below what is `needed` and joins `neighbour`."""

    classes: int
    few: int
    needed: Fraction
    small: range
    expected: float
    neighbour: range


def _few(expected: np.ndarray) -> int:
    return int((expected < _ENOUGH - _NOISE).sum())


def _needed(expected: np.ndarray, rule: str) -> Fraction:
    return _ENOUGH * (Fraction(_few(expected), len(expected)) if rule == "yarnold" else Fraction(1))


def holds(expected: np.ndarray, rule: str) -> bool:
    return bool(expected.min() >= _needed(expected, rule) - _NOISE)


def by_rule(expected: np.ndarray, rule: str) -> tuple[list[range], list[Merger]]:
    """The runs of classes that end up together, and the moves that lead there."""
    runs, moves = [range(at, at + 1) for at in range(len(expected))], []
    while rule in RULES and len(runs) > 1 and not holds(expected, rule):
        last = len(runs) - 1
        small = int(np.argmax(expected <= expected.min() * (1 + _NOISE)))
        other = 1 if small == 0 else small - 1 if small == last or 2 * small <= last else small + 1
        moves.append(
            Merger(len(runs), _few(expected), _needed(expected, rule), runs[small], expected[small], runs[other])
        )
        left = min(small, other)
        runs[left : left + 2] = [range(runs[left].start, runs[left + 1].stop)]
        expected = np.r_[expected[:left], expected[left] + expected[left + 1], expected[left + 2 :]]
    return runs, moves


def spans(text: str | None) -> list[tuple[int, int]]:
    """The first and last class of each run that was typed."""
    found = []
    for piece in filter(None, map(str.strip, re.split("[,;]", text or ""))):
        span = _SPAN.fullmatch(piece)
        if span is None or not 1 <= int(span[1]) < int(span[2]):
            raise InputError(
                f"Classes to join: cannot read {quoted(piece)}. The classes are numbered from 1. "
                "Write each run as first-last, and part the runs by commas, as in 1-2, 7-9."
            )
        found.append((int(span[1]), int(span[2])))
    return found


def by_hand(text: str | None, size: int) -> list[range]:
    starts_run, taken = np.ones(size, dtype=bool), np.zeros(size, dtype=bool)
    for first, last in spans(text):
        if last > size:
            raise InputError(f"Classes to join: there is no class {last}. The classes are numbered 1 to {size}.")
        if taken[first - 1 : last].any():
            raise InputError(f"Classes to join: {first}-{last} overlaps an earlier run. Write the two as one.")
        taken[first - 1 : last], starts_run[first:last] = True, False
    starts = np.flatnonzero(starts_run).tolist()
    return [range(start, stop) for start, stop in zip(starts, [*starts[1:], size], strict=True)]


def grouping(classes: Classes, runs: list[range], before: Index) -> Grouping:
    return Grouping(classes.index(runs), np.repeat(np.arange(len(runs)), [len(run) for run in runs]), before)


def explain(sheet: Sheet, classes: Classes, moves: list[Merger], rule: str) -> None:
    sheet.say(
        f"While {RULES[rule]} fails, the class with the least expected count joins its neighbour towards the nearer "
        "end of the table." + " Categories have no order, so consider joining them by hand." * bool(classes.labels)
    )
    rows = [
        (
            move.classes, move.few, move.needed, classes.name(move.small[0], move.small[-1]), move.expected,
            classes.name(move.neighbour[0], move.neighbour[-1]),
        )
        for move in moves
    ]  # fmt: skip
    needed = "Least allowed, $5q$" if rule == "yarnold" else "Least allowed"
    headings = ("Classes", "Of them below 5", needed, "Smallest class", "Its expected count", "It joins")
    sheet.grid("The merging, move by move", headings, rows)


def report(sheet: Sheet, expected: Symbol, k: Symbol) -> None:
    """Check the final classes against both rules."""
    counts = expected.floats
    least = f"The least expected count is {number(counts.min())}"
    if holds(counts, "expected-5"):
        sheet.say(f"{least}, so all are at least 5.")
        return
    few = sheet.let(None, "Classes with an expected count below 5", r"k_{<5}", _few(counts))
    bound = sheet.let(None, "Yarnold's bound", "5q", 5 * (few / k))
    if holds(counts, "yarnold"):
        sheet.say(f"{least}. It reaches {bound}, so Yarnold's criterion holds.")
    else:
        sheet.warn(
            f"{least}, below 5 and below Yarnold's bound of {bound}. The χ² approximation may be poor: "
            "merge the small classes."
        )
