"""The potatoes give F = 9.973 (Pokora, lecture 2). MINE gives F = 13.5 by hand, and p = 0.0213 in R."""

from playwright.sync_api import expect

MINE = b"plot,soil,yield\n1,clay,1\n2,clay,2\n3,clay,3\n4,sand,4\n5,sand,5\n6,sand,6\n"
POTATOES = "/anova?method=oneway-anova&example=potatoes"


def conclusion(page):
    return page.locator(".st-key-conclusion")


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_a_cold_link_then_own_data_an_option_and_an_answer(visit, cold_server, settled):
    page = visit(POTATOES, server=cold_server)
    expect(conclusion(page)).to_contain_text("9.973")
    expect(page.get_by_role("link", name="Home", exact=True)).to_be_visible()

    page.get_by_text("My own data").click()
    page.locator("input[type=file]").set_input_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": MINE})
    expect(conclusion(page)).to_contain_text("13.5")
    expect(conclusion(page)).to_contain_text("The mean yield differs")
    settled(page)

    enter(page.get_by_role("textbox", name="Significance level"), "0.01")
    expect(conclusion(page)).not_to_contain_text("The mean yield differs")
    settled(page)

    page.get_by_role("tab", name="Check my answers").click()
    enter(page.locator('[class*="st-key-answer"][class*="-statistic"] input'), "13,5")
    expect(page.get_by_test_id("stMain")).to_contain_text("1 of 1 right")

    page.get_by_role("link", name="Home", exact=True).click()
    page.get_by_role("tab", name="All methods").click()
    settled(page)
    page.get_by_test_id("stMain").get_by_role("link", name="One-way ANOVA", exact=True).click()
    expect(conclusion(page)).to_contain_text("13.5")
    expect(page.get_by_role("textbox", name="Significance level")).to_have_value("0.01")


def test_a_table_of_the_working_downloads(visit):
    page = visit(POTATOES)
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").first.click()
    assert len(download.value.path().read_text("utf-8-sig").splitlines()) == 1 + 4


def test_the_working_fits_a_phone(visit):
    page = visit(POTATOES, width=390, dark=True)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth") <= 390
    overhangs = page.locator(".katex-display").evaluate_all(
        "all => all.map(each => each.scrollWidth - each.clientWidth)"
    )
    assert overhangs and max(overhangs) == 0


def test_clicking_a_point_leaves_its_row_out_and_clicking_again_restores_it(visit, settled):
    page = visit("/diagnostics?method=refit-without")
    rows = page.locator('[class*="option-rows"]')
    before = rows.inner_text()
    drawn = page.locator(".js-plotly-plot").first.locator(".scatterlayer")
    left_out = drawn.locator(".trace").last.locator(".point")

    def click(point):
        point.scroll_into_view_if_needed()
        box = point.bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
        # Plotly takes a click for the point whose label it shows, which can lag behind the pointer.
        expect(page.locator(".hovertext").first).to_contain_text("Daihatsu")
        page.mouse.down()
        page.mouse.up()

    click(drawn.locator(".point").first)
    expect(rows).not_to_have_text(before, use_inner_text=True)
    expect(left_out).to_have_count(3)
    settled(page)
    click(left_out.first)
    expect(rows).to_have_text(before, use_inner_text=True)


def test_on_a_phone_the_menu_gives_way_to_the_page_that_was_tapped(visit, settled):
    page = visit("/anova", width=390)
    sidebar = page.get_by_test_id("stSidebar")
    for name in ("Home", "Ranks", "Practice"):
        page.get_by_test_id("stExpandSidebarButton").click()
        sidebar.get_by_role("link", name=name).click()
        settled(page)
        expect(sidebar).to_have_attribute("data-collapsed", "true")


def test_one_step_back_undoes_a_link_to_another_chapter(visit, settled):
    page = visit("/anova?method=oneway-anova&example=potatoes")
    page.get_by_role("button", name="by ranks").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Kruskal–Wallis test")
    settled(page)
    page.go_back()
    expect(page.get_by_role("heading", level=1)).to_have_text("One-way ANOVA")
    page.go_forward()
    expect(page.get_by_role("heading", level=1)).to_have_text("Kruskal–Wallis test")
    expect(page.locator(".st-key-stated")).to_contain_text("Four potato varieties, 15 rows")
