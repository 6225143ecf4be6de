"""A quantile of any distribution, and its cell in the printed table."""

from collections.abc import Mapping
from math import inf
from typing import Any

from ...declaration import Choice, Number, RCode, method
from ...worked import Expr, Sheet, Slip, Symbol
from . import printed, theory
from .chosen import STANDARD_NORMAL, Chosen, choose
from .options import DISTRIBUTION, law_in_r

_PROBABILITY = Number(
    "probability", "Probability", 0.975, "p", above=1e-10, below=1 - 1e-10,
    help="For a two-sided test at level α, the area to the left is 1 − α/2.",
)  # fmt: skip
_TAIL = Choice("tail", "It is the area", "lower", {"lower": "to the left", "upper": "to the right"})


def _r(options: Mapping[str, Any]) -> RCode:
    level = "probability" if options["tail"] == "lower" else "1 - probability"
    return RCode(f"{law_in_r(options)}(found <- inverse({level}))", {"quantile": "found"})


@method(
    "quantile",
    "Quantile",
    chapter="tables",
    topic="Tables",
    question="Which value cuts off a given probability?",
    options=(*DISTRIBUTION, _PROBABILITY, _TAIL),
    asks=("quantile",),
    words=(
        "critical value", "t table", "z table", "F table", "chi-square table", "studentized range", "percentile",
        "inverse", "qnorm", "qt", "qchisq", "qf", "qtukey", "kvantil", "kritická hodnota", "fractile",
    ),
    theory=theory.QUANTILE,
    r=_r,
)  # fmt: skip
def quantile(sheet: Sheet, distribution: str, probability: Symbol, tail: str, **given: Any) -> None:
    chosen = choose(sheet, distribution, given)
    why = "The quantile is the value with area $p$ to its left."
    if chosen.is_discrete:
        why = r"The distribution function jumps, so the quantile is the least $x$ for which $P(X \le x)$ reaches $p$."
    sheet.step("quantile", "The quantile", why)
    level = probability
    if tail == "upper":
        label = r"The area to the right is $\alpha$, which leaves on the left"
        level = sheet.let(None, label, "p", 1 - probability.called(r"\alpha"))
    if chosen.id == "normal" and not chosen.is_standard_normal:
        found = _unstandardized(sheet, chosen, level)
    else:
        found = _looked_up(sheet, "quantile", "Quantile", "x_p", chosen, level)
    side = r"\le" if tail == "lower" else ">"
    reached: Expr = probability
    if chosen.is_discrete:
        area = chosen.lower(found) if tail == "lower" else chosen.upper(found)
        reached = sheet.let("attained", "The probability actually cut off", rf"P(X {side} x_p)", area)
    cuts_off = f"$P(X {side} {found}) = {reached}$"
    if not chosen.is_discrete:
        cuts_off = f"the area to its {'left' if tail == 'lower' else 'right'} is {probability:10}"
    sheet.conclude(f"**The {level:10} quantile of ${chosen.latex}$ is {found}**: {cuts_off}.")
    sheet.figure(
        "tables.shaded", "The area that it cuts off", f"The distribution ${chosen.latex}$, with that area hatched.",
        place="headline", law=chosen.numeric, discrete=chosen.is_discrete, marks=[found], area=reached,
        regions=[(-inf, found)] if tail == "lower" else [(found + 1 if chosen.is_discrete else found, inf)],
    )  # fmt: skip
    if not sheet.is_rerun:
        _table(sheet, STANDARD_NORMAL if chosen.id == "normal" else chosen, level, found)


def _looked_up(sheet: Sheet, key: str, label: str, symbol: str, chosen: Chosen, level: Symbol) -> Symbol:
    outside = min(level, 1 - level, key=float) / 2
    halved = chosen.quantile(outside if level.value < 0.5 else 1 - outside)
    slips = [
        Slip("wrong-tail", chosen.quantile(1 - level), "This cuts off that area on the other side."),
        Slip("two-sided-table", halved, "This comes from a two-sided table, which halves the area in the tail."),
        *(Slip(id, other.quantile(level), hint) for id, other, hint in chosen.mistaken()),
    ]
    return sheet.let(key, label, symbol, chosen.quantile(level), *slips, count=chosen.is_discrete)


def _unstandardized(sheet: Sheet, chosen: Chosen, level: Symbol) -> Symbol:
    mean, sd = chosen.parameters.values()
    u = _looked_up(sheet, "z", "Quantile of the standard normal distribution", "z", STANDARD_NORMAL, level)
    slip = Slip("variance-for-sd", mean + sd**2 * u, "This multiplies by the variance. Use the standard deviation.")
    return sheet.let("quantile", "So many standard deviations from the mean", "x_p", mean + sd * u, slip)


def _table(sheet: Sheet, chosen: Chosen, level: Symbol, found: Symbol) -> None:
    sheet.step("table", "In the printed table", "The wanted cell is boxed.")
    if chosen.is_discrete:
        printed.value_table(sheet, chosen, [(int(found), "≤")])
        return
    looked_up: Expr = level
    if level.value < 0.5 and chosen.id in ("normal", "t"):
        looked_up = 1 - level
        sheet.say(f"Tables hold only the upper half. By symmetry, look up {looked_up:10} and change the sign.")
    elif level.value < 0.5 and chosen.id == "f":
        looked_up, chosen = 1 - level, chosen.mistaken()[0][1]
        sheet.say("Tables hold only the upper half. Swap the degrees of freedom, and take the reciprocal.")
        sheet.let(None, "From the table", "x_p", 1 / chosen.quantile(looked_up))
    printed.quantile_table(sheet, chosen, float(looked_up))
    if printed.has_df(chosen):
        sheet.say(f"Some books head their tables by the area to the right instead, here {1 - looked_up:10}.")
