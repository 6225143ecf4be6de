"""Expected numbers are by hand, from the potatoes: S_A = 0.816 on 3 df and S_e = 0.3 on 11."""

import pytest

import engine
from engine.examples import examples_of


@pytest.fixture(scope="module")
def potatoes():
    return next(each for each in examples_of("oneway-anova") if each.id == "potatoes").solve()


@pytest.mark.parametrize(
    ("key", "text", "status"),
    [
        ("statistic", "9.97", "correct"),
        ("statistic", "9.96", "rounding"),  # 0.272/0.0273
        ("statistic", "7.31", "unexplained"),
        ("critical", "4", "too-coarse"),
        ("ss_within", "0.3", "correct"),
        ("p", "0.002", "correct"),
        ("p", "0.01", "unexplained"),
        ("df2", "12", "unexplained"),
        ("df2", "11.0", "correct"),
        ("df2", "14", "mistake"),
        ("statistic", "-9.973", "mistake"),
        ("statistic", "10.074", "rounding"),  # 0.272/0.027
        ("decision", "reject", "correct"),
        ("decision", "do not reject", "mistake"),
        ("decision", "7", "unreadable"),
    ],
)
def test_one_answer(potatoes, key, text, status):
    assert engine.check(potatoes, {key: text})[key].status == status


def test_rounding_names_the_intermediate_result(potatoes):
    verdict = engine.check(potatoes, {"statistic": "10.074"})["statistic"]
    assert "MS_e" in verdict.message
    assert verdict.step == "table"


def test_one_wrong_number_carries_through_to_the_decision(potatoes):
    answers = {"decision": "do not reject", "statistic": "0.9973", "ms_within": "0.27273", "ss_within": "3.0"}
    verdicts = engine.check(potatoes, answers)
    assert [(key, verdict.status) for key, verdict in verdicts.items()] == [
        ("ss_within", "mistake"), ("ms_within", "follows"), ("statistic", "follows"), ("decision", "follows"),
    ]  # fmt: skip


def test_a_named_slip_carried_on_is_one_story(potatoes):
    verdict = engine.check(potatoes, {"df2": "14", "ms_within": "0.02143"})["ms_within"]  # 0.3/14
    assert verdict.message == "This step is done right, but it carries on from your $df_e$. Mend that first."


def test_a_slip_on_top_of_an_earlier_wrong_number_is_named(potatoes):
    verdict = engine.check(potatoes, {"ss_within": "0.40", "statistic": "2.04"})["statistic"]  # 0.816/0.4
    assert verdict.slips == ("sums-for-means",)


def test_a_verdict_does_not_give_the_answer_away(potatoes):
    for text in ("2.72", "10.074", "13.682", "9"):
        assert "9.97" not in engine.check(potatoes, {"statistic": text})["statistic"].message


def test_an_unknown_key_is_refused_with_the_nearest(potatoes):
    with pytest.raises(engine.InputError, match="Did you mean “statistic”"):
        engine.check(potatoes, {"statistics": "1"})
