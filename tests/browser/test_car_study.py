"""The fuel consumption study of MAP 535, chapters 4 and 5, by links and clicks alone. Figures are the notes' own."""

from playwright.sync_api import expect

MODEL = "Consommation ~ Prix + Cylindree + Puissance + Poids"
FERRARI, MERCEDES = 8, 9
# Where on the screen plotly has drawn the point of a row.
PLACE_OF_ROW = """(plot, row) => {
    const trace = plot._fullData.find(each => each.customdata?.some(entry => entry[0] === row));
    const at = trace.customdata.findIndex(entry => entry[0] === row);
    const {xaxis, yaxis} = plot._fullLayout, box = plot.getBoundingClientRect();
    return [box.x + xaxis._offset + xaxis.d2p(trace.x[at]), box.y + yaxis._offset + yaxis.d2p(trace.y[at])];
}"""


def test_the_whole_study_without_typing(visit, settled):
    page = visit("/regression?method=linear-model&example=cars")
    main, conclusion = page.get_by_test_id("stMain"), page.locator(".st-key-conclusion")
    plot = page.locator(".js-plotly-plot").first

    def shows(where, *texts):
        for text in texts:
            expect(where).to_contain_text(text)
        settled(page)

    def follow(link, *concluded):
        main.get_by_role("button", name=link).click()
        shows(conclusion, *concluded)

    def click(row, *concluded):
        plot.scroll_into_view_if_needed()
        x, y = plot.evaluate(PLACE_OF_ROW, row)
        page.mouse.move(x, y, steps=4)
        expect(plot.locator(".hovertext")).to_be_visible()
        page.mouse.click(x, y)
        shows(conclusion, *concluded)

    shows(conclusion, "136.5")

    follow("Check the assumptions in full", "P1 (linearity)", "0.02798")
    shows(main, MODEL, "0.3846", "0.7644", "0.5442")

    follow("Which rows move the fit?", "Ferrari 456 GT and Mercedes S 600", "5.595")
    shows(plot, "Ferrari 456 GT", "Mercedes S 600")

    follow("Refit without Ferrari 456 GT and Mercedes S 600", "Cylindree changes sign")
    click(MERCEDES, "Ferrari 456 GT.")
    click(FERRARI, "No row is left out")
    click(FERRARI, "Ferrari 456 GT.")
    click(MERCEDES, "Ferrari 456 GT and Mercedes S 600", "Prix and Puissance are no longer significant")
    shows(main, "2.456", "2.071", "0.01777", "0.00359")

    follow("Predict from the refit", "The predicted Consommation")
    shows(main, MODEL, "All results are for the other 29 rows", "2.071")

    follow("Would fewer predictors do", "the best model")
    shows(main, "29 of 31 rows", "Rows 8 and 9 are left out")
    follow("Put them back", "has Prix, Puissance and Poids")
    shows(main, "35.3", "21.0", "17.87", "17.36")

    follow("Compare with a stepwise search", "Left out: Cylindree")
    shows(main, "79.87", "8.07", "−5.96", "−9.07")

    follow("Fit and check the chosen model", "183.4")

    follow("Check the assumptions in full", "P1 (linearity)")
    expect(main).not_to_contain_text("29 rows")
