"""A small method, the variance of 1, 2 and 6, calculated by hand under each slip and pin."""

import pickle
from fractions import Fraction

import numpy as np
import pytest

from engine import InputError
from engine.worked import Convention, Index, Sheet, Slip, Symbol, lit, sqrt, total
from engine.worked.printing import printed_steps
from engine.worked.quantities import Changes
from engine.worked.text import Run, listing, runs


def variance(sheet, numbers=(1, 2, 6)):
    rows = Index.numbered("i", "row", len(numbers))
    x, n = Symbol("x_i", np.array(numbers), rows, data=True), Symbol("n", len(numbers), count=True)
    sheet.step("centre", "Centre")
    mean = sheet.let("mean", "Mean", r"\bar x", total(x) / n)
    d = sheet.column("deviation", "Deviation", "d_i", x - mean)
    sheet.table("Deviations", rows, x, d, totals=[x])
    sheet.step("spread", "Spread")
    s2 = sheet.let("variance", "Variance", "s^2", total(d**2) / (n - 1), Slip("n", total(d**2) / n, "Divide by?"))
    sheet.let("sd", "Deviation", "s", sqrt(s2), Convention("never", lambda: sqrt(-s2), "Unused."))
    return sheet


def values(changes=None):
    return dict(entry for each in variance(Sheet(changes)).quantities.values() for entry in each.entries())


def test_values_are_flat_and_unrounded():
    deviations = {"deviation[1]": -2, "deviation[2]": -1, "deviation[3]": 3}
    assert values() == {"mean": 3, **deviations, "variance": 7, "sd": 7**0.5}


def test_slips_are_declared_where_they_happen():
    declared = [(slip.id, slip.quantity, slip.step, slip.is_convention) for slip in variance(Sheet()).slips]
    assert declared == [("n", "variance", "spread", False), ("never", "sd", "spread", True)]


@pytest.mark.parametrize(
    ("changes", "mean", "spread"),
    [
        (Changes(slip="n"), 3, 14 / 3),
        (Changes(pins={"mean": Fraction(2)}), 2, 17 / 2),
        (Changes(pins={"deviation[3]": Fraction(1, 2)}), 3, 21 / 8),
        (Changes(pins={"deviation[3]": 0.5}), 3, 21 / 8),
        (Changes(slip="n", pins={"mean": Fraction(2)}), 2, 17 / 3),
    ],
)
def test_slips_and_pins_carry_downstream(changes, mean, spread):
    found = values(changes)
    assert (found["mean"], found["variance"], found["sd"]) == pytest.approx((mean, spread, spread**0.5))


def test_an_undefined_result_is_refused_by_name():
    with pytest.raises(InputError, match=r"Variance.*division by zero"):
        variance(Sheet(), [4])


def test_an_aside_leaves_no_working_behind():
    sheet = Sheet()
    assert sheet.aside(variance)["variance"].value == 7
    assert sheet.aside(variance, numbers=[4]) is None
    assert not sheet.steps and not sheet.quantities


def test_a_long_table_shows_its_ends_and_keeps_the_rest():
    steps = pickle.loads(pickle.dumps(printed_steps(variance(Sheet(), range(1, 101)).steps)))
    table = steps[0].blocks[-1]
    assert [row[0].prose for row in table.rows] == [*"12345678", "⋮", "97", "98", "99", "100", "**Sum**"]
    assert (table.omitted, table.rows[-1][1].prose, table.rows[0][2].key) == (88, "5050", "deviation[1]")
    assert table.frame().iloc[:, 2].tolist() == [number - 50.5 for number in range(1, 101)]


def test_users_text_cannot_end_its_fence():
    name = lit("$a$ **b** `c`\ue001$")
    assert list(runs(f"**{name}** ${name}$")) == [
        Run("text", "$a$ **b** `c` $", bold=True),
        Run("text", " "),
        Run("maths", r"\text{\textdollar{}a\textdollar{} **b** `c` \textdollar{}}"),
    ]


def test_a_long_listing_counts_the_rest():
    assert [run.content for run in runs(listing("abcde", most=2))] == ["a, b and 3 more"]


def test_a_column_and_a_scalar_can_share_a_key():
    sheet = Sheet(Changes(pins={"p[b]": 0.75, "p": 0.125}))
    sheet.step("only", "Only")
    sheet.column("p[*]", "Each", "p_j", Symbol("q_j", [0.5, 0.25], Index("j", "term", ["a", "b"])))
    sheet.let("p", "Overall", "p", 0.5)
    assert sheet.values() == {"p[a]": 0.5, "p[b]": 0.75, "p": 0.125}
    assert sheet.locate("p[b]")[1] == 1 and sheet.locate("p")[1] is None
