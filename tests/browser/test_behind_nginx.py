"""The shipped nginx configuration, with two app processes on loopback."""

import subprocess
import time
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from benchmarks.server import free_port, is_listening
from tests.browser.conftest import PATIENCE_MS, ROOT, running_app
from tests.registry.tools import program

ONEWAY = "/anova?method=oneway-anova&example=potatoes"
# Larger than nginx takes by default, and than it would keep in memory.
PADDING = "x" * 2000
WRAPPER = """
daemon off; master_process off; pid nginx.pid; error_log stderr warn; events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path f; uwsgi_temp_path u; scgi_temp_path s;
    {site}
}}"""


class Course:
    def __init__(self, folder):
        self._folder, self._running = folder, {}
        self.ports = []

    def start(self, port):
        self._running[port] = ExitStack()
        self._running[port].enter_context(running_app(self._folder / f"{port}.txt", port))

    def kill(self, port):
        self._running[port].close()


@pytest.fixture
def course(browser, tmp_path):
    nginx, course = program("nginx"), Course(tmp_path)
    with ExitStack() as stack:
        for _ in range(2):
            course.ports.append(port := free_port())
            course.start(port)
            stack.callback(course.kill, port)
        front, (first, second) = free_port(), course.ports
        site = (ROOT / "deploy/nginx.conf").read_text("utf-8")
        site = site.replace("8501", "{0}").replace("8502", "{1}").replace("listen 8080", f"listen 127.0.0.1:{front}")
        site = site.replace("{0}", str(first)).replace("{1}", str(second))
        (tmp_path / "nginx.conf").write_text(WRAPPER.format(site=site))
        course.log, course.url = tmp_path / "nginx.txt", f"http://127.0.0.1:{front}"
        command = [nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]
        process = stack.enter_context(subprocess.Popen(command, stderr=stack.enter_context(course.log.open("w"))))
        stack.callback(process.kill)
        while not is_listening(front):
            assert process.poll() is None, course.log.read_text()
            time.sleep(0.1)
        yield course


def process_of(page):
    return next(int(cookie["value"]) for cookie in page.context.cookies() if cookie["name"] == "workedstats")


def upload(page, name):
    rows = "".join(f"{'AB'[row % 2]},{row % 7},{PADDING}\n" for row in range(600))
    file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": f"group,{name},remark\n{rows}".encode()}
    page.locator('input[type="file"]').set_input_files(file)
    expect(page.locator(".st-key-conclusion")).to_contain_text(name)


def download(page):
    with page.expect_download() as arriving:
        page.get_by_role("button", name="CSV").first.click()
    return arriving.value.path().read_text("utf-8-sig")


def test_students_are_shared_out_stay_put_and_outlive_their_process(course, visit, settled):
    ann, bob = visit(ONEWAY, server=course.url), visit(ONEWAY, server=course.url)
    anns, bobs = process_of(ann), process_of(bob)
    assert {anns, bobs} == set(course.ports)
    for page, name in ((ann, "height"), (bob, "depth")):
        page.get_by_text("My own data").click()
        upload(page, name)
        settled(page)
        assert "300" in download(page)
    assert "temporary file" not in course.log.read_text()

    course.kill(anns)
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while process_of(ann) != bobs:
        assert time.monotonic() < deadline, "the page did not connect again"
        ann.wait_for_timeout(200)
    settled(ann)
    expect(ann.locator(".st-key-conclusion")).to_contain_text("height")
    ann.get_by_role("tab", name="Theory").click()
    expect(ann.get_by_role("heading", name="The idea")).to_be_visible()
    settled(ann)
    expect(ann.get_by_role("heading", level=1)).to_have_text("One-way ANOVA")
    expect(ann.locator(".st-key-conclusion")).to_contain_text("height")
    expect(bob.locator(".st-key-conclusion")).to_contain_text("depth")

    # Her visit now lives in the other process, so its return must not draw her uploads back.
    course.start(anns)
    upload(ann, "width")
    assert process_of(ann) == bobs
