"""The distribution that was asked for: as numbers, and as parts of formulas."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from ...distributions import families, laws, studentized_range
from ...distributions.families import FAMILIES
from ...errors import InputError
from ...worked import Call, Expr, Quantile, Sheet, Symbol, number
from .options import RANGE, accepted, left_empty, option_name

_CLASSICAL: dict[str, Callable[..., laws.Law]] = {"t": laws.t, "chi-square": laws.chi_square, "f": laws.f}


@dataclass(frozen=True)
class RangeLaw:
    """The studentized range, with the functions of a family's `Law`."""

    groups: int
    df: float
    support = (0.0, inf)

    def density(self, x: Any) -> Any:
        return studentized_range.density(x, self.groups, self.df)

    def lower(self, x: Any) -> Any:
        return studentized_range.lower_tail(x, self.groups, self.df)

    def upper(self, x: Any) -> Any:
        return studentized_range.upper_tail(x, self.groups, self.df)

    def quantile(self, probability: Any) -> Any:
        return studentized_range.quantile(probability, self.groups, self.df)


def _range_quantile(probability: Any, groups: Any, df: Any) -> Any:
    return RangeLaw(int(groups), float(df)).quantile(float(probability))


def _range_lower(x: Any, groups: Any, df: Any) -> Any:
    return RangeLaw(int(groups), float(df)).lower(float(x))


def _range_upper(x: Any, groups: Any, df: Any) -> Any:
    return RangeLaw(int(groups), float(df)).upper(float(x))


@dataclass(frozen=True, eq=False)
class Chosen:
    id: str
    parameters: Mapping[str, Expr]

    @property
    def is_discrete(self) -> bool:
        return self.id in families.DISCRETE

    @property
    def latex(self) -> str:
        if self.id == RANGE:
            return "q({}, {})".format(*self.parameters.values())
        return "N(0, 1)" if self.is_standard_normal else families.written(FAMILIES[self.id], self.parameters)

    @property
    def numeric(self) -> families.Law | RangeLaw:
        if self.id == RANGE:
            return RangeLaw(int(self.parameters["groups"]), float(self.parameters["df"]))
        return families.Law.of(FAMILIES[self.id], self.parameters)

    @property
    def is_standard_normal(self) -> bool:
        return self.id == "normal" and [each.value for each in self.parameters.values()] == [0, 1]

    def mistaken(self) -> list[tuple[str, "Chosen", str]]:
        """The distributions that students look up instead, each with a slip's id and hint."""
        given = self.parameters
        if self.id == "t":
            return [("normal-for-t", STANDARD_NORMAL, "This comes from the normal table, not from that of t.")]
        if self.id == "f":
            swapped = Chosen("f", {"df1": given["df2"], "df2": given["df1"]})
            return [("df-swapped", swapped, "The degrees of freedom seem swapped. The numerator's are the column.")]
        return []

    def quantile(self, level: Expr) -> Expr:
        if self.id == RANGE:
            return Quantile("q_{#1}(#2, #3)", (level, *self.parameters.values()), _range_quantile)
        law = self._classical
        return families.quantile(FAMILIES[self.id], level, self.parameters) if law is None else law.quantile(level)

    def lower(self, x: Expr) -> Expr:
        """P(X ≤ x)."""
        if self.id == RANGE:
            return Call(r"P[q(#2, #3) \le #1]", (x, *self.parameters.values()), _range_lower)
        law = self._classical
        return families.lower_tail(FAMILIES[self.id], x, self.parameters) if law is None else law.lower(x)

    def upper(self, x: Expr) -> Expr:
        """P(X > x)."""
        if self.id == RANGE:
            return Call(r"P[q(#2, #3) \ge #1]", (x, *self.parameters.values()), _range_upper)
        law = self._classical
        return families.upper_tail(FAMILIES[self.id], x, self.parameters) if law is None else law.upper(x)

    @property
    def _classical(self) -> laws.Law | None:
        if self.is_standard_normal:
            return laws.normal()
        return _CLASSICAL[self.id](*self.parameters.values()) if self.id in _CLASSICAL else None


STANDARD_NORMAL = Chosen("normal", {"mean": Symbol(r"\mu", 0), "sd": Symbol(r"\sigma", 1)})


def choose(sheet: Sheet, distribution: str, given: Mapping[str, Any]) -> Chosen:
    """A step that says which distribution it is, and how to read its parameters."""
    sheet.step("distribution", "The distribution")
    if distribution == RANGE:
        if given["df"].value < 1:
            raise InputError("The studentized range needs at least 1 degree of freedom. Give the df within groups.")
        chosen = Chosen(RANGE, {"groups": Symbol("a", given["groups"], count=True), "df": given["df"]})
        sheet.say(
            rf"$X \sim {chosen.latex}$. The studentized range $q(a, \nu)$ is the largest of $a$ normal means minus the "
            r"smallest, over the standard error of one mean, estimated with $\nu$ degrees of freedom."
        )
        return chosen
    family = FAMILIES[distribution]
    empty = left_empty(family, given)
    typed = {each.name: given[option_name(each)] for each in accepted(family)}
    numbers = {name: value.value for name, value in typed.items() if value is not None}
    parameters = families.checked_parameters(family, numbers | {each.name: each.example for each in empty})
    for each in family.parameters:
        if not isinstance(parameters[each.name], Symbol):
            parameters[each.name] = sheet.let(None, each.label.capitalize(), each.symbol, parameters[each.name])
    chosen = Chosen(distribution, parameters)
    if chosen.is_standard_normal:
        sheet.say(r"$X \sim N(0, 1)$, the standard normal distribution. Its distribution function is written $\Phi$.")
        return chosen
    named = f"${families.written(family)}$ of {family.title} distributions"
    sheet.say(rf"$X \sim {chosen.latex}$, from the family {named}. {family.meaning}")
    sheet.formula("Chance of each value" if chosen.is_discrete else "Density", family.formula)
    if empty:
        taken = "; ".join(f"{each.label} {number(each.example)}" for each in empty)
        sheet.warn(f"Some parameters were left empty, so these were used: {taken}.")
    return chosen
