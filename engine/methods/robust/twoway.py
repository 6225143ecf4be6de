"""Two-way analysis of variance by rank-based fits: each effect is dropped in turn from the full model."""

import numpy as np

from ...blocks.decision import p_value
from ...blocks.sample import require_spread
from ...declaration import ALPHA, Factor, Flag, Groups, Numbers, Variable, method
from ...declaration.typed import stored
from ...distributions import laws
from ...linear import Fit
from ...linear.refusals import check_magnitudes
from ...worked import Index, Sheet, Symbol, lit, number, p_equals
from . import r_code, theory
from .checks import check_spread
from .dispersion import (
    SCORES,
    dispersion,
    drop_statistic,
    explain,
    reduction,
    residual_df,
    residuals_of,
    say_if_not_unique,
)
from .fit import RankFit, rank_fit, remembered
from .layout import Layout
from .pictures import draw_residuals
from .scale import scales


@method(
    "rank-twoway",
    "Rank-based two-way ANOVA",
    chapter="robust",
    topic="Rank-based ANOVA",
    question="Do two factors matter, and do they interact, if there are outliers?",
    inputs=(Numbers("y", "Response", "y_i"), Groups("a", "Factor A", "i"), Groups("b", "Factor B", "j")),
    options=(Flag("interaction", "Include the interaction", True), SCORES, ALPHA),
    asks=("df[*]", "reduction[*]", "tau", "df2", "F[*]", "p[*]"),
    words=("robust ANOVA", "raov", "factorial design", "interaction", "profile plot", "Type III"),
    theory=theory.TWOWAY,
    r=r_code.TWOWAY,
)
def rank_twoway(sheet: Sheet, y: Variable, a: Factor, b: Factor, interaction: bool, scores: str, alpha: Symbol) -> None:
    layout = remembered(y, ("layout", interaction), lambda: Layout.of(a, b, interaction))
    require_spread(y)
    check_magnitudes([y.title], [y.value])

    def fit_without(effect: str | None) -> RankFit:
        return remembered(y, (interaction, scores, effect), lambda: rank_fit(layout.columns(effect), y.value, scores))

    sheet.step(
        "model", "Model and hypotheses",
        rf"$\alpha_i$ is the effect of {a.name} and $\beta_j$ that of {b.name}. "
        + r"The interaction $\gamma_{ij}$ is what their sum misses. " * interaction
        + "Each set of effects adds up to 0, and for each $H_0$ says that all of them are 0. "
        f"The significance level is {number(alpha, 10)}.",
    )  # fmt: skip
    sheet.formula("", r"y_{ijk} = \mu + \alpha_i + \beta_j" + r" + \gamma_{ij}" * interaction + r" + \varepsilon_{ijk}")
    n = sheet.let("n", "Observations", "n", len(y))
    levels = [sheet.let(None, f"Levels of {each.name}", name, len(each)) for each, name in ((a, "I"), (b, "J"))]
    count = levels[0] * levels[1] - 1 if interaction else levels[0] + levels[1] - 2
    p = sheet.let(None, "Coefficients besides the intercept", "p", count)

    sheet.step("full", "The full model", "A search finds the locations of the cells that make the dispersion smallest.")
    fit = fit_without(None)
    cells = layout.locations(fit)
    rows = [(label, *heights) for label, heights in zip(a.labels, cells.tolist(), strict=True)]
    sheet.grid(f"Fitted locations: {a.name} by {b.name}", [a.name, *map(lit, b.labels)], rows)
    say_if_not_unique(sheet, fit)
    _draw_profile(sheet, y, a, b, cells, interaction)
    step, e = explain(sheet, n, scores), residuals_of(fit, y.rows)
    sheet.say(r"Each residual $e_i$ is an observation $y_i$ less the fitted location $\hat y_i$ of its cell.")
    own = Symbol(r"\hat y_i", cells[a.codes, b.codes], y.rows)
    least = dispersion(sheet, e, n, step, "dispersion_full", "Dispersion", before=[y, own])

    sheet.step(
        "drops",
        "Drop each effect",
        "Fit again without one effect, keeping all the others (Type III). Each fit has its own residuals and scores.",
    )
    titles = [a.title, b.title, f"{a.title} × {b.title}"][: len(layout.effects)]
    marks = ["A", "B", "AB"][: len(titles)]
    effects = Index("k", "effect", list(layout.effects), subscripts=marks, spellings=titles)
    each_without = [
        dispersion(
            sheet, residuals_of(fit_without(effect), y.rows), n, step, None, f"Dispersion without {lit(title)}",
            f"D_{{{lit(mark)}}}", tabled=False,
        )
        for effect, title, mark in zip(layout.effects, titles, marks, strict=True)
    ]  # fmt: skip
    without = sheet.column(
        "dispersion",
        "Dispersion without the effect",
        "D_k",
        Symbol("D_k", [float(each) for each in each_without], effects),
    )
    every = range(len(effects))
    drop = sheet.column("reduction", "Reduction", r"\mathrm{RD}_k", reduction(without, least), worked=every)
    sheet.say(
        "A factor has one degree of freedom less than it has levels."
        + " The interaction has the product of the two." * interaction
    )
    widths = Symbol(r"\nu_k", np.array([len(columns) for columns in layout.effects.values()]), effects, count=True)
    df = sheet.column("df", "Degrees of freedom", r"\nu_k", widths)
    sheet.table("The drops", effects, df, without, drop)

    if (tau := scales(sheet, fit, e, n, p, scores).tau) is None:
        sheet.conclude(
            f"**The effects of {a.name} and {b.name} on {y.name} cannot be tested**: the scale is undefined."
        )
        return
    sheet.step("table", "Robust ANOVA table", r"A useless coefficient lowers the dispersion by about $\hat\tau/2$.")
    residual = residual_df(sheet, n, p)
    statistic = sheet.column("F", "Test statistic", "F_k", *drop_statistic(drop, df, tau), worked=every)
    law = laws.f(df, residual)
    critical = sheet.column("critical", "Critical value", "c_k", law.quantile(1 - alpha))
    tail = p_value(sheet, "p", statistic, law, symbol="p_k")
    r2 = sheet.column("r2", "Effect size: partial robust $R^2$", "R^2_k", drop / (drop + residual * tau / 2))
    found = (tail - alpha).keys <= 0
    verdicts = ("Significant?", ["yes" if each else "no" for each in found])
    sheet.table(
        "Robust ANOVA table", effects, df, drop, ("Mean RD", drop / df), statistic, critical, tail, r2, verdicts
    )
    evidence = [f"($F({df[k]}, {residual}) = {statistic[k]}$, ${p_equals(tail[k])}$)" for k in every]
    _conclude(sheet, y, a, b, found, evidence)

    sheet.step("trust", "Can we trust it?", "The cells may have any shape, but should have the same shape and spread.")
    if not sheet.is_rerun:
        draw_residuals(sheet, cells[a.codes, b.codes], fit.residuals, y.rows)
        check_spread(sheet, fit, cells[a.codes, b.codes])
        _least_squares(sheet, y, layout, effects, df, residual, tail)
    same = {"y": y.title, "alpha": stored(alpha.value)}
    sheet.link(
        "Work through the least-squares analysis", "twoway-anova", a=a.title, b=b.title, interaction=interaction, **same
    )


def _draw_profile(sheet: Sheet, y: Variable, a: Factor, b: Factor, cells: np.ndarray, interaction: bool) -> None:
    lines, across, heights = (a, b, cells) if len(a) <= len(b) else (b, a, cells.T)
    caption = (
        "Lines that are far from parallel point to an interaction." if interaction else "The model makes them parallel."
    )
    sheet.figure(
        "robust.profile", "Profile plot", f"The fitted location of each cell. {caption}", place="headline",
        cells=heights, lines=lines.labels, levels=across.labels, line_title=lines.title, x_title=across.title,
        y_title=y.title,
    )  # fmt: skip


def _conclude(sheet: Sheet, y: Variable, a: Factor, b: Factor, found: np.ndarray, evidence: list[str]) -> None:
    claims = [f"{each.name} has a main effect on {y.name}" for each in (a, b)] + [f"{a.name} and {b.name} interact"]
    sentences = [
        f"**The data {'show' if is_found else 'do not show'} that {claim}** {shown}."
        for claim, is_found, shown in zip(claims, found, evidence, strict=False)
    ]
    if found[2:].any():
        sentences.append("With an interaction, each main effect is only an average over the other factor.")
    sheet.conclude(" ".join(sentences))


def _least_squares(
    sheet: Sheet, y: Variable, layout: Layout, effects: Index, df: Symbol, residual: Symbol, tail: Symbol
) -> None:
    full, *smaller = (Fit([np.ones(len(y)), *layout.columns(each)], y.value, True) for each in (None, *layout.effects))
    if full.perfect:
        return
    gains = np.array([max(float(each.rss / full.rss) - 1, 0) for each in smaller]).round(12)
    statistic = Symbol("F", gains, effects) * residual / df
    columns = [("$F$ by least squares", statistic), ("Its $p$", laws.f(df, residual).upper(statistic))]
    sheet.table("Beside least squares (Type III)", effects, *columns, ("Rank-based $p$", tail))
