"""Tukey's method parts variety 1 from 2 and 3 (Pokora, lecture 2)."""

from playwright.sync_api import expect


def test_from_the_potatoes_f_test_to_tukeys_letters(visit, settled):
    page = visit("/anova?method=oneway-anova&example=potatoes")
    page.get_by_text("Which pairs differ? Tukey's method").click()
    expect(page.locator(".st-key-conclusion")).to_contain_text("2 − 1 and 3 − 1")
    settled(page)
    letters = page.locator("table").filter(has_text="Letters").locator("tbody tr td:last-child")
    expect(letters).to_have_text(["a", "ab", "b", "b"])
