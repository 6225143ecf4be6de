"""Tests and intervals for contrasts of group means."""

from fractions import Fraction

from ...blocks.decision import hypotheses
from ...blocks.groups import RAW_OR_SUMMARY, RAW_OR_SUMMARY_FORMS, GroupMeans, group_means, require_groups
from ...declaration import ALPHA, Choice, Factor, Matrix, Variable, method
from ...declaration.typed import stored
from ...worked import Exact, Sheet, Symbol, listing, p_equals, percent
from .contrast_family import Family, Tested, marked
from .contrast_theory import THEORY, r_code
from .contrast_weights import checked_weights, combination, orthogonality
from .presenting import draw_groups
from .unequal import VARIANCE_OPTIONS, check_comparisons, error_term

PROTECTIONS = {"none": "no adjustment", "scheffe": "Scheffé", "bonferroni": "Bonferroni", "sidak": "Šidák"}
WEIGHTS = Matrix(
    "weights", "Weights", None,
    help="One weight per group, in the order of the groups, such as 1 -1/2 -1/2. Each further contrast on a new line.",
)  # fmt: skip


@method(
    "contrast",
    "Contrasts",
    chapter="anova",
    topic="Multiple comparisons",
    question="Does one set of groups differ from another, or does the mean follow a pattern?",
    inputs=RAW_OR_SUMMARY,
    forms=RAW_OR_SUMMARY_FORMS,
    options=(WEIGHTS, Choice("adjust", "Adjustment", "none", PROTECTIONS), *VARIANCE_OPTIONS, ALPHA),
    asks=(
        "ms_within", "estimate", "se", "statistic", "df", "critical", "p", "lower", "upper",
        "estimate_2", "se_2", "statistic_2", "p_2", "estimate_3", "se_3", "statistic_3", "p_3",
    ),
    words=("planned comparison", "linear combination", "orthogonal", "Scheffé", "trend", "glht", "vektor kontrastov"),
    theory=THEORY,
    r=r_code,
)  # fmt: skip
def contrast(
    sheet: Sheet, y: Variable | None, group: Factor, n: Variable | None, mean: Variable | None, sd: Variable | None,
    weights: list[list[Fraction]] | None, adjust: str, equal_variances: bool, df_from: str, alpha: Symbol,
) -> None:  # fmt: skip
    require_groups(group)
    why = rf"A contrast $\psi$ is a weighted sum of the true means $\mu_i$ of {group.name}, with weights that sum to 0."
    sheet.step("model", "Contrasts and hypotheses", why)
    if weights is None:
        sheet.note("No weights were given, so the first group is compared with the average of the others.")
        weights = [[Fraction(1)] + [Fraction(-1, len(group) - 1)] * (len(group) - 1)]
    rows = checked_weights(sheet, weights, group)
    marks = [str(place) for place in range(1, len(rows) + 1)] if rows[1:] else [""]
    columns = [
        Symbol(f"w_{{{mark}i}}", Exact.of(row), group.index, data=True, fraction=True)
        for mark, row in zip(marks, rows, strict=True)
    ]
    sheet.table("The weights", group.index, *columns)
    for mark, row in zip(marks, rows, strict=True):
        sheet.formula("", marked(r"\psi", mark) + " = " + combination(row, group.index))
    hypotheses(sheet, r"$\psi = 0$", r"$\psi \ne 0$", alpha)
    groups = group_means(sheet, y, group, n, mean, sd)
    error = error_term(sheet, groups, equal_variances, df_from)

    family = Family(sheet, groups, error, adjust, alpha, len(rows))
    tested = [family.test(column, mark) for column, mark in zip(columns, marks, strict=True)]
    _report(sheet, groups, tested, rows[0], adjust, alpha)
    if rows[1:] and equal_variances:
        orthogonality(sheet, groups, columns, [each.squares for each in tested if each.squares is not None])
    typed = [[stored(weight) for weight in row] for row in rows]
    check_comparisons(sheet, groups, error, alpha, "contrast", weights=typed, adjust=adjust)


def _report(
    sheet: Sheet, groups: GroupMeans, tested: list[Tested], first: list[Fraction], adjust: str, alpha: Symbol
) -> None:
    found = [place for place, each in enumerate(tested, 1) if each.p.value <= alpha.value]
    of, level = f"of mean {groups.response} by {groups.group.name}", percent(1 - alpha, 8)
    if tested[1:]:
        sheet.step("summary", "All the contrasts", "A contrast is significant when its interval misses 0.")
        rows = [
            (
                place,
                each.estimate,
                each.se,
                each.statistic,
                each.p,
                each.lower,
                each.upper,
                "yes" if place in found else "no",
            )
            for place, each in enumerate(tested, 1)
        ]
        sheet.grid(
            "The contrasts", ("Contrast", r"$\hat\psi$", "$SE$", "$t$", "$p$", "$L$", "$U$", "Significant?"), rows
        )
        which = f"number {listing(found)} differs" if len(found) == 1 else f"numbers {listing(found)} differ"
        claim = f"Of the {len(tested)} contrasts {of}, {which if found else 'none is shown to differ'} from 0"
        evidence = f"$p = {', '.join(f'{each.p}' for each in tested)}$"
    else:
        (only,) = tested
        subject = f"contrast ${combination(first, groups.index)}$ {of} differs from 0"
        claim = f"The {subject}" if found else f"The data do not show that the {subject}"
        evidence = f"estimate {only.estimate}, {level} interval {only.lower} to {only.upper}, ${p_equals(only.p)}$"
    sheet.conclude(f"**{claim}** ({PROTECTIONS[adjust]}; {evidence}).", bool(found))
    sheet.figure(
        "common.intervals", "Intervals for the contrasts",
        f"{level} confidence, {'each on its own' if adjust == 'none' else 'all at once'}.", place="headline",
        labels=[f"contrast {place}" for place in range(1, len(tested) + 1)], reference=0,
        estimate=[each.estimate for each in tested], low=[each.lower for each in tested],
        high=[each.upper for each in tested], x_title=f"Contrast of mean {groups.response_title}",
    )  # fmt: skip
    draw_groups(sheet, groups, headline=False)
