"""The tests of several groups."""

from ....declaration import Theory

_INDEPENDENT = "The observations are independent, within groups and between them."
_ORDINAL = "The values can be put in order: an ordinal scale is enough."
_SAME_SHAPE = "To speak of medians, the groups' distributions must have the same shape and differ only by a shift."

KRUSKAL_WALLIS = Theory(
    use="Two or more independent groups whose values are ordinal, far from normal, or have outliers, and you ask "
    "whether some groups tend to larger values. It is the rank counterpart of one-way ANOVA.",
    idea="Replace the observations by their ranks in the pooled sample. If the groups do not differ, each gets a fair "
    "share of low and high ranks, and every mean rank is near $(n + 1)/2$. The statistic measures how far the mean "
    "ranks stray from that.",
    assumptions=(_INDEPENDENT, _ORDINAL, _SAME_SHAPE),
    formulas=(
        ("From rank sums", r"Q = \frac{12}{n(n+1)} \sum_i \frac{T_i^2}{n_i} - 3(n+1)"),
        ("From mean ranks", r"Q = \frac{12}{n(n+1)} \sum_i n_i \left(\bar R_i - \frac{n+1}{2}\right)^2"),
        ("Corrected for ties", r"Q_K = \frac{Q}{K}, \quad K = 1 - \frac{\sum_k (t_k^3 - t_k)}{n^3 - n}"),
        (
            "From sums of squares",
            r"Q_K = (n-1) \frac{\sum_i n_i (\bar R_i - \bar R)^2}{\sum_{i,j} (R_{ij} - \bar R)^2}",
        ),
    ),
    results=(
        r"Under $H_0$ a rank has mean $(n+1)/2$ and, without ties, variance $(n^2-1)/12$. The distribution of the "
        "statistic does not depend on that of the data.",
        r"Under $H_0$, $E(Q_K) = a - 1$, and $Q_K$ tends to $\chi^2(a - 1)$ as the groups grow.",
        "With two groups $Q_K$ is the square of the standardized rank-sum statistic.",
    ),
    pitfalls=(
        "Rank all the observations together, never group by group.",
        "A significant result says that some groups differ, not which. Compare the pairs next.",
        "If the same subjects appear in every group, the groups are not independent: use Friedman's test.",
    ),
)
