"""The plots of a robust fit."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np

from ...worked import Index, Sheet
from .fit import RankFit


def draw_lines(
    sheet: Sheet, x: np.ndarray, y: np.ndarray, x_title: str, y_title: str, fits: Mapping[str, Sequence[float]],
    rows: Index, title: str = "The robust line beside least squares", place: Literal["headline", "step"] = "headline",
) -> None:  # fmt: skip
    """`fits` maps a legend name to an intercept and a slope."""
    ends = np.array([x.min(), x.max()])
    sheet.figure(
        "common.scatter", title, "If the lines part widely, look for a few points that pull least squares.",
        place=place, x=x, y=y, x_title=x_title, y_title=y_title, names=rows.names, rows=rows.labels,
        lines={name: (ends, level + slope * ends) for name, (level, slope) in fits.items()},
    )  # fmt: skip


def draw_residuals(
    sheet: Sheet, fitted: np.ndarray, residuals: np.ndarray, rows: Index, kind: str = "Residual", scale: str = ""
) -> None:
    """`scale` ends the titles, as in ", log scale"."""
    points: dict[str, Any] = {"names": rows.names, "rows": rows.labels, "y_title": kind}
    sheet.figure(
        "common.residuals", f"Residuals against fitted values{scale}",
        "Outliers do little harm, but the fit still assumes a level band of even width: no bend and no funnel.",
        x=fitted, residuals=residuals, **points,
    )  # fmt: skip
    sheet.figure(
        "common.normal_qq", f"Normal Q–Q plot of the residuals{scale}",
        "Normality is not needed. Ends steeper than the line show heavy tails, where ranks tend to beat least squares.",
        values=residuals, **points,
    )  # fmt: skip


def draw_dispersion(
    sheet: Sheet, fit: RankFit, x: np.ndarray, column: int, squares: float, name: str, scores: str
) -> None:
    """Along the slope of `x`, which is coefficient number `column`. `squares` is its least-squares value."""
    best = fit.coefficients[column]
    reach = 1.5 * abs(squares - best) + 4 * np.abs(fit.residuals).mean() / np.linalg.norm(x - x.mean())
    held = ", with the other slopes held at their estimates" * (len(fit.coefficients) > 2)
    sheet.figure(
        "robust.dispersion", "The dispersion against the slope",
        f"The curve is convex and made of straight pieces{held}. The estimate lies at its lowest point.",
        x=x, residuals=fit.residuals, best=best, squares=squares, reach=reach or abs(best) or 1.0, name=name,
        by_signs=scores == "sign",
    )  # fmt: skip
