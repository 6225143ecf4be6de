"""What ten times the rows costs each method, and how much of the result goes to the browser."""

import argparse
import gc
import time
import tracemalloc
from functools import partial

import pandas as pd
from plotly.io import to_json

import engine
from engine.declaration import Method
from engine.figures import specification

from .capped import Failed, capped
from .problems import fresh_table, options_for
from .report import kilobytes, megabytes, milliseconds, print_heading, print_machine, print_row

SMALL, LARGE = 10_000, 100_000
MOST_GROWTH = 12
MOST_SENT = 2 * 2**20
LONGEST_REFUSAL = 0.5


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", help="method ids; all that take a table, if none is given")
    parser.add_argument("--repeats", type=int, default=3, help="the least processor time of these counts")
    arguments = parser.parse_args()
    wanted = arguments.methods or engine.methods()
    methods = [each for each in engine.methods().values() if each.inputs and each.id in wanted]
    # Made once, before the fork: each method still meets each table for the first time.
    tables = {rows: [fresh_table(rows) for _ in range(arguments.repeats + 1)] for rows in (SMALL, LARGE)}
    for method in methods:
        _warm_up(method)
    gc.freeze()
    print_machine()
    print_heading("Method", f"{SMALL:,} rows", f"{LARGE:,} rows", "Ratio", "Memory", "Ratio", "Text and plots", "Goal")
    missed = []
    for method in methods:
        try:
            cells, is_met = capped(partial(_measure, method, tables))
        except Failed as failure:
            cells, is_met = [str(failure), *[""] * 5], False
        print_row(method.id, *cells, "met" if is_met else "MISSED")
        missed += [method.id] * (not is_met)
    print(f"\n{len(methods) - len(missed)} of {len(methods)} meet every goal.", *missed)
    return bool(missed)


def _warm_up(method: Method) -> None:
    """Imports are paid once by a server, so they are not timed. It also shows that a later refusal is for size."""
    _sent(_worked(method, fresh_table(200)))


def _worked(method: Method, table: pd.DataFrame) -> engine.Solution:
    solution = engine.solve(method.id, table, **options_for(method))
    solution.to_markdown()
    return solution


def _sent(solution: engine.Solution) -> int:
    """Bytes of the working and of every plot: more than any one tab shows."""
    charts = (to_json(specification(figure.name, figure.data), validate=False) for figure in solution.figures)
    return len(solution.to_markdown().encode()) + sum(map(len, charts))


def _measure(method: Method, tables: dict[int, list[pd.DataFrame]]) -> tuple[list[str], bool]:
    start = time.thread_time()
    try:
        large = min(_seconds(method, table) for table in tables[LARGE][1:])
    except engine.InputError as refusal:
        seconds = time.thread_time() - start
        return [f"“{refusal}”", f"refused in {milliseconds(seconds)}", *[""] * 4], seconds < LONGEST_REFUSAL
    small = min(_seconds(method, table) for table in tables[SMALL][1:])
    (small_peak, _), (large_peak, solution) = (_peak(method, tables[rows][0]) for rows in (SMALL, LARGE))
    slower, bigger, sent = large / small, large_peak / small_peak, _sent(solution)
    cells = [milliseconds(small), milliseconds(large), f"{slower:.1f}", megabytes(large_peak), f"{bigger:.1f}"]
    return [*cells, kilobytes(sent)], max(slower, bigger) <= MOST_GROWTH and sent <= MOST_SENT


def _seconds(method: Method, table: pd.DataFrame) -> float:
    gc.collect()
    start = time.thread_time()
    _worked(method, table)
    return time.thread_time() - start


def _peak(method: Method, table: pd.DataFrame) -> tuple[int, engine.Solution]:
    tracemalloc.start()
    solution = _worked(method, table)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak, solution


if __name__ == "__main__":
    raise SystemExit(main())
