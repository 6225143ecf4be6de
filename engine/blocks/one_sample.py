"""The data of a one-sample test: one column, or the differences x − y of two paired columns."""

from dataclasses import dataclass

from ..declaration import Number, Numbers, Variable
from ..worked import Expr, Index, Sheet, Slip, Symbol, lit
from .reversal import reversal

ONE_OR_PAIRED = (
    Numbers("x", "Values", "x_i", help="The sample, or the first value of each pair."),
    Numbers("y", "Paired values", "y_i", optional=True, help="For a paired test, which works on x − y."),
)


def tested_value(symbol: str) -> Number:
    """The option `mu`."""
    return Number("mu", "Tested value", 0, symbol, help="The centre under H₀; for pairs, that of x − y.")


@dataclass(frozen=True, eq=False)
class OneSample:
    """`values` is x, or x − y. `columns` lead up to it in a table. `title` is its name as plain text."""

    values: Symbol
    columns: tuple[Symbol, ...]
    title: str
    rows: Index

    @property
    def name(self) -> str:
        return lit(self.title)

    @property
    def is_paired(self) -> bool:
        return len(self.columns) > 1


def with_reversed_mu(sample: OneSample | None, mu: Symbol, alternative: str, formula: Expr) -> list[Slip]:
    """Who takes the differences the other way tests −μ. `formula` is the step at which μ enters, with that sign."""
    if sample is None or not sample.is_paired or mu.value == 0 or alternative != "two-sided":
        return []
    return [reversal("reversed-difference", formula, f"Our differences are {sample.name}.", is_harmless=True)]


def one_sample(
    sheet: Sheet, x: Variable, y: Variable | None, alternative: str,
    single: str = "x_i", paired: tuple[str, str, str] = ("x_i", "y_i", "d_i"),
) -> OneSample:  # fmt: skip
    """Within the current step. `single` is the symbol of x alone; `paired` are those of x, y and x − y."""
    if y is None:
        values = x.called(single)
        sheet.say(f"${single}$ is {x.name} in row $i$.")
        return OneSample(values, (values,), x.title, x.rows)
    first, second = x.called(paired[0]), y.called(paired[1])
    sheet.say(
        f"${first.latex}$ is {x.name} and ${second.latex}$ is {y.name} in row $i$. The two belong together, "
        "so the test works on their differences, which are one sample."
    )
    ours = f"Our differences are {x.name} minus {y.name}."
    reversed_ = reversal("reversed-difference", second - first, ours, alternative == "two-sided")
    values = sheet.column(None, "Difference within the pair", paired[2], first - second, reversed_)
    return OneSample(values, (first, second, values), f"{x.title} − {y.title}", x.rows)
