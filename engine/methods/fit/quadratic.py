"""What the Anderson–Darling and Cramér–von Mises tests share: their declaration, decision and R code."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ...blocks.decision import Decision, ruling
from ...declaration import ALPHA, RCode
from ...distributions.quadratic_ecdf import FLOOR, Quadratic, given_law_critical, given_law_tail
from ...errors import InputError
from ...worked import Call, Quantile, Rule, Sheet, Slip, Symbol, compared, p_equals
from . import ecdf, r_model
from .model import CONTINUOUS_DISTRIBUTION, PARAMETERS, Model
from .observations import Observations, in_r
from .simulated import bootstrap_in_r, decide_by_simulation
from .stephens import R_FUNCTIONS

OPTIONS = (CONTINUOUS_DISTRIBUTION, PARAMETERS, ALPHA)
ASKS = ("parameter[mean]", "parameter[sd]", "parameter[rate]", "statistic", "critical", "p")
ASSUMPTIONS = (
    "The observations are independent.",
    "The distribution is continuous, and the data are not coarsely rounded.",
)
ESTIMATION = (
    "With estimated parameters the statistic is much smaller under $H_0$, and its distribution depends on the family. "
    "It is then simulated."
)


def _tail(kind: Quadratic, observed: Any, n: Any) -> float:
    return given_law_tail(kind, float(observed), int(n)).p


def _critical(kind: Quadratic, alpha: Any, n: Any) -> float | None:
    return given_law_critical(kind, max(float(alpha), FLOOR), int(n))


def finish(
    sheet: Sheet, kind: Quadratic, statistic: Symbol, data: Observations, model: Model, n: Symbol, alpha: Symbol
) -> None:
    critical = Quantile(statistic.latex + "_{#1}(#2)", (alpha, n), partial(_critical, kind))
    tail = Call(f"P[{statistic.latex}(#2) \\ge #1]", (statistic, n), partial(_tail, kind))
    if model.estimated:
        decision = decide_by_simulation(sheet, kind, statistic, model, len(data), alpha, (critical, tail))
    else:
        decision = _decide_for_given(sheet, kind, statistic, len(data), alpha, critical, tail)
    decision.conclude(sheet, *model.claims(data.subject))
    ecdf.draw(sheet, data, model, "The statistic adds up the squared gaps between them.")
    data.begin_trust(sheet)
    if not model.estimated:
        sheet.say(
            "The parameters must have been fixed without looking at this sample. If they were not, leave them out."
        )


def _decide_for_given(
    sheet: Sheet, kind: Quadratic, statistic: Symbol, n: int, alpha: Symbol, bound: Call, tail: Call
) -> Decision:
    if float(alpha) < FLOOR:
        raise InputError(f"The distribution of this statistic is known well only down to {FLOOR}. Choose a larger α.")
    why = (
        "Large values speak against $H_0$. How large they get by chance is the same for every continuous distribution."
    )
    sheet.step("decision", "Decision", why)
    critical = sheet.let("critical", "Critical value", "c", bound)
    slip = Slip(
        "wrong-tail", 1 - tail, "This is the chance of a smaller statistic. The p-value is that of a larger one."
    )
    p = sheet.let("p", "p-value", "p", tail, slip)
    rejected = p.value <= alpha.value
    sheet.say(f"{compared(statistic, critical)}, and {compared(p, alpha, equal_is_less=True)}: {ruling(rejected)}")
    sheet.decide_by(Rule("the test", p, statistic, high=critical))
    is_bound = given_law_tail(kind, float(statistic), n).at_floor
    if is_bound:
        sheet.note(
            f"So far out, the p-value comes from the large-sample limit and is rough. Report it as $p < {FLOOR}$."
        )
    evidence = f"p < {FLOOR}" if is_bound else p_equals(p)
    return Decision(p, rejected, f"${statistic.latex} = {statistic}$, ${evidence}$", critical)


def r_code(kind: Quadratic, formula: str, options: Mapping[str, Any]) -> RCode:
    """`formula` is the statistic in R, in terms of u, i and n."""
    statistic = f"""
        statistic <- function(x) {{
          u <- cdf(sort(x), parameters_for(x)); n <- length(x); i <- 1:n
          {formula}
        }}
        statistic(x)"""
    checks = {"statistic": "statistic(x)"} | r_model.parameter_checks(options)
    function, unknown = R_FUNCTIONS[kind], r_model.unknown(options)
    if not unknown:
        test, packages, note = f"goftest::{function}(x, cdf, theta = theta)", ["goftest"], ""
    elif options["distribution"] == "normal" and len(unknown) == 2:
        test, packages = f"if (length(x) >= 8) nortest::{function}(x)", ["nortest"]
        note = f"`nortest::{function}` reads its p-value from a fitted curve, so it differs a little."
    else:
        test, packages, note = (
            bootstrap_in_r(options),
            [],
            "R draws other random samples, so its p-value differs a little.",
        )
    return RCode(r_model.joined(in_r(options), r_model.model(options), statistic, test), checks, packages, note)
