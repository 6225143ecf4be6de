"""The manual is true: its examples run, its links lead somewhere, and its reference is today's."""

import re
import shlex
from pathlib import Path

import pytest

from engine.__main__ import main
from scripts.method_reference import PAGE, reference

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def code_in(page, language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_method_reference_is_current():
    assert PAGE.read_text("utf-8") == reference(), "run: python -m scripts.method_reference"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors_of(target), anchor


def test_the_python_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(code_in("docs/python.md", "python"), names := {})
    assert names["verdicts"]


def test_the_shell_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    commands = [shlex.split(line, comments=True) for line in code_in("docs/python.md", "sh").splitlines()]
    assert [main(command[3:]) for command in commands] == [0, 0, 0]
