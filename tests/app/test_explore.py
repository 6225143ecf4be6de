from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from engine.explore import explorations

APP = Path(__file__).resolve().parents[2] / "app.py"


def opened(topic):
    app = AppTest.from_file(str(APP), default_timeout=120).switch_page("pages/explore.py")
    app.query_params["topic"] = topic
    app.run()
    assert not app.exception
    return app


def text(app):
    return " ".join(element.value for element in app.markdown)


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()


@pytest.mark.parametrize("topic", explorations())
def test_a_link_opens_its_topic(topic):
    assert opened(topic).title[0].value == explorations()[topic].title


def test_an_unknown_topic_is_reported_and_the_first_one_shown():
    app = opened("nothing")
    assert "does not exist" in app.warning[0].value and app.title[0].value == "Move one point"


def test_a_preset_moves_the_sliders_and_reset_undoes_it():
    app = opened("move-a-point")
    press(app, "Case 3")
    assert [slider.value for slider in app.slider] == [7, 40, 51] and "not influential" in text(app)
    press(app, "Reset")
    assert [slider.value for slider in app.slider] == [-1, 18, 51]


def test_a_new_sample_changes_the_numbers():
    app = opened("many-tests")
    before = text(app)
    assert text(app.run()) == before
    press(app, "New sample")
    assert text(app) != before


def test_settings_outlast_a_change_of_topic():
    app = opened("ecdf")
    app.slider[0].set_value(100).run()
    app.sidebar.radio[0].set_value("projection").run()
    assert app.title[0].value == "Least squares as a projection"
    app.sidebar.radio[0].set_value("ecdf").run()
    assert app.slider[0].value == 100


def test_only_the_controls_that_apply_are_shown():
    app = opened("projection")
    assert all("Observation" in slider.label for slider in app.slider)
    app.selectbox[0].set_value("angle").run()
    assert [slider.value for slider in app.slider] == [0.8, 0.7, 0]
