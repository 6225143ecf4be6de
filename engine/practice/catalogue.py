"""For each method that is worked by hand: the shapes of its problems, and the question that is put."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..declaration import Method
from ..methods import methods
from . import settings as s
from .dice import Dice


@dataclass(frozen=True, eq=False)
class Task:
    """`question` and the text in `options` have slots for the setting's options and words."""

    setting: Callable[[Dice, bool], s.Setting]
    question: str
    options: Mapping[str, Any] = field(default_factory=dict)


_PLANE = "{y} ~ {x} + {other}"
_GROUPS_DIFFER = "Does {y} depend on {group}?"
_SPREADS_DIFFER = "Does the variance of {y} depend on {group}?"
_ASSOCIATED = "Are {x} and {y} associated?"
_CENTRE = (Task(s.claimed_centre, "Do the data speak against that value?"), Task(s.pairs, "Is there a change?"))
_CLAIMED_LAW = (Task(s.claimed_law, "Could {x} be normal, with mean {centre} and standard deviation {sd}?"),)
_NORMAL = (Task(s.perhaps_skewed, "Could {x} be normally distributed?"),)

# A seed picks among a method's tasks, so adding one to a released method changes students' problems.
TASKS: dict[str, tuple[Task, ...]] = {
    "summary": (Task(s.sample, "Describe the centre and the spread of {x}."),),
    "ranks": (Task(s.sample, "Rank the values."),),
    "t-test": _CENTRE,
    "two-sample-t": (Task(s.two_groups, f"{_GROUPS_DIFFER} Assume equal variances.", {"equal_variances": True}),),
    "independence": (Task(s.cross_table, "Are {x} and {y} independent?"),),
    "simple-regression": (Task(s.line, "Fit a line for {y} on {x}, and test whether its slope is zero."),),
    "linear-model": (Task(s.model, "Fit a line for {y} on {x} with matrices, and test the model."),),
    "prediction": (Task(s.model, "Predict {y} where {x} is 7, with both intervals.", {"at": "{x} = 7"}),),
    "nested-models": (
        Task(s.plane, "Does {other} improve on the model with {x} alone?", {"formula": _PLANE, "reduced": "{y} ~ {x}"}),
    ),
    "model-criteria": (Task(s.model, "Fit a line for {y} on {x}, and work out the criteria of that model."),),
    "influence": (Task(s.stray_point, "Fit a line for {y} on {x}. Find the leverage and the influence of each row."),),
    "outlier-test": (Task(s.stray_point, "Fit a line for {y} on {x}. Is the row furthest from it an outlier?"),),
    "durbin-watson": (Task(s.bent, "Fit a line for {y} on {x}. Are neighbouring residuals correlated?"),),
    "breusch-pagan": (Task(s.fanning, "Fit a line for {y} on {x}. Does the error variance change with the fit?"),),
    "collinearity": (Task(s.plane, "How much do {x} and {other} inflate each other's variance?", {"formula": _PLANE}),),
    "oneway-anova": (Task(s.groups, _GROUPS_DIFFER),),
    "welch-anova": (Task(s.equal_groups, f"{_GROUPS_DIFFER} Do not assume equal variances."),),
    "pairwise": (
        Task(s.equal_groups, "Which groups differ, by Tukey's method?", {"adjust": "tukey"}),
        Task(s.equal_groups, "Which groups differ, by Scheffé's method?", {"adjust": "scheffe"}),
        Task(s.equal_groups, "Which groups differ, by t tests with Bonferroni's correction?", {"adjust": "bonferroni"}),
    ),
    "contrast": (
        Task(
            s.equal_groups, "Test {first} against the others, with weights 1, −1/2, −1/2.", {"weights": "1 -1/2 -1/2"}
        ),
    ),
    "adjust-p": (
        Task(s.p_values, "Adjust them by Holm's method.", {"adjust": "holm"}),
        Task(s.p_values, "Adjust them by the method of Benjamini and Hochberg.", {"adjust": "bh"}),
    ),
    "levene": (Task(s.spread_groups, f"{_SPREADS_DIFFER} Measure distances from the medians.", {"center": "median"}),),
    "bartlett": (Task(s.spread_groups, _SPREADS_DIFFER),),
    "twoway-anova": (Task(s.crossed, "Test the effects of {a} and {b}, and their interaction."),),
    "nested-anova": (Task(s.nested, "Test the fixed effects of {a}, and of {b} within {a}."),),
    "ancova": (Task(s.two_lines, "With parallel lines in {x}, does {y} depend on {group}?"),),
    "sign-test": _CENTRE,
    "signed-rank": _CENTRE,
    "rank-sum": (Task(s.two_groups, _GROUPS_DIFFER),),
    "kruskal-wallis": (Task(s.groups, _GROUPS_DIFFER),),
    "median-test": (Task(s.groups, _GROUPS_DIFFER),),
    "van-der-waerden": (Task(s.equal_groups, _GROUPS_DIFFER),),
    "friedman": (Task(s.blocks, _GROUPS_DIFFER),),
    "rank-pairwise": (
        Task(
            s.equal_groups,
            "Which groups differ, by Dunn's test with Bonferroni's correction?",
            {"test": "dunn", "adjust": "bonferroni"},
        ),
    ),
    "theil-test": (Task(s.line, "Is the slope of {y} on {x} zero?"),),
    "theil-sen": (Task(s.line, "Fit a line for {y} on {x} from the slopes of all pairs of points."),),
    "chi-square-fit": (Task(s.claimed_ratio, "Do the counts agree with it?"),),
    "dispersion-test": (Task(s.events, "Could the counts follow a Poisson distribution?"),),
    "kolmogorov-smirnov": _CLAIMED_LAW,
    "two-sample-ks": (Task(s.two_groups, "Does {y} have the same distribution in both groups?"),),
    "anderson-darling": _CLAIMED_LAW,
    "cramer-von-mises": _CLAIMED_LAW,
    "lilliefors": _NORMAL,
    "jarque-bera": _NORMAL,
    "pearson": (Task(s.line, _ASSOCIATED),),
    "spearman": (Task(s.line, _ASSOCIATED),),
    "kendall": (Task(s.line, _ASSOCIATED),),
    "partial-correlation": (
        Task(
            s.plane,
            "Are {other} and {y} correlated once {x} is held fixed?",
            {"x": "{other}", "y": "{y}", "given": "{x}"},
        ),
    ),
    "multiple-correlation": (
        Task(
            s.plane_or_noise,
            "How closely does {y} follow {x} and {other} together?",
            {"y": "{y}", "columns": "{x}, {other}"},
        ),
    ),
}


def practised_methods() -> list[Method]:
    return [method for method in methods().values() if method.id in TASKS]
