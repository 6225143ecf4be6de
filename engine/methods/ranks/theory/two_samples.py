"""The rank-sum test."""

from ....declaration import Theory

RANK_SUM = Theory(
    use="Two independent groups whose values are ordinal, far from normal, or have outliers, and you ask whether one "
    "tends to larger values. It is the rank counterpart of the two-sample t test. Wilcoxon's rank-sum test and the "
    "Mann–Whitney $U$ test are the same test.",
    idea="Pool the two samples and rank them. If they come from one distribution, the ranks of the first sample are "
    "a random draw from all the ranks. A rank sum too large or too small for such a draw points to a shift.",
    assumptions=(
        "The observations are independent, within the groups and between them.",
        "The values can be put in order: an ordinal scale is enough.",
        "To speak of a shift or of medians, the two distributions must have the same shape and spread.",
    ),
    formulas=(
        ("From the rank sums", r"U_1 = T_1 - \frac{m(m+1)}{2}, \quad U_2 = T_2 - \frac{n(n+1)}{2}"),
        ("Mean under the null hypothesis", r"E(U_1) = \frac{mn}{2}"),
        (
            "Variance, with ties",
            r"\operatorname{Var}(U_1) = \frac{mn}{12} "
            r"\left(m + n + 1 - \frac{\sum_k (t_k^3 - t_k)}{(m+n)(m+n-1)}\right)",
        ),
        ("Hodges–Lehmann estimate", r"\hat\Delta = \operatorname{median}_{i,j} (X_i - Y_j)"),
    ),
    results=(
        "$U_1$ counts the pairs with $X_i > Y_j$, so $U_1 + U_2 = mn$, and $U_1/(mn)$ estimates $P[X > Y]$.",
        r"Under $H_0$ all $\binom{m+n}{m}$ choices of ranks for the first sample are equally likely. That gives the "
        "exact distribution, with or without ties.",
        "$U_1$ is asymptotically normal. The approximation serves once both samples have more than 10 observations.",
        r"On normal data its asymptotic efficiency against the t test is $3/\pi \approx 0.955$.",
    ),
    pitfalls=(
        "Three different numbers are called the statistic: $T_1$, $U_1$, and the smaller of $U_1$ and $U_2$. "
        "Check which one your table wants.",
        r"If the groups differ in spread, the test can reject more often than $\alpha$ although the medians are equal.",
        "Paired observations need the signed-rank test.",
    ),
)
