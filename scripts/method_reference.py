"""Write docs/methods.md from the declarations."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import engine
from engine import declaration as kinds
from engine.declaration import CHAPTERS, Input, Method, Option
from engine.distributions.families import FAMILIES, Family, Parameter
from engine.examples import examples
from engine.export.markdown import prose
from engine.linear.input import Formula

PAGE = Path(__file__).resolve().parents[1] / "docs" / "methods.md"
_OPENING = """\
# Method reference

Generated from the declarations by `python -m scripts.method_reference`.

Each name is an argument of `engine.solve`, and a `name=value` on the command line. Options marked † choose among
accepted definitions, which the checker recognises. The values listed are those that homework usually asks for, with
`[*]` for a group, a coefficient, a pair or a row; `solution.values` holds the rest as well.
[Python and the shell](python.md) has the rules that all methods share."""
# The first that fits, so a subclass stands before its parent.
_TAKES: dict[type, str] = {
    Formula: "a formula",
    kinds.NumberColumns: "columns of numbers",
    kinds.Numbers: "a column of numbers",
    kinds.Groups: "a column of labels",
    Input: "a column",
    kinds.Flag: "`true`, `false`",
    kinds.Number: "a number",
    kinds.NumberList: "numbers",
    kinds.Matrix: "rows of numbers",
    kinds.NamedValues: "`name = value; …`",
    kinds.RowList: "row numbers",
    kinds.Row: "a row number",
    kinds.Level: "a level",
    Option: "text",
}


def reference() -> str:
    chapters = {
        title: [each for each in engine.methods().values() if each.chapter == id] for id, title in CHAPTERS.items()
    }
    contents = "\n".join(f"- **{title}:** {', '.join(map(_link, methods))}" for title, methods in chapters.items())
    parts = [_OPENING, contents]
    for title, methods in chapters.items():
        parts += [f"## {title}", *(part for method in methods for part in _entry(method))]
    families = ["| `distribution` | `parameters` |", "|---|---|", *map(_family_row, FAMILIES.values())]
    parts += ["## Distributions", "\n".join(families)]
    return "\n\n".join(parts) + "\n"


def _link(method: Method) -> str:
    return f"[{method.id}](#{method.id})"


def _entry(method: Method) -> Iterator[str]:
    yield f"### {method.id}"
    yield f"**{prose(method.title)}{'' if method.title.endswith('?') else '.'}** {prose(method.question)}"
    rows = (_row(method, each) for each in method.parameters)
    yield "\n".join(["| Name | Meaning | Takes | Default |", "|---|---|---|---|", *rows])
    if len(method.forms) > 1:
        yield f"Give {'; or '.join(_code(form.inputs) for form in method.forms)}."
    yield f"Values: {_code(_asked(method))}."


def _asked(method: Method) -> list[str]:
    """A column may be asked for by its bare name."""
    shipped = (each for each in examples() if each.method == method.id and not each.obtain)
    keys = next(shipped).solve().values
    columns = {key.partition("[")[0] for key in keys if "[" in key} - set(keys)
    return [f"{ask}[*]" if ask in columns else ask for ask in method.asks]


def _row(method: Method, parameter: Input | Option) -> str:
    conditions = parameter.when.items() if isinstance(parameter, Option) else ()
    applies = " and ".join(_condition(method, name, values) for name, values in conditions)
    meaning = re.sub(r"([|*<])", r"\\\1", parameter.label) + f", if {applies}" * bool(applies)
    mark = " †" * getattr(parameter, "convention", False)
    return f"| `{parameter.name}`{mark} | {meaning} | {_takes(parameter)} | {_default(parameter)} |"


def _condition(method: Method, name: str, values: Sequence[object]) -> str:
    choices = next(
        (each.choices for each in method.options if each.name == name and isinstance(each, kinds.Choice)), {}
    )
    others = [choice for choice in choices if choice not in values]
    if 0 < len(others) < len(values):
        return f"`{name}` is not {_code(others, ' or ')}"
    return f"`{name}` is {_code(values, ' or ')}"


def _family_row(family: Family) -> str:
    def named(parameter: Parameter) -> str:
        others = (each.parameter for each in family.alternatives if each.replaces == parameter.name)
        return " or ".join(
            f"`{each.name}`" + f" ({each.label})" * (each.label != each.name) for each in (parameter, *others)
        )

    return f"| `{family.id}` | {', '.join(map(named, family.parameters))} |"


def _takes(parameter: Input | Option) -> str:
    if isinstance(parameter, kinds.Choice):
        return _code(parameter.choices)
    if isinstance(parameter, kinds.Integer):
        return f"{parameter.least:,} to {parameter.most:,}"
    return next(words for kind, words in _TAKES.items() if isinstance(parameter, kind))


def _default(parameter: Input | Option) -> str:
    if isinstance(parameter, Input):
        return "optional" * parameter.optional
    if parameter.default is None or isinstance(parameter.default, bool):
        return "" if parameter.default is None else _code([parameter.default])
    text = parameter.text(parameter.default).replace("\n", "; ")
    return _code([text]) if text else ""


def _code(items: Iterable[object], between: str = ", ") -> str:
    return between.join(f"`{str(item).lower() if isinstance(item, bool) else item}`" for item in items)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
