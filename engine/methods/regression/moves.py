"""The path of a stepwise search: at each round, every move that could be made, and the one that is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from scipy.special import fdtrc

from ...linear import Design, Term
from .search import Search, addable, droppable

# Two sums of squares this close differ only by rounding.
_TIE = 1e-12


@dataclass(frozen=True)
class Model:
    """A model, and the `term` that is added or dropped to reach it from the current one."""

    terms: tuple[Term, ...]
    rss: float
    size: int
    term: Term | None = None

    @property
    def label(self) -> str:
        return "no change" if self.term is None else f"{'add' if self.term in self.terms else 'drop'} {self.term.title}"


@dataclass(frozen=True)
class Round:
    """`models` holds the current one too, in the order to print. `chosen` is the current one in the last round."""

    current: Model
    models: list[Model]
    chosen: Model


def partial_f(one: Model, other: Model, n: int) -> tuple[float, float]:
    """The statistic and its p-value."""
    small, large = sorted((one, other), key=lambda model: model.size)
    df1, df2 = large.size - small.size, n - large.size
    statistic = max(small.rss - large.rss, 0) / df1 / (large.rss / df2)
    return statistic, float(fdtrc(df1, df2, statistic))


def by_score(score: Callable[[Model], float]) -> Callable[[Model, list[Model]], Round]:
    """Move to the least score. A tie keeps the current model."""

    def choose(current: Model, moves: list[Model]) -> Round:
        models = sorted([current, *moves], key=score)
        is_gain = score(models[0]) < score(current) - 1e-10
        return Round(current, models, models[0] if is_gain else current)

    return choose


def by_tests(n: int, enter: float, remove: float) -> Callable[[Model, list[Model]], Round]:
    """Drop the weakest term if it is past `remove`; else add the strongest if it is within `enter`."""

    def choose(current: Model, moves: list[Model]) -> Round:
        tests = {move: partial_f(current, move, n) for move in moves}
        ordered = sorted(moves, key=lambda move: (tests[move][1], -tests[move][0]))
        drops = [move for move in reversed(ordered) if move.size < current.size]
        adds = [move for move in ordered if move.size > current.size]
        due = [move for move in drops if tests[move][1] > remove] + [move for move in adds if tests[move][1] <= enter]
        return Round(current, [current, *drops, *adds], due[0] if due else current)

    return choose


def rounds(
    full: Design, from_full: bool, direction: str, choose: Callable[[Model, list[Model]], Round]
) -> Iterator[Round]:
    search = Search(full)
    terms = full.terms if from_full else ()
    current, visited = Model(terms, *search.of_terms(terms)), set()
    while True:
        visited.add(frozenset(current.terms))
        changes = droppable(current.terms) * (direction != "forward")
        changes += addable(full.terms, current.terms) * (direction != "backward")
        moves = []
        for term in changes:
            terms = tuple(each for each in current.terms if each != term) + (term,) * (term not in current.terms)
            rss, size = search.of_terms(terms)
            if size != current.size:
                moves.append(Model(terms, current.rss if abs(rss - current.rss) <= _TIE * rss else rss, size, term))
        found = choose(current, moves)
        if frozenset(found.chosen.terms) in visited:
            yield Round(current, found.models, current)
            return
        yield found
        current = Model(found.chosen.terms, found.chosen.rss, found.chosen.size)
