"""The ways in which a test can be decided."""

from dataclasses import dataclass

from .expression import Expr, Symbol


@dataclass(frozen=True, eq=False)
class Rule:
    """H₀ is rejected when `p` is at most α; or when `statistic` is at most `low` or at least `high`.

    `name` is prose, such as "the normal approximation". `subject` is the key of one of several decisions.
    """

    name: str
    p: Symbol | None = None
    statistic: Symbol | None = None
    low: Expr | None = None
    high: Expr | None = None
    subject: str | None = None
