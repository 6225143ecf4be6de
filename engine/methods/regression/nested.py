"""The F test of a model against a submodel."""

from ...blocks.anova_table import HEADINGS
from ...blocks.decision import decide, hypotheses
from ...declaration import ALPHA, RCode, Theory, method
from ...distributions import laws
from ...errors import InputError
from ...linear import Design, Formula, Submodel
from ...linear.step import as_code, refuse_saturated, say_notes, steadied
from ...worked import Expr, Sheet, Slip, Symbol, listing, lit, percent, total
from .common import ASSUMPTIONS, PERFECT, describe_model
from .pictures import draw_both
from .trust import check_fit

THEORY = Theory(
    use="One model is a special case of another, and you ask whether the simpler one will do.",
    idea="Extra columns always lower the residual sum of squares. If they are useless, each lowers it by about "
    r"$\sigma^2$. The test compares the drop per extra column with the full model's estimate of $\sigma^2$.",
    assumptions=("Both models are fitted to the same rows and the same response. In the full one:", *ASSUMPTIONS),
    formulas=(
        ("Test statistic", r"F = \frac{(\mathrm{RSS}_0 - \mathrm{RSS}_1)/(p_1 - p_0)}{\mathrm{RSS}_1/(n - p_1)}"),
    ),
    results=(
        r"Pythagoras: $\mathrm{RSS}_0 - \mathrm{RSS}_1$ is the squared distance between the two vectors of "
        r"fitted values.",
        r"By Cochran's theorem it is independent of $\mathrm{RSS}_1$, and under $H_0$, $F \sim F(p_1 - p_0, n - p_1)$.",
        "With one extra column, $F$ is the square of its t statistic. "
        "Against the intercept alone it is the global $F$.",
    ),
    pitfalls=(
        "Models that are not nested cannot be tested this way. Compare their AIC or BIC.",
        "With missing values, a program may fit the two models to different rows. Their sums then cannot be compared.",
    ),
)
R = RCode(
    """
    full <- lm(formula, data = d)
    small <- lm(reduced, data = d)
    (table <- anova(small, full))""",
    {"rss_reduced": "table$RSS[1]", "rss_full": "table$RSS[2]", "statistic": "table$F[2]", "p": "table[2, 6]"},
)


@method(
    "nested-models",
    "Comparing nested models",
    chapter="regression",
    topic="Using a model",
    question="Can these terms be dropped from the model?",
    inputs=(Formula(label="Full model"),),
    options=(Submodel(), ALPHA),
    asks=("rss_reduced", "rss_full", "df1", "df2", "statistic", "critical", "p"),
    words=(
        "partial F test",
        "extra sum of squares",
        "submodel",
        "reduced model",
        "lack of fit",
        "Fisher test",
        "anova",
    ),
    theory=THEORY,
    r=R,
)
def nested_models(sheet: Sheet, formula: Design, reduced: Design, alpha: Symbol) -> None:
    full, large, small = formula, formula.projection, reduced.projection
    if not large.df:
        refuse_saturated(full.keep_columns(full.fit.kept))
    if small.rank == large.rank:
        raise InputError("The two models are the same, so there is nothing to test. Drop a term from the reduced one.")
    extra = listing(term.title for term in full.terms if term not in reduced.terms) or "the intercept"
    sheet.step("model", "Models and hypotheses", f"The full model has {extra}, which the reduced one does without.")
    say_notes(sheet, full)
    say_notes(sheet, reduced)
    hypotheses(
        sheet, f"the reduced model {as_code(reduced)} is enough", f"the full model {as_code(full)} is needed", alpha
    )
    if aliased := [each.names[at] for each in (full, reduced) for at in each.projection.aliased]:
        sheet.warn(
            f"Collinear with earlier columns, and so not counted as coefficients: {listing(dict.fromkeys(aliased))}."
        )
    n = sheet.let("n", "Observations, the same for both models", "n", full.n)
    p0 = sheet.let(None, "Coefficients of the reduced model", "p_0", small.rank)
    p1 = sheet.let(None, "Coefficients of the full model", "p_1", large.rank)

    sheet.step(
        "fits", "The two fits", r"Fit each by least squares, and add up its squared residuals $\hat\varepsilon$."
    )
    e0, rss0 = describe_model(sheet, reduced, "Reduced model", "0", "rss_reduced")
    e1, rss1 = describe_model(sheet, full, "Full model", "1", "rss_full")
    sheet.table("Residuals of both models", full.rows, full.observed, e0, e1)
    draw_both(sheet, {"Reduced model": reduced, "Full model": full})

    sheet.step("statistic", "The drop in the sum of squares", "Is it more than useless extra columns would give?")
    drop = sheet.let("ss_extra", "Extra sum of squares", r"\Delta", extra_squares(rss0, rss1, e0, e1))
    df1 = sheet.let("df1", "Coefficients tested", "k", p1 - p0)
    hint = "These are the residual degrees of freedom of the reduced model. The test uses those of the full one."
    df2 = sheet.let("df2", "Residual degrees of freedom", r"\nu", n - p1, Slip("reduced-df", n - p0, hint))
    if large.perfect:
        sheet.warn(PERFECT)
        return sheet.conclude(
            f"**{'Both models fit' if small.perfect else 'Only the full model fits'} the data exactly.**"
        )
    statistic = sheet.let(
        "statistic",
        "Test statistic",
        "F",
        (drop / df1) / (rss1 / df2),
        *[Slip("drop-not-divided", drop / (rss1 / df2), "Divide the drop by its degrees of freedom.")]
        * (large.rank > small.rank + 1),
        Slip("reduced-variance", (drop / df1) / (rss0 / (n - p0)), "The error variance must come from the full model."),
    )
    law = laws.f(df1, df2)
    rows = [
        ("Reduced", n - p0, rss0, None, None, None, None),
        ("Full", df2, rss1, df1, drop, statistic, law.upper(statistic)),
    ]
    sheet.grid("Comparison of the models", ("Model", "Residual df", "RSS", *HEADINGS[1:3], *HEADINGS[4:]), rows)

    decision = decide(sheet, statistic, law, alpha)
    share = sheet.let("partial_r2", "Effect size", r"R^2_{\mathrm{partial}}", drop / rss0)
    sheet.say(f"The extra terms explain {percent(share)} of what the reduced model leaves.")
    decision.conclude(
        sheet,
        f"The model for {lit(full.response)} fits significantly better with {extra}",
        f"The data do not show that the model for {lit(full.response)} needs {extra}",
    )
    if not aliased:
        check_fit(sheet, full, alpha)
        kept, name = (full, "full") if decision.rejected else (reduced, "reduced")
        sheet.link(f"Go on with the {name} model", "linear-model", formula=kept.formula.text)
    return None


def extra_squares(rss0: Symbol, rss1: Symbol, e0: Symbol, e1: Symbol) -> Expr:
    """RSS₀ − RSS₁, valued as the distance between the fits, which rounding cannot make negative."""
    own = [(rss, quantity.value) for rss, quantity in ((rss0, total(e0**2)), (rss1, total(e1**2)))]
    is_ours = all(abs(float(rss) - float(value)) <= 1e-9 * float(value) for rss, value in own)
    distance = total((e0 - e1) ** 2).value
    is_noise = isinstance(distance, float) and distance <= 1e-24 * float(rss0)
    return steadied(rss0 - rss1, 0.0 if is_noise else distance) if is_ours else rss0 - rss1
