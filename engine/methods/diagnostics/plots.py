"""The diagnostic plots that several methods show."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np

from ...linear import Design, FittedModel
from ...worked import Sheet, Symbol, lit
from ...worked.exact import floats
from .deletion import Deletion
from .model import points

Place: TypeAlias = Literal["headline", "step", "plots"]
_MOST_PREDICTOR_PLOTS = 12


def leverage_plot(
    sheet: Sheet, deletion: Deletion, place: Place, picked: Sequence[int] = (), picked_as: str = ""
) -> None:
    sheet.figure(
        "diagnostics.against_leverage", "Residuals against leverage",
        "The curves join points of equal Cook's distance. A row beyond the curve for 1 is influential.", place=place,
        hat=deletion.hat, standardized=deletion.standardized, cook=deletion.cook, p=deletion.design.p,
        picked=np.isin(deletion.free, picked), picked_as=picked_as, **points(deletion.design, deletion.free),
    )  # fmt: skip


def residuals_by_row(sheet: Sheet, deletion: Deletion, raw: Symbol, standardized: Symbol, left_out: Symbol) -> None:
    """`left_out` holds the leave-one-out errors."""
    every, free = points(deletion.design), points(deletion.design, deletion.free)
    for title, caption, values, where in (
        ("Residual", "In the units of the response. High leverage makes a residual look small.", raw, every),
        ("Standardized residual", "Each residual over its own standard error.", standardized, free),
        ("Leave-one-out error", "How far the fit to the other rows misses each row.", left_out, free),
    ):
        sheet.figure(
            "common.index_plot", f"{title}s by row", caption, place="plots", values=values, y_title=title, **where
        )


def fitted_plot(sheet: Sheet, model: FittedModel, place: Place) -> None:
    sheet.figure(
        "common.residuals", "Residuals against fitted values",
        "If the model has the right form, the local trend stays near 0. A bow or a wave is a pattern that it missed.",
        place=place, x=model.fitted, residuals=model.residuals, x_title=f"Fitted {model.design.response}",
        **points(model.design),
    )  # fmt: skip


def scale_location_plot(sheet: Sheet, model: FittedModel, deletion: Deletion, place: Place) -> None:
    sheet.figure(
        "common.residuals", "Scale–location",
        "The size of the residuals. Under a constant variance the trend is level; a slope shows a changing spread.",
        place=place, x=model.fitted.floats[deletion.free], residuals=np.sqrt(np.abs(deletion.standardized)),
        x_title=f"Fitted {model.design.response}", y_title="√|standardized residual|", zero=False,
        **points(model.design, deletion.free),
    )  # fmt: skip


def predictor_plots(sheet: Sheet, model: FittedModel, place: Place) -> None:
    """Residuals against each main effect: a scatter for a number, and boxes for a factor."""
    design = model.design
    terms = [term for term in design.terms if len(term.variables) == 1]
    for term in terms[:_MOST_PREDICTOR_PLOTS]:
        title = f"Residuals against {lit(term.title)}"
        if (factor := design.factor(term)) is not None:
            sheet.figure(
                "common.boxes", title, "The boxes should be about equally tall.", place=place, y=model.residuals,
                y_title="Residual", groups=factor.codes, levels=factor.labels, x_title=term.title, means=False,
            )  # fmt: skip
        else:
            sheet.figure(
                "common.residuals", title, "A bend suggests a square or a transformation of this predictor.",
                place=place, x=design.columns[design.columns_of(term)[0]], residuals=model.residuals,
                x_title=term.title, **points(design),
            )  # fmt: skip
    if len(terms) > _MOST_PREDICTOR_PLOTS:
        sheet.note(f"Residuals are plotted against the first {_MOST_PREDICTOR_PLOTS} of the {len(terms)} predictors.")


def line_predictor(design: Design) -> np.ndarray | None:
    """The predictor, if the model is a straight line in one number."""
    is_line = design.intercept and design.p == 2 and design.factor(design.terms[0]) is None
    return floats(design.columns[1]) if is_line else None
