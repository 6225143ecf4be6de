import json
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from streamlit.testing.v1 import AppTest

from ui.visit.events import Restored
from ui.visit.restoring import restore
from ui.visit.stored import store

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
        # A browser stays on the page that the app has switched to, and AppTest does not.
        query = self.app.query_params
        self.app.switch_page(f"pages/{self.page}.py")
        self.app.query_params = query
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
    def visit(self):
        return self.app.session_state["session"].visit

    @property
    def page(self):
        return self.app.session_state["session"].page or "home"

    @property
    def problem(self):
        return self.visit.problem

    @property
    def solution(self):
        return self.app.session_state["session"].solutions.of(self.problem)

    @property
    def stated(self):
        """The sentence that says what is solved, without its Markdown."""
        (sentence,) = (each for each in self.app.main if getattr(each, "key", None) == "stated")
        return re.sub(r"\*\*|[\\`\u2060]", "", sentence.markdown[0].value)

    @property
    def address(self):
        return {name: value if isinstance(value, str) else value[0] for name, value in self.app.query_params.items()}

    def send(self, event):
        """For what AppTest cannot do, such as editing a grid."""
        self.app.session_state["session"].pending.append(event)
        return self.run()

    def reloaded(self):
        """A new session at the same address, to which the browser gives what it has kept."""
        kept, fresh = store(self.visit), Student().go(self.page, **self.address)
        return fresh.send(Restored(*restore(kept.record, json.dumps(kept.contents))))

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
