"""The decision of an ECDF test whose parameters were estimated, from a simulated null distribution."""

from collections.abc import Mapping
from typing import Any

from ...blocks.decision import Decision, ruling
from ...distributions.ecdf_simulation import LARGEST_SIMULATED, Statistic
from ...distributions.families.refitted import refitted_null
from ...errors import InputError
from ...worked import Convention, Rule, Sheet, Slip, Symbol, compared, number, p_equals
from .model import Model
from .r_model import call
from .stephens import R_FUNCTIONS, fitted_p

AS_IF_GIVEN = "This holds for a distribution given in advance. Here the parameters were estimated from the same sample."
_PLAIN_NAMES = {"D": "L", "A2": "A²", "W2": "W²"}


def simulated_p(sheet: Sheet, key: str, symbol: str, beyond: int, replicates: int, *slips: Slip) -> Symbol:
    runs = sheet.let(None, "Simulated samples", "B", replicates)
    extreme = sheet.let(None, "Those with a statistic at least as extreme", r"B^{*}", beyond)
    return sheet.let(
        key, "Simulated p-value, counting the data as one more sample", symbol, (extreme + 1) / (runs + 1), *slips
    )


def decide_by_simulation(
    sheet: Sheet, kind: Statistic, statistic: Symbol, model: Model, n: int, alpha: Symbol, naive: tuple[Any, Any]
) -> Decision:
    """`naive` are the critical value and the p-value as if the parameters had been given, or functions for them."""
    null = refitted_null(kind, model.law, model.estimated, n)
    bound = null.critical(float(alpha))
    if bound is None:
        least = number(1 / (null.replicates + 1))
        raise InputError(f"The p-value is simulated, and cannot fall below {least}. Choose α at least that large.")
    sheet.step(
        "decision",
        "Decision",
        "A distribution fitted to the sample lies closer to it than the true one does, so the tables for a given "
        f"distribution do not apply. Instead ${statistic.latex}$ is computed for many simulated {model.family.title} "
        "samples, each fitted afresh. The seed is fixed, so the result is the same each time."
        + f" The samples have {LARGEST_SIMULATED} values, and the statistic is rescaled to $n$."
        * (n > LARGEST_SIMULATED),
    )
    critical = sheet.let(
        "critical", r"Critical value, passed by a share $\alpha$ of the simulated samples", "c", Symbol("c", bound),
        Slip("as-if-given", naive[0], AS_IF_GIVEN),
    )  # fmt: skip
    slips = [Slip("as-if-given", naive[1], AS_IF_GIVEN)]
    is_normal = model.family.id == "normal" and len(model.estimated) == 2
    curve = fitted_p(kind, float(statistic), n) if is_normal else None
    if curve is not None:
        slips.append(Convention("fitted-curve", Symbol("p", curve), f"This is what R's `{R_FUNCTIONS[kind]}` reports."))
    tail = null.tail(float(statistic))
    p = simulated_p(sheet, "p", "p", round(tail.p * (null.replicates + 1)) - 1, null.replicates, *slips)
    rejected = p.value <= alpha.value
    sheet.say(f"{compared(statistic, critical)}, and {compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    sheet.decide_by(Rule("the simulated test", p, statistic, high=critical))
    if tail.at_floor:
        sheet.note("No simulated sample came this far, so the true p-value may be much smaller.")
    else:
        error = (tail.p * (1 - tail.p) / null.replicates) ** 0.5
        sheet.say(f"The simulation's own standard error is about {number(error, 1)}.")
    if curve is not None:
        sheet.note(
            f"R's `{R_FUNCTIONS[kind]}` reads the p-value from a fitted curve instead, and gives {number(curve)}."
        )
    sheet.figure(
        "fit.simulated", "The statistic under H₀", "Its values in the simulated samples.",
        values=null.values, statistic=statistic, critical=critical, title=_PLAIN_NAMES[kind],
    )  # fmt: skip
    evidence = f"p \\le {p}" if tail.at_floor else p_equals(p)
    return Decision(p, rejected, f"${statistic.latex} = {statistic}$, ${evidence}$", critical)


def bootstrap_in_r(options: Mapping[str, Any]) -> str:
    """The p-value of the R function `statistic`, which fits the parameters itself."""
    return f"""
        set.seed(1)
        draw <- function() {call(options, "q", "runif(length(x))")}
        simulated <- replicate(999, tryCatch(statistic(draw()), error = function(e) NA))
        (p <- mean(c(TRUE, simulated >= statistic(x)), na.rm = TRUE))"""
