"""What the reference cases leave out, against scipy, least squares by numpy, or the lectures."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import engine
from engine.blocks.pairs_letters import letter_groups
from engine.examples import DATA

POTATOES = engine.read_table(DATA / "potatoes.csv")
SIZES = (7, 23, 12, 31)
_DRAW = np.random.default_rng(5)
SAMPLES = [_DRAW.normal(place / 2, 1 + place / 3, size).round(2) for place, size in enumerate(SIZES)]
DRAWN = pd.DataFrame({"y": np.concatenate(SAMPLES), "g": np.repeat(list("abcd"), SIZES)})
SUMMARIES = DRAWN.groupby("g")["y"].agg(["size", "mean", "std"]).reset_index()
TAKE_SUMMARIES = [
    "oneway-anova", "welch-anova", "anova-likelihood-ratio", "bartlett", "variance-likelihood-ratio",
    "anova-parameters", "contrast-coding", "contrast", "pairwise", "dunnett",
]  # fmt: skip


def solve(method, table=DRAWN, **options):
    return engine.solve(method, table, y="y", group="g", **options)


def column(solution, key):
    return [value for name, value in solution.values.items() if name.startswith(f"{key}[")]


def table_of(*samples):
    return pd.DataFrame([(f"g{at:03}", y) for at, sample in enumerate(samples) for y in sample], columns=["g", "y"])


@pytest.mark.parametrize("method", TAKE_SUMMARIES)
def test_summaries_give_what_the_observations_give(method):
    summarised = engine.solve(method, SUMMARIES, group="g", n="size", mean="mean", sd="std")
    assert dict(summarised.values) == pytest.approx(dict(solve(method).values), rel=1e-9)


@pytest.mark.parametrize("center", ["mean", "median", "trimmed"])
def test_levene_in_groups_that_trim_differently(center):
    centre = {"mean": np.mean, "median": np.median, "trimmed": lambda x: stats.trim_mean(x, 0.1)}[center]
    expected = stats.f_oneway(*(np.abs(sample - centre(sample)) for sample in SAMPLES))
    assert solve("levene", center=center).values["statistic"] == pytest.approx(expected.statistic)


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_dunnett_with_unequal_sizes(alternative):
    """scipy integrates by simulation, to about three decimals."""
    expected = stats.dunnett(SAMPLES[0], *SAMPLES[2:], control=SAMPLES[1], alternative=alternative, rng=1)
    solution, bounds = solve("dunnett", control="b", alternative=alternative), expected.confidence_interval()
    assert column(solution, "p") == pytest.approx(expected.pvalue, abs=1e-3)
    for key, bound in (("lower", bounds.low), ("upper", bounds.high)):
        assert column(solution, key) == pytest.approx([end for end in bound if np.isfinite(end)], abs=1e-2)


def test_katina_rounds_welchs_df_down_and_uses_them_for_every_pair():
    welch, rounded = solve("welch-anova").values, solve("welch-anova", round_df=True).values
    df = int(welch["df2"])
    assert rounded["p"] == pytest.approx(stats.f.sf(welch["statistic"], 3, df))
    pairs = solve("pairwise", equal_variances=False, df_from="omnibus").values
    t = stats.ttest_ind(SAMPLES[1], SAMPLES[0], equal_var=False).statistic
    assert pairs["p[b-a]"] == pytest.approx(stats.studentized_range.sf(abs(t) * 2**0.5, 4, df))


@pytest.mark.parametrize("constraint", ["sum", "weighted-sum"])
def test_standard_errors_of_effects_are_those_of_the_regression(constraint):
    last = -np.ones(3) if constraint == "sum" else -np.array(SIZES[:3]) / SIZES[3]
    coding = np.vstack([np.eye(3), last])
    design = np.column_stack([np.ones(len(DRAWN)), np.repeat(coding, SIZES, axis=0)])
    squares = np.linalg.lstsq(design, DRAWN["y"])[1][0]
    covariance = (squares / (len(DRAWN) - 4) * np.linalg.inv(design.T @ design))[1:, 1:]
    expected = np.sqrt(np.diag(coding @ covariance @ coding.T))
    assert column(solve("anova-parameters", constraint=constraint), "se") == pytest.approx(expected)


def test_contrasts_are_orthogonal_only_with_the_sizes_counted():
    assert solve("contrast", weights="1 -1 0 0; 1 1 -2 0").values["overlap_1_2"] == pytest.approx(1 / 7 - 1 / 23)
    orthogonal = solve("contrast", weights="1 -1 0 0; 7 23 -30 0; 7 23 12 -42").values
    assert orthogonal["ss_contrasts"] == pytest.approx(solve("oneway-anova").values["ss_between"])


def test_a_pair_as_a_contrast_is_welchs_t_test():
    expected = stats.ttest_ind(SAMPLES[0], SAMPLES[3], equal_var=False)
    values = solve("contrast", weights="1 0 0 -1; 0 1 -1 0", equal_variances=False, adjust="sidak").values
    assert (values["df"], values["p"]) == pytest.approx((expected.df, 1 - (1 - expected.pvalue) ** 2))


def test_letters_are_shared_exactly_by_groups_that_do_not_differ():
    draw = np.random.default_rng(0)
    for size in [*range(2, 12)] * 10 + [40]:
        apart = np.triu(draw.random((size, size)) < draw.random(), 1)
        letters = letter_groups(apart | apart.T, draw.permutation(size))
        is_spaced = any(" " in each for each in letters)
        sets = [set(each.split() if is_spaced else each) for each in letters]
        assert all(sets) and all(apart[i, j] == sets[i].isdisjoint(sets[j]) for i, j in combinations(range(size), 2))


def test_scheffes_letters_for_the_potatoes():
    """Pokora, lecture 2, with a for the lowest mean."""
    text = engine.solve("pairwise", POTATOES, y="weight", group="variety", adjust="scheffe").to_markdown()
    assert "| 1 | 0.8 | a |\n| 4 | 1.1 | ab |\n| 2 | 1.2 | ab |\n| 3 | 1.4 | b |" in text


def test_levels_with_hyphens_keep_their_pairs_apart():
    table = pd.DataFrame({"g": ["a", "a-a", "a-a-a", "a-a-a-a"] * 2, "y": [1, 2, 3, 4, 2, 4, 6, 9]})
    assert len(column(solve("pairwise", table), "difference")) == 6


@pytest.mark.parametrize(("tests", "chance"), [(2, 0.0975), (5, 0.2262), (20, 0.6415), (50, 0.9231)])
def test_familywise_error_is_katinas_table(tests, chance):
    solution = engine.solve("adjust-p", pd.DataFrame({"p": [0.5] * tests}), x="p")
    assert solution.values["familywise"] == pytest.approx(chance, abs=5e-5)


def test_an_adjusted_p_of_exactly_alpha_is_significant():
    table = pd.DataFrame({"p": [0.01, 0.02, 0.03, 0.04, 0.05]})
    assert engine.solve("adjust-p", table, x="p", adjust="bh").values["significant"] == 5


def test_unequal_variances_warn_and_lead_to_welch():
    solution = solve("oneway-anova", table_of(np.arange(20), 10 * np.arange(20)))
    assert "The variances differ" in solution.to_markdown()
    assert "welch-anova" in [link.method for link in solution.links]


@pytest.mark.parametrize(
    ("method", "table", "options", "cause"),
    [
        ("pairwise", table_of(*[[1, 2]] * 101), {}, "at most 100"),
        ("dunnett", table_of(*[[1, 2]] * 101), {}, "at most 100"),
        ("levene", table_of([1, 2], [3, 7]), {}, "more observations"),
        ("pairwise", table_of([1, 1], [2, 2], [3, 3]), {"equal_variances": False}, "same"),
        ("contrast", DRAWN, {"weights": "1 -1"}, "4 groups"),
        ("contrast", DRAWN, {"weights": "0.33 0.33 0.33 -1"}, "sum to zero"),
        ("contrast", DRAWN, {"weights": "0 0 0 0"}, "all 0"),
        ("contrast-coding", DRAWN, {"matrix": "custom"}, "3 lines"),
        ("contrast-coding", DRAWN, {"matrix": "custom", "custom": "1 -1 0 0; 2 -2 0 0; 0 0 1 -1"}, "not independent"),
    ],
)
def test_refuses(method, table, options, cause):
    with pytest.raises(engine.InputError, match=cause):
        solve(method, table, **options)


def test_normality_is_tested_in_each_group():
    """Against R's shapiro.test and nortest::lillie.test."""
    text = engine.solve("oneway-anova", engine.read_table(DATA / "headache.csv"), y="pain", group="drug").to_markdown()
    assert "| A | 10 | 0.3591 | 0.04701 |\n| B | 10 | 0.2033 | 0.05323 |\n| C | 10 | 0.01216 | 0.006770 |" in text


def test_a_skewed_small_group_is_named_in_a_warning():
    solution = solve("oneway-anova", table_of(np.arange(10), [1, 1, 1, 2, 2, 2, 3, 3, 4, 40]))
    assert "**Warning.** Normality is rejected for g g001" in solution.to_markdown()


def test_one_sided_intervals_all_run_to_the_same_edge():
    plot = solve("dunnett", table_of([1, 2, 3], [2, 3, 4], [11, 12, 13]), alternative="greater").figures[0].build()
    contains, excludes = (trace.x[0] + trace.error_x.array[0] for trace in plot.data)
    assert contains == pytest.approx(excludes)


def test_games_howell_leaves_out_the_pair_without_a_standard_error():
    """The p-value is R's ptukey for four means, with Welch's df."""
    table = pd.DataFrame({"g": np.repeat(list("abcd"), 4), "y": [5] * 4 + [7] * 4 + [4, 6, 5, 8, 9, 11, 10, 13]})
    solution = engine.solve("pairwise", table, y="y", group="g", equal_variances=False)
    assert solution.values["p[d-c]"] == pytest.approx(0.02345462808)
    assert [key for key in solution.values if "b-a" in key] == []
    assert "Left out: b − a" in solution.to_markdown()
    assert "the 5 pairs" in solution.conclusion
    assert "Letters" not in solution.to_markdown()
    adjusted = engine.solve("pairwise", table, y="y", group="g", equal_variances=False, adjust="bonferroni")
    assert adjusted.values["p[d-c]"] == pytest.approx(5 * stats.ttest_ind([4, 6, 5, 8], [9, 11, 10, 13]).pvalue)
