"""Bias against variance as predictors are added, and the size that each criterion picks."""

import numpy as np

from ..worked.blocks import Figure
from .declaration import Exploration, Outcome, Slider
from .reporting import chance_note, rate, short

REPLICATES = 2000
TRUE_DEGREE, TOP_DEGREE = 3, 9
_NAMES = {"r2": "R²", "adjusted": "Adjusted R²", "cp": "Mallows's Cp", "aic": "AIC", "bic": "BIC"}
_DRAWN = 25


def truth(x: np.ndarray) -> np.ndarray:
    return 4 * x**3 + x**2 - 2 * x


def scores(rss: np.ndarray, n: int) -> dict[str, np.ndarray]:
    """Each criterion in a form where less is better. Column j of `rss` is the model with j + 1 coefficients."""
    p = np.arange(1, rss.shape[1] + 1)
    return {
        "r2": rss,
        "adjusted": rss / (n - p),
        "cp": rss / rss[:, -1:] * (n - p[-1]) - n + 2 * p,
        "aic": n * np.log(rss / n) + 2 * p,
        "bic": n * np.log(rss / n) + np.log(n) * p,
    }


def work(rng: np.random.Generator, degree: int, n: int, sigma: float) -> Outcome:
    x, degrees = np.linspace(-1, 1, n), np.arange(TOP_DEGREE + 1)
    mean = truth(x)
    y, fresh = mean + sigma * rng.normal(size=(2, REPLICATES, n))
    # In an orthonormal basis each further degree adds one coordinate, so one product fits all the models.
    basis = np.linalg.qr(np.vander(x, TOP_DEGREE + 1, increasing=True))[0]
    coordinates = y @ basis
    rss = (y**2).sum(axis=1, keepdims=True) - (coordinates**2).cumsum(axis=1)
    new_error = (
        (fresh**2).sum(axis=1, keepdims=True) + (coordinates * (coordinates - 2 * fresh @ basis)).cumsum(1)
    ) / n
    bias = np.maximum(mean @ mean - ((mean @ basis) ** 2).cumsum(), 0) / n
    variance = sigma**2 * (degrees + 1) / n
    picks = {key: score.argmin(axis=1) for key, score in scores(rss, n).items()}
    values = {"bias_squared": bias[degree], "variance": variance[degree]}
    values |= {"error[new]": new_error[:, degree].mean(), "error[own]": rss[:, degree].mean() / n}
    table = [("Criterion", "Too few", "The true 3", "Too many")]
    for key, picked in picks.items():
        few, right, many = np.bincount(np.sign(picked - TRUE_DEGREE) + 1, minlength=3) / REPLICATES
        values |= {f"few[{key}]": few, f"right[{key}]": right, f"many[{key}]": many}
        table.append((_NAMES[key], rate(few), rate(right), rate(many)))
    verdict = "too few" if degree < TRUE_DEGREE else "too many" if degree > TRUE_DEGREE else "the true number of"
    reading = (
        f"Degree {degree} has **{verdict} predictors**. Its expected squared error on new data is noise "
        f"{short(sigma**2)}, plus squared bias {short(bias[degree])}, plus variance {short(variance[degree])}. "
        f"The simulation gives {short(values['error[new]'])} on new data, but {short(values['error[own]'])} on the "
        f"data it was fitted to. Degree {(bias + variance).argmin()} predicts best."
    )
    grid = np.linspace(-1, 1, 80)
    fits = np.vander(grid, degree + 1) @ np.polyfit(x, y[:_DRAWN].T, degree)
    errors = {"On new data": new_error.mean(axis=0), "On its own data": rss.mean(axis=0) / n}
    figures = [
        Figure(
            "explore_regression.many_fits",
            f"The first {_DRAWN} fits of degree {degree}",
            "Bias is the bundle missing the truth. Variance is the width of the bundle.",
            {"x": grid, "fits": fits.T, "truth": truth(grid)},
        ),
        Figure(
            "explore_regression.bias_and_variance",
            "Error against model size",
            "The errors are simulated; bias and variance come from theory.",
            {"errors": errors, "parts": {"Bias²": bias, "Variance": variance}, "degree": degree},
        ),
        Figure(
            "explore_samples.picks",
            "What each criterion picks",
            "The percentage of samples in which each degree wins.",
            {"shares": {_NAMES[k]: np.bincount(d, minlength=len(degrees)) / REPLICATES for k, d in picks.items()}},
        ),
    ]
    return Outcome(values, reading, figures, table, chance_note(REPLICATES))


EXPLORATION = Exploration(
    id="model-size",
    title="Too few and too many predictors",
    setting="The truth is a cubic, plus normal errors. A model of degree $d$ uses the predictors "
    "$x, x^2, \\ldots, x^d$, up to $d = 9$. New data means fresh observations at the same values of $x$.",
    question="With a very large sample, does every criterion find the true model?",
    answer="No. $R^2$ never falls when a predictor is added, so it picks the largest model. Adjusted $R^2$, $C_p$ and "
    "AIC charge a fixed price per predictor, which a useless one keeps a fixed chance of beating. BIC's price grows "
    "with $\\ln n$, so it does settle on the truth. In a small, noisy sample a model that is too small can predict "
    "better than the true one.",
    controls=(
        Slider("degree", "Degree to fit", 0, TOP_DEGREE, 1),
        Slider("n", "Sample size n", 15, 400, 30, 5),
        Slider("sigma", "Error spread σ", 0.5, 4.0, 1.0, 0.25),
    ),
    methods=("model-criteria", "best-subsets", "stepwise", "nested-models", "collinearity"),
    work=work,
)
