"""A real server and a real browser. A test that takes `visit` fails on anything a student must never meet."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import free_port, is_listening

ROOT = Path(__file__).resolve().parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
NO_BACKGROUND_TRAFFIC = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PATIENCE_MS = 1000 * int(os.environ.get("BROWSER_PATIENCE", 90))
IDLE = '[data-testid="stApp"][data-test-script-state="notRunning"][data-test-connection-state="CONNECTED"]'
UNFINISHED = '[data-stale="true"], [data-testid="stSkeleton"], [data-testid="stAppSkeleton"]'

expect.set_options(timeout=PATIENCE_MS)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all browser tests, so that they share one server and one browser."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("browser"))


@contextmanager
def running_app(log, port=None):
    port = port or free_port()
    options = ["--server.headless=true", "--server.address=127.0.0.1", f"--server.port={port}"]
    with log.open("w") as output:
        command = [sys.executable, str(ROOT / "launch.py"), *options]
        process = subprocess.Popen(command, cwd=log.parent, stdout=output, stderr=output)
    try:
        while not is_listening(port):
            assert process.poll() is None, log.read_text()
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


def settle(page):
    """Wait until the script has run and its output is drawn."""
    page.locator('[data-testid="stMain"] [data-testid="stElementContainer"]').first.wait_for(state="attached")
    for _ in range(2):
        page.wait_for_timeout(250)
        page.locator(IDLE).wait_for(state="attached")
        expect(page.locator(UNFINISHED)).to_have_count(0)


def assert_sound(page):
    assert page.locator('[data-testid="stException"]').all_inner_texts() == []
    assert page.locator(".katex-error").all_inner_texts() == []
    # KaTeX sets an unknown command in red rather than failing.
    assert page.locator('.katex-html [style*="#cc0000"], .katex-html [style*="204, 0, 0"]').all_inner_texts() == []


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("browser tests need Chromium or Chrome on the PATH")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=NO_BACKGROUND_TRAFFIC)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with running_app(tmp_path_factory.mktemp("server") / "log.txt") as url:
        yield url


@pytest.fixture
def cold_server(browser, tmp_path):
    """A server that has had no request yet."""
    with running_app(tmp_path / "log.txt") as url:
        yield url


@pytest.fixture
def settled():
    """`settled(page)` waits for the rerun after an action, and checks what it drew."""

    def wait_and_check(page):
        settle(page)
        assert_sound(page)

    return wait_and_check


@pytest.fixture
def visit(browser, settled, request):
    """`visit("/anova?method=...")` opens the app as a new student, and gives the Playwright page."""
    pages, outside = [], []

    def open_page(path="/", *, width=1280, height=900, dark=False, server=None):
        server = server or request.getfixturevalue("server")

        def note_if_outside(sent):
            url = urlsplit(sent.url)
            if url.scheme not in ("data", "blob") and url.netloc != urlsplit(server).netloc:
                outside.append(sent.url)

        look = {"viewport": {"width": width, "height": height}, "color_scheme": "dark" if dark else "light"}
        page = browser.new_context(**look).new_page()
        pages.append(page)
        page.context.set_default_timeout(PATIENCE_MS)
        page.on("request", note_if_outside)
        page.on("websocket", note_if_outside)
        page.goto(server + path)
        settled(page)
        return page

    yield open_page
    try:
        for page in pages:
            assert_sound(page)
        assert outside == []
    finally:
        for page in pages:
            page.context.close()
