"""Pearson's χ² test of fit."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ...blocks.decision import Decision, hypotheses
from ...declaration import ALPHA, AnyColumn, Choice, Form, Numbers, Variable, method
from ...declaration.inputs import Cells
from ...distributions.families import FAMILIES
from ...distributions.families.estimators import is_efficient
from ...errors import InputError, quoted
from ...worked import Sheet, Slip, Symbol, total
from . import breaks as bounds
from . import merging, pearson
from .categories import categories, category_probabilities
from .chi_square_r import r_code
from .chi_square_theory import THEORY
from .classes import as_given, class_probabilities, counted_in, one_per_value
from .expected import expected_counts
from .grouped import can_be_grouped, from_classes
from .model import PARAMETERS, Model, distribution_option, state
from .support import fitted_to
from .tally import COUNT, FORMS, LOWER, UPPER, Ends, Tally

_FOR_FAMILIES = {"distribution": tuple(FAMILIES)}
ESTIMATE = Choice(
    "estimate", "Estimate unknown parameters", "sample",
    {"sample": "from the values or class midpoints", "grouped": "by modified minimum χ²"},
    convention=True, when=_FOR_FAMILIES,
)  # fmt: skip
LAST_CLASS = Choice(
    "last_class", "Past the last class", "added",
    {"added": "add an open class", "stretched": "stretch the last class"},
    convention=True, when={**_FOR_FAMILIES, "x": (None,)},
)  # fmt: skip
_EXPECTED = (
    "expected",
    "Expected counts",
    "If $H_0$ is true, a class with probability $p_j$ should get about $n p_j$ observations.",
)


@method(
    "chi-square-fit",
    "χ² test of fit",
    chapter="fit",
    topic="Counts in classes",
    question="Do the counts agree with a distribution, or with given ratios?",
    inputs=(
        AnyColumn("x", "Values or categories"), LOWER, UPPER, COUNT,
        Numbers("probability", "Probabilities or ratios", "r_j"),
    ),
    forms=(*FORMS, Form("Categories with frequencies and ratios", ("x", "count", "probability"))),
    options=(
        distribution_option(FAMILIES, categorical="given probabilities or ratios"),
        replace(PARAMETERS, help=f"{PARAMETERS.help} For categories: red = 3; white = 1, or nothing for equal shares."),
        ESTIMATE, *merging.OPTIONS, *bounds.OPTIONS, LAST_CLASS, ALPHA,
    ),
    asks=(
        "parameter[mean]", "parameter[sd]", "parameter[rate]", "parameter[probability]",
        "expected[*]", "statistic", "df", "critical", "p",
    ),
    words=(
        "goodness of fit", "chi-squared", "chisq.test", "Pearson", "G test", "likelihood ratio", "Yarnold", "Mendel",
        "expected frequencies", "multinomial", "fair die", "test dobré shody",
    ),
    theory=THEORY,
    r=r_code,
)  # fmt: skip
def chi_square_fit(
    sheet: Sheet, x: Cells | None, lower: Ends | None, upper: Ends | None, count: Variable | None,
    probability: Variable | None, distribution: str, parameters: Mapping[str, Any] | None, estimate: str, merge: str,
    join: str | None, breaks: list[Fraction] | None, rule: str, classes: int | None, spacing: str, last_class: str,
    alpha: Symbol,
) -> None:  # fmt: skip
    if distribution == "categorical":
        _categorical(sheet, x, count, probability, parameters, merge, join, alpha)
        return
    if probability is not None:
        raise InputError(
            "A column of probabilities needs the distribution “categorical” (given probabilities or ratios)."
        )
    if x is None and breaks is not None:
        raise InputError("The data are in classes already, so class bounds (breaks) cannot be used. Remove them.")
    if x is not None and not x.table[x.title].astype(str).str.contains(r"\d").any():
        raise InputError(
            f"The column {quoted(x.title)} holds words, not numbers. To test its categories, choose the distribution "
            "“categorical” (given probabilities or ratios)."
        )
    tally = Tally.of(None if x is None else x.as_variable("X_i"), count, lower, upper)
    model = state(sheet, Model.of(distribution, parameters), tally.subject, alpha)
    n = tally.size(sheet)
    is_grouped = estimate == "grouped" and can_be_grouped(model)
    model = fitted_to(sheet, model, tally, n, None if is_grouped else "parameter")[0]
    if estimate == "grouped" and model.estimated and not is_grouped:
        sheet.note("The modified minimum χ² method cannot estimate a whole number or an end of the range.")

    why = "Every value that the distribution can give must fall in exactly one class. $N_j$ were observed in class $j$."
    sheet.step("classes", "Classes", why)
    if tally.x is None:
        cut = as_given(sheet, tally, model.law, last_class == "added")
    elif breaks is not None:
        cut = counted_in(breaks, tally, model.law)
    elif model.family.discrete:
        cut = one_per_value(tally, model.law)
    else:
        cut = counted_in(bounds.chosen_cuts(sheet, tally, model.law, n, rule, classes, spacing), tally, model.law)
    pearson.require_classes(len(cut), len(model.estimated), "Add data, use more classes, or give the parameters.")
    sheet.table("Observed counts", cut.index(), Symbol("N_j", cut.observed, cut.index(), count=True))
    if is_grouped:
        model = from_classes(sheet, model, cut)

    sheet.step(*_EXPECTED)
    columns = class_probabilities(sheet, cut, model)
    counts, slips = expected_counts(sheet, cut, columns, n, len(model.estimated), merge, join)
    statistic, decision = _test(sheet, counts, slips, alpha, model.claims(tally.subject), tally.title)
    if model.estimated and not is_grouped:
        pearson.bracket(sheet, counts, statistic, decision, alpha)
        if not is_efficient(model.family):
            sheet.note(
                "With estimates from moments, even that limit is rough. Modified minimum χ² needs no such caveat."
            )
    if tally.x is not None:
        sheet.figure(
            "fit.against_density", "The data and the distribution", f"The distribution is {model.written}.",
            place="plots", x=tally.x, counts=tally.counts, law=model.law, title=tally.title,
        )  # fmt: skip
    if distribution in ("poisson", "exponential") and model.estimated:
        prose = "Test the variance too, which classes can hide"
        sheet.link(prose, "dispersion-test", **tally.columns, distribution=distribution)
    if tally.distinct > 1:
        prose = "See the fit in a Q–Q plot"
        sheet.link(prose, "fit-plots", **tally.columns, distribution=distribution, parameters=parameters)


def _categorical(
    sheet: Sheet, x: Cells | None, count: Variable | None, probability: Variable | None,
    parameters: Mapping[str, Any] | None, merge: str, join: str | None, alpha: Symbol,
) -> None:  # fmt: skip
    if x is None:
        raise InputError("Given probabilities need a column of categories, not class bounds. Pick one as the values.")
    factor = x.as_factor()
    cut, ratios = categories(factor, count, probability, parameters)
    shares = "the given ratios" if probability is not None or parameters else "equal shares"
    why = f"Each observation falls in one category of {factor.name}. Category $j$ was observed $N_j$ times."
    sheet.step("model", "Model and hypotheses", why)
    hypotheses(sheet, f"the categories occur in {shares}", "they do not", alpha)
    n = sheet.let("n", "Number of observations", "n", total(Symbol("N_j", cut.observed, cut.index(), count=True)))
    sheet.step(*_EXPECTED)
    counts, slips = expected_counts(sheet, cut, category_probabilities(sheet, ratios), n, 0, merge, join)
    claims = (
        f"The categories of {factor.name} do not occur in {shares}",
        f"The data do not show that the categories of {factor.name} depart from {shares}",
    )
    _test(sheet, counts, slips, alpha, claims, factor.title)


def _test(
    sheet: Sheet, counts: pearson.Counts, slips: list[Slip], alpha: Symbol, claims: tuple[str, str], title: str
) -> tuple[Symbol, Decision]:
    statistic = pearson.statistic(sheet, counts, slips)
    df = pearson.degrees_of_freedom(sheet, counts)
    decision, w = pearson.decision(sheet, counts, statistic, df, alpha)
    decision.conclude(sheet, *claims, f"effect size $w = {w:2}$")
    pearson.draw(sheet, counts, title)
    pearson.deviance(sheet, counts, df)
    sheet.step("trust", "Can we trust it?", "The observations must be independent, which the counts cannot show.")
    if merging.holds(counts.expected.floats, "yarnold"):
        sheet.say("The expected counts are large enough for the χ² approximation.")
    return statistic, decision
