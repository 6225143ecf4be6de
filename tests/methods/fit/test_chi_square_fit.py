import numpy as np
import pandas as pd
import pytest

import engine
from engine.methods.fit import merging
from tests.registry import test_r, test_working
from tests.registry.problems import ROOT, Problem, each
from tests.registry.test_r import r_output  # noqa: F401

CLASSES = {"lower": "from", "upper": "to", "count": "clients"}
WAITING = CLASSES | {"distribution": "exponential"}


def table(text):
    return engine.read_table(text.encode() if "\n" in text else ROOT / "data" / f"{text}.csv")


def solve(text, **options):
    return engine.solve("chi-square-fit", table(text), **options)


def column(solution, name):
    return [value for key, value in solution.values.items() if key.startswith(f"{name}[")]


@pytest.mark.parametrize(
    ("expected", "rule", "runs"),
    [
        ([9, 9, 1, 9, 9], "expected-5", [1, 2, 1, 1]),  # the middle goes left
        ([9, 9, 9, 1, 9], "expected-5", [1, 1, 1, 2]),
        ([1, 1, 1, 9, 5], "expected-5", [4, 1]),
        ([5 - 1e-13, 9, 5], "expected-5", [1, 1, 1]),
        ([2.5, 9, 9, 2.5], "yarnold", [1, 1, 1, 1]),  # q = 1/2, so 2.5 is just enough
        ([2.4, 9, 9, 2.5], "yarnold", [2, 1, 1]),
    ],
)
def test_merging_by_hand_calculation(expected, rule, runs):
    assert [len(run) for run in merging.by_rule(np.array(expected, dtype=float), rule)[0]] == runs


def test_joining_by_hand_gives_the_lectures_table():
    assert solve("waiting", **WAITING, merge="by-hand", join="8-9").values["statistic"] == pytest.approx(4.803687)


def test_a_value_on_a_bound_belongs_to_the_class_below():
    options = {"distribution": "uniform", "parameters": {"lower": 0, "upper": 0.4}, "merge": "none"}
    solution = solve("v\n0.1\n0.3\n0.3\n0.31\n0\n", x="v", breaks=[0, 0.1, 0.3, 0.4, 7], **options)
    assert (column(solution, "observed"), column(solution, "expected")) == ([2, 2, 1], pytest.approx([1.25, 2.5, 1.25]))


def test_raw_values_and_their_frequency_table_agree():
    counts = table("calls").value_counts().reset_index()
    tabled = engine.solve("chi-square-fit", counts, x="calls", count="count", distribution="poisson")
    assert tabled.values == pytest.approx(solve("calls", x="calls", distribution="poisson").values)


def test_an_empty_bound_is_an_open_class_and_is_not_dropped():
    solution = solve(
        "from,to,clients\n,0,10\n2,inf,6\n0,2,20\n", **CLASSES, parameters={"mean": 0, "variance": 4}, merge="none"
    )
    assert column(solution, "observed") == [10, 20, 6]
    assert column(solution, "expected") == pytest.approx([18, 36 * 0.3413447, 36 * 0.1586553])  # the normal table


def test_a_category_that_never_occurred_counts():
    solution = solve(
        "v\na\na\nb\na\n", x="v", distribution="categorical", parameters="a = 1/2; b = 1/4; c = 1/4", merge="none"
    )
    assert solution.values["statistic"] == 1.5  # 1/2 + 0 + 1
    assert "merge" in solution.warnings[0]


def test_a_class_far_in_the_tail_keeps_its_digits():
    options = {"distribution": "exponential", "parameters": {"rate": 1}, "breaks": [1, 50, 51], "merge": "none"}
    expected = solve("v\n0.5\n2\n", x="v", **options).values["expected[3]"]
    assert expected == pytest.approx(2 * (np.exp(-50) - np.exp(-51)), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("text", "options", "says"),
    [
        ("boys", {"x": "boys", "count": "families", "distribution": "binomial"}, "Give “trials”"),
        ("calls", {"x": "calls", "distribution": "binomial", "parameters": {"trials": 5}}, "up to 5.*value 6 in row"),
        ("v\n1\n-2\n3\n", {"x": "v", "distribution": "exponential"}, "0 or more.*row 2"),
        ("v\n1\n0\n3\n", {"x": "v", "distribution": "lognormal"}, "above 0"),
        ("v\n1\n2\n3\n2\n", {"x": "v", "distribution": "poisson"}, "degree of freedom"),
        ("v\n2\n2\n2\n", {"x": "v"}, "constant"),
        ("v\n5000\n5100\n", {"x": "v", "distribution": "poisson"}, "breaks"),
        ("v,n\n0,0.4\n1,0.6\n", {"x": "v", "count": "n", "distribution": "bernoulli"}, "not shares"),
        ("from,to,clients\n0,9,3\n10,19,4\n", CLASSES, "do not meet"),
        ("from,to,clients\n3,0,3\n6,3,4\n", CLASSES, "swapped"),
        ("from,to,clients\n-3,0,3\n0,3,4\n", WAITING | {"parameters": {"rate": 1}}, "row 1 has observations"),
        ("waiting", WAITING | {"merge": "by-hand", "join": "8-12"}, "no class 12"),
        ("waiting", WAITING | {"merge": "by-hand", "join": "1-3, 3-4"}, "overlaps"),
        ("waiting", WAITING | {"merge": "by-hand", "join": "last"}, "first-last"),
        ("peas", {"x": "phenotype", "count": "plants", "probability": "ratio"}, "categorical"),
        ("peas", {"x": "phenotype"}, "categorical"),
        ("v\na\nb\n", {"x": "v", "distribution": "categorical", "parameters": {"a": 1}}, "“b” has no probability"),
        ("v\n1\n900\n", {"x": "v", "parameters": "mean=0; sd=1", "breaks": [0, 800], "merge": "none"}, "count is 0"),
    ],
)  # fmt: skip
def test_refusals_name_the_cause(text, options, says):
    with pytest.raises(engine.InputError, match=says):
        solve(text, **options)


@pytest.mark.parametrize(
    ("answers", "status", "says"),
    [
        # In R: K over the nine unmerged classes, and over the eight with the observed counts as divisors.
        ({"statistic": "14.218"}, "mistake", "merged"),
        ({"statistic": "4.9678"}, "mistake", "observed"),
        ({"parameter[rate]": "8.9143"}, "mistake", "rate"),
        ({"statistic": "4.8827"}, "convention", "minimum"),
    ],
)
def test_slips_on_the_waiting_times(answers, status, says):
    (verdict,) = engine.check(solve("waiting", **WAITING), answers).values()
    assert verdict.status == status and says in verdict.message


def problem(name, text, **options):
    return Problem("chi-square-fit", name, options, lambda: table(text))


OPEN = "from,to,clients\n,2,10\n2,4,20\n4,6,25\n6,8,12\n8,,6\n"
LARGE_COUNTS = pd.DataFrame({"v": np.random.default_rng(1).poisson(300, 200)}).to_csv(index=False)
DIE = pd.DataFrame({"v": np.random.default_rng(1).integers(1, 7, 60)}).to_csv(index=False)


@each(
    [
        problem("by-hand", "waiting", **WAITING, merge="by-hand", join="1-2, 7-9"),
        problem("stretched", "waiting", **WAITING, last_class="stretched"),
        problem("open-ends", OPEN, **CLASSES),
        problem("die", DIE, x="v", distribution="categorical"),
        problem("loaded-die", DIE, x="v", distribution="categorical", parameters="6=2;1=1;2=1;3=1;4=1;5=1;7=1/3"),
        problem("counts-in-classes", "calls", x="calls", distribution="poisson", breaks=[1, 2.5, 4]),
        problem("past-factorials", LARGE_COUNTS, x="v", distribution="poisson"),
        problem("large-rule", "huron", x="level", rule="large"),
        problem("five-classes", "huron", x="level", classes=5, parameters={"variance": 2}),
    ]
)
def test_other_layouts_agree_with_r(problem, r_output):  # noqa: F811
    test_working.test_lines_are_true(problem)
    test_working.test_text_is_finished(problem)
    test_working.test_links_solve(problem)
    test_r.test_r_agrees(problem, r_output)
