"""Forward, backward and stepwise selection of terms."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...declaration import Choice, Number, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula, readable
from ...linear.step import as_code, equation, refuse_saturated, say_notes
from ...worked import Expr, Index, Sheet, Slip, Symbol, counted, listing, lit, number
from .common import total_squares
from .criteria import SELECTION_PITFALL, TITLES, adjusted_r_squared, information, mallows
from .moves import Model, Round, by_score, by_tests, rounds
from .stepwise_text import THEORY, r_code
from .subsets import MOST_PREDICTORS

MOST_TERMS = 50
_LATEX = {"aic": r"\mathrm{AIC}_#", "bic": r"\mathrm{BIC}_#", "cp": "C_{p,#}", "adjusted-r2": "R^2_{a,#}", "f": "F_#"}
_TITLES = TITLES | {"f": "F tests"}
_BY_TESTS = {"criterion": ("f",)}
_DIRECTIONS = {"both": "add and drop", "forward": "forward: add", "backward": "backward: drop"}
_STARTS = {"empty": "no terms", "full": "the full model"}
_Score = Callable[[Expr, Expr], tuple[Any, ...]]


@method(
    "stepwise",
    "Stepwise selection",
    chapter="regression",
    topic="Choosing a model",
    question="Which terms stay if they are added or dropped one at a time?",
    inputs=(Formula(label="Full model"),),
    options=(
        Choice("direction", "Direction", "both", _DIRECTIONS),
        Choice("start", "Start from", "empty", _STARTS, when={"direction": ("both",)}),
        Choice("criterion", "Choose by", "aic", _TITLES),
        Number("alpha", "Add a term if p ≤", 0.05, r"\alpha", above=0, below=1, when=_BY_TESTS),
        Number("alpha_remove", "Drop a term if p >", 0.05, r"\alpha_r", above=0, below=1, when=_BY_TESTS),
    ),
    asks=("criterion[*]", "steps", "parameters", "rss"),
    words=("forward selection", "backward elimination", "variable selection", "AIC", "BIC", "step", "stepAIC"),
    theory=THEORY,
    r=r_code,
)  # fmt: skip
def stepwise(
    sheet: Sheet, formula: Design, direction: str, start: str, criterion: str, alpha: Symbol, alpha_remove: Symbol
) -> None:
    full, from_full = formula, direction == "backward" or start == "full"
    _require_suitable(full, direction == "both" and alpha.value > alpha_remove.value)
    sheet.step("rules", "The rules", f"The candidates are the terms of {as_code(full)}.")
    say_notes(sheet, full)
    verb = {"both": "adds or drops", "forward": "adds", "backward": "drops"}[direction]
    sheet.say(
        f"We start from {'the full model' if from_full else 'the model with no terms'}. Each round {verb} one whole "
        "term, and an interaction is only ever in with its parts. $m$ counts a model's coefficients, and "
        r"$\mathrm{RSS}$ is its residual sum of squares."
    )
    n = sheet.let("n", "Observations", "n", full.n)
    if criterion == "f":
        enters = f"The strongest term enters if its partial F test has $p \\le {number(alpha, 10)}$."
        leaves = f"The weakest term leaves if its partial F test has $p > {number(alpha_remove, 10)}$."
        sheet.say(" ".join([leaves] * (direction != "forward") + [enters] * (direction != "backward")))
        score, choose = None, by_tests(full.n, float(alpha), float(alpha_remove))
    else:
        score, sign = _score(sheet, full, criterion, n), -1 if criterion == "adjusted-r2" else 1
        sheet.say(
            f"The move that gives the {'largest' if sign < 0 else 'least'} {TITLES[criterion]} is made, "
            f"until none improves it."
        )
        choose = by_score(partial(_signed, score, sign))
    key = ("stepwise", direction, from_full, criterion, alpha.value, alpha_remove.value)
    if key not in full.memo:
        full.memo[key] = list(rounds(full, from_full, direction, choose))
    path: list[Round] = full.memo[key]
    for count, each in enumerate(path, 1):
        _round(sheet, full, count, each, criterion, score, n)

    sheet.step("path", "The path", "The model after each step; step 0 is the start.")
    _path(sheet, path, criterion, score, n)
    final = full.submodel(path[-1].current.terms)
    sheet.let("steps", "Steps taken", "s", len(path) - 1)
    sheet.let("parameters", "Coefficients of the final model", "m", path[-1].current.size)
    sheet.let("rss", "Its residual sum of squares", r"\mathrm{RSS}", Symbol(r"\mathrm{RSS}", path[-1].current.rss))
    if final.p and not final.projection.aliased:
        sheet.formula("Its fit", equation(final))
        sheet.link("Fit and check the chosen model", "linear-model", formula=final.formula.text)
    if full.p - full.intercept <= MOST_PREDICTORS:
        sheet.link("Compare with the best of all subsets", "best-subsets", formula=full.formula.text)
    sheet.note(SELECTION_PITFALL)
    left_out = listing(term.title for term in full.terms if term not in final.terms)
    sheet.conclude(
        f"**Selection by {_TITLES[criterion]} keeps {listing((term.title for term in final.terms), 12) or 'no term'} "
        f"in the model for {lit(full.response)}**, after {counted(len(path) - 1, 'step')}."
        + f" Left out: {left_out}."
        * bool(left_out)
    )


def _require_suitable(full: Design, could_cycle: bool) -> None:
    if not 1 <= len(full.terms) <= MOST_TERMS:
        raise InputError(
            f"Stepwise selection takes 1 to {MOST_TERMS} terms, and this formula has {len(full.terms)}. Change it."
        )
    if could_cycle:
        raise InputError(
            "A term could enter and leave again for ever. Make the level to drop at least the level to add."
        )
    refuse_saturated(full)
    if full.fit.perfect:
        raise InputError(
            "The full model fits perfectly: its residual sum of squares is 0, so the criteria are undefined. "
            "Best subsets finds the smallest model that does so."
        )


def _score(sheet: Sheet, full: Design, criterion: str, n: Symbol) -> _Score:
    """The criterion as a function of RSS and m."""
    if criterion == "adjusted-r2":
        tss = total_squares(sheet, full, n, keys=())
        return lambda rss, m: adjusted_r_squared(rss, tss, n, n - m, full.intercept)
    if criterion == "cp":
        rss_full, p = Symbol(r"\mathrm{RSS}_{\mathrm{full}}", full.fit.rss), Symbol(r"m_{\mathrm{full}}", full.p)
        variance = sheet.let(None, "Error variance, from the full model", r"\hat\sigma^2", rss_full / (n - p))
        return lambda rss, m: mallows(rss, variance, n, m)
    return lambda rss, m: information(criterion, rss, n, m)


def _signed(score: _Score, sign: int, model: Model) -> float:
    return sign * float(score(Symbol("", model.rss), Symbol("", model.size))[0])


def _columns(models: list[Model], index: Index) -> tuple[Symbol, Symbol]:
    rss = Symbol(rf"\mathrm{{RSS}}_{index.letter}", np.array([model.rss for model in models]), index)
    return rss, Symbol(f"m_{index.letter}", [model.size for model in models], index, count=True)


def _f_column(pairs: list[tuple[Model, Model]], index: Index, n: Symbol) -> tuple[Expr, Symbol, Expr, Expr]:
    """The drop in RSS per coefficient, the larger model's variance, and both degrees of freedom."""
    ordered, k = [sorted(pair, key=lambda model: model.size) for pair in pairs], index.letter
    rss, m = _columns([large for _, large in ordered], index)
    drop = Symbol(rf"\Delta_{k}", np.array([small.rss - large.rss for small, large in ordered]), index)
    df1 = Symbol(f"d_{k}", [large.size - small.size for small, large in ordered], index, count=True)
    rss, m = rss.called(rf"\mathrm{{RSS}}^+_{k}"), m.called(f"m^+_{k}")
    return drop, df1, rss, n - m


def _round(
    sheet: Sheet, full: Design, count: int, this: Round, criterion: str, score: _Score | None, n: Symbol
) -> None:
    current, is_last = this.current, this.chosen.term is None
    title = (
        f"Round {count}: {'stop' if is_last else 'drop a term' if this.chosen.size < current.size else 'add a term'}"
    )
    sheet.step(
        f"round-{count}",
        title,
        f"The current model is `{lit(readable(full.formula.with_terms(current.terms).text, keep_backticks=True))}`.",
    )
    models = [model for model in this.models if score is not None or model.term is not None]
    if len(this.models) == 1:
        return sheet.say("No move is left, so the search stops.")
    index = Index("j", "move", range(1, len(models) + 1), [model.label for model in models])
    rss, m = _columns(models, index)
    latex, worked = _LATEX[criterion].replace("#", "j"), [models.index(this.chosen) if this.chosen in models else 0]
    if score is None:
        if count == 1:
            sheet.say(
                r"A move changes RSS by $\Delta$ and $m$ by $d$. A raised $+$ marks the larger of the two models."
            )
        drop, df1, larger, df2 = _f_column([(current, model) for model in models], index, n)
        f = sheet.column(None, "Partial F", latex, (drop / df1) / (larger / df2), worked=worked)
        results = [f, sheet.column(None, "p-value", "p_j", laws.f(df1, df2).upper(f), worked=worked)]
    else:
        results = [sheet.column(None, TITLES[criterion], latex, score(rss, m)[0], worked=worked)]
    changes = [
        (abs(each.size - current.size), abs(each.rss - current.rss)) if each.term else (None, None) for each in models
    ]
    df, squares = zip(*changes, strict=True)
    sheet.table("The possible moves", index, ("df", df), ("Change in RSS", squares), rss, m, *results, most=len(models))
    return sheet.say("No move qualifies, so the search stops." if is_last else f"So we **{lit(this.chosen.label)}**.")


def _path(sheet: Sheet, path: list[Round], criterion: str, score: _Score | None, n: Symbol) -> None:
    models, labels = [each.current for each in path], ["start", *(each.chosen.label for each in path[:-1])]
    index, latex = Index("k", "step", range(len(path))), _LATEX[criterion].replace("#", "k")
    rss, m = _columns(models, index)
    shown = [rss, m]
    if score is not None:
        shown.append(sheet.column("criterion", TITLES[criterion], latex, *score(rss, m)))
    elif path[1:]:
        moves = Index("k", "step", range(1, len(path)))
        drop, df1, larger, df2 = _f_column([(each.current, each.chosen) for each in path[:-1]], moves, n)
        slip = Slip("sums-for-means", drop / larger, "This compares the sums of squares. Divide each by its df first.")
        shown.append(sheet.column("criterion", "Partial F", latex, (drop / df1) / (larger / df2), slip, worked=()))
    sheet.table("The steps", index, ("Move", labels), *shown, most=len(path))
    sheet.figure(
        "regression.path", "The path of the search", "The model after each step.", place="headline",
        heights=rss if score is None else shown[-1], labels=labels,
        x_title="Step", y_title="Residual sum of squares" if score is None else TITLES[criterion], best=len(path) - 1,
    )  # fmt: skip
