"""The sign and signed-rank tests."""

from ....declaration import Theory

SIGN = Theory(
    use="One sample, or paired observations, and you ask whether the median equals a given value. The distribution "
    "may have any shape, so this is the test for skewed data.",
    idea="If $x_0$ is the median, each observation falls above it with probability one half, like a tossed coin. "
    "The test counts those that do, and asks whether a fair coin could give such a count.",
    assumptions=(
        "The observations, or the pairs, are independent.",
        "The variable is continuous, so that values equal to $x_0$ are rare. They are left out.",
    ),
    formulas=(
        ("Test statistic", r"T^+ = \#\{i : X_i > x_0\}"),
        ("Exact tail", r"P[T^+ \le k] = \frac{1}{2^n} \sum_{i=0}^{k} \binom{n}{i}"),
        ("Normal approximation", r"U = \frac{2T^+ - n}{\sqrt{n}}"),
    ),
    results=(
        r"Under $H_0$, $T^+$ is binomial with $n$ trials and probability $1/2$, so $E(T^+) = n/2$ and "
        r"$\operatorname{Var}(T^+) = n/4$.",
        r"By the de Moivre–Laplace theorem $U$ tends to $N(0, 1)$. The approximation serves from about $n = 20$.",
        r"The interval from $X_{(k+1)}$ to $X_{(n-k)}$ covers the median with probability $1 - 2P[T^+ \le k]$.",
    ),
    pitfalls=(
        "The test ignores how large the differences are, so it has little power. For symmetric data the signed-rank "
        "test finds more.",
        "For pairs it is about the median of the differences, which is not the difference of the medians.",
    ),
)

SIGNED_RANK = Theory(
    use="One sample, or paired observations, from a symmetric distribution that need not be normal, and you ask "
    "whether its centre equals a given value. It is the rank counterpart of the one-sample and paired t tests.",
    idea="Rank the distances from $x_0$, forgetting their signs. If the distribution is symmetric about $x_0$, each "
    "rank is as likely to belong to a positive difference as to a negative one, so the two rank sums should be "
    "about equal.",
    assumptions=(
        "The observations, or the pairs, are independent.",
        "The distribution is symmetric about its median. For pairs, this concerns the differences.",
        "Differences can be compared in size, which takes more than an ordinal scale.",
    ),
    formulas=(
        ("Rank sums, with $Y_i = X_i - x_0$", r"T^+ = \sum_{Y_i > 0} R_i^+, \quad T^- = \sum_{Y_i < 0} R_i^+"),
        ("Mean under the null hypothesis", r"E(T^+) = \frac{n(n+1)}{4}"),
        ("Variance, with ties", r"\operatorname{Var}(T^+) = \frac{n(n+1)(2n+1)}{24} - \frac{\sum_k (t_k^3 - t_k)}{48}"),
        ("Hodges–Lehmann estimate", r"\hat x = \operatorname{median}_{i \le j} \frac{X_i + X_j}{2}"),
    ),
    results=(
        r"$T^+ + T^- = n(n+1)/2$, so either sum tells the whole story.",
        r"Under $H_0$ all $2^n$ ways to put signs on the ranks are equally likely. That gives the exact "
        "distribution, with or without ties.",
        r"$T^+$ is asymptotically normal. The approximation serves from about $n = 30$.",
        r"Without ties, $T^+$ counts the Walsh averages above $x_0$, which turns the test into an interval.",
        r"On normal data its asymptotic efficiency against the t test is $3/\pi \approx 0.955$, and it is never "
        "below 0.864.",
    ),
    pitfalls=(
        "Rank the absolute differences, not the signed ones.",
        "With skewed data the test may reject although the median is $x_0$. Use the sign test then.",
        "Tables reject when the statistic is at or **below** the critical value.",
    ),
)
