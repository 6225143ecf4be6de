"""The weights of contrasts: checking what was typed, writing it as a formula, and orthogonality."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

from ...blocks.groups import GroupMeans
from ...declaration import Factor
from ...declaration.typed import offering
from ...errors import InputError, quoted
from ...worked import Index, Sheet, Symbol, added, number, total

MOST_CONTRASTS = 10
_ROUNDING = Fraction(1, 10**6)
_MOST_TERMS = 8


def checked_weights(sheet: Sheet, rows: list[list[Fraction]], group: Factor) -> list[list[Fraction]]:
    if len(rows[0]) != len(group):
        order = offering("", group.labels).removeprefix("Choose from ")
        raise InputError(
            f"A contrast has {len(rows[0])} weights, but {quoted(group.title)} has {len(group)} groups. "
            f"Give one weight per group, parted by spaces, in this order: {order}"
        )
    if len(rows) > MOST_CONTRASTS:
        raise InputError(f"At most {MOST_CONTRASTS} contrasts are worked at once, not {len(rows)}. Give fewer rows.")
    checked = [as_contrast(row, place) for place, row in enumerate(rows, 1)]
    if checked != rows:
        sheet.note("Weights such as 0.333333 are read as the fractions they stand for, so that they add up to 0.")
    return checked


def as_contrast(row: list[Fraction], place: int) -> list[Fraction]:
    if not any(row):
        raise InputError(f"The weights of contrast {place} are all 0. Give the groups to compare weights that are not.")
    excess = sum(row, Fraction(0))
    if abs(excess) / sum(abs(weight) for weight in row) > _ROUNDING:
        raise InputError(
            f"The weights of contrast {place} add up to {number(excess)}, but those of a contrast must "
            "sum to zero. Correct them, and type fractions as such: 1/3 rather than 0.33."
        )
    simple = [weight.limit_denominator(1000) for weight in row]
    is_rounded = all(abs(ours - typed) <= 10 * _ROUNDING * abs(typed) for ours, typed in zip(simple, row, strict=True))
    return simple if excess and is_rounded and not sum(simple) else row


def combination(weights: Sequence[Fraction], groups: Index, symbol: str = r"\mu_i") -> str:
    """As LaTeX, such as μ₁ − ½μ₂ − ½μ₃."""
    terms = [
        ("- " if weight < 0 else "+ ") + _coefficient(abs(weight)) + groups.specialise(symbol, at)
        for at, weight in enumerate(weights)
        if weight
    ]
    shown = terms if len(terms) <= _MOST_TERMS else [*terms[:3], r"+ \cdots", terms[-1]]
    return " ".join(shown).removeprefix("+ ")


def _coefficient(size: Fraction) -> str:
    if size == 1:
        return ""
    return rf"\tfrac{{{size.numerator}}}{{{size.denominator}}}" if 1 < size.denominator <= 1000 else number(size, 6)


def orthogonality(sheet: Sheet, groups: GroupMeans, weights: Sequence[Symbol], squares: Sequence[Symbol]) -> None:
    """`squares` are the contrasts' sums of squares."""
    why = "Two contrasts are orthogonal if the sum below is 0. Their estimates are then independent."
    sheet.step("orthogonality", "Are the contrasts orthogonal?", why)
    overlapping = []
    for (k, first), (m, second) in combinations(enumerate(weights, 1), 2):
        label, product = f"Contrasts {k} and {m}", total(first * second / groups.sizes)
        if sheet.let(f"overlap_{k}_{m}", label, f"o_{{{k},{m}}}", product).value:
            overlapping.append(f"{k} and {m}")
    if overlapping:
        sheet.say(f"Not orthogonal: {'; '.join(overlapping)}. These ask in part the same question.")
        return
    share = "all" if len(weights) == len(groups.group) - 1 else "part"
    sheet.say(f"All are orthogonal, so their sums of squares add up to {share} of the sum of squares between groups.")
    sheet.let("ss_contrasts", "Together", "S", added(squares))
