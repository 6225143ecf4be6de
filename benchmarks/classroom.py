"""Play a class against one server, which this script starts on loopback and stops again. It takes no host."""

import argparse
import asyncio
import time
from collections.abc import Callable

import numpy as np

import engine

from .client import new_tab
from .report import megabytes, milliseconds, print_heading, print_machine, print_row
from .server import Server, running
from .student import Record, Student

PAUSE = 5
MOST_STUDENTS, MOST_SECONDS = 200, 1800
MOST_SLOWDOWN = 5
# Memory has levelled off if the last fifth of the run adds less than this share.
MOST_LATE_GROWTH = 0.03
_LONE_VISITS, _LONE_ACTIONS = 12, 17


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=_up_to(MOST_STUDENTS), default=60)
    parser.add_argument("--seconds", type=_up_to(MOST_SECONDS), default=300)
    arguments = parser.parse_args(argv)
    print_machine()
    with running() as server:
        return not asyncio.run(_measure(server, arguments.students, arguments.seconds))


def _up_to(most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not 1 <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"give a number from 1 to {most}")
        return int(text)

    return whole_number


async def warm_up(server: Server) -> None:
    """Open every method once, so that no figure includes an import."""
    async with new_tab(server) as tab:
        for method in engine.methods().values():
            await tab.open(method.chapter, f"method={method.id}")


async def play_alone(server: Server) -> Record:
    record = Record()
    for number in range(_LONE_VISITS):
        async with new_tab(server) as tab:
            student = Student(number, tab, record, seed=-1 - number * MOST_STUDENTS)
            for _ in range(_LONE_ACTIONS):
                await student.act()
    return record


async def play_class(server: Server, students: int, seconds: float) -> Record:
    """Each acts at a random moment in every five seconds, so that actions do collide."""
    record, start = Record(), time.monotonic()

    async def play(number: int) -> None:
        moments = np.arange(0, seconds, PAUSE)
        moments = moments + np.random.default_rng(number).uniform(0, PAUSE, len(moments))
        try:
            async with new_tab(server) as tab:
                student = Student(number, tab, record, seed=number)
                for moment in moments:
                    await asyncio.sleep(start + moment - time.monotonic())
                    if time.monotonic() > start + seconds + PAUSE:
                        break
                    await student.act()
        except Exception as error:
            record.errors.append(f"Student {number} could not go on: {error!r}")

    await asyncio.gather(*map(play, range(students)))
    return record


async def _measure(server: Server, students: int, seconds: int) -> bool:
    await warm_up(server)
    alone = await play_alone(server)
    memory, used = [server.memory()], server.processor_seconds()
    playing = asyncio.create_task(play_class(server, students, seconds))
    for _ in range(5):
        await asyncio.sleep(seconds / 5)
        memory.append(server.memory())
    together = await playing
    used = server.processor_seconds() - used

    print_heading("Action", "Alone: median", "95th percentile", "In class: median", "95th percentile", "Count")
    for action in [*sorted({name for name, _ in alone.times} & {name for name, _ in together.times}), None]:
        figures = [*percentiles(alone, action), *percentiles(together, action)]
        count = sum(action in (name, None) for name, _ in together.times)
        print_row(action or "all", *map(milliseconds, figures), count)
    errors, leaks = alone.errors + together.errors + server.tracebacks(), alone.leaks + together.leaks
    (lone_median, lone_tail), (_, tail) = percentiles(alone), percentiles(together)
    print(f"\nThe 95th percentile is {tail / lone_tail:.1f} times a lone student's 95th percentile,", end=" ")
    print(f"and {tail / lone_median:.1f} times their median. The goal is {MOST_SLOWDOWN}.")
    print(f"Processor: {milliseconds(used / len(together.times))} an action, {used / seconds:.0%} of one core.")
    print("Memory, at the start and after each fifth:", ", ".join(map(megabytes, memory)))
    print(f"{together.own_data_seen} replies held the student's own data, and {len(leaks)} another's.")
    print(f"{len(errors)} errors.", *list(dict.fromkeys(errors + leaks))[:10], sep="\n")
    is_level = memory[-1] <= (1 + MOST_LATE_GROWTH) * memory[-2]
    return not errors and not leaks and tail <= MOST_SLOWDOWN * lone_tail and is_level


def percentiles(record: Record, action: str | None = None) -> list[float]:
    """The median and the 95th."""
    return np.percentile([seconds for name, seconds in record.times if action in (name, None)], [50, 95]).tolist()


if __name__ == "__main__":
    raise SystemExit(main())
