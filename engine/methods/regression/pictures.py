"""The picture that suits a model: a curve, a curve per level, a surface, or the response against the fit."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ...errors import InputError
from ...linear import Design
from ...worked import Sheet
from ...worked.exact import floats

_CURVE_POINTS = 81
_SURFACE_POINTS = 15
_MOST_CURVES = 8


def numeric_predictors(design: Design) -> list[str]:
    return [name for name in design.formula.predictors if name not in design.frame.factors]


def grid_over(values: np.ndarray, count: int = _CURVE_POINTS) -> np.ndarray:
    return np.linspace(values.min(), values.max(), count)


def fitted_at(design: Design, at: Mapping[str, Any]) -> np.ndarray:
    size = max(np.size(values) for values in at.values())
    return np.broadcast_to(floats(design.fit.combine(design.rows_at(at))), size)


def draw_fit(sheet: Sheet, design: Design) -> None:
    if sheet.is_rerun:
        return
    numeric, factors = numeric_predictors(design), list(design.frame.factors.values())
    # A transformation such as 1/x may be undefined somewhere between the observed values.
    with suppress(InputError):
        if len(numeric) == 1 and len(factors) <= 1 and all(len(factor) <= _MOST_CURVES for factor in factors):
            return _curves(sheet, design, numeric[0])
        if len(numeric) == 2 and not factors:
            return _surface(sheet, design, numeric)
    y, fitted = floats(design.y), floats(design.fit.fitted)
    if not numeric and len(factors) == 1:
        return sheet.figure(
            "common.boxes", "The groups", "The fitted values are the group means.", place="headline", y=y,
            y_title=design.response, groups=factors[0].codes, levels=factors[0].labels, x_title=factors[0].title,
        )  # fmt: skip
    ends = [min(y.min(), fitted.min()), max(y.max(), fitted.max())]
    return sheet.figure(
        "common.scatter", "Observed against fitted", "The closer the points keep to the diagonal, the better the fit.",
        place="headline", x=fitted, y=y, x_title=f"Fitted {design.response}", y_title=design.response,
        lines={"Perfect fit": (ends, ends)}, names=design.rows.names, rows=design.rows.labels,
    )  # fmt: skip


def draw_both(sheet: Sheet, models: Mapping[str, Design]) -> None:
    """Nested models, by legend name, the largest last."""
    if sheet.is_rerun:
        return
    full = list(models.values())[-1]
    numeric, y = numeric_predictors(full), floats(full.y)
    with suppress(InputError):
        if len(numeric) == 1 and not full.frame.factors:
            x = floats(full.frame.numbers[numeric[0]])
            grid = grid_over(x)
            lines = {name: (grid, fitted_at(model, {numeric[0]: grid})) for name, model in models.items()}
            return sheet.figure(
                "common.scatter", "The two fits", "The larger model always keeps closer to the points, on the whole.",
                place="headline", x=x, y=y, x_title=numeric[0], y_title=full.response, lines=lines,
            )  # fmt: skip
    return sheet.figure(
        "common.boxes", "The residuals of the two models", "The better fit has its residuals closer to 0.",
        place="headline", y=np.concatenate([floats(model.projection.residuals) for model in models.values()]),
        y_title=f"Residual of {full.response}", groups=np.repeat(range(len(models)), full.n), levels=list(models),
        means=False,
    )  # fmt: skip


def _curves(sheet: Sheet, design: Design, name: str) -> None:
    x, points = floats(design.frame.numbers[name]), {"names": design.rows.names, "rows": design.rows.labels}
    lines = {}
    for title, factor in design.frame.factors.items():
        points |= {"groups": factor.codes, "levels": factor.labels}
        for level, members in zip(factor.labels, factor.members, strict=True):
            grid = grid_over(x[members])
            lines[f"{level}, fitted"] = (grid, fitted_at(design, {name: grid, title: level}))
    lines = lines or {"Fitted": (grid_over(x), fitted_at(design, {name: grid_over(x)}))}
    sheet.figure(
        "common.scatter", "The fitted model", "The data, and the mean response that the model fits.", place="headline",
        x=x, y=floats(design.y), x_title=name, y_title=design.response, lines=lines, **points,
    )  # fmt: skip


def _surface(sheet: Sheet, design: Design, names: list[str]) -> None:
    x, z = (floats(design.frame.numbers[name]) for name in names)
    axes = grid_over(x, _SURFACE_POINTS), grid_over(z, _SURFACE_POINTS)
    mesh = dict(zip(names, map(np.ravel, np.meshgrid(*axes)), strict=True))
    heights = fitted_at(design, mesh).reshape(_SURFACE_POINTS, _SURFACE_POINTS)
    sheet.figure(
        "regression.plane", "The fitted surface", "Drag to turn it. A residual is a point's height above the surface.",
        place="headline", x=x, z=z, y=floats(design.y), fitted=floats(design.fit.fitted), grid=(*axes, heights),
        titles=(*names, design.response),
    )  # fmt: skip
