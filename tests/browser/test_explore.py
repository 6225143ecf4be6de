from playwright.sync_api import expect

from engine.explore import explorations


def test_next_leads_through_every_topic_on_a_phone(visit, settled):
    page = visit("/explore", width=390)
    for exploration in explorations().values():
        expect(page.get_by_role("heading", level=1)).to_have_text(exploration.title)
        settled(page)
        expect(page.locator(".js-plotly-plot")).to_have_count(len(exploration.run().figures))
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
        expect(page.get_by_role("heading", level=1)).to_be_in_viewport(timeout=10_000)
        page.get_by_role("link", name="Next:").click()


def test_the_point_moves_from_the_keyboard(visit):
    page = visit("/explore?topic=move-a-point")
    expect(page.get_by_text("The point is")).to_contain_text("−4.32")
    page.get_by_role("slider", name="y of the point").press("ArrowRight")
    # By hand: (18.5 − 33)/(3√(1 + 1/51 + 64/200))
    expect(page.get_by_text("The point is")).to_contain_text("−4.18")
