import pytest

import engine
from engine.checking.form import Grid, hints, other_sections, sections
from engine.checking.shown import shown_values
from engine.examples import examples_of
from engine.worked.text import unfenced


def grids(method):
    parts = (part for section in sections(examples_of(method)[0].solve()) for part in section.parts)
    return [part for part in parts if isinstance(part, Grid)]


def test_an_anova_table_is_filled_in_as_a_table():
    assert [[key for key in keys if key] for _, keys in grids("oneway-anova")[-1].rows] == [
        ["df1", "ss_between", "ms_between", "statistic"],
        ["df2", "ss_within", "ms_within"],
        ["ss_total"],
    ]


def test_ranks_are_a_column_beside_their_data():
    name, keys = grids("signed-rank")[0].rows[0]
    assert (unfenced(name), keys) == ("53 (row 1)", ("rank[1]",))


def test_hints_give_formulas_but_no_results():
    solution = examples_of("oneway-anova")[0].solve()
    text = " ".join(hint for section in sections(solution) for hint in hints(solution, section))
    assert r"\frac{MS_A}{MS_e}" in text
    assert not any(result in text for result in ("0.816", "9.97", "1.14"))


@pytest.mark.parametrize("method", engine.methods())
def test_every_number_of_the_working_has_one_box(method):
    solution = next(each for each in examples_of(method) if not each.obtain).solve()
    asked = [key for section in sections(solution) for key in section.keys]
    others = other_sections(solution, asked)
    assert sorted([*asked, *(key for section in others for key in section.keys)]) == sorted(shown_values(solution))
    steps = [step.id for step in solution.steps]
    assert [section.step for section in others] == sorted((section.step for section in others), key=steps.index)
