"""The potatoes' F = 9.973 is the lecture's."""

from playwright.sync_api import expect

WIDE = "A\tB\tC\tD\n0,9\t1,3\t1,3\t1,1\n0,8\t1,0\t1,5\t1,2\n0,6\t1,3\t1,6\t1,0\n0,9\t\t1,1\t\n\t\t1,5\t\n"


def paste(page, text, settled):
    page.get_by_label("Or paste your data").fill(text)
    page.get_by_role("button", name="Use the pasted data").click()
    settled(page)


def test_wide_data_with_decimal_commas_gives_the_right_anova(visit, settled):
    page = visit("/anova?method=oneway-anova")
    page.get_by_text("My own data").click()
    settled(page)
    paste(page, WIDE, settled)
    main = page.get_by_test_id("stMain")
    expect(main).to_contain_text("Numbers have a decimal comma")
    expect(main).to_contain_text("were stacked")
    expect(main).to_contain_text("F(3,11)=9.973")


def test_an_upload_edited_in_the_grid_reaches_the_method(visit, settled):
    page = visit("/data", height=1400)
    content = WIDE.replace("0,9", "9", 1).encode("utf-16")
    page.locator("input[type=file]").set_input_files({"name": "w.txt", "mimeType": "text/plain", "buffer": content})
    grid = page.get_by_test_id("stDataFrame").first
    expect(grid).to_be_visible()
    settled(page)
    grid.dblclick(position={"x": grid.bounding_box()["width"] * 0.3, "y": 52})
    page.locator("#portal textarea").fill("0,9")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stMain")).to_contain_text("You have edited it")
    page.get_by_test_id("stPageLink").get_by_text("ANOVA").click()
    expect(page.get_by_test_id("stMain")).to_contain_text("F(3,11)=9.973")


def test_values_typed_into_an_empty_grid_become_the_table(visit, settled):
    page = visit("/data", height=1400)
    page.get_by_label("Column names, separated by commas").fill("x")
    page.get_by_role("button", name="Open an empty grid").click()
    settled(page)
    grid = page.get_by_test_id("stDataFrame").first
    for row, typed in enumerate(["5,3", "4"]):
        place = {"x": grid.bounding_box()["width"] * 0.8, "y": 52 + 35 * row}
        grid.click(position=place)
        page.locator("#portal textarea").fill(typed)
        page.keyboard.press("Enter")
        settled(page)
    expect(page.get_by_test_id("stMain")).to_contain_text("2 rows of x (numbers)")


def test_a_table_in_doubt_is_picked_before_any_result_is_shown(visit, settled):
    page = visit("/anova?method=oneway-anova")
    page.get_by_text("My own data").click()
    settled(page)
    paste(page, "12 15 17 14\n20 22 19 24\n14 13 18 16", settled)
    main = page.get_by_test_id("stMain")
    rows, columns = (main.get_by_role("button", name=f"One {way} per group") for way in ("row", "column"))
    assert rows.bounding_box()["y"] == columns.bounding_box()["y"] and main.locator(".katex").count() == 0
    rows.click()
    expect(main).to_contain_text("F(2,9)=11.59")
