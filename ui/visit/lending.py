"""The columns of a method that is new to a table: lent by earlier problems where they mean the same, or guessed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.declaration import Form, Groups, Method

from . import terms
from .counts import COUNT
from .picks import best_form, fills, first_picks, translated
from .problem import BLANK, Choice, Origin, Problem

_SUMMED_UP = {
    "mean": "These data are summaries (n, mean and sd)",
    "lower": "These data are counts in classes",
}


def with_columns(problem: Problem, lenders: Sequence[Problem], fixed: Mapping[str, Any], form: Form | None) -> Problem:
    method, reading = problem.method, problem.reading
    if reading is None or reading.table is None:
        return replace(problem, form=form or best_form(method, fixed)).with_values(fixed, Origin.CARRIED)
    if COUNT in reading.roles and COUNT not in problem.choices and all(each.name != COUNT for each in method.inputs):
        problem = problem.with_values({COUNT: reading.roles[COUNT]}, Origin.GUESSED)
    counts = {COUNT: problem.typed(COUNT)} if problem.typed(COUNT) else {}
    lent = [_lent(each, method, with_guesses=False) for each in lenders]
    known = {name: value for each in reversed(lent) for name, value in each.items() if name != COUNT} | counts
    shown = _lent(lenders[0], method, with_guesses=True) if lenders else {}
    hints = {**reading.roles, **(shown if fills(method, shown, reading.table) else {})}
    if form is None:
        latest = [*reading.roles, *counts, *(shown if fills(method, shown, reading.table) else known)]
        form = best_form(method, [*fixed, *counts] if fills(method, fixed, reading.table) else [*fixed, *latest])
    problem = replace(problem, form=form)
    assert problem.table is not None
    described = [*reading.roles, *(name for each in lenders for name in each.picks)] if counts else []
    lacking = _lacking(method, [*known, *described])
    hints |= {"response": shown.get("response")}
    picks = first_picks(problem.inputs, problem.table, fixed, hints | known, guesses=not (lacking or counts))
    choices = {
        name: Choice(value, Origin.CARRIED if name in fixed or known.get(name) == value else Origin.GUESSED)
        for name, value in picks.items()
        if value not in BLANK
    }
    is_short = any(not each.optional and each.name not in choices for each in problem.inputs)
    notes = [f"{lacking}, but this method needs the single observations."] if lacking and is_short else []
    return replace(problem, choices={**problem.choices, **choices}, notes=(*problem.notes, *notes))


def _lent(lender: Problem, method: Method, with_guesses: bool) -> dict[str, Any]:
    """The lender's columns, by the names of the inputs of `method` that mean the same."""
    origins = {name: lender.choices[name].origin for name in lender.picks}
    # A student who has changed something in a problem has accepted the rest of it.
    with_guesses = with_guesses or any(each.origin == Origin.CHOSEN for each in lender.choices.values())
    picks = {name: value for name, value in lender.picks.items() if with_guesses or origins[name] != Origin.GUESSED}
    if lender.table is None or not picks:
        return {}
    is_paired = any(each.name == "y" and each.optional for each in lender.inputs)
    if "y" not in lender.form.inputs and "group" in picks:
        picks = {"y" if name == "x" else name: value for name, value in picks.items()}
    is_whole = len(picks) == len(lender.picks)
    lent = (translated(picks, lender.table) if is_whole else {}) | picks
    if "formula" in lent and "formula" not in picks:
        lent["formula"] = _with_joint_term(lender, lent["formula"])
    sample = lent.get("x") if is_paired or "y" not in lent or lender.method.chapter == "correlation" else lent["y"]
    needs = {each.name: each for each in method.inputs}
    if list(needs) == ["columns"]:
        together = [lent.get("x"), lent.get("y"), *lent.get("columns", ()), *lent.get("given", ())]
        lent = {"columns": list(filter(None, together))} if sum(map(bool, together)) > 1 else {}
    elif "formula" in picks and "formula" in needs:
        lent = {"formula": picks["formula"]}
    elif "y" not in needs or needs["y"].optional:
        # The y of a regression or a correlation must not turn a one-sample test into a paired one.
        lent = {name: value for name, value in lent.items() if name != "y" or is_paired} | {"x": sample}
    elif "y" not in lent and any(isinstance(each, Groups) for each in needs.values()):
        lent = {name: value for name, value in lent.items() if name != "x"} | {"y": sample}
    return {name: value for name, value in (lent | {"response": sample}).items() if value}


def _with_joint_term(lender: Problem, formula: str) -> str:
    """The columns alone give an additive model, but the lender's factors may be crossed or nested."""
    is_crossed = any(each.name == "interaction" and lender.parsed(each) is True for each in lender.options)
    sign = "/" if lender.method.id == "nested-anova" else "*" if is_crossed else "+"
    response, right = terms.split(formula)
    return terms.joined(response, [f" {sign} ".join(right)])


def _lacking(method: Method, known: Collection[str]) -> str:
    takes = {each.name for each in method.inputs}
    return next((what for name, what in _SUMMED_UP.items() if name in known and name not in takes), "")
