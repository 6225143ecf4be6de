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

MEDIAN = Theory(
    use="Two or more independent groups, and you ask whether they share a median. It suits data with wild outliers, "
    "and censored data, where some values are known only to lie beyond a limit.",
    idea="Find the median of all observations together, and count in each group how many lie above it. If the groups "
    "share that median, about half of each group should.",
    assumptions=(_INDEPENDENT, "Each value can be placed above the pooled median or not."),
    formulas=(
        (
            "With $A_i$ above the median and $B_i$ not, where $E_i$ and $F_i$ are expected",
            r"X^2 = \sum_i \frac{(A_i - E_i)^2}{E_i} + \sum_i \frac{(B_i - F_i)^2}{F_i}",
        ),
        ("When exactly half lie above", r"Q_M = 4 \sum_i \frac{A_i^2}{n_i} - n"),
        ("Two samples, with $T$ of the first above the median", r"U = \frac{T - n_1/2}{\sqrt{\operatorname{Var}(T)}}"),
    ),
    results=(
        r"Under $H_0$ the counts $A_i$ are multivariate hypergeometric, and both statistics tend to $\chi^2(a - 1)$.",
        r"For two samples, $\operatorname{Var}(T)$ is $n_1 n_2/(4(n - 1))$ for even $n$, "
        "and $n_1 n_2/(4n)$ for odd $n$.",
    ),
    pitfalls=(
        "Use the one median of the pooled sample, not each group's own.",
        "Programs treat values equal to the median in different ways, which matters in small samples.",
        r"The test has little power on normal data: its efficiency is $2/\pi \approx 0.64$. Kruskal–Wallis finds more.",
    ),
)

VAN_DER_WAERDEN = Theory(
    use="The same question as the Kruskal–Wallis test asks, when the data may be close to normal and you want to lose "
    "no power if they are.",
    idea="Each rank is turned into the value that a normal sample would have at that place. These normal scores have "
    "no outliers, whatever the data look like, and the groups' scores are compared as in an analysis of variance.",
    assumptions=(_INDEPENDENT, _ORDINAL, _SAME_SHAPE),
    formulas=(
        ("Normal scores", r"A_{ij} = \Phi^{-1}\left(\frac{R_{ij}}{n+1}\right)"),
        ("Their variance", r"s^2 = \frac{1}{n-1} \sum_{i,j} A_{ij}^2"),
        ("Test statistic", r"Q_W = \frac{1}{s^2} \sum_i \frac{A_{i\cdot}^2}{n_i}"),
    ),
    results=(
        r"Under $H_0$, $Q_W$ tends to $\chi^2(a - 1)$ as the groups grow.",
        "Against shifts it is asymptotically as efficient as the F test on normal data, and at least as efficient on "
        "any other (Chernoff and Savage).",
    ),
    pitfalls=(
        "Divide the ranks by $n + 1$, not $n$: the largest would otherwise get an infinite score.",
        "The formula takes the scores to add up to 0. With many ties they do not, and must be centred.",
    ),
)

FRIEDMAN = Theory(
    use="Every treatment is observed once in every block (a subject, a store, a judge), and you ask whether the "
    "treatments differ. It is the rank counterpart of two-way ANOVA with one observation per cell.",
    idea="Blocks may differ greatly, so treatments are compared only within a block, by ranking them there. If the "
    "treatments are alike, each gets high and low ranks equally often, and every mean rank is near $(a + 1)/2$.",
    assumptions=(
        "The blocks are independent of each other.",
        "Each block has exactly one observation of each treatment.",
        "The values within a block can be put in order.",
    ),
    formulas=(
        ("From mean ranks", r"Q_F = \frac{12b}{a(a+1)} \sum_i \left(\frac{R_{i\cdot}}{b} - \frac{a+1}{2}\right)^2"),
        ("From rank sums", r"Q_F = \frac{12}{ab(a+1)} \sum_i R_{i\cdot}^2 - 3b(a+1)"),
        ("Corrected for ties", r"Q_K = \frac{Q_F}{K}, \quad K = 1 - \frac{\sum_k (t_k^3 - t_k)}{b(a^3 - a)}"),
        ("Kendall's coefficient of concordance", r"W = \frac{Q_K}{b(a-1)}"),
    ),
    results=(
        "Under $H_0$ all $a!$ orders within a block are equally likely, independently in each block.",
        r"Under $H_0$, $Q_K$ has mean $a - 1$, and tends to $\chi^2(a - 1)$ as the number of blocks grows.",
        "With two treatments, $Q_K$ is the square of the sign test's $U$.",
    ),
    pitfalls=(
        "Rank within each block, not within each treatment and not across the whole table.",
        "The degrees of freedom come from the treatments. The test says nothing about the blocks.",
    ),
)

PAIRWISE = Theory(
    use="A Kruskal–Wallis or median test has found that some groups differ, and you ask which pairs do.",
    idea="Each pair is judged by the difference of its mean ranks, or by a two-sample test of its own. Many "
    "comparisons give chance many tries, so either the p-values are adjusted, or the bound is one that holds for all "
    "pairs at once.",
    assumptions=(_INDEPENDENT, _ORDINAL, _SAME_SHAPE),
    formulas=(
        (
            "Standard error of a difference, without ties",
            r"SE = \sqrt{\frac{n(n+1)}{12} \left(\frac{1}{n_k} + \frac{1}{n_l}\right)}",
        ),
        ("Dunn", r"z = \frac{\bar R_k - \bar R_l}{SE}"),
        ("Neményi", r"\lvert \bar R_k - \bar R_l \rvert \ge \frac{q_{1-\alpha}(a, \infty)}{\sqrt 2}\, SE"),
        ("The χ² bound", r"\lvert \bar R_k - \bar R_l \rvert \ge \sqrt{\chi^2_{1-\alpha}(a-1)}\, SE"),
        (
            r"Neményi, on the shares $\bar Z_k$ above the median in groups of size $b$",
            r"\sqrt{2b}\, \lvert \bar Z_k - \bar Z_l \rvert \ge \frac{q_{1-\alpha}(a, \infty)}{\sqrt 2}",
        ),
    ),
    results=(
        r"Neményi's bound is Tukey's idea on ranks, and the $\chi^2$ bound is Scheffé's. If no groups differ, both "
        r"keep the chance of any false finding at about $\alpha$ or less, with no further adjustment.",
        "Conover's test is Fisher's LSD on the ranks. It finds more than Dunn's, but is meant only for use after a "
        "significant Kruskal–Wallis test.",
    ),
    pitfalls=(
        "Compare mean ranks, not rank sums, which grow with the size of the group.",
        "Mean ranks depend on all the groups, so a third group can change the verdict on a pair. Wilcoxon's tests, "
        "which rank each pair afresh, are free of that.",
        "Two groups with the same letter are not shown to be equal.",
    ),
)
