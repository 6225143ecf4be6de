"""Click to paint in Chromium: the app, beside a static Streamlit page that is sent the very same elements."""

import argparse
import os
import pickle
import random
import shutil
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path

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
    parser.add_argument("--repeats", type=int, default=5, help="the median counts")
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
                ours, frames, text = _play(browser, f"http://{app.address}/{chapter}?method={method}", alphas)
                recording.write_bytes(pickle.dumps(_runs_in(frames)))
                theirs, _, same_text = _play(browser, f"http://{static.address}/", alphas)
                if text != same_text:
                    raise RuntimeError("The static page does not show what the app showed.")
                for click in ours:
                    ratios.append(ratio := ours[click] / theirs[click])
                    times = map(milliseconds, (ours[click], theirs[click]))
                    print_row(method, click, *times, f"{ratio:.2f}", "met" if ratio <= MOST_RATIO else "MISSED")
    return max(ratios) > MOST_RATIO


def _play(browser: Browser, url: str, alphas: list[str]) -> tuple[dict[str, float], list[bytes], str]:
    """Each α is new, so the app must solve afresh. The first round loads the browser's code, and does not count."""
    page, frames, times = browser.new_page(viewport={"width": 1280, "height": 900}), [], defaultdict(list)
    page.set_default_timeout(120_000)
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(frame)))
    page.add_init_script(_STOPWATCH)
    page.goto(url)
    box = page.get_by_role("textbox", name="level")
    box.wait_for()
    _seconds_to_paint(page)
    for alpha in alphas:
        box.fill(alpha)
        box.press("Enter")
        times["a new α"].append(_seconds_to_paint(page))
        for tab in ("Plots", "Working"):
            page.get_by_role("tab", name=tab).click()
            times[f"the tab {tab}"].append(_seconds_to_paint(page))
    text = page.get_by_test_id("stMain").text_content() or ""
    page.context.close()
    return {click: statistics.median(each[1:]) for click, each in times.items()}, frames, text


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
