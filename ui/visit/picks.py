"""Which columns to offer first when a method meets a table."""

from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd

from engine import InputError
from engine.declaration import Form, Groups, Input, Method, NumberColumns
from engine.linear import Formula, quoted

from . import terms

_MOST_COLUMNS = 6
_FACTOR = Groups("", "")
_SAME_ROLE = {"a": "group", "b": "block", "group": "a", "block": "b"}


def inputs_of(method: Method, form: Form) -> list[Input]:
    return [each for each in method.inputs if each.name in form.inputs]


def best_form(method: Method, named: Collection[str]) -> Form:
    """The way of giving data that the inputs `named` go furthest to fill."""

    def fit(form: Form) -> tuple[bool, int]:
        is_filled = all(each.optional or each.name in named for each in inputs_of(method, form))
        return is_filled, sum(name in named for name in form.inputs) if is_filled else 0

    return max(method.forms, key=fit)


def is_in_table(field: Input, value: Any, table: pd.DataFrame) -> bool:
    try:
        field.columns(field.parse(value, table), table)
    except InputError:
        return False
    return True


def columns_used(inputs: list[Input], picks: Mapping[str, Any], table: pd.DataFrame | None) -> list[str]:
    if table is None:
        return []
    picked = [each for each in inputs if each.name in picks and is_in_table(each, picks[each.name], table)]
    return [column for each in picked for column in each.columns(each.parse(picks[each.name], table), table)]


def fills(method: Method, picks: Mapping[str, Any], table: pd.DataFrame) -> bool:
    """Whether `picks` are all that `method` needs."""
    needed = [each for each in inputs_of(method, best_form(method, picks)) if not each.optional]
    return all(still_suits(each, picks.get(each.name), table) for each in needed) and all(
        table[picks[each.name]].nunique() == each.count for each in needed if isinstance(each, Groups) and each.count
    )


def translated(model: Mapping[str, Any], table: pd.DataFrame) -> dict[str, Any]:
    """The same model in the other vocabularies: columns as a formula, a formula as columns, x and y as a list."""
    if model.get("formula"):
        response, right = terms.split(model["formula"])
        y, predictors = terms.columns_among([response], table), terms.columns_among(right, table)
        as_factors = {f"factor({quoted(name)})": name for name in table.columns}
        numbers = [name for name in predictors if pd.api.types.is_numeric_dtype(table[name])]
        factors = [name for name in predictors if name not in numbers] + [
            as_factors[t] for t in right if t in as_factors
        ]
        if not y or len(numbers) + len(factors) != len(right):
            return {}
        if len(numbers) > 1:
            return {} if factors else {"y": y[0], "columns": numbers}
        roles = {0: [], 1: ["group"], 2: ["a", "b"]}.get(len(factors))
        return {} if roles is None else dict(zip(["y", *roles, "x"], [*y, *factors, *numbers], strict=False))
    right = [_as_factor(model[name], table) for name in ("group", "a", "b", "block") if model.get(name)]
    right += [quoted(name) for name in (model.get("x"), *(model.get("columns") or ())) if name]
    others = {"formula": terms.joined(quoted(model["y"]), right)} if model.get("y") and right else {}
    return others | {name: model[same] for name, same in _SAME_ROLE.items() if model.get(same)}


def first_picks(
    inputs: list[Input], table: pd.DataFrame, fixed: Mapping[str, Any], earlier: Mapping[str, Any], guesses: bool = True
) -> dict[str, Any]:
    """`fixed` picks stand. `earlier` ones stand where they suit, and the rest are guessed. None: nothing suits."""
    picks = {each.name: fixed[each.name] for each in inputs if each.name in fixed}
    for each in inputs:
        if each.name not in picks and still_suits(each, earlier.get(each.name), table, _taken(picks)):
            picks[each.name] = earlier[each.name]
    # Groups are scarcer than numbers, so they choose first.
    for each in sorted(inputs, key=lambda each: not isinstance(each, Groups)):
        if each.name not in picks:
            picks[each.name] = _guess(each, inputs, table, picks, earlier) if guesses and not each.optional else None
    return picks


def still_suits(field: Input, value: Any, table: pd.DataFrame, taken: Collection[str] = ()) -> bool:
    if not value or not is_in_table(field, value, table):
        return False
    if isinstance(field, Formula):
        factors = terms.columns_among(terms.split(value)[1], table) if field.all_factors else []
        return all(_FACTOR.suits(table[column]) for column in factors)
    columns = value if isinstance(value, list) else [value]
    return all(column in table and column not in taken and field.suits(table[column]) for column in columns)


def _taken(picks: Mapping[str, Any]) -> list[str]:
    return [column for value in picks.values() for column in (value if isinstance(value, list) else [value])]


def _guess(
    field: Input, inputs: list[Input], table: pd.DataFrame, picks: Mapping[str, Any], earlier: Mapping[str, Any]
) -> Any:
    free = [name for name in table.columns if name not in _taken(picks)]
    if isinstance(field, Formula):
        return _guess_formula(table, earlier.get("response") or earlier.get("y"), field.all_factors)
    suited = [name for name in free if field.suits(table[name])]
    if namesakes := [name for name in free if name.casefold() == field.name and not isinstance(field, NumberColumns)]:
        return namesakes[0]
    suited = [name for name in suited if not _only_names_rows(table[name])] or suited
    if isinstance(field, Groups):
        suited.sort(key=lambda name: pd.api.types.is_numeric_dtype(table[name]))
        sized = [name for name in suited if table[name].nunique() == field.count]
        return next(iter(sized or suited), None)
    if field.name != "y":
        measured = [name for name in suited if not _numbers_groups(table[name])]
        suited = measured if len(measured) >= getattr(field, "least", 1) else suited
    if isinstance(field, NumberColumns):
        return suited[: max(field.least, min(field.most, _MOST_COLUMNS if len(picks) == 0 else 2))]
    is_alone = sum(not each.optional for each in inputs) == 1
    if (is_alone or field.name == "y") and earlier.get("response") in suited:
        return earlier["response"]
    # By custom the response is the last column, after those that say which group a row is in.
    has_groups = any(_FACTOR.suits(table[name]) and not _only_names_rows(table[name]) for name in table.columns[:-1])
    return suited[-1 if field.name == "y" or (is_alone and has_groups) else 0] if suited else None


def _guess_formula(table: pd.DataFrame, response: str | None, wants_factors: bool) -> str | None:
    usable = [name for name in table.columns if not _only_names_rows(table[name])]
    usable = usable if len(usable) > 1 else list(table.columns)
    numeric = [name for name in usable if pd.api.types.is_numeric_dtype(table[name])]
    if not numeric:
        return None
    response = response if response in numeric else numeric[-1]
    measured = [name for name in numeric if not _numbers_groups(table[name])]
    preferred = [name for name in usable if _FACTOR.suits(table[name])] if wants_factors else measured
    predictors = [name for name in preferred if name != response] or [name for name in usable if name != response]
    return terms.joined(quoted(str(response)), map(quoted, predictors[:2]))


def _only_names_rows(column: pd.Series) -> bool:
    """Row names, row numbers or an empty column: seldom what is to be analysed."""
    if not pd.api.types.is_numeric_dtype(column):
        return column.is_unique or bool(column.isna().all())
    return bool(column.isna().all() or column.diff().iloc[1:].eq(1).all())


def _numbers_groups(column: pd.Series) -> bool:
    """1, 2, 3, … equally often, as blocks and treatments are numbered."""
    sizes = column.value_counts()
    return bool(set(sizes.index) == set(range(1, len(sizes) + 1)) and sizes.min() == sizes.max() > 1)


def _as_factor(column: str, table: pd.DataFrame) -> str:
    is_numeric = column in table and pd.api.types.is_numeric_dtype(table[column])
    return f"factor({quoted(column)})" if is_numeric else quoted(column)
