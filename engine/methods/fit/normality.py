"""What the tests of normality share."""

from ...blocks.decision import Decision, hypotheses
from ...distributions.families import Law
from ...worked import Sheet, Symbol
from .observations import Observations


def state_normality(sheet: Sheet, data: Observations, alpha: Symbol, idea: str) -> Symbol:
    """The step of the hypotheses. It returns n."""
    sheet.step("model", "Model and hypotheses", idea)
    null = rf"the distribution of {data.subject} is normal, $\mathrm{{N}}(\mu, \sigma^2)$, with any mean and variance"
    hypotheses(sheet, null, "it is not normal", alpha)
    return sheet.let("n", "Number of observations", "n", len(data))


def conclude_normality(sheet: Sheet, data: Observations, decision: Decision, *more: str) -> None:
    found = f"The distribution of {data.subject} is not normal"
    not_found = f"The data do not show that the distribution of {data.subject} departs from normality"
    decision.conclude(sheet, found, not_found, *more)


def draw_and_link(sheet: Sheet, data: Observations, qq_place: str = "headline") -> None:
    data.draw_normal_qq(sheet, qq_place)
    values = data.x.floats
    sheet.figure(
        "fit.against_density", "Histogram", "The curve is the normal density with the sample's mean and variance.",
        place="plots", x=data.x, law=Law("normal", (values.mean(), values.std(ddof=1))), title=data.title,
    )  # fmt: skip
    if "x" in data.columns:
        sheet.link("Compare the sample with other distributions", "fit-plots", **data.columns)
