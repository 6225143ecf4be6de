"""Least squares as a projection, and partial correlation as an angle."""

import numpy as np

from ..worked.blocks import Figure
from .declaration import Choice, Exploration, Outcome, Slider
from .lines import LeastSquares
from .reporting import short

_X = np.array([-1.0, 0.0, 1.0])


def work(view: str, y1: float, y2: float, y3: float, r_xz: float, r_yz: float, partial: float) -> Outcome:
    return _fit(np.array([y1, y2, y3])) if view == "fit" else _angle(r_xz, r_yz, partial)


def _fit(y: np.ndarray) -> Outcome:
    fit = LeastSquares.of(_X, y)
    fitted = y - fit.residuals
    parts = {"total": y - y.mean(), "explained": fitted - y.mean(), "residual": fit.residuals}
    values = {f"ss[{name}]": float(part @ part) for name, part in parts.items()}
    total, explained, residual = values.values()
    reading = (
        f"We observe $y = {_vector(y)}$ at $x = (-1, 0, 1)$. The nearest point of the plane is "
        f"$\\hat y = {_vector(fitted)}$, with intercept {short(fit.intercept)} and slope {short(fit.slope)}. "
    )
    if np.ptp(y) == 0:
        reading += "The three observations are equal, so there is nothing to explain and $R^2$ is undefined."
    else:
        values["r_squared"] = explained / total
        angle = _degrees(np.sqrt(values["r_squared"]))
        reading += (
            f"The residual is at a right angle to the plane, so **Pythagoras splits the sum of squares**: "
            f"{short(total)} = {short(explained)} + {short(residual)}. The angle between $y - \\bar y$ and the plane "
            f"is {angle}, and its squared cosine is $R^2 = {short(values['r_squared'])}$."
        )
    names = ("Total, y − ȳ", "Explained, ŷ − ȳ", "Residual, y − ŷ")
    table = [("Side of the triangle", "Vector", "Squared length")]
    table += [(name, _vector(part), short(part @ part)) for name, part in zip(names, parts.values(), strict=True)]
    figures = [
        Figure(
            "explore_space.projection",
            "The three observations as one vector",
            "The floor is spanned by the columns 1 and x, and holds the fitted values of every line. Drag to turn it.",
            {"x": _X, "y": y, "fitted": fitted},
        ),
        Figure(
            "explore_regression.three_points",
            "The same fit in the usual picture",
            "The three residuals here are the three coordinates of the residual vector.",
            {"x": _X, "y": y, "fitted": fitted},
        ),
    ]
    return Outcome(values, reading, figures, table)


def _angle(r_xz: float, r_yz: float, partial: float) -> Outcome:
    x = np.array([np.sqrt(1 - r_xz**2), 0, r_xz])
    y = np.append(np.sqrt(1 - r_yz**2) * np.array([partial, np.sqrt(1 - partial**2)]), r_yz)
    r_xy = float(x @ y)
    reading = (
        f"A correlation is the cosine of the angle between two centred columns. Here $x$ and $y$ are {_degrees(r_xy)} "
        f"apart, so **their correlation is {short(r_xy)}**. Removing $z$ leaves their shadows on the floor, which "
        f"are {_degrees(partial)} apart, so **the partial correlation is {short(partial)}**."
    )
    pairs = {"x and z": r_xz, "y and z": r_yz, "x and y": r_xy, "x and y, given z": partial}
    table = [("Between", "Angle", "Correlation"), *((name, _degrees(r), short(r)) for name, r in pairs.items())]
    figures = [
        Figure(
            "explore_space.shadows",
            "Three variables as three vectors",
            "The floor is at a right angle to z. Drag to turn it.",
            {"x": x, "y": y},
        ),
        Figure(
            "explore_space.floor",
            "The floor from above",
            "Each shadow is the vector of residuals from a regression on z.",
            {"x": x, "y": y, "angle": _degrees(partial)},
        ),
    ]
    return Outcome({"r_xy": r_xy}, reading, figures, table)


def _degrees(cosine: float) -> str:
    return f"{np.degrees(np.arccos(np.clip(cosine, -1, 1))):.1f}°"


def _vector(entries: np.ndarray) -> str:
    return f"({', '.join(map(short, entries))})"


_FIT, _ANGLE = ("view", "fit"), ("view", "angle")
EXPLORATION = Exploration(
    id="projection",
    title="Least squares as a projection",
    setting="A column of data is a vector with one coordinate per observation. Sums of squares are then squared "
    "lengths, correlations are cosines, and fitting a model is dropping a perpendicular.",
    question="Why do the explained and residual sums of squares always add up to the total?",
    answer="A sum of squares is a squared length. The nearest point of a plane is the foot of the perpendicular, so "
    "$y - \\hat y$ is at a right angle to everything in the plane. With an intercept that includes "
    "$\\hat y - \\bar y$, and Pythagoras does the rest. Partial correlation uses the same step twice: project $z$ "
    "out of $x$ and out of $y$, and measure the angle between what is left.",
    controls=(
        Choice("view", "Show", {"fit": "Least squares", "angle": "Partial correlation"}),
        Slider("y1", "Observation y₁", 0.0, 6.0, 1.0, 0.5, _FIT),
        Slider("y2", "Observation y₂", 0.0, 6.0, 5.5, 0.5, _FIT),
        Slider("y3", "Observation y₃", 0.0, 6.0, 4.0, 0.5, _FIT),
        Slider("r_xz", "Correlation of x and z", -0.95, 0.95, 0.8, 0.05, _ANGLE),
        Slider("r_yz", "Correlation of y and z", -0.95, 0.95, 0.7, 0.05, _ANGLE),
        Slider("partial", "Of x and y, given z", -0.95, 0.95, 0.0, 0.05, _ANGLE),
    ),
    methods=("linear-model", "nested-models", "partial-correlation", "multiple-correlation", "design-matrix"),
    work=work,
    random=False,
)
