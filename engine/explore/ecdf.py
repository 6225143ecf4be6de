"""The ECDF approaching F, the shapes of a Q–Q plot, and why estimated parameters need Lilliefors's table."""

import numpy as np
from scipy import special

from ..distributions.ecdf_simulation import simulated_null
from ..distributions.kolmogorov import one_sample_critical
from ..worked.blocks import Figure
from .declaration import Choice, Exploration, Outcome, Slider
from .reporting import chance_note, rate, short
from .shapes import SHAPE_LABELS, SHAPES

REPLICATES = 3000
ALPHA = 0.05
_GROWING_SIZES = np.unique(np.geomspace(5, 5000, 60).astype(int))
_QQ_SHAPES = {
    "normal": "Normal data follows the line, with some wobble at the ends.",
    "skewed": "Skew to the right curves upwards: both ends tend to lie above the line.",
    "outliers": "Heavy tails leave the line: below it on the left, above it on the right.",
    "uniform": "Light tails make an S that flattens at both ends.",
}


def distance(probabilities: np.ndarray) -> np.ndarray:
    """Kolmogorov's D for each row of F at the ordered values."""
    n = probabilities.shape[-1]
    return np.abs(probabilities - (np.arange(n) + 0.5) / n).max(axis=-1) + 0.5 / n


def work(rng: np.random.Generator, shape: str, n: int) -> Outcome:
    law = SHAPES[shape]
    stream = law.draw(rng, (1, _GROWING_SIZES[-1]))[0]
    x = np.sort(np.vstack([stream[:n], law.draw(rng, (REPLICATES - 1, n))]))
    given = distance(law.cdf(x))
    fitted = distance(special.ndtr((x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, ddof=1, keepdims=True)))
    kolmogorov, lilliefors = one_sample_critical(ALPHA, n), simulated_null("D", "normal", n).critical(ALPHA)
    assert lilliefors is not None
    cases = {
        "given": ("The true F, by Kolmogorov's table", given, kolmogorov),
        "naive": ("A fitted normal, by Kolmogorov's table", fitted, kolmogorov),
        "lilliefors": ("A fitted normal, by Lilliefors's table", fitted, lilliefors),
    }
    rejected = {key: (d >= critical).mean() for key, (_, d, critical) in cases.items()}
    table = [("Sample tested against", "Critical D", "Rejected")]
    table += [(label, short(critical), rate(rejected[key])) for key, (label, _, critical) in cases.items()]
    reading = f"In this sample the largest gap between the ECDF and the true $F$ is $D = {short(given[0])}$. "
    if shape == "normal":
        reading += (
            f"A normal curve fitted to the sample tends to lie closer than the true one, so **Kolmogorov's table "
            f"rejects "
            f"{rate(rejected['naive'])} of samples instead of 5 %**. "
            f"Lilliefors's rejects {rate(rejected['lilliefors'])}."
        )
    else:
        reading += (
            f"The data is not normal. With a fitted normal curve, **Lilliefors's table detects that in "
            f"{rate(rejected['lilliefors'])} of samples**, and Kolmogorov's in {rate(rejected['naive'])}."
        )
    sizes = np.union1d(_GROWING_SIZES, [n])
    figures = [
        Figure(
            "explore_samples.ecdf",
            "The ECDF and the true F",
            "The ECDF rises by 1/n at each observation.",
            {"ordered": x[0], "cdf": law.cdf},
        ),
        Figure(
            "explore_samples.shrinking_gap",
            "The gap as this sample grows",
            "A hundred times the data makes the gap about ten times smaller.",
            {"sizes": sizes, "gaps": [distance(law.cdf(np.sort(stream[:size]))) for size in sizes], "n": n},
        ),
        Figure("common.normal_qq", "Normal Q–Q plot", _QQ_SHAPES[shape], {"values": x[0]}),
        Figure(
            "explore_samples.distances",
            "D in all the samples",
            "Each table rejects to the right of its critical value.",
            {"given": given, "fitted": fitted, "kolmogorov": kolmogorov, "lilliefors": lilliefors},
        ),
    ]
    values = {f"rejected[{key}]": share for key, share in rejected.items()} | {"distance": given[0]}
    return Outcome(values, reading, figures, table, chance_note(REPLICATES))


EXPLORATION = Exploration(
    id="ecdf",
    title="The ECDF, Q–Q plots and Lilliefors",
    setting="We sample from a known distribution function $F$. The empirical one (ECDF) is the share of the sample "
    "at or below each value, and $D$ is its largest gap from a curve. Tests are at $\\alpha = 0.05$.",
    question="If you estimate the mean and spread from the sample, does Kolmogorov's table reject too often or too "
    "seldom?",
    answer="Too seldom. The fitted curve has been moved and stretched towards this very sample, so $D$ is smaller "
    "than the table expects, however large $n$ is. The test then also misses data that is not normal. Lilliefors's "
    "table is the distribution of $D$ with the fitting included.",
    controls=(Choice("shape", "True distribution", SHAPE_LABELS), Slider("n", "Sample size n", 5, 400, 40, 5)),
    methods=(
        "kolmogorov-smirnov", "two-sample-ks", "lilliefors", "anderson-darling", "cramer-von-mises", "shapiro-wilk",
        "fit-plots",
    ),
    work=work,
)  # fmt: skip
