"""The ordered sample against a distribution function, which the ECDF tests start from."""

from typing import Any

from ...distributions.families.sample import Sample
from ...worked import Sheet, Slip, Symbol, maximum, number
from .model import Model, begin_estimating, distribution_function, estimate, state
from .observations import Observations
from .support import require_possible

_ONE_SIDE = "Only the top of each step was compared with the curve. The largest gap may be at the bottom of a step."


def fitted(
    sheet: Sheet, data: Observations, model: Model, alpha: Symbol, test: str, otherwise: str = "it is not"
) -> tuple[Model, Symbol]:
    """The steps that state the hypothesis and estimate what it leaves open. It returns n as well."""
    data.require(len(model.estimated) + 2 if model.estimated else 1, test, spread=bool(model.estimated))
    model = state(sheet, model, data.subject, alpha, otherwise)
    n = sheet.let("n", "Number of observations", "n", len(data))
    if model.estimated:
        require_possible(model, data.x)
        begin_estimating(sheet, model)
        model = estimate(model, Sample(sheet, data.x, n))
    return model, n


def heights(sheet: Sheet, data: Observations, model: Model) -> list[Symbol]:
    """Begin the step that evaluates F₀ at the order statistics. It is the last of the columns returned."""
    sheet.step(
        "ordered",
        "The ordered sample against the distribution",
        f"Sort the values as $X_{{(1)}} \\le \\ldots \\le X_{{(n)}}$. Under {model.written}, the chance of a value up "
        "to $X_{(i)}$ is $F_i$. If that distribution is right, $F_i$ stays close to $i/n$, the share of the sample up "
        "to "
        "there.",
    )
    return distribution_function(sheet, model, data.ordered, "F_i", "z_i")


def distance(
    sheet: Sheet, data: Observations, model: Model, n: Symbol, letter: str, alternative: str = "two-sided"
) -> Symbol:
    """The steps to the largest gap between the ECDF and F₀, with its picture."""
    *scores, f = heights(sheet, data, model)
    sheet.say(
        "The empirical distribution function (ECDF) is a staircase that rises from $(i - 1)/n$ to $i/n$ at $X_{(i)}$. "
        "Its gap to the curve is greatest at the top or at the bottom of a step, so both are measured."
    )
    top, bottom = data.i / n, (data.i - 1) / n
    above = sheet.column(None, "Top of the step above the curve", "d^{+}_i", top - f)
    below = sheet.column(None, "Bottom of the step below the curve", "d^{-}_i", f - bottom)
    sheet.table("The gaps", data.places, data.ordered, *scores, f, ("$i/n$", top), above, below)

    sheet.step("statistic", "The largest gap", "One number sums up the misfit: the greatest vertical distance.")
    high, low = int(above.floats.argmax()), int(below.floats.argmax())
    label = "Largest gap {} the curve, at place {}"
    plus = sheet.let("d_plus", label.format("above", high + 1), "D^{+}", data.i[high] / n - f[high])
    minus = sheet.let("d_minus", label.format("below", low + 1), "D^{-}", f[low] - (data.i[low] - 1) / n)
    tops_only = above[int(abs(above.floats).argmax())]
    formula, slip = {
        "two-sided": (maximum(plus, minus), Slip("one-side-of-step", abs(tops_only), _ONE_SIDE)),
        "greater": (plus, Slip("other-direction", minus, "This is the largest gap in the other direction.")),
        "less": (minus, Slip("other-direction", plus, "This is the largest gap in the other direction.")),
    }[alternative]
    statistic = sheet.let("statistic", "Test statistic", letter, formula, slip)
    is_above = alternative == "greater" or (alternative == "two-sided" and plus.value >= minus.value)
    at = high if is_above else low
    sheet.say(f"The gap is at the value {number(data.ordered[at], 7 if data.x.data else 4)}.")
    gap = (data.ordered[at], (at + is_above) / len(data), f[at])
    draw(sheet, data, model, "The thick stroke is the largest gap.", gap=gap, letter=letter)
    return statistic


def draw(sheet: Sheet, data: Observations, model: Model, remark: str, **gap: Any) -> None:
    sheet.figure(
        "fit.ecdf", "The two distribution functions", f"The sample's staircase against {model.written}. {remark}",
        place="headline", x=data.x, law=model.law, title=data.title, **gap,
    )  # fmt: skip
    sheet.figure(
        "fit.qq", "Q–Q plot", f"The ordered values against the quantiles of {model.written}.", place="plots",
        quantiles=model.law.quantile((data.i.floats - 0.5) / len(data)), ordered=data.ordered, title=data.title,
    )  # fmt: skip
