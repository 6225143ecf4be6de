"""The theory behind the statistical tables."""

from ...declaration import Theory

QUANTILE = Theory(
    use="You need a critical value for a test, or the multiplier of a confidence interval.",
    idea="The distribution function turns a value into the probability to its left. The quantile goes the other way. "
    r"A test that rejects for large values needs the quantile at $1 - \alpha$. A two-sided test, or an interval, needs "
    r"those at $\alpha/2$ and $1 - \alpha/2$.",
    assumptions=(),
    formulas=(
        ("Quantile", r"x_p = \min\{x : P(X \le x) \ge p\}"),
        ("Any normal distribution, from the standard one", r"x_p = \mu + \sigma u_p"),
        ("Symmetry", r"u_p = -u_{1 - p}, \quad t_p(\nu) = -t_{1 - p}(\nu)"),
        ("The lower tail of F", r"F_p(\nu_1, \nu_2) = \frac{1}{F_{1 - p}(\nu_2, \nu_1)}"),
    ),
    results=(
        r"As $\nu$ grows, $t(\nu)$ tends to $N(0, 1)$: the last row of the t table holds the normal quantiles.",
        r"$t_{1 - \alpha/2}(\nu)^2 = F_{1 - \alpha}(1, \nu)$, and $u_{1 - \alpha/2}^2 = \chi^2_{1 - \alpha}(1)$.",
        r"With two means, the studentized range is $q_{1 - \alpha}(2, \nu) = \sqrt{2}\,t_{1 - \alpha/2}(\nu)$.",
    ),
    pitfalls=(
        "Books index their tables differently. Pokora's $F_{0.95}(4, 25)$, by the area to the left, is Katina's "
        "$F_{4,25}(0.05)$, by the area to the right. Some t tables are headed by both tails together.",
    ),
)

PROBABILITY = Theory(
    use="You have a statistic and want its p-value, or you need the chance of an event under a known distribution.",
    idea=r"Everything follows from the distribution function $F(x) = P(X \le x)$. The upper tail is what is left of 1, "
    "and a range is the difference of two values of $F$.",
    assumptions=(),
    formulas=(
        ("Upper tail", "P(X > x) = 1 - F(x)"),
        ("A range", r"P(x < X \le y) = F(y) - F(x)"),
        ("Any normal distribution, from the standard one", r"F(x) = \Phi\Bigl(\frac{x - \mu}{\sigma}\Bigr)"),
        ("Two-sided p-value", r"p = 2 \min\bigl(P(X \le x),\ P(X \ge x)\bigr)"),
    ),
    results=(r"Under a continuous distribution a single value has probability 0, so $<$ and $\le$ give the same.",),
    pitfalls=(
        r"For counts the ends matter: $P(X \ge 3) = 1 - F(2)$, and “fewer than 3” is $F(2)$.",
        r"The lectures write $N(\mu, \sigma^2)$ with the variance, but R's `pnorm` takes the standard deviation.",
    ),
)

CRITICAL_VALUE = Theory(
    use="You have worked out a rank or ECDF statistic by hand, on a sample too small for a large-sample formula.",
    idea="Under $H_0$ all arrangements of the ranks, or of the signs, are equally likely, whatever the distribution of "
    "the data. Counting them gives the distribution of the statistic, so one table serves all data of the same size.",
    assumptions=(
        "The data are continuous, so there are no ties. With ties, run the test itself, which allows for them.",
        "Differences of zero have been dropped, and are not counted in $n$.",
    ),
    formulas=(
        ("Two-sided sign, signed-rank and rank-sum tests", r"c = \max\{k : P(T \le k) \le \alpha/2\}"),
        ("Tests that reject for large values", r"c = \min\{k : P(T \ge k) \le \alpha\}"),
    ),
    results=(
        r"A statistic that moves in steps can seldom reach $\alpha$ exactly. The real level of the test is lower.",
        r"For a symmetric statistic, the one-sided value at $\alpha$ is the two-sided value at $2\alpha$.",
    ),
    pitfalls=(
        "In the tables of the sign test and of Wilcoxon's tests, it is small values that reject.",
        "Here the critical value itself rejects. Some books print the last value that does not.",
        "If the parameters were estimated from the sample, use Lilliefors's table and not Kolmogorov's.",
    ),
)
