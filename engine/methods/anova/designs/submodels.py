"""Sums of squares of Types I to III, each as the drop in the residual sum of squares from one model to another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ....declaration import Choice
from ....worked import Expr, Prose, Sheet, Solved, Symbol
from .f_tests import Effect, Row

Model: TypeAlias = tuple[Effect, ...]

TYPES = {1: "Type I (in order)", 2: "Type II (after the others)", 3: "Type III (dropped from the full model)"}
NUMERALS = {1: "I", 2: "II", 3: "III"}
_RULES = {
    1: "Type I adds the terms one at a time, so each is adjusted only for those before it.",
    2: "Type II adds each term last, after all terms that do not contain it.",
    3: "Type III drops each term from the full model, with the effects constrained to sum to 0.",
}
_MOST_NAMED = 3
# What rounding leaves of a difference of two equal sums, relatively.
_NOISE = 1e-13


def type_option(default: int) -> Choice:
    help = "R's anova gives Type I, car::Anova Type II, and SPSS Type III. In a balanced design they agree."
    return Choice("ss_type", "Sums of squares", default, TYPES, convention=True, help=help)


@dataclass(frozen=True, eq=False)
class Fitted:
    rss: Symbol
    rank: Symbol


def settled(squares: Expr, scale: Expr, subtracted: bool = True) -> Expr:
    """A part of the sum of squares `scale`, or 0 if it is only rounding, which a subtraction leaves more of."""
    noise = _NOISE if subtracted and isinstance(squares.value, float) else _NOISE**2
    return Solved(squares, 0) if 0 < abs(squares.value) <= noise * float(scale) else squares


class Submodels:
    """`pairs` gives each term the model without it and the model with it. `models` lists them, smallest first."""

    def __init__(self, effects: Sequence[Effect], ss_type: int) -> None:
        self.full, self.ss_type = tuple(effects), ss_type
        self.pairs = {effect: self._pair(effect) for effect in effects}
        used = dict.fromkeys([*(model for pair in self.pairs.values() for model in pair), self.full])
        self.models = sorted(used, key=lambda model: (len(model), [self.full.index(each) for each in model]))

    def _pair(self, effect: Effect) -> tuple[Model, Model]:
        if self.ss_type == 1:
            larger = self.full[: self.full.index(effect) + 1]
        else:
            larger = tuple(each for each in self.full if self.ss_type == 3 or not effect.parts < each.parts)
        return tuple(each for each in larger if each != effect), larger

    @property
    def is_small(self) -> bool:
        return len(self.full) <= _MOST_NAMED

    def symbol(self, stem: str, model: Model) -> str:
        """As in RSS(1, A, B), or by number if the terms are many."""
        if self.is_small:
            return f"{stem}({', '.join(['1', *(effect.symbol for effect in model)])})"
        return f"{stem}^{{({self.models.index(model) + 1})}}"

    def key(self, model: Model) -> str:
        return f"rss[{'+'.join(effect.key for effect in model) or 1}]"

    def name(self, model: Model) -> str:
        return " + ".join(effect.name for effect in model) or "the mean alone"

    def show(self, sheet: Sheet, fits: Mapping[Model, Fitted]) -> None:
        rows = [
            (Prose(f"${self.symbol('M', model)}$"), Prose(self.name(model)), fits[model].rank, fits[model].rss)
            for model in self.models
        ]
        sheet.grid("The models", ("Model", "Terms", "Rank $r$", "$RSS$"), rows, most=len(rows))

    def drops(self, sheet: Sheet, fits: Mapping[Model, Fitted]) -> list[Row]:
        """A step with the keys `ss[·]` and `df[·]`."""
        sheet.step(
            "squares", f"Sums of squares, Type {NUMERALS[self.ss_type]}",
            "A term is credited with the drop in $RSS$ that it brings, and with the rise in rank as its degrees of "
            f"freedom. {_RULES[self.ss_type]}",
        )  # fmt: skip
        rows = []
        for effect, (smaller, larger) in self.pairs.items():
            without, within = fits[smaller], fits[larger]
            models = f"${self.symbol('M', smaller)}$ against ${self.symbol('M', larger)}$"
            sheet.say(f"**{effect.name}:** {models}.")
            drop = without.rss - within.rss
            squares = sheet.let(
                f"ss[{effect.key}]", f"Sum of squares of {effect.name}", f"S_{{{effect.symbol}}}",
                Solved(drop, 0) if within.rank.value == without.rank.value else settled(drop, without.rss),
            )  # fmt: skip
            label = f"Degrees of freedom of {effect.name}"
            df = sheet.let(f"df[{effect.key}]", label, f"df_{{{effect.symbol}}}", within.rank - without.rank)
            rows.append(Row(effect, df, squares))
        return rows
