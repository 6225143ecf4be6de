"""Residual plots, and the matching tests, when one of P1 to P4 fails."""

import numpy as np
from scipy import special

from ..distributions.durbin_watson import durbin_watson_tails
from ..worked.blocks import Figure
from .declaration import Choice, Exploration, Outcome, Slider
from .lines import LeastSquares, leverage
from .reporting import chance_note, rate, short

REPLICATES = 1000
ALPHA = 0.05
_TESTS = {"p1": "P1: added x² term", "p2": "P2: Breusch–Pagan", "p3": "P3: Durbin–Watson", "p4": "P4: Shapiro–Wilk"}
_SIGNS = {
    "none": "**All four assumptions hold**, so any pattern you see is chance. Draw new samples to learn how much "
    "pattern chance can make.",
    "p1": "The true mean is curved. **Residuals against fitted values bend** like a U instead of lying about 0.",
    "p2": "The spread grows with $x$. The residuals open like a funnel, and **the scale–location trend rises**.",
    "p3": "Each error carries over part of the one before. **In order of observation the residuals come in runs**, "
    "while the other plots may look fine.",
    "p4": "The errors are skewed to the right. **The Q–Q plot curves upwards**, away from its line.",
}


def errors(rng: np.random.Generator, x: np.ndarray, fails: str, strength: float) -> np.ndarray:
    """Departures from the straight line, a row per sample. At strength 0 they are independent standard normal."""
    noise, centred = rng.normal(size=(REPLICATES, len(x))), (x - 5) / 5
    if fails == "p1":
        return noise + 5 * strength * (centred**2 - 1 / 3)
    if fails == "p2":
        return noise * np.exp(1.6 * strength * centred)
    if fails == "p3":
        carried = 0.95 * strength
        for at in range(1, len(x)):
            noise[:, at] = carried * noise[:, at - 1] + np.sqrt(1 - carried**2) * noise[:, at]
    if fails == "p4" and strength:
        return np.expm1(strength * noise - strength**2 / 2) / np.sqrt(np.expm1(strength**2))
    return noise


def work(rng: np.random.Generator, fails: str, strength: float, n: int) -> Outcome:
    x = rng.permutation(np.linspace(0, 10, n))  # shuffled, so that a run in time is not also a bend in x
    y = 2 + x + errors(rng, x, fails, strength)
    fit = LeastSquares.of(x, y)
    first, rejected = tests(x, fit.residuals)
    values = {f"p[{key}]": p for key, p in first.items()} | {f"rejected[{key}]": r for key, r in rejected.items()}
    table = [("Test", "p in this sample", "Samples with p ≤ 0.05")]
    table += [
        (name, short(first[k]) if first[k] >= 1e-4 else "< 0.0001", rate(rejected[k])) for k, name in _TESTS.items()
    ]
    shown = fails if strength else "none"
    reading = _SIGNS[shown]
    if shown != "none":
        reading += f" Its test notices in {rate(rejected[fails])} of such samples."
    e = fit.residuals[0]
    standardized = e / (fit.sigma[0] * np.sqrt(1 - leverage(x, x)))
    against_fitted = {"x": y[0] - e, "extremes": 0}
    figures = [
        Figure(
            "common.residuals",
            "P1: residuals against fitted values",
            "If the mean is a straight line, the trend stays near 0.",
            against_fitted | {"residuals": e},
        ),
        Figure(
            "common.residuals",
            "P2: scale–location",
            "If the variance is constant, the trend is level.",
            against_fitted
            | {"residuals": np.abs(standardized) ** 0.5, "y_title": "√|standardized residual|", "zero": False},
        ),
        Figure(
            "explore_regression.in_order",
            "P3: residuals in order",
            "If the errors are uncorrelated, one residual says next to nothing about the next.",
            {"residuals": e},
        ),
        Figure(
            "common.normal_qq",
            "P4: normal Q–Q",
            "If the errors are normal, the points follow the line.",
            {"values": standardized, "y_title": "Standardized residual"},
        ),
    ]
    note = f"{chance_note(REPLICATES)} All share the same values of $x$, in the same random order."
    return Outcome(values, reading, figures, table, note)


def tests(x: np.ndarray, residuals: np.ndarray) -> tuple[dict[str, float], dict[str, float]]:
    """Each test's p-value for the first row of residuals, and the share of all rows that it rejects."""
    from scipy import optimize, stats

    n, squares = len(x), residuals**2
    rss = squares.sum(axis=1)
    bend = LeastSquares.of(x, x**2).residuals
    gain = (residuals @ bend) ** 2 / (bend @ bend)
    r_squared = LeastSquares.of(x, squares).slope ** 2 * x.var() / squares.var(axis=1)
    p = {
        "p1": special.fdtrc(1, n - 3, gain / (rss - gain) * (n - 3)),
        "p2": special.chdtrc(1, n * r_squared),
        "p4": stats.shapiro(residuals, axis=1).pvalue,
    }
    design, d = np.column_stack([np.ones(n), x]), (np.diff(residuals) ** 2).sum(axis=1) / rss

    def lower_tail(statistic: float) -> float:
        return durbin_watson_tails(statistic, design).lower

    critical = optimize.brentq(lambda statistic: lower_tail(statistic) - ALPHA, 0.3, 2.5, xtol=1e-4)
    first = {key: float(column[0]) for key, column in p.items()} | {"p3": lower_tail(d[0])}
    return first, {key: (column <= ALPHA).mean() for key, column in p.items()} | {"p3": (d <= critical).mean()}


EXPLORATION = Exploration(
    id="residual-plots",
    title="Reading residual plots",
    setting="A straight line is fitted to simulated data. Its errors should have mean 0 (P1) and constant variance "
    "(P2), and be uncorrelated (P3) and normal (P4). Break one assumption at a time.",
    question="With 20 observations and nothing broken, draw a few new samples. Do you still see patterns?",
    answer="Almost surely: small samples bend, fan and run by chance, and each test raises a false alarm about once "
    "in twenty. They also hide real faults, so a large p-value does not confirm an assumption. And one fault can "
    "set off another's test: unequal variances make the residuals look heavy-tailed.",
    controls=(
        Choice(
            "fails",
            "What fails",
            {
                "p1": "P1: the mean is curved",
                "p2": "P2: the variance grows",
                "p3": "P3: errors are correlated",
                "p4": "P4: errors are skewed",
                "none": "Nothing",
            },
        ),
        Slider("strength", "How badly", 0.0, 1.0, 0.8, 0.1),
        Slider("n", "Sample size n", 10, 200, 80, 10),
    ),
    presets={"Small sample, nothing broken": {"fails": "none", "n": 20}},
    methods=("check-assumptions", "curvature-test", "breusch-pagan", "durbin-watson", "power-ladder"),
    work=work,
)
