"""The distribution under test: the options that name it, and the steps that state and estimate it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...blocks.decision import hypotheses
from ...declaration import Choice, NamedValues
from ...declaration.typed import number_from
from ...distributions.families import CONTINUOUS, FAMILIES, Family, Law, checked_parameters, lower_tail, written
from ...distributions.families.estimators import MEAN_FOR_RATE, VARIANCE_FOR_SD, estimated, principle
from ...distributions.families.sample import Sample
from ...lazy import cached_property
from ...worked import Call, Expr, Sheet, Slip, Symbol


def distribution_option(families: Mapping[str, Family], **others: str) -> Choice:
    labels = {id: f"{family.title} ({', '.join(family.names)})" for id, family in families.items()}
    return Choice("distribution", "Distribution", "normal", labels | others, help="In brackets are its parameters.")


ANY_DISTRIBUTION = distribution_option(FAMILIES)
CONTINUOUS_DISTRIBUTION = distribution_option(CONTINUOUS)
PARAMETERS = NamedValues(
    "parameters",
    "Known parameters",
    None,
    help="As in mean = 60; sd = 7. Those left out are estimated from the sample. In N(10, 4) the 4 is a variance: "
    "type mean = 10; variance = 4.",
)


@dataclass(frozen=True, eq=False)
class Model:
    """A family with the parameters that the hypothesis fixes, and later with the estimated ones too."""

    family: Family
    parameters: Mapping[str, Expr]
    estimated: tuple[str, ...]

    @staticmethod
    def of(distribution: str, typed: Mapping[str, Any] | None = None) -> "Model":
        family = FAMILIES[distribution]
        numbers = {name: number_from(value, f"The parameter “{name}”") for name, value in (typed or {}).items()}
        given = checked_parameters(family, numbers, complete=False)
        return Model(family, given, tuple(name for name in family.names if name not in given))

    @cached_property
    def law(self) -> Law:
        return Law.of(self.family, self.parameters)

    @property
    def given(self) -> dict[str, Expr]:
        return {name: value for name, value in self.parameters.items() if name not in self.estimated}

    @property
    def described(self) -> str:
        """As the hypothesis has it: "a Poisson distribution", or "the binomial distribution Bi(5, 0.5)"."""
        title = self.family.title
        if not self.estimated:
            return f"the {title} distribution ${written(self.family, self.parameters)}$"
        article = "an" if self.family.id == "exponential" else "a"
        return f"{article} {title} distribution" + f" ${written(self.family, self.given)}$" * bool(self.given)

    @property
    def written(self) -> str:
        return f"${written(self.family, self.parameters)}$"

    def claims(self, subject: str) -> tuple[str, str]:
        """The conclusion if H₀ is rejected, and if it is not."""
        return (
            f"The distribution of {subject} is not {self.described}",
            f"The data do not show that the distribution of {subject} departs from {self.described}",
        )


def state(sheet: Sheet, model: Model, subject: str, alpha: Symbol | None, otherwise: str = "it is not") -> Model:
    """The first step. The given parameters come back as results of the sheet, with their slips."""
    family = model.family
    title = "Model" if alpha is None else "Model and hypotheses"
    sheet.step("model", title, f"The {family.title} distribution, ${written(family)}$. {family.meaning}")
    sheet.formula("Its mass function" if family.discrete else "Its density", family.formula)
    if alpha is not None:
        hypotheses(sheet, f"the distribution of {subject} is {model.described}", otherwise, alpha)
    given: dict[str, Expr] = {}
    for each in family.parameters:
        if (value := model.parameters.get(each.name)) is not None:
            slips = [Slip("variance-for-sd", value**2, VARIANCE_FOR_SD)] * (each.name == "sd")
            if family.id == "exponential":
                slips.append(Slip("mean-for-rate", 1 / value, MEAN_FOR_RATE))
            given[each.name] = sheet.let(None, f"The given {each.label}", each.symbol, value, *slips)
    return Model(family, given, model.estimated)


def distribution_function(sheet: Sheet, model: Model, x: Symbol, symbol: str, score: str) -> list[Symbol]:
    """Work out F₀ at a column of points. Where it is read from the normal table, the standard scores come first."""
    formula = lower_tail(model.family, x, model.parameters)
    if not (isinstance(formula, Call) and formula.name.startswith(r"\Phi")):
        return [sheet.column(None, "Distribution function", symbol, formula)]
    z = sheet.column(None, "Standard score", score, formula.arguments[0])
    label = r"Distribution function, from the standard normal one $\Phi$"
    return [z, sheet.column(None, label, symbol, formula.with_children((z,)))]


def begin_estimating(sheet: Sheet, model: Model) -> None:
    unknown = " and ".join(f"${each.symbol}$" for each in model.family.parameters if each.name in model.estimated)
    they = "they are" if len(model.estimated) > 1 else "it is"
    why = f"The hypothesis leaves {unknown} open, so {they} estimated from the data, {principle(model.family)}."
    sheet.step("estimate", "Estimate the parameters", why)


def estimate(model: Model, sample: Sample, key: str | None = "parameter") -> Model:
    """Within the current step."""
    return Model(model.family, estimated(model.family, sample, model.parameters, key), model.estimated)
