"""Residual sums of squares of many submodels, from one small triangle and not from the rows."""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from ...linear import Design, Term
from ...linear.coding import widths
from ...linear.solvers import centred_column
from ...linear.tall import triangle_of
from ...progress import reported
from ...worked.exact import floats

_MOST_AT_ONCE = 18


class Search:
    """Holds R from the QR factors of (X, y). An intercept is always in, and is centred away."""

    def __init__(self, design: Design) -> None:
        self._design, self._first = design, int(design.intercept)
        columns = [*design.columns[self._first :], design.y]
        matrix = np.column_stack([centred_column(each)[0] if design.intercept else floats(each) for each in columns])
        matrix[:, :-1] /= np.linalg.norm(matrix[:, :-1], axis=0)
        self._triangle = np.zeros((len(columns), len(columns)))
        self._triangle[: design.n] = triangle_of(matrix)
        self._widths = widths(design.formula, design.frame.values)
        self._places = {term: design.columns_of(term) for term in design.terms}

    def of_terms(self, terms: Iterable[Term]) -> tuple[float, int]:
        """The RSS and the number of coefficients."""
        design = self._design
        formula = design.formula.with_terms(terms)
        if any(width != self._widths[term] for term, width in widths(formula, design.frame.values).items()):
            fit = design.submodel(formula.terms).projection  # without its margins, a factor is coded afresh
            return float(fit.rss), fit.rank
        places = [at - self._first for term in formula.terms for at in self._places[term]]
        return float(np.linalg.qr(self._triangle[:, [*places, -1]])[1][-1, -1] ** 2), len(places) + self._first

    def best_of_each_size(self) -> list[list[int]]:
        """For 1, 2, … columns, the positions in the design of those with the least RSS. Every subset is tried."""
        count = len(self._triangle) - 1
        ahead = max(0, count - _MOST_AT_ONCE)
        best: dict[int, tuple[float, Sequence[int]]] = {}
        sizes = np.zeros(1, dtype=np.int8)
        for _ in range(count - ahead):
            sizes = np.concatenate([sizes + 1, sizes])
        by_size = [np.flatnonzero(sizes == size) for size in range(count - ahead + 1)]
        for choices in reported(list(product((True, False), repeat=ahead)), "Trying every subset"):
            batch = self._triangle[:, :, None]
            for is_in in choices:
                batch = batch[1:, 1:] if is_in else _without_first(batch)
            while len(batch) > 1:
                batch = np.concatenate([batch[1:, 1:], _without_first(batch)], axis=2)
            left = np.abs(batch.ravel())
            for members in by_size:
                winner = int(members[left[members].argmin()])
                flags = [*choices, *(not winner >> bit & 1 for bit in range(count - ahead))]
                if sum(flags) not in best or left[winner] < best[sum(flags)][0]:
                    best[sum(flags)] = left[winner], flags
        return [(np.flatnonzero(best[size][1]) + self._first).tolist() for size in range(1, count + 1)]


def _without_first(batch: np.ndarray) -> np.ndarray:
    """Delete the first column of each triangle, and restore the shape by Givens rotations."""
    rows = batch[:, 1:].copy()
    for k in range(len(rows) - 1):
        top, bottom = rows[k, k:], rows[k + 1, k:]
        length = np.hypot(top[0], bottom[0])
        is_zero = length == 0
        cosine, sine = (top[0] + is_zero) / (length + is_zero), bottom[0] / (length + is_zero)
        top[:], bottom[:] = cosine * top + sine * bottom, cosine * bottom - sine * top
    return rows[:-1]


def addable(full: Sequence[Term], present: Sequence[Term]) -> list[Term]:
    """Marginality: an interaction may enter only after its parts."""
    absent = [term for term in full if term not in present]
    return [term for term in absent if not any(other < term for other in absent)]


def droppable(present: Sequence[Term]) -> list[Term]:
    return [term for term in present if not any(term < other for other in present)]
