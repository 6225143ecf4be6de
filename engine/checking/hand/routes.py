"""Other ways in which textbooks write the same formula. The graph keeps those that give the same number."""

from collections.abc import Callable, Iterator

import numpy as np

from ...worked import Expr, Grouping, Index, Solved, Symbol, sqrt, total
from ...worked.expression import Number, Op, Sum

# The whole quantity that a symbol is a view of, and its formula; None for data.
Lookup = Callable[[Symbol], tuple[Symbol, Expr] | None]


def rewritten(expr: Expr, lookup: Lookup) -> list[Expr]:
    if isinstance(expr, Sum):
        return list(_shortcuts(expr, lookup))
    return list(_regroupings(expr, lookup))


def through_spread(expr: Expr, lookup: Lookup) -> list[Expr]:
    """A sum of squared deviations, had back from the variance or the standard deviation. These use `expr` itself."""
    if not (isinstance(expr, Sum) and (square := _parts(terms := expr.arguments[0], "^")) and _is(square[1], 2)):
        return []
    if not (deviation := _parts(square[0], "-", lookup)) or not isinstance(mean := deviation[1], Symbol):
        return []
    by = expr.by or _grouping_of(mean, lookup)
    if by is None and mean.shape:
        return []
    df = total(_ones(terms), by=by) - 1
    variance = (expr if by is expr.by else total(terms, by=by)) / df
    found = [df * variance, df * sqrt(variance) ** 2]
    return found if by is expr.by else [total(each) for each in found]


def addends(expr: Expr) -> list[Symbol]:
    """Its terms, if it is a plain sum of whole quantities."""
    if isinstance(expr, Symbol):
        return [] if expr.path or expr.count else [expr]
    terms = [addends(each) for each in _parts(expr, "+")]
    return [term for side in terms for term in side] if all(terms) else []


def undone(result: Symbol, formula: Expr) -> tuple[Symbol, Expr] | None:
    """The quantity that a result divides by a count or takes the root of, and how to get it back from the result."""
    match _parts(formula, "/") or _parts(formula, "sqrt"):
        case (Symbol() as top, bottom) if bottom.is_count and not top.count:
            return top, result * bottom
        case (Symbol() as square,):
            return square, result**2
    return None


def _parts(expr: Expr, name: str, lookup: Lookup | None = None) -> tuple[Expr, ...]:
    """The operands, if that is its operation. With `lookup`, a name stands for its formula."""
    if lookup is not None and isinstance(expr, Symbol) and not expr.path and (found := lookup(expr)):
        expr = found[1]
    expr = expr.shown if isinstance(expr, Solved) else expr
    return expr.arguments if isinstance(expr, Op) and expr.name == name else ()


def _regroupings(expr: Expr, lookup: Lookup) -> Iterator[Expr]:
    if inside := _parts(expr, "sqrt"):
        if product := _parts(inside[0], "*"):
            yield sqrt(product[0]) * sqrt(product[1])
        if quotient := _parts(inside[0], "/"):
            yield sqrt(quotient[0]) / sqrt(quotient[1])
    if product := _parts(expr, "*"):
        for one, other in (product, product[::-1]):
            if quotient := _parts(one, "/"):
                yield quotient[0] * other / quotient[1]
            if (terms := _parts(one, "+")) and all(fractions := [_parts(term, "/") for term in terms]):
                yield other * fractions[0][0] / fractions[0][1] + other * fractions[1][0] / fractions[1][1]
            if (root := _parts(one, "sqrt")) and (quotient := _parts(root[0], "/")):
                yield other * sqrt(quotient[0]) / sqrt(quotient[1])
                yield other / sqrt(quotient[1] / quotient[0])
        if (left := _parts(product[0], "sqrt", lookup)) and (right := _parts(product[1], "sqrt", lookup)):
            yield sqrt(left[0] * right[0])
    if quotient := _parts(expr, "/"):
        top, bottom = quotient
        if (left := _parts(top, "sqrt", lookup)) and (right := _parts(bottom, "sqrt", lookup)):
            yield sqrt(left[0] / right[0])
        if (below := _parts(bottom, "/", lookup)) and not bottom.is_count:
            yield top * below[1] / below[0]
    if (factors := _parts(expr, "@")) and [len(each.shape) for each in factors] == [2, 1]:
        yield (factors[0] * factors[1]) @ _ones(factors[1])
    if (power := _parts(expr, "^")) and isinstance(power[1], Number) and power[1].number == 1.5:
        yield sqrt(power[0]) ** 3
    if (difference := _parts(expr, "-")) and _is(difference[0], 1) and (share := _parts(difference[1], "/")):
        yield (share[1] - share[0]) / share[1]


def _ones(column: Expr) -> Symbol:
    return Symbol("1", np.ones(column.shape, dtype=int), count=True)


def _is(expr: Expr, number: int) -> bool:
    return isinstance(expr, Number) and expr.number == number


def _shortcuts(expr: Sum, lookup: Lookup) -> Iterator[Expr]:
    """For Σ w(a − m)(b − k), where m and k are means: of all the terms, or of each term's group."""
    terms, weights = expr.arguments[0], None
    if (product := _parts(terms, "*")) and product[0].is_count:
        weights, terms = product
        if mean := _parts(terms, "/", lookup):
            yield total(mean[0], by=expr.by)
    square = _parts(terms, "^")
    factors = (square[0], square[0]) if square and _is(square[1], 2) else _parts(terms, "*")
    deviations = [_parts(factor, "-", lookup) for factor in factors]
    if not deviations or not all(deviations):
        return
    (a, m), (b, k) = deviations
    if not a.shape:
        return
    by = expr.by or (_grouping_of(m, lookup) if isinstance(m, Symbol) else None)
    if by is not None:
        if not (isinstance(m, Symbol) and isinstance(k, Symbol) and (means := lookup(m)) and (others := lookup(k))):
            return
        m, k = means[0], others[0]

    def summed(column: Expr) -> Expr:
        return total(column, by=by)

    def finished(products: Expr, correction: Expr) -> Expr:
        return summed(products) - correction if by is expr.by else total(products) - total(correction)

    products = a**2 if a is b else a * b
    if weights is None:
        n = summed(_ones(a))
        yield finished(products, summed(a) * summed(b) / n)
        yield finished(products, n * (m**2 if a is b else m * k))
        yield finished(products, summed(a) * k)
    elif a is b:
        yield finished(weights * products, summed(weights) * m**2)
        if mean := _parts(a, "/", lookup):
            yield finished(mean[0] ** 2 / weights, summed(mean[0]) ** 2 / summed(weights))


def _grouping_of(mean: Symbol, lookup: Lookup) -> Grouping | None:
    """If the mean is repeated for each row of its group."""
    if len(mean.path) != 1 or not isinstance(codes := mean.path[0], np.ndarray) or not (found := lookup(mean)):
        return None
    return Grouping(Index.numbered("i", "", len(found[0])), codes, Index.numbered("j", "", len(codes)))
