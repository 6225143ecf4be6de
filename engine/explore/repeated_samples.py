"""The sampling distribution of a slope, and what each kind of interval covers."""

import numpy as np
from scipy import special

from ..worked.blocks import Figure
from .declaration import Exploration, Outcome, Slider
from .lines import LeastSquares, leverage
from .reporting import chance_note, rate, short

REPLICATES = 4000
INTERCEPT, SLOPE = 2.0, 0.5
_DRAWN = 60
_COVERED = {
    "slope": "Confidence interval holds the true slope",
    "mean": "Confidence interval holds the mean at x₀",
    "new": "Prediction interval holds a new y",
    "misused": "Confidence interval holds a new y",
}


def work(rng: np.random.Generator, n: int, sigma: float, x0: int, confidence: int) -> Outcome:
    x, level = np.linspace(0, 10, n), confidence / 100
    noise = sigma * rng.normal(size=(REPLICATES, n + 1))
    fit = LeastSquares.of(x, INTERCEPT + SLOPE * x + noise[:, 1:])
    t, h, root_sxx = special.stdtrit(n - 2, (1 + level) / 2), leverage(x, x0), np.sqrt(n * x.var())
    mean, predicted = INTERCEPT + SLOPE * x0, fit.intercept + fit.slope * x0
    new = mean + noise[:, 0]
    slope_reach, mean_reach, new_reach = (t * fit.sigma * scale for scale in (1 / root_sxx, h**0.5, (1 + h) ** 0.5))
    holds = {
        "slope": np.abs(fit.slope - SLOPE) <= slope_reach,
        "mean": np.abs(predicted - mean) <= mean_reach,
        "new": np.abs(predicted - new) <= new_reach,
        "misused": np.abs(predicted - new) <= mean_reach,
    }
    theory = dict.fromkeys(holds, level) | {"misused": 2 * special.stdtr(n - 2, t * np.sqrt(h / (1 + h))) - 1}
    values = {f"coverage[{key}]": held.mean() for key, held in holds.items()}
    values |= {f"theory[{key}]": share for key, share in theory.items()}
    values |= {"mean": fit.slope.mean(), "sd": fit.slope.std(ddof=1), "theory[sd]": sigma / root_sxx}
    table = [
        ("", "Simulated", "Theory"),
        ("Mean of the slopes", short(values["mean"]), short(SLOPE)),
        ("Standard deviation of the slopes", short(values["sd"]), short(values["theory[sd]"])),
        *((label, rate(holds[key].mean()), rate(theory[key])) for key, label in _COVERED.items()),
    ]
    reading = (
        f"The slopes scatter about the true 0.5 with standard deviation {short(values['sd'])}: that is what a "
        f"standard error estimates. **{rate(holds['slope'].mean())} of the intervals hold the true slope.** "
        f"A new observation at $x_0 = {x0}$ falls in the prediction interval in {rate(holds['new'].mean())} of "
        f"samples, but in the confidence interval for the mean in {rate(holds['misused'].mean())}."
    )
    first = slice(_DRAWN)
    figures = [
        Figure(
            "explore_regression.many_fits",
            f"The first {_DRAWN} fitted lines",
            "They agree best in the middle of the data and fan out beyond it.",
            {
                "x": [0, 15],
                "fits": fit.intercept[first, None] + fit.slope[first, None] * [0, 15],
                "truth": [INTERCEPT, INTERCEPT + 15 * SLOPE],
                "x0": x0,
            },
        ),
        Figure(
            "explore_regression.slopes",
            "All the slopes",
            "The curve is the normal density that theory gives.",
            {"slopes": fit.slope, "mean": SLOPE, "sd": values["theory[sd]"]},
        ),
        Figure(
            "explore_regression.coverage",
            "Confidence intervals for the slope",
            "The true slope stays where it is. It is the interval that moves from sample to sample.",
            {"estimate": fit.slope[first], "reach": slope_reach[first], "target": SLOPE, "y_title": "Slope"},
        ),
        Figure(
            "explore_regression.coverage",
            "Prediction intervals at x₀",
            "Each aims at its own new observation, so it must also allow for that observation's error.",
            {"estimate": predicted[first], "reach": new_reach[first], "target": new[first], "y_title": "y at x₀"},
        ),
    ]
    return Outcome(values, reading, figures, table, chance_note(REPLICATES))


EXPLORATION = Exploration(
    id="repeated-samples",
    title="Repeated samples",
    setting="The truth is $y = 2 + 0.5x$ plus normal errors, with $x$ evenly spaced from 0 to 10. We draw sample "
    "after sample, and fit a line and its intervals to each.",
    question="As the sample grows, which interval shrinks towards a point, and which never does?",
    answer="Confidence intervals shrink like $1/\\sqrt{n}$, since they only have to locate the line. A prediction "
    "interval must also hold the new observation's own error, so at 95 % it settles at about $\\pm 1.96\\sigma$. "
    "Coverage does not change with $n$: more data buys narrower intervals, not more that are right.",
    controls=(
        Slider("n", "Sample size n", 5, 200, 20, 5),
        Slider("sigma", "Error spread σ", 0.5, 4.0, 1.5, 0.5),
        Slider("x0", "Predict at x₀", 0, 15, 7),
        Slider("confidence", "Confidence, %", 50, 99, 95),
    ),
    methods=("simple-regression", "linear-model", "prediction", "bootstrap-regression"),
    work=work,
)
