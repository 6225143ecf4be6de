"""Every problem that the registry is tested on: the lecture examples, and the reference cases."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from pathlib import Path

import pytest

import engine
from engine.examples import examples

ROOT = Path(__file__).resolve().parents[2]
OWN = Path(__file__).parent / "reference"
# Data that may not be shipped, with their cases. Whatever needs them is skipped when they are absent.
SHARED = ROOT.parent / "shared" / "reference"


@dataclass(eq=False)
class Problem:
    """`expected` is the reference line, for a problem that has one."""

    method: str
    name: str
    options: dict
    load: Callable
    expected: dict = field(default_factory=dict)
    is_at_hand: bool = True
    is_shipped: bool = True

    def __repr__(self):
        return f"{self.method}:{self.name}"

    @cached_property
    def table(self):
        return self.load()

    @cached_property
    def solution(self):
        return engine.solve(self.method, self.table, **self.options)


def blocks(solution, kind):
    return [block for step in solution.steps for block in step.blocks if isinstance(block, kind)]


def each(problems, name="problem"):
    """Parametrise, so that `-k` finds a method's problems and one worker solves each of them once."""
    marked = [pytest.param(one, id=repr(one), marks=pytest.mark.xdist_group(_chapter(one.method))) for one in problems]
    return pytest.mark.parametrize(name, marked)


def each_method():
    marked = [pytest.param(one, id=one.id, marks=pytest.mark.xdist_group(one.chapter)) for one in METHODS]
    return pytest.mark.parametrize("method", marked)


def _chapter(method):
    return engine.methods()[method].chapter


@cache
def _read(path):
    if not path.exists():
        pytest.skip("the data are not ours to ship")
    return engine.read_table(path)


def _table_of(line, root):
    if "text" in line:
        return engine.read_table(line["text"].encode())
    return _read(root / line["data"]).copy() if line["data"] else None


def _lines(folder, suite, root, label):
    file = folder / f"{suite}.jsonl"
    lines = map(json.loads, file.read_text("utf-8").splitlines() if file.exists() else [])
    return [
        Problem(line["method"], f"{label}{number}", line["options"], partial(_table_of, line, root), line)
        for number, line in enumerate(lines, 1)
    ]


def _from_example(example):
    copy = SHARED / "borrowed" / Path(example.table or "unnamed").name
    load = partial(_read, copy) if example.obtain else example.load_table
    expected = {"printed": example.printed}
    is_at_hand = not example.obtain or copy.exists()
    return Problem(example.method, example.id, dict(example.options), load, expected, is_at_hand, not example.obtain)


METHODS = list(engine.methods().values())
EXAMPLES = [_from_example(example) for example in examples()]
CASES = _lines(OWN, "cases", ROOT, "case")
BORROWED = [one for one in _lines(SHARED, "cases", SHARED, "borrowed") if "borrowed/" in (one.expected["data"] or "")]
NIST = _lines(SHARED, "nist", SHARED, "nist")
AWKWARD = _lines(OWN, "awkward", ROOT, "awkward")
ANSWERS = _lines(OWN, "answers", ROOT, "answer")

ORDINARY = EXAMPLES + CASES + BORROWED
SOLVABLE = ORDINARY + [one for one in AWKWARD + NIST if "refuse" not in one.expected]
