"""Pearson, Spearman and Kendall on curves, an outlier and a lurking variable."""

import numpy as np

from ..worked.blocks import Figure
from .declaration import Choice, Exploration, Outcome, Slider

REPLICATES = 1000
_NAMES = {"pearson": "Pearson", "spearman": "Spearman", "kendall": "Kendall", "partial": "Pearson, given z"}
_LESSONS = {
    "curve": "The relation always rises but is not straight. **Ranks ignore the bend**, while Pearson's $r$ measures "
    "only closeness to a line. Take the noise away and compare.",
    "line": "On a straight line Pearson and Spearman nearly agree. **Kendall's τ is on another scale**: it is the "
    "share of pairs in the same order less the share in opposite order.",
    "u": "Here $y$ depends on $x$, but it falls and then rises, and the halves cancel. **Uncorrelated does not "
    "mean independent.**",
    "outlier": "One point lies far from a rising cloud. **It drags Pearson's $r$ down**; to the ranks it is merely "
    "the last in $x$ and the first in $y$.",
    "lurking": "Neither variable affects the other: both follow $z$. **All three coefficients are taken in**, and "
    "only holding $z$ fixed removes the association.",
}


def pearson(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    x, y = x - x.mean(axis=1, keepdims=True), y - y.mean(axis=1, keepdims=True)
    return (x * y).sum(axis=1) / np.sqrt((x**2).sum(axis=1) * (y**2).sum(axis=1))


def coefficients(x: np.ndarray, y: np.ndarray) -> dict[str, np.ndarray]:
    """For each row, which has no ties."""
    n = x.shape[1]
    ranks = np.take_along_axis(y, x.argsort(axis=1), axis=1).argsort(axis=1).argsort(axis=1)
    concordant = sum((ranks[:, lag:] > ranks[:, :-lag]).sum(axis=1) for lag in range(1, n))
    return {
        "pearson": pearson(x, y),
        "spearman": pearson(np.arange(n)[None], ranks),
        "kendall": np.asarray(4 * concordant / (n * (n - 1)) - 1),
    }


def work(rng: np.random.Generator, pattern: str, noise: float, n: int) -> Outcome:
    z, first, second = rng.normal(size=(3, REPLICATES, n))
    x, y = z.copy(), z + noise * first
    if pattern == "curve":
        y = np.exp(2 * y)
    elif pattern == "u":
        y = z**2 + noise * first
    elif pattern == "outlier":
        x[:, -1], y[:, -1] = 8, -8
    elif pattern == "lurking":
        x = z + noise * second
    found = coefficients(x, y)
    if pattern == "lurking" and noise:
        xz, yz = pearson(x, z), pearson(y, z)
        found["partial"] = (found["pearson"] - xz * yz) / np.sqrt((1 - xz**2) * (1 - yz**2))
    values = {key: r[0] for key, r in found.items()} | {f"mean[{key}]": r.mean() for key, r in found.items()}
    table = [("Coefficient", "This sample", f"Average of {REPLICATES:,} samples")]
    table += [(_NAMES[key], _two_places(r[0]), _two_places(r.mean())) for key, r in found.items()]
    r, rho, tau = (_two_places(values[key]) for key in ("pearson", "spearman", "kendall"))
    reading = f"In this sample Pearson gives {r}, Spearman {rho} and Kendall {tau}. {_LESSONS[pattern]}"
    if pattern == "lurking" and not noise:
        reading += " Without noise nothing is left once $z$ is fixed, so the partial correlation is undefined."
    thirds = {"groups": z[0].argsort().argsort() * 3 // n, "levels": ["Low z", "Middle z", "High z"]}
    points = thirds if pattern == "lurking" else {}
    ranks = {"x": x[0].argsort().argsort() + 1, "y": y[0].argsort().argsort() + 1}
    figures = [
        Figure(
            "common.scatter",
            "What Pearson sees",
            "The values of one sample.",
            {"x": x[0], "y": y[0], "x_title": "x", "y_title": "y", **points},
        ),
        Figure(
            "common.scatter",
            "What Spearman and Kendall see",
            "The same sample, each value replaced by its rank.",
            {**ranks, "x_title": "Rank of x", "y_title": "Rank of y", **points},
        ),
        Figure(
            "explore_samples.coefficients",
            "The coefficients in all the samples",
            "The average, and the range that holds the middle 95 % of samples.",
            {"found": {_NAMES[key]: r for key, r in found.items()}},
        ),
    ]
    return Outcome(values, reading, figures, table)


def _two_places(r: float) -> str:
    return f"{r:z.2f}".replace("-", "−")


EXPLORATION = Exploration(
    id="three-correlations",
    title="Pearson, Spearman and Kendall",
    setting="Pairs $(x, y)$ are drawn in the pattern you choose, and all three coefficients are computed on each "
    "sample.",
    question="Which of these patterns mislead only Pearson's coefficient, and which mislead all three?",
    answer="A rising curve and an outlier mislead mainly Pearson, because ranks keep the order and forget the "
    "distances. A U shape hides from all three, which only look for a steady rise or fall. A lurking variable "
    "misleads all three too: the association is real, but it is not cause and effect.",
    controls=(
        Choice(
            "pattern",
            "Pattern",
            {
                "curve": "A rising curve",
                "line": "A straight line",
                "u": "A U shape",
                "outlier": "A line and one outlier",
                "lurking": "A lurking variable z",
            },
        ),
        Slider("noise", "Noise", 0.0, 2.0, 0.3, 0.1),
        Slider("n", "Sample size n", 10, 150, 50, 10),
    ),
    methods=("pearson", "spearman", "kendall", "correlation-matrix", "partial-correlation"),
    work=work,
)
