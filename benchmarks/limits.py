"""Try each stated limit under a cap on memory and time: at the limit it must work, and past it be refused at once."""

import argparse
import resource
import time
from functools import partial

import engine

from .capped import GIGABYTES, SECONDS, Failed, capped
from .report import megabytes, milliseconds, print_heading, print_machine, print_row
from .stated_limits import LIMITS, Limit

LONGEST_REFUSAL = 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="try only the limits whose names hold one of these")
    words = parser.parse_args().words or [""]
    engine.methods()
    print_machine()
    print(f"Each in a fresh process, capped at {GIGABYTES} GB of address space and {SECONDS} s of processor time.")
    print_heading("Limit", "Size", "At the limit", "Peak of the process", "One more is refused in", "Goal")
    return not all([_try(limit) for limit in LIMITS if any(word in limit.name for word in words)])  # noqa: C419


def _try(limit: Limit) -> bool:
    try:
        seconds, peak = capped(partial(_at, limit))
        refusal = capped(partial(_past, limit))
    except Failed as failure:
        print_row(limit.name, f"{limit.most:,}", failure, "", "", "MISSED")
        return False
    is_met = refusal <= LONGEST_REFUSAL
    cells = [f"{seconds:.1f} s", megabytes(peak), milliseconds(refusal), "met" if is_met else "MISSED"]
    print_row(limit.name, f"{limit.most:,}", *cells)
    return is_met


def _at(limit: Limit) -> tuple[float, int]:
    request, start = limit.request(limit.most), time.thread_time()
    request.run()
    return time.thread_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024


def _past(limit: Limit) -> float:
    request, start = limit.request(limit.most + 1), time.thread_time()
    try:
        request.run()
    except engine.InputError as refusal:
        if limit.says not in str(refusal):
            raise
        return time.thread_time() - start
    raise Failed("one more was accepted")


if __name__ == "__main__":
    raise SystemExit(main())
