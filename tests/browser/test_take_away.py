"""The potatoes give F = 9.973 (Pokora, lecture 2), and the soils F = 13.5 by hand."""

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import engine
from engine.sharing import LONGEST_TOKEN, Shared, pack
from tests.registry.hostile import HOSTILE, LONG

SOILS = b"plot,soil,yield\n1,clay,1\n2,clay,2\n3,clay,3\n4,sand,4\n5,sand,5\n6,sand,6\n"
POTATOES = "/anova?method=oneway-anova&example=potatoes"


def conclusion(page):
    return page.locator(".st-key-conclusion")


def open_panel(page, name):
    page.locator(".st-key-question").get_by_role("button", name=name).click()


def test_a_lecture_example_opens_from_the_home_page_of_a_phone(visit):
    page = visit("/", width=390)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth") <= 390
    page.locator(".st-key-chapter-lecture-2").get_by_role("link", name="One-way ANOVA", exact=True).click()
    expect(conclusion(page)).to_contain_text("9.973")


def test_a_copied_link_opens_for_another_student_and_survives_a_reload(visit, server, settled):
    page = visit(POTATOES)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_text("My own data").click()
    page.locator("input[type=file]").set_input_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": SOILS})
    expect(conclusion(page)).to_contain_text("13.5")
    settled(page)
    open_panel(page, "Share")
    page.locator(".st-key-share-link button").click()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{server}/anova?share=1.")

    other = visit(link.removeprefix(server))
    expect(conclusion(other)).to_contain_text("13.5")
    other.reload()
    expect(conclusion(other)).to_contain_text("13.5")


def test_a_link_of_nearly_the_greatest_length_opens_on_a_cold_server(visit, cold_server):
    table = pd.DataFrame({"x": np.random.default_rng(1).uniform(10, 100, 1650).round(2)})
    token = pack(Shared(engine.methods()["summary"], {"x": "x"}, table=table))
    assert len(token) > 0.95 * LONGEST_TOKEN
    expect(visit(f"/basics?share={token}", server=cold_server).get_by_test_id("stMain")).to_contain_text("1650")


def test_the_working_downloads_in_each_format(visit):
    page = visit(POTATOES)
    open_panel(page, "Download")
    for label, ending, mark in [
        ("HTML", "html", "<math"),
        ("LaTeX", "tex", r"\end{document}"),
        ("Markdown", "md", "$$"),
    ]:
        with page.expect_download() as download:
            page.get_by_role("button", name=label).click()
        text = download.value.path().read_text("utf-8")
        assert download.value.suggested_filename == f"oneway-anova.{ending}" and "9.973" in text and mark in text
        assert "Four potato varieties" in text and "Pokora" in text


@pytest.mark.parametrize("method", ["oneway-anova", "linear-model", "independence"])
def test_names_that_look_like_markup_are_drawn_as_typed(visit, method):
    solution = next(each for each in HOSTILE if each.method == method).solution
    token = pack(Shared(solution.method, solution.options, table=solution._problem.table))
    page = visit(f"/{solution.method.chapter}?share={token}")
    expect(conclusion(page)).to_contain_text(LONG)
    page.locator(".katex-mathml").evaluate_all("all => all.forEach(each => each.style.display = 'none')")
    # Plots wrap a long name, a formula doubles its backslash, and KaTeX draws an accent apart from its letter.
    text = "".join(page.get_by_test_id("stMain").inner_text().split()).replace("\\\\", "\\").replace("rˇ", "ř")
    assert text.count('"q"') == text.count("".join(LONG.split())) > 2
    assert page.get_by_test_id("stApp").locator("b").count() == 0
