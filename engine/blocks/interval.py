"""A confidence interval of the form estimate ± quantile × standard error."""

from dataclasses import dataclass

from ..distributions.laws import Law
from ..worked import Expr, Sheet, Symbol, percent
from .decision import upper_quantile


@dataclass(frozen=True, eq=False)
class Interval:
    """A one-sided interval lacks one bound."""

    lower: Symbol | None
    upper: Symbol | None
    alpha: Symbol

    @property
    def prose(self) -> str:
        """As in "95 % confidence interval 49.81 to 59.19"."""
        level = percent(1 - self.alpha, 8)
        if self.lower is None:
            return f"at most {self.upper} with {level} confidence"
        if self.upper is None:
            return f"at least {self.lower} with {level} confidence"
        return f"{level} confidence interval {self.lower} to {self.upper}"


def confidence_interval(
    sheet: Sheet, estimate: Expr, se: Expr, law: Law, alpha: Symbol, alternative: str = "two-sided", *,
    of: str, keys: tuple[str | None, str | None] = ("lower", "upper"), symbols: tuple[str, str] = ("L", "U"),
) -> Interval:  # fmt: skip
    """`of` names the parameter, as prose. For columns, the `symbols` need the index letter."""
    quantile = upper_quantile(sheet, None, "Quantile for the interval", "q", law, alpha, alternative == "two-sided")
    write = sheet.column if estimate.shape else sheet.let
    lower = upper = None
    if alternative != "less":
        lower = write(keys[0], f"Lower bound for {of}", symbols[0], estimate - quantile * se)
    if alternative != "greater":
        upper = write(keys[1], f"Upper bound for {of}", symbols[1], estimate + quantile * se)
    return Interval(lower, upper, alpha)
