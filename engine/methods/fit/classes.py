"""Classes that cover a distribution's whole support, with their observed counts and their probabilities."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ...distributions.families import Law, mass, steadied
from ...errors import InputError
from ...worked import Index, Sheet, Symbol, number, total
from ...worked.exact import typed_column
from .model import Model, distribution_function
from .tally import Tally

MOST_CLASSES = 1000
_CANCELS = 1 - 1e-4


@dataclass(frozen=True, eq=False)
class Classes:
    """Class j is (cuts[j − 1], cuts[j]]; the outer two reach the ends of the `support`. Categories have `labels`."""

    observed: np.ndarray
    cuts: np.ndarray
    support: tuple[float, float] = (-math.inf, math.inf)
    discrete: bool = False
    labels: Sequence[str] | None = None

    def __len__(self) -> int:
        return len(self.observed)

    def name(self, first: int, last: int) -> str:
        """What the classes from `first` to `last`, counted from 0, are together, as plain text."""
        if self.labels is not None:
            joined = self.labels[first : last + 1]
            return " + ".join(joined) if len(joined) <= 3 else f"{joined[0]} + … + {joined[-1]}"
        low = self.cuts[first - 1] + self.discrete if first else self.support[0]
        high = self.cuts[last] if last < len(self.cuts) else self.support[1]
        if not self.discrete:
            return f"({self._bound(low)}, {self._bound(high)}{')' if high == math.inf else ']'}"
        if high == math.inf:
            return f"X ≥ {number(low)}"
        return f"X = {number(low)}" + f" to {number(high)}" * bool(low != high)

    def index(self, runs: Sequence[range] | None = None) -> Index:
        spans = [(at, at) for at in range(len(self))] if runs is None else [(run[0], run[-1]) for run in runs]
        return Index.numbered("j", "class", len(spans), [self.name(*span) for span in spans])

    def probabilities(self, law: Law) -> np.ndarray:
        return law.between(np.r_[-np.inf, self.cuts], np.r_[self.cuts, np.inf])

    def _bound(self, bound: float) -> str:
        if math.isinf(bound):
            return "∞" if bound > 0 else "−∞"
        closeness = abs(bound) / np.diff(self.cuts).min(initial=math.inf)
        return number(bound, min(max(4, math.ceil(math.log10(closeness + 1)) + 2), 14))


def counted_in(cuts: Sequence[float | Fraction] | np.ndarray, tally: Tally, law: Law) -> Classes:
    """Sort single values into classes. Cuts that would leave a class outside the support are dropped."""
    assert tally.x is not None
    inner = np.unique(np.floor(np.array(cuts, dtype=float)) if law.family.discrete else np.array(cuts, dtype=float))
    inner = inner[_inside(inner, law)]
    weights = None if tally.counts is None else tally.counts.floats
    observed = np.bincount(np.searchsorted(inner, tally.x.floats), weights, len(inner) + 1)
    return Classes(observed.astype(np.int64), inner, law.support, law.family.discrete)


def one_per_value(tally: Tally, law: Law) -> Classes:
    assert tally.x is not None
    low, high = law.support
    if math.isinf(high):
        high = tally.x.floats.max() if tally.counts is None else tally.x.floats[tally.counts.floats > 0].max()
    if high - low >= MOST_CLASSES:
        raise InputError(
            f"A class for each value from {number(low)} to {number(high)} would make more than {MOST_CLASSES:,} "
            "classes. Give the class bounds (breaks) to gather the values."
        )
    return counted_in(np.arange(low, high), tally, law)


def as_given(sheet: Sheet, tally: Tally, law: Law, adds_open_class: bool) -> Classes:
    """The student's own classes, stretched or trimmed to the support."""
    assert tally.edges is not None and tally.counts is not None
    edges, counts, (low, high) = tally.edges.floats.copy(), tally.counts.floats, law.support
    if len(counts) > MOST_CLASSES:
        raise InputError(f"The table has {len(counts):,} classes, and the limit is {MOST_CLASSES:,}. Join some.")
    edges[[0, -1]] = np.where(tally.open_ends, [-np.inf, np.inf], edges[[0, -1]])
    discrete = law.family.discrete
    if discrete and (edges[np.isfinite(edges)] % 1).any():
        edges = np.floor(edges)
    is_empty = np.minimum(edges[1:], high) <= np.maximum(edges[:-1], low - discrete)
    for at in np.flatnonzero(is_empty & (counts > 0))[:1]:
        assert tally.counts.index is not None
        raise InputError(
            f"The class in row {tally.counts.index.labels[at]} has observations, but this {law.family.title} "
            "distribution gives no values there. Check the bounds and the parameters, or choose another distribution."
        )
    uppers, counts = edges[1:][~is_empty], counts[~is_empty]
    if edges[0] > low - discrete:
        sheet.say("The first class is stretched down to where the distribution starts.")
    if uppers[-1] < high and adds_open_class:
        sheet.say(
            f"Values above {number(uppers[-1], 10)} are possible too, so a last class with none observed is added."
        )
        uppers, counts = np.append(uppers, high), np.append(counts, 0)
    elif uppers[-1] < high:
        sheet.say("The last class is stretched up to where the distribution ends.")
    return Classes(counts.astype(np.int64), uppers[:-1], law.support, discrete)


def class_probabilities(sheet: Sheet, classes: Classes, model: Model) -> list[Symbol]:
    """Work them out in the current step. The last of the columns returned is p_j."""
    index, law, inner = classes.index(), model.law, np.arange(len(classes) - 1)
    if classes.discrete and np.array_equal(classes.cuts, classes.support[0] + inner):
        is_open = classes.support[1] > classes.cuts[-1] + 1
        over = index.take(inner) if is_open else index
        t = Symbol("t_j", int(classes.support[0]) + np.arange(len(over)), over, count=True)
        sheet.say("The class $j$ holds the value $t_j$, and $p_j = P(X = t_j)$ comes from the mass function.")
        masses = sheet.column(
            None, "Probability", "p_j", mass(model.family, t, model.parameters), worked=(0, 1), index=over
        )
        if not is_open:
            return [masses]
        rest = steadied(1 - total(masses, "j < k"), law.upper(classes.cuts[-1]))
        last = sheet.let(None, "The last class takes all that is left", "p_k", rest)
        return [replace(masses, content=np.append(masses.floats, float(last)), over=index)]
    t = Symbol("t_j", typed_column(classes.cuts), index.take(inner), data=True)
    sheet.say(
        "The class $j$ is $(t_{j-1}, t_j]$. Its probability is the rise of the distribution function $F_0$ across it. "
        "$F_0$ is 0 where the first class starts, and 1 where the last one ends."
    )
    *scores, heights = distribution_function(sheet, model, t, "F_0(t_j)", "z_j")
    after = replace(heights, content=np.append(heights.floats, 1), over=index)
    before = replace(heights, latex="F_0(t_{j-1})", content=np.append(0, heights.floats), over=index)
    accurate = np.where(before.floats > _CANCELS, classes.probabilities(law), after.floats - before.floats)
    return [*scores, after, sheet.column(None, "Probability", "p_j", steadied(after - before, accurate), worked=(1,))]


def _inside(cuts: np.ndarray, law: Law) -> np.ndarray:
    low, high = law.support
    return (cuts > low - law.family.discrete) & (cuts < high)
