"""The figures and the letter groups are those of Pokora's lecture 2."""

from playwright.sync_api import expect


def conclusion(page):
    return page.locator(".st-key-conclusion")


def letter_groups(page):
    """Each group's letters, from the smallest mean to the largest."""
    table = page.locator("table", has=page.get_by_role("columnheader", name="Letters"))
    rows = [row.locator("th, td").all_inner_texts() for row in table.locator("tbody tr").all()]
    return [(cells[-3].strip(), cells[-1].strip()) for cells in rows]


def test_from_the_potatoes_f_test_to_tukeys_letters(visit, settled):
    page = visit("/anova?method=oneway-anova&example=potatoes")
    expect(conclusion(page)).to_contain_text("9.973")

    page.get_by_role("button", name="Which pairs").click()
    expect(conclusion(page)).to_contain_text("Tukey")
    settled(page)
    assert letter_groups(page) == [("1", "a"), ("4", "ab"), ("2", "b"), ("3", "b")]


def test_from_the_hay_to_its_interaction_plot_and_the_fertilizers(visit, settled):
    page = visit("/anova?method=twoway-anova&example=hay")
    expect(conclusion(page)).to_contain_text("soil and fertilizer interact")
    expect(conclusion(page)).to_contain_text("7.237")

    plot = page.locator(".js-plotly-plot").first
    expect(plot.locator(".legendtext")).to_have_text(["soil: acidic", "soil: neutral"])
    expect(plot.locator(".xtick")).to_have_text(["calcium", "dung", "none"])
    assert plot.evaluate("plot => plot._fullData.map(line => Array.from(line.y))") == [
        [4.05, 3.4, 2.925],
        [3.625, 3.7, 3],
    ]

    page.get_by_role("button", name="Which levels of fertilizer differ?").click()
    expect(conclusion(page)).to_contain_text("Tukey")
    settled(page)
    assert letter_groups(page) == [("none", "a"), ("dung", "b"), ("calcium", "c")]
