"""Levene's test about the medians of the potatoes: R's car::leveneTest gives F = 0.1874."""

from playwright.sync_api import expect

MOST_PRESSES = 80
IS_HIGHLIGHTED = "option => option.id === document.activeElement.getAttribute('aria-activedescendant')"


def tab_to(page, target):
    press_until(page, "Tab", target, "element => element === document.activeElement")


def press_until(page, key, target, is_reached):
    target.wait_for(state="attached")
    for _ in range(MOST_PRESSES):
        if target.evaluate(is_reached):
            return
        page.keyboard.press(key)
    raise AssertionError(f"{key} does not reach {target}")


def test_a_method_is_picked_and_an_answer_checked_by_keys_alone(visit, settled):
    page = visit("/anova")
    keys = page.keyboard

    tab_to(page, page.get_by_role("combobox", name="Topic"))
    keys.press("ArrowDown")
    press_until(page, "ArrowDown", page.get_by_role("option", name="Equal variances"), IS_HIGHLIGHTED)
    keys.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Levene")
    settled(page)
    for key, title in (("ArrowDown", "Bartlett"), ("ArrowUp", "Levene")):
        tab_to(page, page.get_by_role("radiogroup", name="Method").get_by_role("radio", checked=True))
        keys.press(key)
        expect(page.get_by_role("heading", level=1)).to_contain_text(title)
        settled(page)

    tab_to(page, page.get_by_role("tab", name="Working"))
    for name in ("Plots", "Check my answers"):
        keys.press("ArrowRight")
        expect(page.get_by_role("tab", name=name)).to_have_attribute("aria-selected", "true")
        settled(page)

    tab_to(page, page.get_by_role("textbox", name="Test statistic"))
    keys.type("0.187")
    keys.press("Enter")
    expect(page.get_by_test_id("stMain")).to_contain_text("1 of 1 right")
    settled(page)
    tab_to(page, page.get_by_role("radio", name="Reject H₀", exact=True))
    keys.press("ArrowRight")
    expect(page.get_by_test_id("stMain")).to_contain_text("2 of 2 right")
