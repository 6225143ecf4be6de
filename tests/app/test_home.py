"""The soils give F = 13.5/1 by hand."""

from pathlib import Path

import pytest

import engine
from engine.courses import courses
from engine.declaration import CHAPTERS
from engine.examples import examples
from engine.own_course import VARIABLE

SOILS = "plot,soil,yield\n1,clay,1\n2,clay,2\n3,clay,3\n4,sand,4\n5,sand,5\n6,sand,6\n"
OWN_COURSE = Path(__file__).parents[1] / "courses" / "version-1"


def test_every_course_example_is_linked_once(student):
    listed = [link for course in courses() for link in student.go("home", course=course).links]
    chapters = {id: method.chapter for id, method in engine.methods().items()}
    wanted = [f"{chapters[each.method]}?method={each.method}&example={each.id}" for each in examples() if each.course]
    assert sorted(listed) == sorted(wanted)


def test_every_method_is_linked(student):
    links = student.go("home", view="methods").links
    assert set(links) == {f"{method.chapter}?method={method.id}" for method in engine.methods().values()}


def test_the_course_is_remembered(student):
    student.go("home").set("Course", "kohonen").go("anova").go("home")
    assert "Lecture 11" in student.app.subheader[0].value


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_states_its_results(student, chapter):
    student.go("home", view="results", chapter=chapter)
    assert student.links and all(link.startswith(f"{chapter}?") for link in student.links)
    assert student.text.count("\n- ") >= len(student.links)


def test_notation_maps_symbols_and_terms(student):
    text = student.go("home", view="notation").text
    assert "| Sum of squares within groups | $S_e$ | $S_e$ | $RSS$ | $SS_e$ |" in text
    assert "| degrees of freedom | stupně volnosti | stupne voľnosti | degrés de liberté |" in text


def test_search_links_to_its_hits(student):
    assert student.go("home").set("Search the methods", "kruskal.test").links[0] == "ranks?method=kruskal-wallis"
    assert r"\*\*zzz\*\*" in student.set("Search the methods", "**zzz**").app.info[0].value


def test_the_guide_advises_without_data(student):
    student.go("home", view="guide").set("guide/question", "groups")
    assert student.links[:2] == ["basics?method=two-sample-t&example=wheat", "ranks?method=rank-sum&example=wheat"]


def advised(student, question, columns):
    student.go("home", view="guide").set("guide/question", question)
    student.app.multiselect[0].set_value(columns)
    return student.run()


def test_the_guide_opens_the_method_on_the_columns_picked(student):
    advised(student.go("data").bring(SOILS), "related", ["soil", "plot"]).press("guide/open/oneway-anova")
    assert student.problem.given == {"y": "plot", "group": "soil"} and "13.5" in student.text


def test_the_guide_keeps_the_table_in_the_layout_it_showed(student):
    student.go("data").bring("before,after\n1.5,2.5\n2.5,4.5\n3.5,6.5\n")
    advised(student, "paired", ["after", "before"]).press("guide/open/t-test")
    assert student.problem.given == {"x": "after", "y": "before"} and student.errors == []


def test_a_teachers_course_comes_first_and_its_text_stays_text(student, monkeypatch):
    monkeypatch.setenv(VARIABLE, str(OWN_COURSE))
    assert student.go("home").links[0] == "anova?method=oneway-anova&example=own.soils"
    assert r"Biometry \*101\*" in student.captions
    text = student.go("anova", method="oneway-anova", example="own.soils").text
    assert r"Two \<b>soils\</b>" in text and r"Test $H_0: \mu_1 = \mu_2$. A plot costs \$5." in text
    assert "13.5" in text


def test_a_broken_course_is_reported_and_the_rest_still_works(student, monkeypatch, tmp_path):
    monkeypatch.setenv(VARIABLE, str(tmp_path))
    assert "course.toml: Cannot open it" in student.go("home").errors[0]
    assert student.links
