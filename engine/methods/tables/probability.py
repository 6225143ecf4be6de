"""A probability under any distribution, and how to read it from the printed table."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...declaration import Choice, Number, RCode, method
from ...distributions import families
from ...errors import InputError
from ...worked import Expr, Index, Sheet, Slip, Symbol, minimum, percent, total
from ...worked.tables import SMALLEST_P
from . import printed, theory
from .chosen import STANDARD_NORMAL, Chosen, choose
from .options import DISTRIBUTION, law_in_r

_MOST_TERMS = 20
_REGIONS = {
    "below": "at most x",
    "above": "at least x",
    "between": "from x to a second value",
    "two-sided": "both tails (a two-sided p-value)",
    "equal": "exactly x",
}
_OPTIONS = (
    Choice("region", "Probability of", "below", _REGIONS),
    Number("x", "Value x", 1.96, "x", above=-1e15, below=1e15),
    Number("to", "Second value", 3, "y", above=-1e15, below=1e15, when={"region": ("between",)}),
)


def _r(options: Mapping[str, Any]) -> RCode:
    before = "ceiling(x) - 1" if options["distribution"] in families.DISCRETE else "x"
    formula = {
        "below": "cdf(x)",
        "above": f"survival({before})",
        "between": f"cdf(to) - cdf({before})",
        "two-sided": f"min(1, 2 * cdf(x), 2 * survival({before}))",
        "equal": f"cdf(x) - cdf({before})",
    }[options["region"]]
    return RCode(f"{law_in_r(options)}(found <- {formula})", {"probability": "found"})


@method(
    "probability",
    "Probability",
    chapter="tables",
    topic="Tables",
    question="How much probability lies below, above or between given values?",
    options=(*DISTRIBUTION, *_OPTIONS),
    asks=("z", "z2", "probability"),
    words=(
        "p-value", "distribution function", "cdf", "tail area", "normal table", "z score", "standardise", "binomial",
        "Poisson", "pnorm", "pt", "pchisq", "pf", "pbinom", "ptukey", "distribuční funkce", "fonction de répartition",
    ),
    theory=theory.PROBABILITY,
    r=_r,
)  # fmt: skip
def probability(sheet: Sheet, distribution: str, region: str, x: Symbol, to: Symbol, **given: Any) -> None:
    chosen = choose(sheet, distribution, given)
    if region == "between" and to.value < x.value:
        raise InputError(f"The second value ({to}) is below the first ({x}). Swap them.")
    if region == "equal" and not chosen.is_discrete:
        raise InputError("Under a continuous distribution every single value has probability 0. Ask for a range.")
    ends = [x, to] if region == "between" else [x]
    law, points = chosen, ends
    if chosen.id == "normal" and not chosen.is_standard_normal:
        law, points = STANDARD_NORMAL, _standardized(sheet, chosen, ends)

    why = "A probability is an area under the density. Whether an end is included makes no difference."
    if chosen.is_discrete:
        why = r"$X$ takes whole values, so the ends matter: $X \ge k$ is the same as $X > k - 1$."
    sheet.step("probability", "The probability", why)
    formula, slips = _area(sheet, law, region, points[0], points[-1])
    event = {
        "below": rf"P(X \le {x:15})", "above": rf"P(X \ge {x:15})", "between": rf"P({x:15} \le X \le {to:15})",
        "two-sided": "p", "equal": f"P(X = {x:15})",
    }[region]  # fmt: skip
    found = sheet.let(
        "probability", "Twice the smaller tail" if event == "p" else "Probability", event, formula, *slips
    )
    regions = _regions(chosen, region, float(x), float(to))
    if chosen.is_discrete and region in ("below", "above", "between"):
        _term_by_term(sheet, chosen, *regions[0], event, found)
    if found.value == 0:
        sheet.note(f"Either $X$ cannot take such a value, or the chance is below {SMALLEST_P}, too small to compute.")
    subject = f"The two-sided p-value of {x:15} is {found}" if event == "p" else f"${event} = {found}$"
    in_percent = f", or {percent(found)}," * bool(1e-4 < found.value < 0.999)
    sheet.conclude(rf"**{subject}**{in_percent} for $X \sim {chosen.latex}$.")
    sheet.figure(
        "tables.shaded", "The probability as an area", f"The distribution ${chosen.latex}$, with that area hatched.",
        place="headline", law=chosen.numeric, discrete=chosen.is_discrete, marks=ends, regions=regions,
        area=None if chosen.is_discrete and event == "p" else found,
    )  # fmt: skip
    if not sheet.is_rerun:
        _table(sheet, law, region, points)


def _standardized(sheet: Sheet, chosen: Chosen, ends: list[Symbol]) -> list[Symbol]:
    why = "One table serves every normal distribution, once values are counted in standard deviations from the mean."
    sheet.step("standardise", "Standardize", why)
    mean, sd = chosen.parameters.values()
    hint = "This divides by the variance. Divide by the standard deviation."
    return [
        sheet.let(
            key,
            f"Standard score of ${end.latex} = {end:15}$",
            f"u_{end.latex}",
            (end - mean) / sd,
            Slip("variance-for-sd", (end - mean) / sd**2, hint),
        )
        for key, end in zip(("z", "z2"), ends, strict=False)
    ]


def _before(law: Chosen, x: Symbol) -> Symbol:
    """The value b for which X ≥ x means X > b."""
    if not law.is_discrete:
        return x
    return Symbol(r"\lceil x \rceil - 1" if x.value % 1 else "x - 1", math.ceil(x.value) - 1, count=True)


def _area(sheet: Sheet, law: Chosen, region: str, x: Symbol, to: Symbol) -> tuple[Expr, list[Slip]]:
    lower, upper = law.lower(x), law.upper(_before(law, x))
    other_side = "This is the probability on the other side."
    if region == "equal":
        cumulated = Slip("cumulated", lower, "This adds all the smaller values too.")
        return families.mass(families.FAMILIES[law.id], x, law.parameters), [cumulated]
    if region == "two-sided":
        smaller = min(lower, upper, key=float)
        slips = [Slip("one-tail", smaller, "This is one tail only. Both count.")]
        return 2 * smaller if smaller.value <= 0.5 else minimum(1, 2 * smaller), slips
    if region == "between":
        slips = [Slip("lower-end-ignored", law.lower(to), "This is everything up to the second value.")]
        if upper.value < 0.01:  # far out, the two areas from the left are both nearly 1, and would cancel
            whole = sheet.let(None, "From the first value on", "P_1", upper)
            return whole - sheet.let(None, "Beyond the second value", "P_2", law.upper(to)), slips
        short = sheet.let(None, "Below the first value", "P_1", law.lower(_before(law, x)))
        return sheet.let(None, "Up to the second value", "P_2", law.lower(to)) - short, slips
    area = lower if region == "below" else upper
    slips = [Slip("wrong-tail", 1 - area, other_side)]
    slips += [
        Slip(id, (other.lower if region == "below" else other.upper)(x), hint) for id, other, hint in law.mistaken()
    ]
    if law.is_discrete:
        without = law.lower(_before(law, x)) if region == "below" else law.upper(x)
        slips.append(Slip("end-left-out", without, "This leaves out the value $x$ itself, which belongs to the event."))
    return area, slips


def _term_by_term(sheet: Sheet, law: Chosen, low: float, high: float, event: str, found: Symbol) -> None:
    """The same as a sum of single values, or as 1 less such a sum, if that is short enough to do by hand."""
    least, most = law.numeric.support
    first, last = max(least, np.ceil(low)), min(most, np.floor(high))
    by_complement = last == most and first - least <= last - first and found.value > 1e-3
    if by_complement:
        first, last = least, first - 1
    if not 0 <= last - first < _MOST_TERMS or found.value < 1e-12:
        return
    values = np.arange(int(first), int(last) + 1)
    index = Index("k", "value", values)
    formula = families.mass(families.FAMILIES[law.id], Symbol("k", values, index, count=True), law.parameters)
    if formula.shape:
        terms = sheet.column(None, "Chance of one value", "f_k", formula, worked=range(3), index=index)
        label = "The same, from the values outside the event" if by_complement else "The same, value by value"
        sheet.let(None, label, event, 1 - total(terms) if by_complement else total(terms))


def _regions(chosen: Chosen, region: str, x: float, to: float) -> list[tuple[float, float]]:
    if region != "two-sided":
        return [{"below": (-math.inf, x), "above": (x, math.inf), "between": (x, to), "equal": (x, x)}[region]]
    law = chosen.numeric
    lower, upper = law.lower(x), law.upper(math.ceil(x) - 1 if chosen.is_discrete else x)
    if lower <= upper:
        return [(-math.inf, x), (float(law.quantile(1 - lower)) + chosen.is_discrete, math.inf)]
    mirror = float(law.quantile(upper))
    return [(-math.inf, mirror - (chosen.is_discrete and law.lower(mirror) > upper * (1 + 1e-9))), (x, math.inf)]


def _table(sheet: Sheet, law: Chosen, region: str, points: list[Symbol]) -> None:
    if not (law.is_discrete or law.id == "normal" or printed.has_df(law)):
        return
    sheet.step("table", "In the printed table", "The cells to read are boxed.")
    if law.id == "normal":
        printed.normal_table(sheet, [point.value for point in points])
    elif law.is_discrete:
        down, up = math.floor(points[-1].value), math.ceil(points[0].value)
        cells = {
            "below": [(down, "≤")], "above": [(up, "≥")], "between": [(up - 1, "≤"), (down, "≤")],
            "two-sided": [(down, "≤"), (up, "≥")], "equal": [(down, "=" if down == up else "")],
        }  # fmt: skip
        printed.value_table(sheet, law, cells[region])
    else:
        for point in points:
            printed.bracket_table(sheet, law, float(point))
