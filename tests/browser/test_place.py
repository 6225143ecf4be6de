"""Where on the page a student finds themselves, and what they can see there."""

from playwright.sync_api import expect

SCROLLED = "main => main.scrollTop"
LONG_MODEL = "log(wage) ~ education * gender + experience + I(experience^2) + occupation + sector + age:gender"


def test_a_new_method_opens_at_the_top_and_its_box_shows_the_whole_formula(visit, settled):
    page = visit("/regression?method=linear-model&example=wages")
    main, formula = page.get_by_test_id("stMain"), page.get_by_role("textbox", name="Model formula")
    formula.fill(LONG_MODEL)
    formula.press("Enter")
    expect(page.locator(".st-key-stated")).to_contain_text(LONG_MODEL)
    settled(page)
    assert formula.input_value() == LONG_MODEL
    assert formula.evaluate("box => box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth")
    main.evaluate("main => main.scrollTo(0, 1500)")
    page.get_by_test_id("stSidebar").get_by_text("Simple linear regression").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Simple linear")
    settled(page)
    assert main.evaluate(SCROLLED) == 0


def test_back_to_home_keeps_the_search_and_the_place(visit, settled):
    page = visit("/")
    main, search = page.get_by_test_id("stMain"), page.get_by_label("Search the methods")
    search.fill("tukey")
    search.press("Enter")
    expect(page.locator(".st-key-chapter-hits")).to_be_visible()
    settled(page)
    link = page.locator(".st-key-chapter-lecture-4").get_by_role("link").first
    link.scroll_into_view_if_needed()
    place = main.evaluate(SCROLLED)
    link.click()
    expect(page.locator(".st-key-stated")).to_be_visible()
    settled(page)
    page.go_back()
    expect(search).to_have_value("tukey")
    expect(link).to_be_in_viewport()
    assert place > 500 and abs(main.evaluate(SCROLLED) - place) < 100


def test_on_a_phone_the_toolbar_leaves_the_legend_free(visit):
    plot = visit("/diagnostics?method=refit-without", width=390).locator(".js-plotly-plot").first
    plot.hover()
    toolbar, legend = (plot.locator(part).bounding_box() for part in (".modebar", ".legend"))
    assert toolbar["y"] + toolbar["height"] <= legend["y"] and toolbar["x"] + toolbar["width"] <= 390
    plot.locator(".modebar-btn").last.click(trial=True)
