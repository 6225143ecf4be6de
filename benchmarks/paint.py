"""Click to paint in Chromium: the app, beside a static Streamlit page that is sent the very same elements."""

import argparse
import os
import pickle
import random
import shutil
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from .report import milliseconds, print_heading, print_machine, print_row
from .server import LOOPBACK, running

MOST_RATIO = 1.3
PAGES = {"oneway-anova": "anova", "linear-model": "regression", "signed-rank": "ranks"}
_OFFLINE = ["--no-proxy-server", f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}"]
# From the key or button going down, to the end of the frame that follows the page's last change.
_STOPWATCH = """
for (const kind of ['pointerdown', 'keydown'])
    addEventListener(kind, event => { window.clicked = event.timeStamp; window.painted = 0 }, true)
new MutationObserver(records => {
    if (records.some(each => each.target.parentElement?.closest('[data-testid=stMain]')))
        requestAnimationFrame(() => setTimeout(() => window.painted = performance.now()))
}).observe(document, {subtree: true, childList: true, characterData: true})"""
_IS_QUIET = """() => window.painted && performance.now() - window.painted > 700
    && document.querySelector('[data-test-script-state=notRunning]')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton]')"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=9, help="the median counts")
    repeats = parser.parse_args().repeats
    print_machine()
    print_heading("Example", "Click", "The app", "Static page", "Ratio", "Goal")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        os.environ["RECORDING"] = str(recording := Path(folder, "recording"))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_OFFLINE)
        ratios = []
        with running() as app, running(Path(__file__).with_name("static_page.py")) as static:
            for method, chapter in PAGES.items():
                alphas = [f"0.0{digits}" for digits in random.sample(range(11, 50), repeats + 1)]
                ours_at = f"http://{app.address}/{chapter}?method={method}"
                recording.write_bytes(pickle.dumps(_recorded(browser, ours_at, alphas)))
                ours, theirs = _play([_opened(browser, ours_at), _opened(browser, f"http://{static.address}/")], alphas)
                for click in ours:
                    ratios.append(ratio := ours[click] / theirs[click])
                    times = map(milliseconds, (ours[click], theirs[click]))
                    print_row(method, click, *times, f"{ratio:.2f}", "met" if ratio <= MOST_RATIO else "MISSED")
    return max(ratios) > MOST_RATIO


def _recorded(browser: Browser, url: str, alphas: list[str]) -> list[list[bytes]]:
    frames: list[bytes] = []
    _play([_opened(browser, url, frames.append)], alphas)
    return _runs_in(frames)


def _opened(browser: Browser, url: str, on_frame: Callable[[Any], None] | None = None) -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.set_default_timeout(120_000)
    if on_frame:
        page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: on_frame(frame)))
    page.add_init_script(_STOPWATCH)
    page.goto(url)
    page.get_by_role("textbox", name="level").wait_for()
    _seconds_to_paint(page)
    return page


def _play(pages: list[Page], alphas: list[str]) -> list[dict[str, float]]:
    """The pages take each round in turn, so that a change in the machine's speed falls on them alike.

    Each α is new to the visit, so the app must solve afresh. The first round loads the browser's code, and does not
    count.
    """
    times: dict[Page, dict[str, list[float]]] = {page: defaultdict(list) for page in pages}
    for alpha, page in product(alphas, pages):
        box = page.get_by_role("textbox", name="level")
        box.fill(alpha)
        box.press("Enter")
        times[page]["a new α"].append(_seconds_to_paint(page))
        for tab in ("Plots", "Working"):
            page.get_by_role("tab", name=tab).click()
            times[page][f"the tab {tab}"].append(_seconds_to_paint(page))
    if len({page.get_by_test_id("stMain").text_content() for page in pages}) > 1:
        raise RuntimeError("The static page does not show what the app showed.")
    for page in pages:
        page.context.close()
    return [{click: statistics.median(each[1:]) for click, each in times[page].items()} for page in pages]


def _seconds_to_paint(page: Page) -> float:
    page.wait_for_function(_IS_QUIET, polling=100)
    return page.evaluate("(window.painted - (window.clicked ?? 0)) / 1000")


def _runs_in(frames: list[bytes]) -> list[list[bytes]]:
    """The elements of each run, without its spinners, and with those that the browser had cached written out."""
    runs: list[list[bytes]] = []
    cached: dict[str, ForwardMsg] = {}
    for message in map(ForwardMsg.FromString, frames):
        if message.HasField("new_session"):
            runs.append([])
        elif message.HasField("ref_hash"):
            message.delta.CopyFrom(cached[message.ref_hash].delta)
        if message.HasField("delta") and not message.delta.HasField("new_transient"):
            cached[message.hash] = message
            message.ClearField("hash")
            runs[-1].append(message.SerializeToString())
    return runs


if __name__ == "__main__":
    raise SystemExit(main())
