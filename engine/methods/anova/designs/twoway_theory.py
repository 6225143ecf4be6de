"""What the two-way ANOVA rests on, and the same in R."""

from collections.abc import Mapping
from typing import Any

from ....declaration import RCode, Theory
from .r_tables import r_for_table, with_pairs

THEORY = Theory(
    use="One measured quantity and two crossed factors, so that the levels of one occur with the levels of the other. "
    "With one observation per cell, as in randomized blocks, the interaction is left out.",
    idea="The variation between the cell means is split into a part for each factor and a remainder, the interaction: "
    "the extent to which the effect of one factor depends on the level of the other. Each part is compared with the "
    "residual variation. With cells of equal size the split is unique. Otherwise each sum of squares is the drop in "
    "the residual sum of squares between two models, and Types I to III choose those models differently.",
    assumptions=(
        "The observations are independent.",
        "The errors are normal, with the same variance in every cell.",
        "If the interaction is left out, the effects of the two factors add.",
    ),
    formulas=(
        ("Factor A, balanced", r"S_A = \sum_i n_{i\cdot} (\bar Y_{i\cdot\cdot} - \bar Y_{\cdot\cdot\cdot})^2"),
        ("Factor B, balanced", r"S_B = \sum_j n_{\cdot j} (\bar Y_{\cdot j\cdot} - \bar Y_{\cdot\cdot\cdot})^2"),
        (
            "Interaction, balanced",
            r"S_{AB} = \sum_{i,j} n_{ij} (\bar Y_{ij\cdot} - \bar Y_{i\cdot\cdot} - \bar Y_{\cdot j\cdot} "
            r"+ \bar Y_{\cdot\cdot\cdot})^2",
        ),
        ("Within cells", r"S_e = \sum_{i,j,k} (Y_{ijk} - \bar Y_{ij\cdot})^2"),
        ("Factor A, Type I", r"S_A = RSS(1) - RSS(1, A)"),
        ("Factor A, Type II", r"S_A = RSS(1, B) - RSS(1, A, B)"),
        ("Factor A, Type III", r"S_A = RSS(1, B, AB) - RSS(1, A, B, AB)"),
        ("Test statistic", r"F_A = \frac{S_A/df_A}{S_e/df_e}"),
    ),
    results=(
        "In a balanced design, and for Type I in any design, $S_T = S_A + S_B + S_{AB} + S_e$.",
        "The design matrix has $1 + a + b + ab$ columns, but its rank is the number of cells that are not empty.",
        r"$S_e/\sigma^2 \sim \chi^2(df_e)$. If the smaller of two models holds, their difference in $RSS$ over "
        r"$\sigma^2$ is $\chi^2$ too, and independent of $S_e$. So the ratio of the mean squares follows $F$.",
        "Unbalanced and with interaction, Type I compares the weighted means of the first factor, and Type III the "
        "unweighted means. These are different hypotheses.",
    ),
    pitfalls=(
        "Read the interaction first. If it is real, a factor can matter greatly and still have no main effect.",
        "The variation between all the cells is $S_A + S_B + S_{AB}$, not the interaction.",
        "Without an interaction in the model, $S_{AB}$ and its degrees of freedom go to the residuals.",
    ),
)


def r_code(options: Mapping[str, Any]) -> RCode:
    lines = ["(means <- tapply(y, list(a, b), mean))", "interaction.plot(b, a, y)"]
    checks = {"mean[*]": "na.omit(c(t(means)))"}
    compare = options["compare"]
    if compare == "cells":
        lines += [
            'cell <- base::interaction(a, b, sep = ":", lex.order = TRUE, drop = TRUE)',
            "estimates <- emmobj(as.vector(tapply(y, cell, mean)), diag(sigma(fit)^2 / tabulate(cell)),",
            "  levels = list(cell = levels(cell)), df = df.residual(fit))",
        ]
    elif compare != "none":
        lines.append(f'estimates <- emmeans(fit, "{compare}")')
    if compare != "none":
        lines.append("(compared <- summary(pairs(estimates, adjust = adjust), infer = TRUE, level = 1 - alpha))")
        checks |= {"difference_pair[*]": "-compared$estimate", "se_pair[*]": "compared$SE"}
    r = r_for_table(
        "y ~ a * b" if options["interaction"] else "y ~ a + b", options["ss_type"], "\n".join(lines), checks
    )
    return r if compare == "none" else with_pairs(r)
