"""Outlier, leverage and Cook's distance of one movable point."""

import numpy as np
from scipy import special

from ..worked.blocks import Figure
from .declaration import Exploration, Outcome, Slider
from .lines import LeastSquares, leverage, robust_line
from .reporting import short


def cloud(rng: np.random.Generator, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Points whose fit is exactly y = 32 − x with σ̂ = 3, so that a preset shows the same case in every sample."""
    x = rng.normal(size=n)
    x = 7 + 2 * (x - x.mean()) / x.std(ddof=1)
    noise = LeastSquares.of(x, rng.normal(size=n))
    return x, 32 - x + 3 * noise.residuals / noise.sigma


def work(rng: np.random.Generator, x: float, y: float, others: int) -> Outcome:
    cloud_x, cloud_y = cloud(rng, others)
    xs, ys, n = np.append(cloud_x, x), np.append(cloud_y, y), others + 1
    fit, hat = LeastSquares.of(xs, ys), leverage(xs, xs)
    standardized = fit.residuals / (fit.sigma * np.sqrt(1 - hat))
    t, h = standardized[-1], hat[-1]
    values = {
        "leverage": h,
        "studentized": t * np.sqrt((n - 3) / (n - 2 - t**2)),
        "cook": t**2 / 2 * h / (1 - h),
        "critical": special.stdtrit(n - 3, 0.975),
    }
    lines, table = {}, [("Slope by", "Without the point", "With it")]
    for name, key, line in (
        ("Least squares", "least-squares", _least_squares),
        ("Theil–Sen", "theil-sen", lambda x, y: robust_line(x, y, wilcoxon=False)),
        ("Ranks (Wilcoxon)", "rank", lambda x, y: robust_line(x, y, wilcoxon=True)),
    ):
        lines[name] = line(xs, ys)
        values[f"slope[{key}]"] = lines[name][1]
        table.append((name, short(line(cloud_x, cloud_y)[1]), short(lines[name][1])))
    figures = [
        Figure(
            "explore_regression.moved_point",
            "Three lines",
            "Without the point, least squares gives y = 32 − x.",
            {"x": xs, "y": ys, "lines": lines},
        ),
        Figure(
            "explore_regression.cook_contours",
            "Residual against leverage",
            "Beyond the curves Cook's distance is over 1: that takes both a residual and leverage.",
            {"hat": hat, "standardized": standardized},
        ),
    ]
    return Outcome(values, _reading(values, n), figures, table)


def _least_squares(x: np.ndarray, y: np.ndarray) -> tuple[float, float]:
    fit = LeastSquares.of(x, y)
    return float(fit.intercept), float(fit.slope)


def _reading(values: dict[str, float], n: int) -> str:
    t, h, cook, critical = (values[key] for key in ("studentized", "leverage", "cook", "critical"))
    outlier = "an outlier" if abs(t) > critical else "not an outlier"
    level = "high" if h > 0.5 else "raised" if h > 4 / n else "low"
    return (
        f"The point is **{outlier}**: its studentized residual is {short(t)}, against ±{short(critical)}. "
        f"Its **leverage is {level}**: $h = {short(h)}$, against $2p/n = {short(4 / n)}$ and 0.5, with $p = 2$ "
        f"coefficients. It is **{'influential' if cook > 1 else 'not influential'}**: Cook's distance is "
        f"{short(cook)}, against 1."
    )


EXPLORATION = Exploration(
    id="move-a-point",
    title="Move one point",
    setting="A cloud of points lies about a falling line, and one more point is yours to move. The three cases put it "
    "where the MAP 535 notes do, in a simulated cloud.",
    question="Where can the point be far from the line and yet hardly change the slope?",
    answer="Straight above or below the middle of the cloud, at $x = 7$. The least-squares line passes through the "
    "means, and a point turns it in proportion to its distance from $\\bar x$. Far to one side the same residual "
    "swings the line. Theil–Sen resists both moves. The rank line resists a wild $y$, but gives way to a point far "
    "enough out in $x$: try it with few other points.",
    controls=(
        Slider("x", "x of the point", -12.0, 20.0, -1.0, 0.5),
        Slider("y", "y of the point", 0.0, 60.0, 18.0, 0.5),
        Slider("others", "Other points", 6, 80, 51),
    ),
    presets={
        "Case 1: influential outlier": {"x": -1.0, "y": 18.0, "others": 51},
        "Case 2: leverage point": {"x": -10.0, "y": 50.0, "others": 51},
        "Case 3: harmless outlier": {"x": 7.0, "y": 40.0, "others": 51},
    },
    methods=("influence", "outlier-test", "refit-without", "simple-regression", "theil-sen", "rank-regression"),
    work=work,
)
