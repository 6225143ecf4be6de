"""What a student's own numbers allow them to decide, by each variant of the test."""

from dataclasses import dataclass

from ..worked import Expr, Rule, Symbol
from ..worked.expression import Op
from ..worked.quantities import Quantity
from .answers import Bounds, Typed
from .paper import Marked, Paper


@dataclass(frozen=True)
class Evidence:
    """`allowed` holds True if the `answers` allow H₀ to be rejected. It `binds` if they show the rule in use."""

    rule: Rule
    allowed: set[bool]
    answers: tuple[Marked, ...]
    binds: bool


class Judge:
    """Of one decision, which any of the `rules` can reach."""

    def __init__(self, paper: Paper, rules: list[Rule]) -> None:
        self._paper, self.rules = paper, rules
        self._alpha = float(paper.solution.options.get("alpha", 0))
        self._answers: dict[str, Marked] = {}
        for each in paper.marked:
            if each.reading is not None and each.box.position is None:
                self._answers |= dict.fromkeys(self._names_of(each), each)

    def evidence(self) -> list[Evidence]:
        found = [each for rule in self.rules for each in (self._by_p(rule), self._by_region(rule)) if each is not None]
        # A statistic that several variants share does not tell which was used, so by itself it stands for the first.
        claimed = {self._quantity(each.rule.statistic) for each in found if each.binds}
        kept = []
        for each in found:
            statistic = self._quantity(each.rule.statistic)
            if each.binds or each.answers != (self._answer(each.rule.statistic),) or statistic not in claimed:
                kept.append(each)
                claimed.add(statistic)
        return kept

    def true_outcome(self, rule: Rule) -> bool:
        if rule.p is not None:
            return float(rule.p) <= self._alpha
        assert rule.statistic is not None
        low, high = (None if each is None else float(each) for each in (rule.low, rule.high))
        return _lies_beyond(float(rule.statistic), low, high)

    def _by_p(self, rule: Rule) -> Evidence | None:
        answer = self._answer(rule.p)
        if answer is None or answer.reading is None:
            return None
        reading = answer.reading
        lowest, highest = (reading.lowest, reading.highest) if isinstance(reading, Bounds) else _span(reading)
        allowed = {True} if highest <= self._alpha else {False} if lowest >= self._alpha else {True, False}
        return Evidence(rule, allowed, (answer,), binds=True)

    def _by_region(self, rule: Rule) -> Evidence | None:
        typed = (self._answer(each) for each in (rule.statistic, rule.low, rule.high))
        answers = tuple(dict.fromkeys(each for each in typed if each and isinstance(each.reading, Typed)))
        if not answers or rule.statistic is None:
            return None
        statistic = self._answer(rule.statistic)
        has_both = statistic in answers and len(answers) > 1
        if statistic and statistic.verdict.status == "convention" and not statistic.stands_for:
            # Such a statistic may be on another scale, so the p-value that it leads to decides.
            allowed = self._outcomes_by_rerun(rule) or {self.true_outcome(rule)}
            return Evidence(rule, allowed, answers, binds=has_both)
        if rule.low is None and rule.high is None:
            allowed = self._outcomes_by_rerun(rule) or {self.true_outcome(rule)}
        else:
            lows, highs = ([None] if each is None else self._values(each) for each in (rule.low, rule.high))
            values = self._values(rule.statistic)
            allowed = {_lies_beyond(value, low, high) for value in values for low in lows for high in highs}
        is_wrong = any(each.departs and not each.verdict.is_right for each in answers)
        return Evidence(rule, allowed, answers, binds=has_both or is_wrong)

    def _outcomes_by_rerun(self, rule: Rule) -> set[bool]:
        return {p <= self._alpha for p in self._by_rerun(self._quantity(rule.p))}

    def _by_rerun(self, quantity: Quantity | None) -> list[float]:
        paper = self._paper
        values = (
            [] if quantity is None else [paper.reruns.value(quantity.name, each) for each in paper.own_variations()]
        )
        return [float(each) for each in values if each is not None]

    def _values(self, expr: Expr) -> list[float]:
        """What the student may have had for it: both ends of what they typed, or what follows from their numbers."""
        if isinstance(expr, Op):
            return [-each for each in self._values(expr.arguments[0])]
        answer, quantity = self._answer(expr), self._quantity(expr)
        if answer and isinstance(typed := answer.reading, Typed) and (answer.stands_for or not answer.is_stand_in):
            return [float(typed.value)] if expr.is_count or typed.equals(float(expr)) else list(_span(typed))
        if quantity is None or not self._paper.departures:
            return [float(expr)]
        if quantity.definition.children:
            replay = self._paper.by_own_numbers
            return list(replay.written(quantity, None)[replay.hands.is_exact])
        return self._by_rerun(quantity) or [float(expr)]

    def _answer(self, expr: Expr | None) -> Marked | None:
        quantity = self._quantity(expr)
        return None if quantity is None else self._answers.get(quantity.name)

    def _quantity(self, expr: Expr | None) -> Quantity | None:
        """Of a symbol, or of its negative."""
        symbol = expr.arguments[0] if isinstance(expr, Op) else expr
        quantity = self._paper.graph.quantity_of(symbol) if isinstance(symbol, Symbol) else None
        return None if quantity is None or quantity.symbol.shape else quantity

    def _names_of(self, marked: Marked) -> list[str]:
        """Its own quantity, and the one that this merely repeats, as "the p-value we decide by" does."""
        if marked.stands_for:
            return [marked.stands_for]
        definition = marked.box.quantity.definition
        repeated = self._quantity(definition) if isinstance(definition, Symbol) else None
        return [marked.box.quantity.name, *([] if repeated is None else [repeated.name])]


def _span(typed: Typed) -> tuple[float, float]:
    return float(typed.value - typed.unit / 2), float(typed.value + typed.unit / 2)


def _lies_beyond(statistic: float, low: float | None, high: float | None) -> bool:
    return bool((low is not None and statistic <= low) or (high is not None and statistic >= high))
