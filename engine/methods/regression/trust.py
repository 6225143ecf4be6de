"""The closing step of a fit: a first look at its assumptions, and where to go next."""

from ...linear import Design
from ...worked import Sheet
from .common import residual_plots


def check_fit(sheet: Sheet, design: Design) -> None:
    if sheet.is_rerun:
        return
    sheet.step("trust", "Can we trust it?", "The tests and intervals rest on assumptions about the errors.")
    residual_plots(sheet, design)
