from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from streamlit.testing.v1 import AppTest

ROOT = Path(__file__).resolve().parents[2]


class Student:
    """One visit to the app, with widgets found by their labels. Every action fails on an exception."""

    def __init__(self):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)

    def go(self, page, **query):
        self.app.switch_page(f"pages/{page}.py")
        self.app.query_params = query
        return self.run()

    def run(self):
        self.app.run()
        assert [error.message for error in self.app.exception] == []
        return self

    def widget(self, label):
        kinds = ("selectbox", "radio", "multiselect", "text_input", "text_area", "toggle", "checkbox", "button")
        widgets = [each for kind in (*kinds, "button_group") for each in self.app.get(kind)]
        found = [each for each in widgets if label in (each.label, each.key)]
        assert found, f"no {label} among {[each.label for each in widgets]}"
        return found[0]

    def set(self, label, value):
        self.widget(label).set_value(value)
        return self.run()

    def press(self, label):
        self.widget(label).click()
        return self.run()

    def tab(self, name):
        self.app.session_state["tab"] = name
        return self.run()

    def panel(self, name):
        self.app.session_state[f"panel/{name}"] = True
        return self.run()

    def follow(self, link):
        address = urlsplit(link)
        return self.go(address.path.strip("/"), **dict(parse_qsl(address.query)))

    def bring(self, content):
        """Upload on the page that is open, without asking for “My own data”."""
        self.app.file_uploader[0].set_value(("mine.csv", content.encode(), "text/csv"))
        return self.run()

    def upload(self, text, name="mine.csv"):
        self.set("Data", "My own data")
        self.app.file_uploader[0].set_value((name, text.encode(), "text/csv"))
        return self.run()

    @property
    def work(self):
        return self.app.session_state["desk"].work

    @property
    def text(self):
        return "\n".join(each.value for each in self.app.main.markdown)

    @property
    def captions(self):
        return "\n".join(each.value for each in self.app.main.caption)

    @property
    def links(self):
        """The addresses that the page links to, such as `anova?method=levene`."""
        return [f"{each.proto.page}?{each.proto.query_string}" for each in self.app.get("page_link")]

    @property
    def errors(self):
        return [each.value for each in self.app.error]


@pytest.fixture
def student():
    return Student()


@pytest.fixture
def another_student():
    return Student()


@pytest.fixture
def potatoes(student):
    return student.go("anova", method="oneway-anova", example="potatoes")
