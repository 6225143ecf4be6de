"""The HTML download, opened from disk."""

from engine.examples import examples_of


def test_it_draws_its_maths_and_plots_with_no_request(browser, tmp_path):
    solution, file = examples_of("oneway-anova")[0].solve(), tmp_path / "working.html"
    file.write_text(solution.to_html(), "utf-8")
    page, requests, errors = browser.new_page(viewport={"width": 390, "height": 800}), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", errors.append)
    page.goto(file.as_uri())
    page.locator(".plot .main-svg").last.wait_for()
    assert page.locator(".js-plotly-plot").count() == len(solution.figures) > 0
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].map(font => font.status))") == ["loaded"]
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert errors == [] and [url for url in requests if not url.startswith("data:")] == [file.as_uri()]
    page.context.close()
