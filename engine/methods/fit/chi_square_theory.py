"""The theory of the χ² test of fit."""

from ...declaration import Theory

THEORY = Theory(
    use="Counts in classes or categories, and you ask whether they agree with a distribution, with given or unknown "
    "parameters, or with given ratios.",
    idea="The hypothesis says what share of the observations each class should get, and so how many to expect there. "
    "A count strays from its expectation by about the square root of that expectation. The statistic measures each "
    "gap in those units, squares it and adds up: chance alone gives about 1 per degree of freedom.",
    assumptions=(
        "The observations are independent, and each falls in exactly one class.",
        "The classes cover every value that the distribution can give.",
        "Every expected count is at least 5, or at least $5q$, where $q$ is the share of classes below 5 (Yarnold).",
    ),
    formulas=(
        ("Expected count", r"n_j = n p_j, \quad p_j = F_0(t_j) - F_0(t_{j-1})"),
        ("Pearson's statistic", r"K = \sum_j \frac{(N_j - n_j)^2}{n_j} = \sum_j \frac{N_j^2}{n_j} - n"),
        ("Deviance", r"G = 2 \sum_j N_j \ln\frac{N_j}{n_j}"),
        ("Rejection, with m estimated parameters", r"K \ge \chi^2_{1-\alpha}(k - 1 - m)"),
    ),
    results=(
        r"The counts are jointly multinomial, and each is binomial: $N_j \sim \mathrm{Bi}(n, p_j)$.",
        r"Under $H_0$, $K$ and $G$ tend to $\chi^2(k - 1)$ as $n$ grows. One degree of freedom goes to $\sum N_j = n$.",
        r"With $m$ parameters estimated from the class counts, the limit is $\chi^2(k - 1 - m)$ (Fisher).",
        r"With maximum-likelihood estimates from the single values, it lies between $\chi^2(k - 1 - m)$ and "
        r"$\chi^2(k - 1)$ (Chernoff and Lehmann).",
    ),
    pitfalls=(
        "The rule of 5 is about the expected counts, not the observed ones.",
        "Count the classes after merging, and use counts, never percentages.",
        "For continuous data the result depends on the classes. Fix them before looking at the p-value.",
    ),
)
