"""Papers as students wrote them. Each expected number is worked by hand, in the comment beside it."""

import pandas as pd
import pytest

import engine
from engine.checking.shown import shown_values
from engine.examples import examples_of

RIGHT = {"correct", "convention", "rounding"}
WRONG = {"mistake", "unexplained"}
BEFORE, AFTER = [72, 75, 80, 68, 77, 74, 81, 70, 79, 73], [70, 71, 79, 69, 72, 68, 73, 70, 72, 76]


def grouped(method, options=None, **groups):
    table = pd.DataFrame([(name, value) for name, values in groups.items() for value in values], columns=["g", "y"])
    return engine.solve(method, table, y="y", group="g", **options or {})


def paired(method, x, y, **options):
    return engine.solve(method, pd.DataFrame({"x": x, "y": y}), x="x", y="y", **options)


def example(method, id, **changes):
    found = next(each for each in examples_of(method) if each.id == id)
    return engine.solve(method, found.load_table(), **dict(found.options) | changes)


def statuses(solution, **answers):
    return {key: verdict.status for key, verdict in marked(solution, **answers).items()}


def marked(solution, **answers):
    """`mean__A` stands for the key `mean[A]`."""
    return engine.check(
        solution, {f"{key.replace('__', '[')}{']' * ('__' in key)}": text for key, text in answers.items()}
    )


@pytest.fixture(scope="module")
def three_threes():
    return grouped("oneway-anova", A=[12, 15, 17], B=[20, 22, 19], C=[14, 13, 19])


@pytest.fixture(scope="module")
def whole_numbers():
    """The means are 24, 20 and 25, and the sums of squares 56 and 50."""
    return grouped("oneway-anova", A=[21, 23, 24, 28], B=[17, 20, 21, 22], C=[23, 24, 26, 27])


@pytest.fixture(scope="module")
def line():
    return paired("simple-regression", [1, 2, 4, 5, 7, 9], [52, 55, 61, 60, 70, 75])


@pytest.fixture(scope="module")
def two_groups():
    """The rank sums are 33 and 45, and the two U are 5 and 30."""
    return grouped("rank-sum", A=[12, 15, 17, 18, 21, 24, 25], B=[19, 23, 26, 28, 31])


ROUNDED_MEANS = {"mean__A": "14.67", "mean__B": "20.33", "mean__C": "15.33", "grand_mean": "16.78"}
ROUNDED_SUMS = {"ss_between": "57.47", "ss_within": "38.00", "ss_total": "95.47"}


def test_a_sum_of_squares_from_rounded_cells_is_right():
    solution = grouped("oneway-anova", A=[15, 19, 13, 16, 18], B=[16, 21, 18, 23, 19, 17], C=[20, 14, 21, 11, 20])
    # 5(1.85) + 6(2.07) + 5(0.13)
    found = statuses(
        solution, mean__A="16.20", mean__B="19.00", mean__C="17.20", grand_mean="17.56", ss_between="22.32"
    )
    assert set(found.values()) <= RIGHT


def test_a_whole_paper_at_two_decimals_is_right(three_threes):
    found = statuses(
        three_threes, **ROUNDED_MEANS, **ROUNDED_SUMS, statistic="4.54", p="0.06", decision="do not reject"
    )
    assert set(found.values()) <= RIGHT


def test_a_wrong_df_is_named_and_all_the_rest_follows_from_it(three_threes):
    later = {"ms_within": "4.75", "statistic": "6.05", "p": "p < 0.05", "decision": "reject"}
    verdicts = marked(three_threes, **ROUNDED_MEANS, **ROUNDED_SUMS, df2="8", **later)
    assert {key: each.status for key, each in verdicts.items() if not each.is_right} == {
        "df2": "mistake"
    } | dict.fromkeys(later, "follows")
    assert all(
        "$df_e$" in verdicts[key].message and "S_A" not in verdicts[key].message for key in later if key != "decision"
    )


def test_cancellation_is_explained_with_its_cost_and_the_digits_to_keep(line):
    verdict = marked(line, slope="2.88", rss="11.48")["rss"]  # 386.83 − 2.88 · 130.33, for 12.12
    assert verdict.status == "rounding"
    assert "about 0.6 (5 %)" in verdict.message
    assert r"\hat\beta_1" in verdict.message and "nearly equal numbers" in verdict.message
    assert "at least 3 decimal places" in verdict.message  # The slope is exactly 2.875.


def test_the_shortcut_with_rounded_means_is_rounding(line):
    verdict = marked(line, mean_x="4.67", mean_y="62.17", sxx="45.15")["sxx"]  # 176 − 6 · 4.67²
    assert verdict.status == "rounding"
    assert r"rounded $\bar x$" in verdict.message


@pytest.mark.parametrize("df", [{}, {"df": "5"}])
def test_one_wrong_df_throughout_is_one_slip(line, df):
    found = statuses(line, **df, sigma="1.56", se_slope="0.23", critical="2.57", lower="2.29", upper="3.47")
    assert list(found.values()) == ["mistake"] + ["follows"] * (len(found) - 1)
    assert "df" in line.asked


def test_a_number_with_the_same_slip_is_not_said_to_be_worked_from_the_first(line):
    assert "the same slip as your" in marked(line, sigma="1.56", critical="2.57")["critical"].message


def test_welchs_test_with_its_df_rounded_down_is_right_where_we_pool():
    solution = grouped("two-sample-t", A=[12, 15, 17, 11], B=[20, 22, 19, 30, 35])
    # The variances are 7.583 and 48.7, so the standard error is 3.411, and there are 5.43 degrees of freedom.
    found = statuses(solution, se="3.41", statistic="-3.36", df="5", critical="2.571", decision="reject")
    assert found == dict.fromkeys(["df", "se", "statistic", "critical"], "convention") | {"decision": "correct"}


def test_a_wrong_cell_or_column_sum_of_a_working_table_is_carried_on(line):
    key = next(key for key, value in shown_values(line).items() if value == 176)  # Σx²
    verdicts = engine.check(line, {key: "186", "sxx": "55.33"})
    assert (verdicts[key].is_right, verdicts["sxx"].status) == (False, "follows")


@pytest.mark.parametrize("text", ["1e300", "1e-320", "-1", "0", "9" * 20])
def test_a_wild_number_breaks_nothing_that_comes_after_it(line, text):
    verdicts = marked(line, sxx=text, slope="2.875", df=text, sigma="1.9", p="< 0.001", decision="reject")
    assert verdicts["sxx"].status in WRONG and verdicts["slope"].is_right


def test_only_the_numbers_that_an_answer_depends_on_are_blamed(three_threes):
    verdict = marked(three_threes, ss_between="60.00", df2="8", ms_within="4.75")["ms_within"]
    assert verdict.message == "This step is done right, but it carries on from your $df_e$. Mend that first."


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("mean[A]", "25"),
        ("mean[A]", "23"),
        ("ss_within", "49"),
        ("ss_within", "51.00"),
        ("ss_between", "57"),
        ("ms_between", "27"),
    ],
)
def test_no_rounding_moves_a_whole_number_by_one(whole_numbers, key, text):
    assert engine.check(whole_numbers, {key: text})[key].status in WRONG


@pytest.mark.parametrize(
    ("key", "text", "status"),
    [
        ("p", "0.03", "correct"),  # F = 5.04 on 2 and 9 df has p = 0.034.
        ("p", "0.01 < p < 0.05", "correct"),
        ("p", "0.025 < p < 0.05", "correct"),
        ("p", "< 0.05", "correct"),
        ("p", "< 0.9", "too-coarse"),
        ("p", "> 0.001", "too-coarse"),
        ("p", "0.0001 < p < 0.5", "too-coarse"),
        ("p", "< 0.01", "unexplained"),
        ("p", "> 0.05", "unexplained"),
        ("p", "<1e309", "unreadable"),
        ("ms_within", "> 0", "too-coarse"),
        ("statistic", "5 < F < 6", "too-coarse"),
    ],
)
def test_a_bound_is_an_answer_only_for_a_p_value_and_only_if_it_is_sharp(whole_numbers, key, text, status):
    assert engine.check(whole_numbers, {key: text})[key].status == status


@pytest.mark.parametrize(
    ("answers", "slip"),
    [
        ({"critical": "4.459"}, "wrong-row"),  # F(2, 8)
        ({"critical": "8.022"}, "wrong-column"),  # at 1 %
        ({"critical": "19.38"}, "df-swapped"),
        ({"df1": "9"}, "df-swapped"),
        ({"df2": "10"}, "df-of-two-groups"),
        ({"ms_within": "55.56"}, "decimal-place"),
        ({"ms_within": "5.565"}, "digits-swapped"),
        ({"ss_total": "50"}, "wrong-box"),
        ({"grand_mean": "-23"}, "lost-sign"),
    ],
)
def test_slips_of_any_method_in_an_anova(whole_numbers, answers, slip):
    (verdict,) = engine.check(whole_numbers, answers).values()
    assert (verdict.status, slip in verdict.slips) == ("mistake", True)


@pytest.mark.parametrize(
    ("answers", "slip"), [({"se_slope": "0.0668"}, "variance-for-se"), ({"statistic": "123.7"}, "f-for-t")]
)
def test_slips_of_any_method_in_a_regression(line, answers, slip):
    (verdict,) = engine.check(line, answers).values()
    assert (verdict.status, slip in verdict.slips) == ("mistake", True)


def test_the_number_of_cells_for_the_df_of_a_table_is_named():
    table = pd.DataFrame({"x": list("aaabbb"), "y": list("uvwuvw"), "n": [20, 30, 25, 30, 20, 35]})
    solution = engine.solve("independence", table, x="x", y="y", count="n")
    assert engine.check(solution, {"df": "6"})["df"].slips == ("cells-for-df",)


def test_arithmetic_is_accepted(line):
    assert statuses(line, se_slope="sqrt(3.031/45.33)", sigma="√3.031", r2="0.9842^2") == dict.fromkeys(
        ["r2", "sigma", "se_slope"], "correct"
    )


@pytest.mark.parametrize(("alternative", "status"), [("two-sided", "convention"), ("greater", "mistake")])
def test_both_signs_are_right_only_in_a_two_sided_test(alternative, status):
    solution = paired("t-test", BEFORE, AFTER, alternative=alternative)
    assert statuses(solution, critical="±2.262" if status == "convention" else "±1.833") == {"critical": status}


def test_the_lower_critical_value_does_not_excuse_a_reversed_interval(line):
    found = statuses(line, critical="-2.776", lower="3.593")
    assert found == {"critical": "convention", "lower": "mistake"}


@pytest.mark.parametrize(
    ("alternative", "allowed"), [("two-sided", {"convention"}), ("greater", {"mistake", "follows"})]
)
def test_differences_taken_the_other_way(alternative, allowed):
    solution = paired("t-test", BEFORE, AFTER, alternative=alternative)
    assert set(statuses(solution, mean="-2.9", statistic="-2.502").values()) <= allowed


def test_reversed_differences_are_tested_against_the_negative_of_mu():
    solution = paired("t-test", BEFORE, AFTER, mu=1)  # The standard error is 1.159.
    assert set(statuses(solution, mean="-2.9", statistic="-1.639").values()) == {"convention"}
    assert statuses(solution, mean="-2.9", statistic="-3.365")["statistic"] in WRONG


def test_both_signs_of_the_normal_quantile_serve_in_a_rank_test():
    assert statuses(paired("signed-rank", BEFORE, AFTER), critical="±1.96") == {"critical": "convention"}


def test_groups_taken_the_other_way_with_their_interval():
    solution = grouped("two-sample-t", A=[12, 15, 17], B=[20, 22, 19])
    # The difference is 5.667, with the standard error 1.700 and the quantile 2.776.
    assert set(statuses(solution, statistic="3.33", lower="0.95", upper="10.39").values()) == {"convention"}


@pytest.mark.parametrize("text", ["33", "45", "30"])
def test_a_rank_sum_or_either_u_serves_as_the_statistic(two_groups, text):
    assert statuses(two_groups, statistic=text, critical="5", decision="reject") == {
        "statistic": "convention",
        "critical": "correct",
        "decision": "correct",
    }


def test_the_samples_may_be_swapped_only_both_together(two_groups):
    assert set(statuses(two_groups, t1="45", t2="33", u1="30", u2="5").values()) == {"convention"}
    assert statuses(two_groups, t1="45", t2="45") == {"t1": "mistake", "t2": "correct"}


def test_z_from_either_rank_sum(two_groups):
    assert statuses(two_groups, z="2.03") == {"z": "convention"}


X, Y = [1, 2, 3, 4, 5], [2, 1, 4, 3, 5]


def ranks(name, values):
    return {f"{name}__{row}": str(rank) for row, rank in enumerate(values, 1)}


def test_both_columns_ranked_from_the_top():
    answers = ranks("rank_x", [5, 4, 3, 2, 1]) | ranks("rank_y", [4, 5, 2, 3, 1])
    assert set(statuses(paired("spearman", X, Y), **answers, r="0.8", z="1.6").values()) == {"correct", "convention"}


def test_one_column_ranked_from_the_top_is_a_mistake():
    found = statuses(paired("spearman", X, Y), **ranks("rank_x", [5, 4, 3, 2, 1]), **ranks("rank_y", Y), r="-0.8")
    assert (found["rank_x[1]"], found["r"]) == ("mistake", "follows")


def test_the_decision_by_the_printed_table_is_right_though_the_exact_test_differs():
    solution = paired("signed-rank", BEFORE, AFTER)
    verdicts = marked(solution, statistic="5.5", critical="5", decision="do not reject")
    assert solution.rejected
    assert [each.status for each in verdicts.values()] == ["correct", "correct", "convention"]
    assert "printed table" in verdicts["decision"].message and "rejects" in verdicts["decision"].message
    assert statuses(solution, statistic="5.5", critical="5", decision="reject")["decision"] == "mistake"


def test_a_decision_against_ones_own_wrong_number_is_a_mistake(whole_numbers):
    assert statuses(whole_numbers, statistic="0.504", decision="reject")["decision"] == "mistake"


@pytest.mark.parametrize(
    ("method", "id", "options", "key"),
    [("median-test", "wheat", {"alternative": "greater"}, "p_normal"), ("independence", "small-trial", {}, "p_exact")],
)
def test_the_p_value_of_the_conclusion_is_right(method, id, options, key):
    solution = example(method, id, **options)
    assert engine.check(solution, {"p": f"{solution.values[key]:.4g}"})["p"].is_right


@pytest.mark.parametrize(
    ("slope", "is_right"), [("3.3333", True), ("4", True), ("3.5", True), ("4.2", False), ("3.2", False)]
)
def test_every_minimiser_of_a_flat_dispersion_is_right(slope, is_right):
    table = pd.DataFrame({"x": range(1, 8), "y": [10, 6, 10, 14, 16, 25, 28]})
    solution = engine.solve("rank-regression", table, formula="y ~ x")
    assert engine.check(solution, {"coef[x]": slope})["coef[x]"].is_right == is_right


def test_one_row_of_a_long_table_can_be_worked_with_rounded_coefficients():
    x = list(range(400))
    solution = paired("simple-regression", x, [each / 3 + each % 7 for each in x])
    slope, intercept = (round(solution.values[key], 2) for key in ("slope", "intercept"))
    verdicts = engine.check(
        solution, {"slope": slope, "intercept": intercept, "fitted[301]": f"{intercept + 300 * slope:.2f}"}
    )
    assert verdicts["fitted[301]"].status == "rounding"
