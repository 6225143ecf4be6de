"""How long a student waits while another makes the heaviest requests that are allowed, on the same server."""

import asyncio
import time
from collections.abc import Awaitable

import engine

from .classroom import percentiles, warm_up
from .client import Reply, Tab, new_tab
from .report import megabytes, milliseconds, print_heading, print_machine, print_row
from .server import Server, running
from .stated_limits import LIMITS
from .student import Record, Student

HEAVIEST = (
    "Bytes of measurements",
    "Bytes of a workbook, unpacked",
    "Rows of a model with 200 columns",
    "Rank regression: rows, with 100 slopes",
    "Best subsets: predictors",
    "Bootstrap: resamples",
)
# A page that takes longer than this counts as frozen.
LONGEST_WAIT = 3
_PAUSE = 0.1


def main() -> int:
    print_machine()
    with running() as server:
        return not asyncio.run(_measure(server))


async def _measure(server: Server) -> bool:
    await warm_up(server)
    print_heading(
        "One student's request", "It takes", "The other waits: median", "At worst", "Clicks", "Server", "Goal"
    )
    verdicts = [await _beside(server, "none", asyncio.sleep(10))]
    for limit in (each for each in LIMITS if each.name in HEAVIEST):
        request = limit.request(limit.most)
        content = request.data.to_csv(index=False).encode() if request.method else request.data
        method = engine.methods()[request.method or "summary"]
        async with new_tab(server) as tab:
            await tab.open(method.chapter, f"method={method.id}")
            await tab.set(tab.find("Data")[0], "My own data")
            work = _bring(tab, content, method.id, request.options)
            verdicts.append(await _beside(server, f"{limit.name}: {limit.most:,}", work))
    return all(verdicts) and not server.tracebacks()


async def _bring(tab: Tab, content: bytes, method: str, options: dict) -> None:
    reply: Reply = await tab.upload(tab.find("Upload a file")[0], content)
    for name, value in options.items():
        key = f"{method}/{'formula' if name == 'formula' else 'option'}/{name}"
        reply = await tab.set(next(each for each in tab.elements if each.id.endswith(key)), str(value))
    if not reply.of_kind("download_button"):
        raise RuntimeError(f"It was not worked out: {[each.body for each in reply.of_kind('alert')]}")


async def _beside(server: Server, title: str, work: Awaitable[None]) -> bool:
    record = Record()
    async with new_tab(server) as tab:
        other, task, start = Student(1, tab, record, seed=1), asyncio.ensure_future(work), time.monotonic()
        while not task.done():
            await other.act()
            await asyncio.sleep(_PAUSE)
        await task
    seconds, worst = time.monotonic() - start, max(wait for _, wait in record.times)
    is_met = worst <= LONGEST_WAIT and not record.errors
    waits = map(milliseconds, (percentiles(record)[0], worst))
    verdict = "met" if is_met else "MISSED"
    print_row(title, f"{seconds:.0f} s", *waits, len(record.times), megabytes(server.memory()), verdict)
    return is_met


if __name__ == "__main__":
    raise SystemExit(main())
