"""Every method's first example, on a phone. One page serves a chapter, as it does for a student who moves on."""

import pytest
from playwright.sync_api import expect

import engine
from engine.examples import examples_of

WIDTH = 390
CHAPTERS = list(dict.fromkeys(method.chapter for method in engine.methods().values()))
# Like the browser's Forward button, this opens an address without loading the app again.
GO_TO = "address => { history.pushState({}, '', address); dispatchEvent(new PopStateEvent('popstate')) }"
WIDEST = "main => Math.max(main.scrollWidth, document.documentElement.scrollWidth)"


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_example_is_drawn_without_error_and_fits_a_phone(chapter, visit, settled, subtests):
    page = visit(f"/{chapter}", width=WIDTH)
    main = page.get_by_test_id("stMain")
    for method in (each for each in engine.methods().values() if each.chapter == chapter):
        with subtests.test(method.id):
            page.evaluate(GO_TO, f"/{chapter}?method={method.id}&example={examples_of(method.id)[0].id}")
            expect(main.get_by_role("heading", level=1)).to_have_text(method.title)
            settled(page)
            expect(main.locator(".st-key-conclusion")).to_be_visible()
            assert main.locator(".katex-display").count() > 0
            assert main.evaluate(WIDEST) <= WIDTH
