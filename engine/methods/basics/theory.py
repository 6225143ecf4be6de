"""The theory of the basic methods."""

from ...declaration import Theory

SUMMARY = Theory(
    use="One column of numbers, before any test: where it lies, how widely it spreads, and what shape it has.",
    idea="There are two families of summaries. Moments (mean, variance, skewness, kurtosis) use the size of every "
    "value, so one wild value can move them far. Quantiles (median, quartiles) use only the order, and resist it.",
    assumptions=(
        "Moments need an interval or ratio scale, on which differences mean something. Quantiles need only an order.",
        "To speak for a population, the values must be a random sample from it.",
    ),
    formulas=(
        ("Mean", r"\bar X = \frac{1}{n} \sum_i X_i"),
        ("Variance", r"S^2 = \frac{1}{n - 1} \sum_i (X_i - \bar X)^2"),
        ("Central moments", r"m_r = \frac{1}{n} \sum_i (X_i - \bar X)^r"),
        ("Skewness and kurtosis", r"a_3 = \frac{m_3}{m_2^{3/2}}, \quad a_4 = \frac{m_4}{m_2^2}"),
    ),
    results=(
        r"In a random sample $E(\bar X) = \mu$ and $\operatorname{Var}(\bar X) = \sigma^2/n$.",
        r"$E(S^2) = \sigma^2$. Dividing by $n$ would give too little, since the data lie closer to $\bar X$ than to "
        r"$\mu$.",
    ),
    pitfalls=(
        "The standard deviation describes single values, the standard error their mean. Only the latter shrinks as "
        "the sample grows.",
        "Programs differ on quartiles, and many report kurtosis with 3 taken off.",
    ),
)

FREQUENCIES = Theory(
    use="One column of categories, or of numbers with few different values.",
    idea="Count how often each value occurs. Divided by the number of observations, the counts estimate the "
    "probabilities of the values. If the values have an order, running totals estimate the distribution function.",
    assumptions=("Each observation belongs to exactly one value.", "Cumulating needs values that have an order."),
    formulas=(("Relative frequency", r"f_j = \frac{n_j}{n}"), ("Cumulative share", r"F_j = f_1 + \dots + f_j")),
    results=(
        r"In a random sample $n_j$ is binomial, so $f_j$ has mean $p_j$, the true probability, and variance "
        "$p_j(1 - p_j)/n$.",
    ),
    pitfalls=("Measurements seldom repeat. Put them in classes, as a histogram does.",),
)

RANKS = Theory(
    use="The first step of every rank test: replacing the values by their places in the sorted sample.",
    idea="A rank says how many values lie below, and nothing about how far. So ranks are untouched by any increasing "
    "transformation, and an outlier is merely the last in line. Equal values share the average of their places.",
    assumptions=("The values can be ordered.",),
    formulas=(
        ("Ordered sample", r"X_{(1)} \le X_{(2)} \le \dots \le X_{(n)}"),
        (
            "Rank, with $b_i$ values below $X_i$ and $t_i$ equal to it, itself included",
            r"R_i = b_i + \frac{t_i + 1}{2}",
        ),
    ),
    results=(
        "In a random sample from any continuous distribution, all $n!$ orders are equally likely. That is why rank "
        "tests need no normality.",
        r"Then $E(R_i) = (n + 1)/2$ and $\operatorname{Var}(R_i) = (n^2 - 1)/12$. Ties lower the variance.",
    ),
    pitfalls=("$X_{(3)}$ is the third smallest value, while $R_3$ is the place of the value in the third row.",),
)

T_TEST = Theory(
    use="One sample whose mean you compare with a given number; or pairs, such as before and after on one subject.",
    idea="The sample mean misses the true mean by about one standard error. The test counts how many standard errors "
    "it lies from the tested value. Since that error is itself estimated, the count follows Student's t, which has "
    "heavier tails than the normal. Pairs become one sample by taking their differences.",
    assumptions=(
        "The observations, or the pairs, are independent.",
        "The values, or the differences, are normal. In a large sample only strong skewness and outliers matter.",
    ),
    formulas=(
        ("Test statistic", r"T = \frac{\bar x - \mu_0}{s/\sqrt{n}}"),
        ("Confidence interval", r"\bar x \pm t_{1 - \alpha/2}(n - 1)\,\frac{s}{\sqrt{n}}"),
    ),
    results=(
        r"In a normal sample $\bar x \sim N(\mu, \sigma^2/n)$ and $(n - 1)s^2/\sigma^2 \sim \chi^2(n - 1)$, "
        r"independently. Hence $T \sim t(n - 1)$ under $H_0$.",
        r"The critical region, the p-value and the confidence interval always lead to the same decision.",
    ),
    pitfalls=(
        "The p-value is not the probability that $H_0$ is true, and does not measure the size of the effect.",
        "Choose a one-sided alternative before you see the data.",
    ),
)

TWO_SAMPLE_T = Theory(
    use="One measured quantity in two separate groups. If each value has a partner in the other group, use the "
    "paired test instead.",
    idea="Divide the difference of the two means by its standard error. Student's test pools the two variances into "
    "one estimate. Welch's test keeps them apart, and pays with fewer degrees of freedom.",
    assumptions=(
        "The observations are independent, within the groups and between them.",
        "Both groups are normal. This matters less in large groups.",
        "For Student's test, the variances are equal. This matters most when the sizes differ.",
    ),
    formulas=(
        ("Pooled variance", r"s_p^2 = \frac{(n_1 - 1)s_1^2 + (n_2 - 1)s_2^2}{n_1 + n_2 - 2}"),
        ("Student's statistic", r"T = \frac{\bar Y_1 - \bar Y_2 - \Delta_0}{s_p \sqrt{1/n_1 + 1/n_2}}"),
        ("Welch's statistic, with $v_i = s_i^2/n_i$", r"T = \frac{\bar Y_1 - \bar Y_2 - \Delta_0}{\sqrt{v_1 + v_2}}"),
        ("Welch's degrees of freedom", r"\nu = \frac{(v_1 + v_2)^2}{v_1^2/(n_1 - 1) + v_2^2/(n_2 - 1)}"),
    ),
    results=(
        r"Under $H_0$ Student's statistic is exactly $t(n_1 + n_2 - 2)$, and Welch's nearly $t(\nu)$.",
        r"With $\Delta_0 = 0$, the square of Student's statistic is the $F$ of one-way ANOVA on the two groups.",
    ),
    pitfalls=(
        "If the smaller group has the larger variance, the pooled test rejects too often. When in doubt, use Welch's.",
        "Two means can differ significantly although their separate confidence intervals overlap.",
    ),
)

INDEPENDENCE = Theory(
    use="Two categorical variables on the same subjects, or one such variable in several groups.",
    idea="If the variables are independent, the chance of a cell is the chance of its row times that of its column. "
    "That gives an expected count for each cell, and the test adds up how far the observed counts are from them.",
    assumptions=(
        "The observations are independent, and each is counted in one cell only.",
        "The expected counts are large enough: all at least 1, and four fifths of them at least 5.",
    ),
    formulas=(
        ("Expected count, from the sums of the cell's row and column", r"E_k = \frac{R\,C}{n}"),
        ("Test statistic", r"K = \sum_k \frac{(O_k - E_k)^2}{E_k}"),
        ("Cramér's V, with $I$ rows and $J$ columns", r"V = \sqrt{\frac{K}{n\,(\min(I, J) - 1)}}"),
    ),
    results=(
        r"Under $H_0$, $K$ tends to $\chi^2$ with $(I - 1)(J - 1)$ degrees of freedom: the number of cells that can be "
        "filled freely once the margins are fixed.",
        "Given the margins of a 2 × 2 table, one cell is hypergeometric. Fisher's test uses that, and so holds for "
        "any counts.",
    ),
    pitfalls=(
        "The test needs counts, never percentages.",
        "The same subjects asked twice give paired answers, which call for McNemar's test.",
        "A relation is not a cause: a third variable may produce it, or even reverse it.",
    ),
)

POWER = Theory(
    use="Planning a study: will the test find an effect of the size that matters, and how large must the sample be?",
    idea=r"A test can err in two ways. It may reject a true $H_0$ (Type I, with chance $\alpha$), or fail to reject a "
    r"false one (Type II, with chance $\beta$). The power is $1 - \beta$. At a fixed sample size, lowering one chance "
    "raises the other; only more data, or less noise, lower both.",
    assumptions=(
        "The planned test's own assumptions hold: independent normal data with one common variance.",
        "The groups are of equal size.",
        r"The effect and $\sigma$ are supposed, from earlier studies or from what would matter in practice.",
    ),
    formulas=(
        ("Noncentrality for one sample", r"\delta = \frac{\Delta}{\sigma} \sqrt{n}"),
        ("For two samples of $n$ each", r"\delta = \frac{\Delta}{\sigma} \sqrt{n/2}"),
        ("For ANOVA with $n$ per group", r"\lambda = \frac{n}{\sigma^2} \sum_i (\mu_i - \bar\mu)^2"),
        ("Rough size of each of two samples", r"n \approx 2\,(u_{1 - \alpha/2} + u_{1 - \beta})^2 \sigma^2/\Delta^2"),
    ),
    results=(
        "When $H_0$ is false, the t and F statistics have noncentral distributions with the same degrees of freedom.",
        "Finding an effect half as large takes about four times the sample.",
    ),
    pitfalls=(
        "Power worked out from the effect that was observed only restates the p-value.",
        "When the power is low, not rejecting $H_0$ says very little.",
    ),
)
