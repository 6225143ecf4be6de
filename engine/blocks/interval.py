"""A confidence interval of the form estimate ± quantile × standard error."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from ..distributions.laws import Law
from ..worked import Expr, Sheet, Symbol, number, percent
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

    def reconcile(self, sheet: Sheet, tested: Fraction | float, rejected: bool, why: str) -> None:
        """Students learn that a test rejects exactly when the interval misses. Say `why`, if here it does not."""
        is_below = self.lower is not None and tested < self.lower.value
        is_above = self.upper is not None and tested > self.upper.value
        if rejected != (is_below or is_above):
            sheet.note(
                f"The test {'rejects' if rejected else 'does not reject'} although the interval "
                f"{'contains' if rejected else 'misses'} {number(tested, 15)}. {why}"
            )


def state_level(sheet: Sheet, alpha: Symbol) -> None:
    """For working that has no hypotheses to say what α is."""
    sheet.say(rf"The confidence level is {percent(1 - alpha, 8)}, so $\alpha = {number(alpha, 10)}$.")


def confidence_interval(
    sheet: Sheet, estimate: Expr, se: Expr, law: Law, alpha: Symbol, alternative: str = "two-sided", *,
    of: str, keys: tuple[str | None, str | None] = ("lower", "upper"), symbols: tuple[str, str] = ("L", "U"),
    worked: int = 0,
) -> Interval:  # fmt: skip
    """`of` names the parameter, as prose. For columns, the `symbols` need the index letter; `worked` is written out."""
    quantile = upper_quantile(sheet, None, "Quantile for the interval", "q", law, alpha, alternative == "two-sided")
    write = partial(sheet.column, worked=[worked]) if estimate.shape else sheet.let
    lower = upper = None
    # A column's line goes on with "for" and its entry.
    of = f"{'of' if estimate.shape else 'for'} {of}"
    if alternative != "less":
        lower = write(keys[0], f"Lower bound {of}", symbols[0], estimate - quantile * se)
    if alternative != "greater":
        upper = write(keys[1], f"Upper bound {of}", symbols[1], estimate + quantile * se)
    return Interval(lower, upper, alpha)
