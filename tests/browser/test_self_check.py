"""On the potatoes F = 0.272/0.027273 = 9.973, and S_A/S_e = 2.72 is what forgetting the df gives."""

from playwright.sync_api import expect


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_a_slip_is_named_and_mended_without_the_answer_on_the_page(visit, settled):
    page = visit("/anova?method=oneway-anova&example=strontium")
    page.get_by_text("Hide the answers").click()
    page.get_by_role("tab", name="Check my answers").click()
    settled(page)
    page.get_by_role("combobox", name="Example").click()
    page.get_by_role("option", name="Four potato varieties").click()
    settled(page)
    main, box = page.get_by_test_id("stMain"), page.get_by_role("textbox", name="Test statistic")
    expect(main).to_contain_text("potato")

    enter(box, "2,72")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("Divide each by its df")
    settled(page)
    assert "9.97" not in page.content()

    enter(box, "9,97")
    expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
    expect(page.locator('[class*="st-key-answer"][class*="-statistic"]')).to_contain_text("check")

    enter(box, "2,72")
    page.get_by_role("button", name="Show step").click()
    expect(page.get_by_role("dialog")).to_contain_text("9.973")


def test_on_a_phone_a_table_shows_all_that_was_typed_and_each_mark_in_its_own_way(visit, settled):
    page = visit("/anova?method=oneway-anova&example=potatoes", width=390)
    page.get_by_role("tab", name="Check my answers").click()
    typed = {"ss_between": "0.81600000000000", "df2": "14", "ms_within": "0.0214286", "ms_between": "no idea at all"}
    boxes = [page.locator(f'[class*="st-key-answer"][class*="-{key} "]') for key in typed]
    for box, text in zip(boxes, typed.values(), strict=True):
        enter(box.locator("input"), text)
        settled(page)
    fits = "box => box.scrollWidth <= box.clientWidth && box.getBoundingClientRect().right <= 390"
    assert all(box.locator("input").evaluate(fits) for box in boxes)
    icons = [box.get_by_test_id("stIconMaterial") for box in boxes]
    assert len({icon.inner_text() for icon in icons}) == 4
    assert len({icon.evaluate("icon => getComputedStyle(icon).color") for icon in icons}) == 4


def test_practice_goes_part_by_part_and_counts_progress(visit, settled):
    page = visit("/practice?method=kruskal-wallis&seed=5")
    main = page.get_by_test_id("stMain")
    expect(main).to_contain_text("problem 5")
    expect(main).not_to_contain_text("Part 2")
    page.get_by_role("button", name="Next part").click()
    expect(main).to_contain_text("Part 2")
    page.get_by_text("Hint").click()
    settled(page)
    enter(page.get_by_role("textbox").last, "1")
    expect(main).to_contain_text("0 of 1 answer right")
    page.get_by_role("button", name="See the full working").click()
    expect(page.locator(".st-key-conclusion")).to_be_visible()
    settled(page)
    page.get_by_text("Hand out variants").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Problems and solutions").click()
    assert "Solution to problem 14" in download.value.path().read_text("utf-8")
