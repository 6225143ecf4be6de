"""A problem in one sentence: its data, its columns and its options."""

from collections.abc import Mapping
from typing import Any

from ..declaration import ALPHA, Choice, Flag, Input, Level, Method, Option, Text
from ..errors import InputError
from ..worked import counted, listing, lit

_LONGEST_VALUE = 80
# These say what the question is, whereas the others say how it is answered.
_ALWAYS_SAID = ("distribution", "test", "mu", "rho", "slope", "interaction", "alternative", "alpha")
_FACTORS = ("group", "a", "b")


def statement(method: Method, given: Mapping[str, Any], data: str = "") -> str:
    """As prose: "Potatoes, 15 rows; weight by variety; α = 0.01". Most options are said only if they are changed."""
    values = ((option, given.get(option.name, option.default)) for option in method.options if option.applies(given))
    settings = [
        setting(option, value)
        for option, value in values
        if value not in (None, [], {}) and (value != option.default or option.name in _ALWAYS_SAID or not method.inputs)
    ]
    parts = "; ".join(filter(None, [data, columns_in_words(method, given), *settings]))
    return f"{parts[:1].upper() if parts[:1].isascii() else parts[:1]}{parts[1:]}."


def rows_in_words(in_use: int, of: int, noun: str = "row") -> str:
    return counted(of, noun) if in_use == of else f"{in_use} of {counted(of, noun)}"


def columns_in_words(method: Method, given: Mapping[str, Any]) -> str:
    fields = {each.name: each for each in method.inputs if given.get(each.name)}
    factors = [name for name in _FACTORS if name in fields]
    measured = next((name for name in ("y", "x") if name in fields), None)
    if measured and factors:
        lead = f"{_names(given[measured])} by {' and '.join(_names(given[name]) for name in factors)}"
        said = [measured, *factors]
    elif "formula" in fields:
        lead, said = f"model `{lit(given['formula'])}`", ["formula"]
    else:
        lead, said = "", []
    return ", ".join(
        filter(None, [lead, *(pick(each, given[name]) for name, each in fields.items() if name not in said)])
    )


def pick(field: Input, value: Any) -> str:
    if field.name == "formula":
        return f"the model `{lit(value)}`"
    return f"{_names(value)} as {_in_sentence(field.label)}"


def setting(option: Option, value: Any) -> str:
    label = "α" if _is_alpha(option) else _in_sentence(option.label)
    try:
        parsed = option.parse(value)
    except InputError:
        return f"{label}: {lit(str(value)[:_LONGEST_VALUE])}"
    if isinstance(option, Choice):
        chosen = option.choices[parsed]
        return f"{label}: {chosen.partition(' (')[0] if option.name == 'distribution' else chosen}"
    if isinstance(option, Flag):
        return f"{label}: {'yes' if parsed else 'no'}"
    if isinstance(parsed, dict):
        return f"{label}: {', '.join(f'{lit(name)} = {lit(entry)}' for name, entry in parsed.items())}"
    if isinstance(option, Text | Level):
        return f"{label}: `{lit(parsed)}`" if isinstance(option, Text) else f"{label}: {lit(parsed)}"
    text = option.text(parsed).replace("\n", "; ")
    shown = lit(text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…")
    return f"{label} = {shown}" if _is_alpha(option) else f"{label}: {shown}"


def _is_alpha(option: Option) -> bool:
    return option.label == ALPHA.label


def _names(value: Any) -> str:
    return f"**{listing(value if isinstance(value, list) else [value], 50)}**"


def _in_sentence(label: str) -> str:
    """Without its capital, unless that belongs to a symbol or an abbreviation."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label
