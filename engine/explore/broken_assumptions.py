"""Level and power of three one-way tests when normality or equal variances fail."""

import numpy as np

from ..worked import listing
from ..worked.blocks import Figure
from .declaration import Choice, Exploration, Outcome, Slider
from .oneway import f_test, kruskal_wallis_test, welch_test
from .reporting import chance_note, margin, rate
from .shapes import SHAPE_LABELS, SHAPES

REPLICATES = 3000
ALPHA = 0.05
_TESTS = {"f": ("F", f_test), "welch": ("Welch", welch_test), "kruskal": ("Kruskal–Wallis", kruskal_wallis_test)}
_SHIFTS = (0, 0.25, 0.5, 0.75, 1, 1.5, 2)
_HALF_SIZES = {"smallest": (3, 2, 1), "equal": (2, 2, 2), "largest": (1, 2, 3)}


def work(rng: np.random.Generator, shape: str, ratio: float, third: str, n: int) -> Outcome:
    sizes = [n * halves // 2 for halves in _HALF_SIZES[third]]
    a, b, c = (sd * SHAPES[shape].draw(rng, (REPLICATES, size)) for sd, size in zip((1, 1, ratio), sizes, strict=True))
    values: dict[str, float] = {}
    curves = {}
    for key, (name, test) in _TESTS.items():
        curves[name] = [(test([a + shift, b, c]) <= ALPHA).mean() for shift in _SHIFTS]
        values |= {f"level[{key}]": curves[name][0], f"power[{key}]": curves[name][_SHIFTS.index(1)]}
    table = [("Test", "Level (should be 5 %)", "Power at a shift of 1")]
    table += [(name, rate(values[f"level[{k}]"]), rate(values[f"power[{k}]"])) for k, (name, _) in _TESTS.items()]
    figures = [
        Figure(
            "common.boxes",
            "One data set with equal true means",
            f"The groups have {sizes[0]}, {sizes[1]} and {sizes[2]} observations.",
            {"y": np.r_[a[0], b[0], c[0]], "groups": np.repeat([1, 2, 3], sizes), "x_title": "Group", "y_title": "y"},
        ),
        Figure(
            "explore_testing.power_curves",
            "How often each test rejects",
            "A curve should start at 5 % and rise fast. One that starts higher owes its lead to false alarms.",
            {"shifts": _SHIFTS, "curves": curves, "alpha": ALPHA},
        ),
    ]
    return Outcome(values, _reading(curves, ratio), figures, table, chance_note(REPLICATES))


def _reading(curves: dict[str, list[float]], ratio: float) -> str:
    slack = 3 * margin(ALPHA, REPLICATES)
    sentences = [
        f"**{name} rejects too {'often' if curve[0] > ALPHA else 'seldom'}** when the means are equal: "
        f"{rate(curve[0])}."
        for name, curve in curves.items()
        if abs(curve[0] - ALPHA) > slack
    ]
    if near := [name for name, curve in curves.items() if abs(curve[0] - ALPHA) <= slack]:
        sentences.append(f"The level is close to 5 % for {listing(near)}.")
    fair = {name: curve[_SHIFTS.index(1)] for name, curve in curves.items() if curve[0] <= ALPHA + slack}
    if len(fair) > 1:
        best = [name for name, power in fair.items() if power >= max(fair.values()) - 2 * margin(0.5, REPLICATES)]
        sentences.append(
            f"Among the tests that do not reject too often, a shift of 1 is found most often by {listing(best)} "
            f"(about {rate(max(fair.values()))})."
        )
    if ratio > 1:
        sentences.append(
            "The null hypothesis of Kruskal–Wallis is identical distributions, and these differ in spread."
        )
    return " ".join(sentences)


EXPLORATION = Exploration(
    id="broken-assumptions",
    title="Broken assumptions",
    setting="Three groups are compared at $\\alpha = 0.05$. Groups 1 and 2 have standard deviation 1, and group 3 "
    "may be more spread out. The true means are equal at first; then group 1 is shifted.",
    question="Which does more harm to the F test's level: skewed errors, or unequal variances in unequal groups?",
    answer="Unequal variances. The pooled variance listens to the large groups, so when the small group is the noisy "
    "one $F$ rejects far too often, and more data in the same proportions does not help. Welch's test mends this. "
    "Skew and outliers disturb the level of $F$ much less, but there the ranks of Kruskal–Wallis have more power.",
    controls=(
        Choice("shape", "Errors", SHAPE_LABELS),
        Slider("ratio", "Spread of group 3", 1.0, 5.0, 3.0, 0.5),
        Choice("third", "Group 3 is", {"smallest": "The smallest", "equal": "The same size", "largest": "The largest"}),
        Slider("n", "Average group size", 6, 40, 16, 2),
    ),
    presets={
        "Nothing broken": {"shape": "normal", "ratio": 1.0, "third": "equal"},
        "Skew": {"shape": "skewed", "ratio": 1.0, "third": "equal"},
        "Outliers": {"shape": "outliers", "ratio": 1.0, "third": "equal"},
        "A small, noisy group": {"shape": "normal", "ratio": 3.0, "third": "smallest"},
    },
    methods=("oneway-anova", "welch-anova", "kruskal-wallis", "levene", "bartlett", "rank-oneway", "rank-sum"),
    work=work,
)
