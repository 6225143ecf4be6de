"""The F statistic under H₀ and under H₁, and the power of its test."""

import numpy as np
from scipy import special

from ..worked.blocks import Figure
from .declaration import Exploration, Outcome, Slider
from .oneway import mean_squares
from .reporting import chance_note, rate, short

REPLICATES = 10_000


def power(means: np.ndarray, sigma: float, n: int | np.ndarray, alpha: float) -> np.ndarray:
    from scipy import stats

    df = len(means) - 1, len(means) * (n - 1)
    if np.ptp(means) == 0:
        return np.full(np.shape(n), alpha)
    return stats.ncf.sf(stats.f.isf(alpha, *df), *df, n * len(means) * means.var() / sigma**2)


def work(rng: np.random.Generator, gap: float, sigma: float, n: int, groups: int, alpha: float) -> Outcome:
    means, df = 10 + np.linspace(-gap / 2, gap / 2, groups), (groups - 1, groups * (n - 1))
    noise = sigma * rng.normal(size=(groups, REPLICATES, n))
    data = noise + means[:, None, None]
    critical = special.fdtri(*df, 1 - alpha)
    (null_between, within), (between, _) = mean_squares(list(noise)), mean_squares(list(data))
    null_f, f = null_between / within, between / within
    values = {
        "level": (null_f >= critical).mean(),
        "power": (f >= critical).mean(),
        "between[null]": null_between.mean(),
        "between": between.mean(),
        "within": within.mean(),
        "theory[power]": float(power(means, sigma, n, alpha)),
        "theory[between]": sigma**2 + n * means.var(ddof=1),
    }
    table = [
        ("", "Simulated", "Theory"),
        ("Average mean square within", short(values["within"]), short(sigma**2)),
        ("Average mean square between, under H₀", short(values["between[null]"]), short(sigma**2)),
        ("Average mean square between, with your means", short(values["between"]), short(values["theory[between]"])),
        ("H₀ rejected though true (level)", rate(values["level"]), rate(alpha)),
        ("H₀ rejected with your means (power)", rate(values["power"]), rate(values["theory[power]"])),
    ]
    reading = (
        f"With equal means, $F$ passes the critical value {short(critical)} in {rate(values['level'])} of experiments. "
    )
    if gap:
        reading += (
            f"With your means it does so in {rate(values['power'])}: **that is the power**. The other "
            f"{rate(1 - values['power'])} miss a difference that is really there."
        )
    else:
        reading += "Your means are equal, so **every rejection is a false alarm**."
    sizes = np.arange(2, 51)
    figures = [
        Figure(
            "common.boxes",
            "One experiment",
            f"Between {short(between[0])}, within {short(within[0])}, and their ratio F = {short(f[0])}: "
            f"H₀ is {'rejected' if f[0] >= critical else 'not rejected'}.",
            {"y": data[:, 0].ravel(), "groups": np.arange(groups).repeat(n) + 1, "x_title": "Group", "y_title": "y"},
        ),
        Figure(
            "explore_testing.two_hypotheses",
            "F in all the experiments",
            "The share to the right of the critical value is the level under H₀, and the power under H₁.",
            {"null": null_f, "alternative": f, "critical": critical},
        ),
        Figure(
            "explore_testing.power_by_size",
            "Power against group size",
            "The curve comes from the noncentral F distribution.",
            {"sizes": sizes, "powers": power(means, sigma, sizes, alpha), "n": n, "simulated": values["power"]},
        ),
    ]
    return Outcome(values, reading, figures, table, chance_note(REPLICATES))


EXPLORATION = Exploration(
    id="between-and-within",
    title="Between against within",
    setting="Normal groups of equal size and spread have evenly spaced true means. We repeat the experiment with "
    "your means ($H_1$) and with equal means ($H_0$), and compute $F$ each time.",
    question="Double both the distance between the means and the spread. What happens to the power?",
    answer="Nothing. Both mean squares grow fourfold and $F$ is their ratio, so only the distance in units of "
    "$\\sigma$ counts. The mean square within always estimates $\\sigma^2$; the one between estimates $\\sigma^2$ "
    "plus $n$ times the variance of the true means. To detect half the distance takes about four times the data.",
    controls=(
        Slider("gap", "Range of the means", 0.0, 6.0, 2.0, 0.25),
        Slider("sigma", "Spread within, σ", 0.5, 4.0, 1.5, 0.25),
        Slider("n", "Group size n", 2, 50, 10),
        Slider("groups", "Groups", 2, 6, 3),
        Slider("alpha", "Level α", 0.01, 0.2, 0.05, 0.01),
    ),
    methods=("oneway-anova", "anova-table", "anova-likelihood-ratio", "twoway-anova", "power", "two-sample-t"),
    work=work,
)
