"""Pairs of groups, keyed `[B-A]` for the later level minus the earlier, and the report on which of them differ."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError, quoted
from ..worked import Index, Sheet, Symbol, counted, listing, lit, number, percent
from .pairs_letters import letter_groups
from .reversal import reversal

MOST_COMPARED = 100
_MOST_ROWS = 45
_MOST_DRAWN = 66


@dataclass(frozen=True, eq=False)
class Pairs:
    """`index` runs over the pairs, with the letter k. `later` and `earlier` are their positions in `groups`."""

    groups: Index
    index: Index
    later: np.ndarray
    earlier: np.ndarray

    def __len__(self) -> int:
        return len(self.index)

    @property
    def are_all(self) -> bool:
        return 2 * len(self) == len(self.groups) * (len(self.groups) - 1)

    def only(self, kept: np.ndarray) -> "Pairs":
        return _pairs(self.groups, self.later[kept], self.earlier[kept])

    def sides(self, column: Symbol) -> tuple[Symbol, Symbol]:
        """A value per group as two values per pair, the later level's first. Each keeps its group's subscript."""
        names = np.asarray(self.groups.labels if self.groups.subscripts is None else self.groups.subscripts, object)

        def side(at: np.ndarray) -> Symbol:
            return column.take(at, Index(self.groups.letter, "pair", self.index.labels, subscripts=names[at]))

        return side(self.later), side(self.earlier)

    def names(self, chosen: np.ndarray) -> list[str]:
        """As plain text, such as "B − A"."""
        labels = self.groups.labels
        return [f"{labels[j]} − {labels[i]}" for j, i in zip(self.later[chosen], self.earlier[chosen], strict=True)]


def all_pairs(groups: Index) -> Pairs:
    """In R's order: B-A, C-A, C-B."""
    require_few_enough(groups)
    earlier, later = np.triu_indices(len(groups), 1)
    return _pairs(groups, later, earlier)


def pairs_with(groups: Index, control: int) -> Pairs:
    """Every other group minus the control."""
    require_few_enough(groups)
    others = np.delete(np.arange(len(groups)), control)
    return _pairs(groups, others, np.full(len(others), control))


def require_few_enough(groups: Index) -> None:
    if len(groups) > MOST_COMPARED:
        raise InputError(
            f"{quoted(groups.title)} has {len(groups):,} groups, but pairs are compared among at most "
            f"{MOST_COMPARED}. Pick another column, or filter the rows under “Your data”."
        )


def _pairs(groups: Index, later: np.ndarray, earlier: np.ndarray) -> Pairs:
    both = [(groups.labels[j], groups.labels[i]) for j, i in zip(later.tolist(), earlier.tolist(), strict=True)]
    labels = [f"{first}-{second}" for first, second in both]
    if len(set(labels)) < len(labels):  # levels with hyphens of their own
        labels = [f"({first})-({second})" for first, second in both]
    subscripts = None if groups.subscripts is None else range(1, len(labels) + 1)
    return Pairs(groups, Index("k", "pair", labels, subscripts=subscripts), later, earlier)


def differences(
    sheet: Sheet, pairs: Pairs, centres: Symbol, key: str | None = "difference", is_two_sided: bool = True
) -> Symbol:
    later, earlier = pairs.sides(centres)
    reversed_ = reversal("reversed-pair", earlier - later, "We subtract in the order of the pair's name.", is_two_sided)
    return sheet.column(key, "Difference", "d_k", later - earlier, reversed_, index=pairs.index)


def pairs_table(sheet: Sheet, pairs: Pairs, differ: np.ndarray, *columns: Symbol, title: str = "All pairs") -> None:
    """`differ` is a truth value per pair."""
    verdicts = ("Significant?", np.where(differ, "yes", "no").astype(object))
    sheet.table(title, pairs.index, *columns, verdicts, most=_MOST_ROWS)


def pairs_plot(
    sheet: Sheet, pairs: Pairs, difference: Symbol, lower: Symbol | None, upper: Symbol | None, alpha: Symbol,
    x_title: str, *, together: bool = True, headline: bool = True,
) -> None:  # fmt: skip
    """`x_title` is plain text. A missing bound is infinite. `together` says that the intervals are simultaneous."""
    drawn = np.sort(np.argsort(-np.abs(difference.floats), kind="stable")[:_MOST_DRAWN])
    level = percent(1 - alpha, 8)
    caption = f"With {level} confidence, all the intervals cover their true differences at once."
    if not together:
        caption = f"Each interval has {level} confidence on its own, but not all of them at once."
    caption += " An interval that misses 0 marks a significant difference."
    if lower is None or upper is None:
        caption += f" They are one-sided, and run on without end to the {'left' if lower is None else 'right'}."
    if len(drawn) < len(pairs):
        caption += f" Only the {len(drawn)} largest differences are drawn."
    sheet.figure(
        "common.intervals", f"Intervals for the differences ({lit(pairs.groups.title)})", caption,
        place="headline" if headline else "step", labels=pairs.names(drawn), estimate=difference.floats[drawn],
        low=-np.inf if lower is None else lower.floats[drawn], high=np.inf if upper is None else upper.floats[drawn],
        x_title=x_title, reference=0,
    )  # fmt: skip


def letters_table(sheet: Sheet, pairs: Pairs, differ: np.ndarray, centres: Symbol) -> list[str]:
    """Within the current step: the groups in rising order of `centres`, with their letters, which it returns."""
    if sheet.is_rerun:
        return [""] * len(pairs.groups)
    order = np.argsort(centres.keys, kind="stable")
    apart = np.zeros((len(order), len(order)), dtype=bool)
    apart[pairs.later, pairs.earlier] = apart[pairs.earlier, pairs.later] = differ
    letters = letter_groups(apart, order)
    sheet.say("Groups that share a letter do not differ significantly. Groups with no letter in common do.")
    ordered = pairs.groups.take(order)
    column = ("Letters", [letters[at] for at in order])
    sheet.table("Letter groups", ordered, centres.take(order, ordered), column, most=MOST_COMPARED)
    return letters


def finding(pairs: Pairs, differ: np.ndarray, what: str, how: str, alpha: Symbol) -> str:
    """The conclusion as prose. `what` is as in "mean weight", and `how` as in "Tukey's method"."""
    found, factor = int(differ.sum()), lit(pairs.groups.title)
    evidence = rf"({how}, $\alpha = {number(alpha, 10)}$)"
    if not found:
        return f"**The data do not show a difference in {what} between any two levels of {factor}** {evidence}."
    if len(pairs) == 1:
        return f"**The {what} differs between the two levels of {factor}** {evidence}."
    share = f"{found} of the {counted(len(pairs), 'pair')}" if found < len(pairs) else "every pair"
    return f"**The {what} differs in {share} of {factor} levels: {listing(pairs.names(differ))}** {evidence}."


def finding_among(pairs: Pairs, differ: np.ndarray, what: str, how: str, alpha: Symbol) -> str:
    """As `finding`, when some pairs could not be compared."""
    compared = f"the {len(pairs)} pairs of {lit(pairs.groups.title)} levels that could be compared"
    evidence = rf"({how}, $\alpha = {number(alpha, 10)}$)"
    if not differ.any():
        return f"**The data do not show a difference in {what} in any of {compared}** {evidence}."
    return f"**The {what} differs in {int(differ.sum())} of {compared}: {listing(pairs.names(differ))}** {evidence}."
