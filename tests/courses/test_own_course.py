"""The soils give F = 13.5/1 by hand."""

import os
import shutil
from pathlib import Path

import pytest

import engine
import launch
from engine.courses import check_course, courses
from engine.examples import examples, examples_of
from engine.own_course import VARIABLE

FROZEN = Path(__file__).parent / "version-1"


@pytest.fixture
def altered(tmp_path):
    def copy_with(old, new):
        folder = shutil.copytree(FROZEN, tmp_path / "course")
        text = (folder / "course.toml").read_text("utf-8")
        assert old in text
        (folder / "course.toml").write_text(text.replace(old, new, 1), "utf-8")
        return folder

    return copy_with


def test_a_course_of_version_1_still_loads():
    loaded = check_course(FROZEN)
    assert [(each.lecture, each.method, each.id) for each in loaded] == [
        ("1", "oneway-anova", "own.soils"),
        ("1", "kruskal-wallis", "own.soils"),
        ("2", "linear-model", "own.growth"),
        ("2", "quantile", "own.t5"),
    ]
    solution = loaded[0].solve()
    assert (solution.values["statistic"], solution.options["alpha"]) == (13.5, 0.01)


def test_the_environment_puts_the_course_first_and_leaves_the_shipped_examples(monkeypatch):
    monkeypatch.setenv(VARIABLE, str(FROZEN))
    assert next(iter(courses().values())).title == "Biometry *101*"
    assert [each.id for each in examples_of("oneway-anova")[:2]] == ["own.soils", "potatoes"]
    assert not [each for each in examples() if each.id.startswith("own.")]


SOILS = "lecture 1: example “soils”: "
FAULTS = [
    ("version = 1\n", "", "It has no version"),
    ("version = 1\n", "version = 2\n", "It has version 2"),
    ("version = 1\n", 'version = "1"\n', "The field “version” must be a whole number"),
    ('credit = "Department', "credit = Department", r"It is not valid TOML: .*line 4"),
    ('title = "Week 2. Regression"', "", "lecture 2: The field “title” is missing"),
    ('id = "growth"', "", "lecture 2: example 1: The field “id” is missing"),
    ('id = "growth"', 'id = "a b"', "lecture 2: example “a b”: The id goes into links"),
    ("problem =", "probelm =", SOILS + "There is no field “probelm” here. Did you mean “problem”"),
    ('"oneway-anova"', '"one-way-anova"', SOILS + ".*Did you mean “oneway-anova”"),
    ('"kruskal-wallis"', '"oneway-anova"', SOILS + "An earlier example of this method has the same id"),
    ('"In class', r'"$\beta$ in class', SOILS + "In “note” a backslash"),
    ("tables/soils.csv", "soils.csv", SOILS + "The course's folder has no file “soils.csv”"),
    ("tables/soils.csv", "../soils.csv", SOILS + "The table “../soils.csv” lies outside"),
    ("tables/soils.csv", "tables", SOILS + "The course's folder has no file"),
    ('table = "tables/soils.csv"', "", SOILS + "One-way ANOVA needs data"),
    ('y = "yield"', 'y = "yeild"', SOILS + ".*Did you mean “yield”"),
    ('y = "yield"', "y = 2", SOILS + ".*must be text"),
    ("alpha = 0.01", "alpha = 5", SOILS + ".*below 1"),
    ("alpha = 0.01", "alpha = 2024-01-01", SOILS + ".*cannot be"),
    ("alpha = 0.01", "level = 0.01", SOILS + ".*no option “level”"),
    ('y = "yield", group = "soil"', 'y = "soil", group = "yield"', SOILS + ".*“soil”"),
    ('"height ~ age"', '"height ~ age", alpha = 2', "lecture 2: example “growth”: .*below 1"),
]


@pytest.mark.parametrize(("old", "new", "message"), FAULTS)
def test_an_error_names_the_file_and_the_entry(altered, old, new, message):
    with pytest.raises(engine.InputError, match=rf"course\.toml: {message}"):
        check_course(altered(old, new))


def test_an_example_that_cannot_be_solved_is_named(altered):
    folder = altered("Made up", "Flat")
    (folder / "tables/soils.csv").write_text("soil,yield\nclay,1\nclay,1\nsand,1\nsand,1\n")
    with pytest.raises(engine.InputError, match=rf"course\.toml: {SOILS}"):
        check_course(folder)


@pytest.fixture
def served(monkeypatch):
    """What the command would start the app with."""
    started = []
    monkeypatch.setenv(VARIABLE, "")
    monkeypatch.setattr(launch, "_serve", lambda options: started.append((os.environ[VARIABLE], options)) or 0)
    return started


def test_the_option_hands_the_course_to_the_app(served, monkeypatch):
    monkeypatch.chdir(FROZEN.parent)
    assert launch.main(["--course", "version-1", "--server.port=8600"]) == 0
    assert served == [(str(FROZEN), ["--server.port=8600"])]


def test_the_app_does_not_start_on_a_broken_course(served, tmp_path, capsys):
    assert launch.main([f"--course={tmp_path}"]) == 2
    assert served == [] and "course.toml: Cannot open it" in capsys.readouterr().err


def test_check_counts_the_examples(capsys):
    assert launch.main(["check", str(FROZEN)]) == 0
    assert "Examples solved: 3. Waiting for students' data: 1." in capsys.readouterr().out
