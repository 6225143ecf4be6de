"""What the nested ANOVA rests on, and the same in R."""

from collections.abc import Mapping
from typing import Any

from ....declaration import RCode, Theory

THEORY = Theory(
    use="Groups that are divided into subgroups, each subgroup belonging to one group: dams within bulls, or classes "
    "within schools. If every level of one factor occurs with every level of the other, use the two-way ANOVA.",
    idea="An observation's distance from the grand mean is covered in three steps: to the mean of its group, on to the "
    "mean of its subgroup, and on to the observation. Each step gives a sum of squares. Fixed subgroups are of "
    "interest themselves, and both factors are tested against the residuals. Random subgroups stand for many others, "
    "and the groups must then differ by more than their subgroups do.",
    assumptions=(
        "The errors are independent and normal, with the same variance in every subgroup.",
        "Random subgroup effects are normal too, and independent of each other and of the errors.",
    ),
    formulas=(
        ("Between groups", r"S_A = \sum_i n_{i\cdot} (\bar Y_{i\cdot\cdot} - \bar Y_{\cdot\cdot\cdot})^2"),
        ("Between subgroups", r"S_{B:A} = \sum_{i,j} n_{ij} (\bar Y_{ij\cdot} - \bar Y_{i\cdot\cdot})^2"),
        ("Within subgroups", r"S_e = \sum_{i,j,k} (Y_{ijk} - \bar Y_{ij\cdot})^2"),
        ("Test of the subgroups", r"F_{B:A} = \frac{S_{B:A}/(b - a)}{S_e/(n - b)}"),
        ("Test of the groups, with fixed subgroups", r"F_A = \frac{MS_A}{MS_e}"),
        ("Test of the groups, with random subgroups", r"F_A = \frac{MS_A}{MS_{B:A}}"),
    ),
    results=(
        "$S_T = S_A + S_{B:A} + S_e$, whatever the sizes. With $a$ groups and $b$ subgroups in all, the degrees of "
        "freedom are $a - 1$, $b - a$ and $n - b$.",
        r"With random subgroups of equal size $K$ and no effect of the groups, both $MS_A$ and $MS_{B:A}$ estimate "
        r"$\sigma^2 + K \sigma_B^2$, and their ratio follows $F(a - 1, b - a)$.",
    ),
    pitfalls=(
        "Subgroup 1 of one group has nothing in common with subgroup 1 of another. There is no main effect of $B$.",
        "Testing the groups against the residuals when the subgroups are random gives too many false findings.",
    ),
)


def r_code(options: Mapping[str, Any]) -> RCode:
    code = """
        subgroup <- interaction(a, b, drop = TRUE)
        (table <- anova(lm(y ~ a + subgroup)))"""
    checks = {"ss[*]": "table[1:2, 2]", "ss_error": "table[3, 2]", "F[b]": "table[2, 4]", "p[b]": "table[2, 5]"}
    if not options["random"]:
        return RCode(code, checks | {"F[a]": "table[1, 4]", "p[a]": "table[1, 5]"})
    code += """
        (f_a <- table[1, "Mean Sq"] / table[2, "Mean Sq"])
        (p_a <- pf(f_a, table$Df[1], table$Df[2], lower.tail = FALSE))"""
    note = "`anova` tests every row against the residuals, so its first row does not apply to random subgroups."
    return RCode(code, checks | {"F[a]": "f_a", "p[a]": "p_a"}, note=note)
