"""Where a method meets a table: what it wants of one, told from its declaration."""

from collections.abc import Iterator, Mapping

from .declaration import AnyColumn, Form, Groups, Input, Method, NumberColumns
from .linear import Formula
from .reading.wanted import Shape, Wanted


def wanted_by(method: Method) -> Wanted:
    inputs = {each.name: each for each in method.inputs}
    shapes = {shape for form in method.forms for shape in _shapes({name: inputs[name] for name in form.inputs})}
    if Shape.SAMPLE in shapes:  # a test of normality also takes a model's residuals, but a paste is meant as a sample
        shapes.discard(Shape.VARIABLES)
    group = inputs.get("group")
    return Wanted(frozenset(shapes), group.count if isinstance(group, Groups) else None)


def suggested_columns(method: Method, roles: Mapping[str, str]) -> dict[str, str]:
    """The columns that a reading suggests, for the form that they fill best; none if they fill no form."""

    def is_filled(form: Form) -> bool:
        return all(each.optional or each.name in roles for each in method.inputs if each.name in form.inputs)

    filled = [{name: roles[name] for name in form.inputs if name in roles} for form in method.forms if is_filled(form)]
    return max(filled, key=len, default={})


def _shapes(inputs: Mapping[str, Input]) -> Iterator[Shape]:
    names = set(inputs)
    if "mean" in names:
        yield Shape.SUMMARIES
    elif formula := next((each for each in inputs.values() if isinstance(each, Formula)), None):
        yield Shape.TWO_FACTORS if formula.all_factors else Shape.VARIABLES
    elif any(isinstance(each, NumberColumns) for each in inputs.values()) or {"x", "y", "group"} <= names:
        yield Shape.VARIABLES
    elif "block" in names:
        yield Shape.BLOCKS
    elif "a" in names:
        yield Shape.GROUPS if inputs["b"].optional else Shape.TWO_FACTORS
    elif "group" in names:
        yield Shape.GROUPS
    elif isinstance(inputs.get("y"), Groups):
        yield Shape.CROSSED_COUNTS
    elif names:
        if "y" in names:
            yield Shape.PAIRS
        if "count" in names:
            yield Shape.FREQUENCIES
        if isinstance(inputs.get("x"), AnyColumn):
            yield Shape.CATEGORIES
        if "y" not in names or inputs["y"].optional:
            yield Shape.SAMPLE
