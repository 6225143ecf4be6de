"""The soils give F = 13.5 on 1 and 4 df by hand, and the potatoes F = 9.973 (Pokora, lecture 2)."""

from playwright.sync_api import expect

from benchmarks.server import free_port
from tests.browser.conftest import IDLE, running_app

SOILS = "soil,yield\nclay,1\nclay,2\nclay,3\nsand,4\nsand,5\nsand,6\n"
DOSES = "dose,pulse\nlow,61\nlow,64\nhigh,72\nhigh,78\n"
POTATOES = "/anova?method=oneway-anova&example=potatoes"
KEPT = "JSON.stringify([{...localStorage}, {...sessionStorage}])"


def stated(page):
    return page.locator(".st-key-stated")


def box(page, key):
    return page.locator(f'[class*="st-key-answer"][class*="-{key} "] input')


def paste(page, text, settled):
    page.get_by_text("My own data").click()
    settled(page)
    if page.get_by_text("Bring other data").count():
        page.get_by_text("Bring other data").click()
    page.get_by_label("Or paste your data").fill(text)
    page.get_by_role("button", name="Use the pasted data").click()
    expect(stated(page)).to_contain_text(text.partition(",")[0])
    settled(page)


def test_a_restart_under_a_half_typed_paper_loses_nothing(visit, settled, tmp_path):
    port = free_port()
    with running_app(tmp_path / "first.txt", port) as url:
        page = visit(POTATOES, server=url)
        paste(page, SOILS, settled)
        page.get_by_role("textbox", name="Significance level").fill("0.1")
        page.get_by_role("tab", name="Check my answers").click()
        settled(page)
        box(page, "df1").fill("1")
        box(page, "df2").fill("4")
        box(page, "statistic").press_sequentially("13.")
        expect(page.get_by_test_id("stMain")).to_contain_text("2 of 2 right")
        settled(page)
        address = page.url
    expect(page.locator(IDLE)).to_have_count(0)
    with running_app(tmp_path / "second.txt", port):
        for after in ("the restart", "a reload"):
            page.wait_for_function("window.workedStats?.isInStep")
            settled(page)
            expect(stated(page), after).to_have_text("Pasted data, 6 rows; yield by soil; α = 0.1.")
            for key, text in {"df1": "1", "df2": "4", "statistic": "13."}.items():
                expect(box(page, key), after).to_have_value(text)
            assert page.url == address and "soil" not in address
            if after == "the restart":
                page.reload()
        box(page, "statistic").fill("13.5")
        page.keyboard.press("Enter")
        expect(page.get_by_test_id("stMain")).to_contain_text("3 of 3 right")


def test_two_tabs_hold_two_problems_until_one_forgets_them_all(visit, settled):
    first = visit(POTATOES)
    paste(first, SOILS, settled)
    second = first.context.new_page()
    second.goto(first.url)
    expect(stated(second)).to_contain_text("yield by soil")
    paste(second, DOSES, settled)
    for page, said in ((first, "yield by soil"), (second, "pulse by dose")):
        page.reload()
        expect(stated(page)).to_contain_text(said)
        settled(page)
    address = first.url
    first.get_by_role("button", name="Forget my data").click()
    for page in (first, second):
        expect(stated(page)).to_contain_text("potato")
        settled(page)
        assert not any(word in page.evaluate(KEPT) for word in ("soil", "pulse", "Pasted"))
    first.goto(address)
    expect(first.get_by_test_id("stAlertContentWarning")).to_contain_text("this browser does not hold")


def test_practice_survives_a_reload_and_a_count_typed_without_enter_reaches_the_handout(visit, settled):
    page = visit("/practice")
    title = page.get_by_role("heading", level=3).first.inner_text()
    page.reload()
    expect(page.get_by_role("heading", level=3).first).to_have_text(title)
    settled(page)
    page.get_by_role("textbox").first.fill("123456")
    page.get_by_role("button", name="Next part").click(delay=100)
    expect(page.get_by_test_id("stMain")).to_contain_text("Part 2")
    settled(page)
    page.reload()
    for text in ("Part 2", "0 of 1 answer right"):
        expect(page.get_by_test_id("stMain")).to_contain_text(text)
    expect(page.get_by_role("textbox").first).to_have_value("123456")
    settled(page)
    page.get_by_text("Hand out variants").click()
    page.get_by_role("spinbutton").fill("2")
    with page.expect_download() as download:
        page.get_by_role("button", name="Problems and solutions").click(delay=100)
    assert download.value.path().read_text("utf-8").count("Solution to problem") == 2


def test_a_browser_that_keeps_nothing_says_so(visit, settled):
    page = visit(POTATOES)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    paste(page, SOILS, settled)
    expect(page.locator(".st-key-keeping")).to_contain_text("A reload will lose your table")
