"""What the sign and signed-rank tests share: hypotheses about a median, and the differences from the tested value."""

from dataclasses import dataclass

import numpy as np

from ...blocks.decision import COMPARISONS, RELATIONS, Decision, hypotheses
from ...blocks.one_sample import OneSample, one_sample, tested_value, with_reversed_mu
from ...blocks.reversal import reversal
from ...declaration import Variable
from ...declaration.typed import stored
from ...errors import InputError, quoted
from ...worked import Sheet, Slip, Symbol, counted, listing, number

MU = tested_value("x_0")


@dataclass(frozen=True, eq=False)
class Differences:
    """`values` covers every row, and `nonzero` marks those that count."""

    sample: OneSample
    values: Symbol
    nonzero: np.ndarray
    n: Symbol

    @property
    def zeros(self) -> int:
        return int((~self.nonzero).sum())


def differences(
    sheet: Sheet, x: Variable, y: Variable | None, mu: Symbol, alpha: Symbol, alternative: str, model: str,
    zeros_are: str = "left out",
) -> Differences:  # fmt: skip
    """The first two steps, with the key `n`."""
    sheet.step("model", "Model and hypotheses", model)
    sample = one_sample(sheet, x, y, alternative, "X_i", ("A_i", "B_i", "X_i"))
    sheet.say(
        rf"$\tilde x$ is the true median of {sample.name}, and $x_0 = {number(mu, 15)}$ is the value to be tested."
    )
    hypotheses(sheet, r"$\tilde x = x_0$", rf"$\tilde x {RELATIONS[alternative]} x_0$", alpha)

    sheet.step("differences", "Differences", "On which side of the tested value each observation lies, and how far.")
    ours = "We subtract the tested value from each observation."
    reversed_ = reversal("tested-minus-value", mu - sample.values, ours, alternative == "two-sided")
    slips = [] if sample.is_paired and mu.value == 0 else [reversed_]
    slips += with_reversed_mu(sample, mu, alternative, sample.values + mu)
    values = sheet.column(None, "Difference from the tested value", "Y_i", sample.values - mu, *slips)
    nonzero = values.keys != 0
    if not nonzero.any():
        raise InputError(
            f"Every value of {quoted(sample.title)} is equal to the tested value {number(mu, 15)}, so all differences "
            "are zero and none has a sign. Check the columns and the tested value."
        )
    slips = []
    if not nonzero.all():
        rows = np.asarray(sample.rows.labels)[~nonzero]
        sheet.note(
            f"A difference of zero has no sign. Here {counted(len(rows), 'zero is', 'zeros are')} {zeros_are} "
            f"({'row' if len(rows) == 1 else 'rows'} {listing(rows)})."
        )
        slips = [
            Slip("zeros-counted", len(values), "The zero differences are still counted. They do not belong in $n$.")
        ]
    n = sheet.let("n", "Number of non-zero differences", "n", int(nonzero.sum()), *slips)
    return Differences(sample, values, nonzero, n)


def conclude(sheet: Sheet, decision: Decision, sample: OneSample, mu: Symbol, alternative: str, *more: str) -> None:
    claim = f"median of {sample.name} {COMPARISONS[alternative]} {number(mu, 15)}"
    decision.conclude(sheet, f"The {claim}", f"The data do not show that the {claim}", *more)


def draw_sample(sheet: Sheet, sample: OneSample, mu: Symbol) -> None:
    sheet.figure(
        "common.boxes", "The sample", "The observations, their quartiles, and the tested value.", place="headline",
        y=sample.values, y_title=sample.title, rules={"tested value": mu}, means=False,
    )  # fmt: skip


def link(
    sheet: Sheet, prose: str, method: str, x: Variable, y: Variable | None, mu: Symbol, alternative: str, alpha: Symbol
) -> None:
    paired = None if y is None else y.title
    sheet.link(prose, method, x=x.title, y=paired, mu=stored(mu.value), alternative=alternative, alpha=float(alpha))


def link_t_test(
    sheet: Sheet, data: Differences, x: Variable, y: Variable | None, mu: Symbol, alternative: str, alpha: Symbol
) -> None:
    keys = data.sample.values.keys
    if (keys != keys[0]).any():
        link(sheet, "Test the mean by the t test", "t-test", x, y, mu, alternative, alpha)
