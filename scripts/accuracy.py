"""Measure the figures of docs/accuracy.md. `--reference FOLDER` adds the sets that may not be shipped."""

import argparse
import json
import math
import random
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import engine
from engine.checking.answers import readings
from engine.checking.boxes import Box
from engine.checking.hand.hands import Precision
from engine.checking.marking import mark
from engine.checking.paper import Paper
from engine.examples import examples

ROOT = Path(__file__).resolve().parents[1]
_CERTIFIED_DIGITS = 15
_WRONG_NUMBERS, _SHORT_WRONG_NUMBERS = 500, 50


def cases_in(file: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in file.read_text("utf-8").splitlines()]


def digits_of_agreement(case: dict[str, Any], root: Path) -> Iterator[tuple[float, str]]:
    """Minus the logarithm of each relative error; of the absolute error, where the reference has zero or its noise."""
    table = engine.read_table(root / case["data"]) if case["data"] else None
    values = engine.solve(case["method"], table, **case["options"]).values
    for key, expected in case["expect"].items():
        is_zero = abs(expected) < 1e-12 and not key.startswith("p") and "nist" not in (case["data"] or "")
        error = abs(values[key] - expected) / (1 if is_zero or not expected else abs(expected))
        yield min(_CERTIFIED_DIGITS, -math.log10(error or 1e-99)), key


def report_nist(folder: Path) -> None:
    print("NIST StRD: the fewest correct digits of any certified value")
    for case in cases_in(folder / "nist.jsonl"):
        digits, key = min(digits_of_agreement(case, folder))
        print(f"  {Path(case['data']).stem:10}{digits:5.1f}  {key}")


def report_r(file: Path, root: Path) -> None:
    cases = cases_in(file)
    found = [(digits, case["method"], key) for case in cases for digits, key in digits_of_agreement(case, root)]
    print(f"R: {len(found):,} values in {len(cases)} cases")
    for least in (10, 6):
        print(f"  {sum(digits >= least for digits, *_ in found):,} agree to {least} digits or more")
    print("  The others:", dict(Counter(method for digits, method, _ in found if digits < 6)))


def explained_proportion(solution: engine.Solution, draws: int, most_keys: int = 5) -> float:
    """Of arbitrary numbers with five digits, between half and twice the right one."""
    verdicts = _verdicts(solution, draws, most_keys, lambda draw, truth: f"{truth * 2 ** draw.uniform(-1, 1):.4e}")
    return sum(each.status != "unexplained" for each in verdicts) / draws


def accepted_proportion(solution: engine.Solution, draws: int) -> float:
    """Of numbers with three digits that are 5 to 30 % off."""

    def wrong(draw: random.Random, truth: float) -> str:
        return f"{truth * (1 + draw.choice([-1, 1]) * draw.uniform(0.05, 0.3)):.2e}"

    return sum(each.is_right for each in _verdicts(solution, draws, draws, wrong)) / draws


def _verdicts(
    solution: engine.Solution, draws: int, most_keys: int, wrong: Callable[[random.Random, float], str]
) -> Iterator[engine.Verdict]:
    """Each wrong number is the only answer of a paper."""
    draw, keys = random.Random(1), [key for key in solution.asked if solution.values[key]]
    papers: dict[tuple[str, Precision], Paper] = {}
    for key in draw.choices(draw.sample(keys, min(len(keys), most_keys)), k=draws):
        box = Box(key, *solution._sheet.locate(key))
        read = readings(wrong(draw, box.truth))
        assert isinstance(read, list)
        # Marking leaves a paper as it is, so one serves for all numbers that show the same precision.
        paper = Paper(solution, [(box, read[-1])])
        yield mark(papers.setdefault((key, paper.precision), paper), box, read).verdict


def report_checker() -> None:
    long, short = {}, {}
    for method in engine.methods():
        solution = next(each for each in examples() if each.method == method and not each.obtain).solve()
        long[method] = explained_proportion(solution, _WRONG_NUMBERS, most_keys=_WRONG_NUMBERS // 20)
        short[method] = accepted_proportion(solution, _SHORT_WRONG_NUMBERS)
    kinds = (
        (long, _WRONG_NUMBERS, "with five digits, accepted or explained"),
        (short, _SHORT_WRONG_NUMBERS, "with three digits and 5 to 30 % off, accepted"),
    )
    for shares, count, kind in kinds:
        worst = max(shares, key=shares.__getitem__)
        print(f"Checker: of {count * len(shares):,} wrong numbers {kind}")
        print(f"  {sum(shares.values()) / len(shares):.2%} overall, and at most {shares[worst]:.1%} ({worst})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reference", type=Path, metavar="FOLDER", help="holds nist.jsonl and its tables")
    folder = parser.parse_args().reference
    if folder:
        report_nist(folder)
    report_r(ROOT / "tests" / "registry" / "reference" / "cases.jsonl", ROOT)
    report_checker()


if __name__ == "__main__":
    main()
