from playwright.sync_api import expect


def test_the_home_page_opens(visit):
    page = visit("/")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Worked Stats")
