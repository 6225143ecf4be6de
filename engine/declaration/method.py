"""A method: a frozen declaration, and one plain function that writes on a sheet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .inputs import Input
from .options import Option

CHAPTERS = {
    "basics": "Basics",
    "regression": "Regression",
    "diagnostics": "Diagnostics",
    "anova": "ANOVA",
    "ranks": "Rank tests",
    "robust": "Robust regression",
    "fit": "Goodness of fit",
    "correlation": "Correlation",
    "tables": "Statistical tables",
}


@dataclass(frozen=True)
class Theory:
    """All in prose. `formulas` pairs a caption with LaTeX, and `results` are the theorems the method rests on."""

    use: str
    idea: str
    assumptions: Sequence[str]
    formulas: Sequence[tuple[str, str]]
    results: Sequence[str] = ()
    pitfalls: Sequence[str] = ()


@dataclass(frozen=True)
class RCode:
    """R that gives the same numbers. Each input and option is a variable of its own name, and the table is `d`.

    `checks` maps value keys to R expressions, for the tests. `note` is prose on where R's defaults differ.
    """

    code: str
    checks: Mapping[str, str]
    packages: Sequence[str] = ()
    note: str = ""


@dataclass(frozen=True)
class Form:
    """One way to give the data, by the names of its inputs. The function receives the other inputs as None."""

    label: str
    inputs: Sequence[str]


@dataclass(frozen=True, eq=False)
class Method:
    """`topic` groups a chapter's methods, and `question` is what the method answers, in a student's words.

    `asks` are the keys that homework asks for, in order, with `mean[*]` for all entries. `words` are synonyms and
    R functions to search by.
    """

    id: str
    title: str
    chapter: str
    topic: str
    question: str
    inputs: Sequence[Input]
    options: Sequence[Option]
    forms: Sequence[Form]
    asks: Sequence[str]
    words: Sequence[str]
    theory: Theory = field(repr=False)
    r: RCode | Callable[[Mapping[str, Any]], RCode] = field(repr=False)
    work: Callable[..., None] = field(repr=False)

    @property
    def parameters(self) -> list[Input | Option]:
        return [*self.inputs, *self.options]


def method(
    id: str,
    title: str,
    *,
    chapter: str,
    topic: str,
    question: str,
    inputs: Sequence[Input] = (),
    options: Sequence[Option] = (),
    forms: Sequence[Form] = (),
    asks: Sequence[str],
    words: Sequence[str] = (),
    theory: Theory,
    r: RCode | Callable[[Mapping[str, Any]], RCode],
) -> Callable[[Callable[..., None]], Method]:
    """Declare the function below, which takes the sheet, then each input and option by name."""
    assert chapter in CHAPTERS
    forms = forms or (Form("Columns", [each.name for each in inputs]),)
    return lambda work: Method(
        id, title, chapter, topic, question, inputs, options, forms, asks, words, theory, r, work
    )
