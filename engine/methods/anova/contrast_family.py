"""The working of each contrast in a family."""

from dataclasses import dataclass

from ...blocks.decision import allow_lower_critical, p_value, ruling
from ...blocks.groups import GroupMeans
from ...blocks.pairs_adjust import sidak
from ...blocks.pairs_means import scheffe_critical, scheffe_p, t_critical
from ...blocks.reversal import reversal
from ...distributions import laws
from ...worked import Rule, Sheet, Slip, Symbol, compared, minimum, sqrt, total
from .unequal import Separate, require_uncertain
from .variation import Pooled

_WHY = {
    "none": "A contrast planned before the data were seen gets an ordinary t test.",
    "scheffe": "Scheffé's bound holds for all contrasts at once, even those that the data suggested.",
    "bonferroni": r"The level $\alpha$ is shared out among the $h$ planned contrasts.",
    "sidak": r"The level $\alpha$ is shared out among the $h$ planned contrasts.",
}


@dataclass(frozen=True, eq=False)
class Tested:
    estimate: Symbol
    se: Symbol
    statistic: Symbol
    p: Symbol
    lower: Symbol
    upper: Symbol
    squares: Symbol | None


def marked(symbol: str, mark: str) -> str:
    return f"{symbol}_{{{mark}}}" if mark else symbol


class Family:
    """Contrasts tested together. The first has plain keys; the others' end in `_2`, `_3` and so on."""

    def __init__(
        self, sheet: Sheet, groups: GroupMeans, error: Pooled | Separate, adjust: str, alpha: Symbol, size: int
    ) -> None:
        self.sheet, self.groups, self.error, self.adjust, self.alpha = sheet, groups, error, adjust, alpha
        self.h = Symbol("h", size, count=True)
        self.critical: Symbol | None = None

    def test(self, w: Symbol, mark: str) -> Tested:
        sheet, suffix = self.sheet, f"_{mark}" if mark not in ("", "1") else ""
        title = f"Contrast {mark}" if mark else "The contrast"
        sheet.step(f"contrast{suffix}", title, "Put the sample means in, and measure the result in standard errors.")
        weighted = total(w * self.groups.means)
        opposite = reversal(f"opposite-contrast{suffix}", -weighted, "Our weights have the opposite signs.", True)
        estimate = sheet.let(f"estimate{suffix}", "Estimate", marked(r"\hat\psi", mark), weighted, opposite)
        se, df = self._error(w, mark, suffix)
        t = sheet.let(f"statistic{suffix}", "Test statistic", marked("t", mark), estimate / se)
        if self.critical is None or self.error.df is None:
            self.critical = self._critical(df, suffix)
        p = self._p(t, df, f"p{suffix}", marked("p", mark))
        evidence = f"{compared(abs(t), self.critical)}, and {compared(p, self.alpha, equal_is_less=True)}"
        sheet.say(f"{evidence}: {ruling(p.value <= self.alpha.value)}")
        if not mark:
            allow_lower_critical(sheet, self.critical)
            sheet.decide_by(Rule("the test", p, t, -self.critical, self.critical))
        lower = sheet.let(f"lower{suffix}", "Lower bound", marked("L", mark), estimate - self.critical * se)
        upper = sheet.let(f"upper{suffix}", "Upper bound", marked("U", mark), estimate + self.critical * se)
        sheet.figure(
            "nulls.density", f"{title}: the statistic under H₀", "The shaded values of $t$ reject.", place="plots",
            kind="t", df=(df,), statistic=t, low=-self.critical, high=self.critical,
        )  # fmt: skip
        squares = None
        if isinstance(self.error, Pooled):
            explained = estimate**2 / total(w**2 / self.groups.sizes)
            squares = sheet.let(
                f"ss{suffix}", "Sum of squares that the contrast explains", f"S_{{\\psi {mark}}}", explained
            )
        return Tested(estimate, se, t, p, lower, upper, squares)

    def _error(self, w: Symbol, mark: str, suffix: str) -> tuple[Symbol, Symbol]:
        error, sizes = self.error, self.groups.sizes
        if isinstance(error, Pooled):
            variance, unsquared = error.variance * total(w**2 / sizes), error.variance * total(abs(w) / sizes)
        else:
            variance, unsquared = total(w**2 * error.of_means), total(abs(w) * error.of_means)
            require_uncertain(variance)
        se = self.sheet.let(
            f"se{suffix}", "Standard error", marked("SE", mark), sqrt(variance),
            Slip("weights-not-squared", sqrt(unsquared), "In a variance the weights are squared."),
            Slip("root-left-out", variance, "This is the variance of the estimate. Take its square root."),
        )  # fmt: skip
        if error.df is not None:
            return se, error.df
        assert isinstance(error, Separate)
        v = error.of_means
        return se, self.sheet.let(
            f"df{suffix}", "Satterthwaite's degrees of freedom", marked("df", mark),
            variance**2 / total((w**2 * v) ** 2 / (sizes - 1)),
            Slip("df-without-weights", total(v) ** 2 / total(v**2 / (sizes - 1)), "The squared weights are missing."),
        )  # fmt: skip

    def _critical(self, df: Symbol, suffix: str) -> Symbol:
        if self.critical is None:
            self.sheet.say(_WHY[self.adjust])
        if self.adjust == "scheffe":
            return scheffe_critical(self.sheet, self.groups.a, df, self.alpha, suffix)
        return t_critical(self.sheet, self.adjust, self.h, df, self.alpha, suffix)

    def _p(self, t: Symbol, df: Symbol, key: str, symbol: str) -> Symbol:
        if self.adjust == "none":
            return p_value(self.sheet, key, t, laws.t(df), "two-sided", symbol=symbol)
        raw = laws.t(df).p_value(t, "two-sided")
        adjusted = {
            "scheffe": lambda: scheffe_p(t, self.groups.a, df),
            "bonferroni": lambda: minimum(self.h * raw, 1),
            "sidak": lambda: sidak(raw, self.h),
        }[self.adjust]()
        slip = Slip("not-adjusted", raw, "This is the p-value of a single t test. It has not been adjusted yet.")
        return self.sheet.let(key, "Adjusted p-value", symbol, adjusted, slip)
