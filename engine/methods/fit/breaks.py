"""Choose class bounds when none are given."""

import math

import numpy as np

from ...declaration import Choice, Integer, NumberList
from ...distributions.families import CONTINUOUS, FAMILIES, Law
from ...errors import InputError
from ...worked import Expr, Sheet, Symbol, as_expr, floor, ln, sqrt
from ...worked.digits import rounded_to
from .classes import MOST_CLASSES
from .tally import Tally

_FOR_CONTINUOUS = {"distribution": tuple(CONTINUOUS), "lower": (None,), "breaks": (None,)}
OPTIONS = (
    NumberList(
        "breaks", "Class bounds, for single values", None, when={"distribution": tuple(FAMILIES)},
        help="Where one class (a, b] ends and the next begins. The outer classes are open.",
    ),
    Choice(
        "rule", "Number of classes, without bounds", "root",
        {"root": "√n, for small samples", "sturges": "1 + log₂ n", "large": "15 (n/100)^(2/5), for large samples"},
        when=_FOR_CONTINUOUS,
    ),
    Integer("classes", "Or exactly this many classes", None, 2, MOST_CLASSES, when=_FOR_CONTINUOUS),
    Choice(
        "spacing", "Classes, without bounds", "width", {"width": "equally wide", "probability": "equally likely"},
        when=_FOR_CONTINUOUS,
    ),
)  # fmt: skip


def chosen_cuts(
    sheet: Sheet, tally: Tally, law: Law, n: Symbol, rule: str, classes: int | None, spacing: str
) -> np.ndarray:
    assert tally.x is not None
    by_rule: dict[str, Expr] = {"root": sqrt(n), "sturges": 1 + ln(n) / ln(2), "large": 15 * (n / 100) ** 0.4}
    wanted = floor(by_rule[rule] + 0.5) if classes is None else as_expr(classes)
    k = sheet.let(None, "Number of classes" + ", by the rule and rounded" * (classes is None), "k", wanted)
    if int(k) > MOST_CLASSES:
        raise InputError(f"That rule gives {int(k):,} classes, and the limit is {MOST_CLASSES:,}. Choose another rule.")
    steps = np.arange(1, int(k))
    if spacing == "probability":
        sheet.say(
            "The bounds are the quantiles of the distribution at $1/k, 2/k, \\ldots$, so all classes are equally "
            "likely."
        )
        return law.quantile(steps / int(k))
    seen = tally.x if tally.counts is None else tally.x.take(tally.counts.floats > 0)
    least, greatest = (
        seen[int(seen.keys.argmin())].called(r"X_{\min}"),
        seen[int(seen.keys.argmax())].called(r"X_{\max}"),
    )
    width = sheet.let(None, "Width of a class", "h", (greatest - least) / k)
    if not width.value:
        raise InputError("The values are constant, so they cannot be split into classes. Check the column.")
    sheet.say(r"The bounds are $X_{\min} + h, X_{\min} + 2h, \ldots$, rounded to the second digit of $h$.")
    places = 1 - math.floor(math.log10(width.value))
    return np.array([float(rounded_to(least.value + int(step) * width.value, places)) for step in steps])
