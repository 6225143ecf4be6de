from engine.export import html, latex, markdown


def labels(student):
    return [each.label for each in student.app.download_button]


def test_a_file_is_offered_without_being_built(potatoes, monkeypatch):
    for export in (html, latex, markdown):
        monkeypatch.setattr(export, "document", lambda *arguments: 1 / 0)
    assert {"Web page (HTML)", "LaTeX", "Markdown"} <= set(labels(potatoes.panel("Download")))


def test_small_data_stand_in_both_scripts(potatoes):
    r, python = (each.value for each in potatoes.tab("R code").app.code)
    assert "c(0.9, 0.8" in r and "[0.9, 0.8" in python
    assert labels(potatoes) == ["Download the script"]


def test_long_data_come_as_a_file(student):
    student.go("basics", method="summary").upload("x\n" + "\n".join(map(str, range(6001)))).tab("R code")
    assert all("data.csv" in each.value for each in student.app.code)
    assert labels(student) == ["Download the script", "Download data.csv"]
