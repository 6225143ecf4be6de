"""Take the README's two screenshots. Needs Chromium on the PATH."""

import shutil
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.server import running

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "images"
_EXAMPLE = "/anova?method=oneway-anova&example=potatoes"
# The student has taken n − 1 for the degrees of freedom within groups, and carried on.
_HOMEWORK = {"ss_between": "0,816", "ss_within": "0,3", "df1": "3", "df2": "14", "ms_within": "0,02143"}
_IDLE = "[data-test-script-state=notRunning]:not(:has([data-stale=true], [data-testid=stSkeleton]))"


def settle(page: Page) -> None:
    page.wait_for_timeout(1500)
    page.locator(_IDLE).wait_for()


def shoot_from(page: Page, text: str, name: str) -> None:
    page.get_by_text(text).last.evaluate("element => element.scrollIntoView()")
    page.get_by_test_id("stMain").evaluate("main => main.scrollBy(0, -80)")
    settle(page)
    page.screenshot(path=FOLDER / name)


def main() -> None:
    with running() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(120_000)
        page.goto(f"http://{server.address}{_EXAMPLE}")
        page.get_by_role("heading", name="Decision").wait_for()
        shoot_from(page, "3. Variation between groups", "working.png")
        page.get_by_text("Hide the answers").click()
        page.get_by_role("tab", name="Check my answers").click()
        for key, typed in _HOMEWORK.items():
            box = page.locator(f'[class*="st-key-answer"][class*="-{key}"] input').first
            box.fill(typed)
            box.press("Enter")
            settle(page)
        shoot_from(page, "ANOVA table", "checker.png")


if __name__ == "__main__":
    main()
