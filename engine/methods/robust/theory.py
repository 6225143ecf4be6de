"""The theory of the robust methods."""

from ...declaration import Theory

_LINE = (
    "The relation is a straight line.",
    "The errors are independent, with one continuous distribution that does not depend on $x$. It need not be normal.",
)
_ERRORS = (
    "The errors are independent, with one continuous distribution. It need not be normal, or symmetric.",
    r"The sample is not tiny: the t and F distributions are approximations here, and $\hat\tau$ needs data.",
)
_DISPERSION = (
    "Dispersion",
    r"D = \sum_i a_i e_{(i)}, \quad a_i = \sqrt{\frac{12}{n(n - 1)}}\,\Bigl(i - \frac{n + 1}{2}\Bigr)",
)
_DROP = ("Test statistic, for $k$ coefficients", r"F = \frac{(D_0 - D_1)/k}{\hat\tau/2}")
_DROP_LAW = (
    r"Under $H_0$, $2(D_0 - D_1)/\tau$ tends to $\chi^2(k)$. In small samples, compare $F$ with $F(k, n - p - 1)$, "
    "where the full model has $p$ slopes."
)
_HALF_TAU = (
    r"The drop is divided by $\hat\tau/2$, not by $\hat\tau^2/2$: a dispersion has the units of $y$, not their square."
)

THEIL_TEST = Theory(
    use="You ask whether a line has a given slope, often 0, and the errors may be far from normal.",
    idea="Subtract the tested line. If its slope is right, what remains rises with $x$ in about as many pairs "
    "as it falls. The test counts rises less falls, which is Kendall's statistic for $x$ and the deviations.",
    assumptions=_LINE,
    formulas=(
        ("Deviations", r"D_i = y_i - b_0 x_i"),
        ("Test statistic", r"C = \sum_{x_i < x_j} \operatorname{sgn}(D_j - D_i)"),
        ("Standardized, without ties", r"U = \frac{C}{\sqrt{n(n - 1)(2n + 5)/18}}"),
    ),
    results=(
        "Under $H_0$ all orders of the $D_i$ are equally likely, so the distribution of $C$ is the same "
        "for any errors.",
        "$C$ has mean 0, and tends to a normal distribution as $n$ grows.",
        r"Against the t test its efficiency is Wilcoxon's, $3/\pi$ for normal errors, times the squared correlation of "
        "$x$ with its ranks.",
    ),
    pitfalls=(
        r"$C/N$ is Kendall's $\tau$, not the standardized statistic.",
        "In a time series, correlated errors look like a trend and make the p-value too small.",
    ),
)
THEIL_SEN = Theory(
    use="You want a straight line that a few wild points cannot move far.",
    idea="Every pair of points gives a slope. Wild points spoil some of these, but hardly move their median.",
    assumptions=_LINE,
    formulas=(
        ("Slope", r"\hat b = \operatorname{median}_{x_i < x_j} \frac{y_j - y_i}{x_j - x_i}"),
        ("Intercept", r"\hat a = \operatorname{median}_i (y_i - \hat b x_i)"),
        (
            "Places of the bounds among the $N$ slopes, without ties",
            r"\frac{N \pm u_{1 - \alpha/2}\sqrt{n(n - 1)(2n + 5)/18}}{2}",
        ),
    ),
    results=(
        r"At $\hat b$ the residuals rise in as many pairs as they fall: their Kendall's $\tau$ with $x$ is about 0.",
        r"The breakdown point is $1 - 1/\sqrt 2$, or 29 %. That of least squares is 0.",
        "With normal errors and a normal $x$, the efficiency against least squares is 0.91.",
        "A change of units in $x$ or $y$ changes the slope just as it should.",
    ),
    pitfalls=(
        "Pairs with equal $x$ have no slope, and are not counted.",
        "Programs differ in the intercept, and in how they round the places of the bounds.",
    ),
)
REGRESSION = Theory(
    use="A linear model whose response has outliers or heavy tails.",
    idea="Least squares weights each residual by itself, so one far point outweighs the rest. A rank-based fit weights "
    "it by a score of its rank, which is bounded. Tests and intervals then read as usual, with "
    r"$\tau$ in place of $\sigma$.",
    assumptions=("The model has the right shape.", *_ERRORS),
    formulas=(
        _DISPERSION,
        ("Scale, for errors with density $f$", r"\tau = \frac{1}{\sqrt{12}\int f^2}, \quad \tau^* = \frac{1}{2f(0)}"),
        ("Standard error of a slope", r"SE_j = \hat\tau\sqrt{[(X'X)^{-1}]_{jj}}"),
        ("Robust $R^2$, with $p$ slopes", r"R^2 = \frac{\mathrm{RD}}{\mathrm{RD} + (n - p - 1)\hat\tau/2}"),
    ),
    results=(
        r"$D$ is convex in the slopes, so a local minimum is the minimum. With Wilcoxon scores it is proportional to "
        r"$\sum_{i<j}|e_i - e_j|$.",
        r"In large samples the slopes are normal, with covariance $\tau^2(X'X)^{-1}$ for centred $X$.",
        r"The efficiency against least squares is $\sigma^2/\tau^2$. For Wilcoxon scores it is 0.955 with "
        r"normal errors, "
        "never below 0.864, and without limit for heavy tails.",
    ),
    pitfalls=(
        "A point far out in $x$ still pulls the fit. With one predictor, the Theil–Sen line resists that.",
        "Ranks mend neither a curve nor a growing spread. Transform first.",
        r"This $\tau$ is a scale, and has nothing to do with Kendall's.",
    ),
)
DROP = Theory(
    use="One rank-based model is a special case of another, and you ask whether the simpler one will do.",
    idea="It is the F test of nested models, with the dispersion in place of the sum of squares. Wald's test asks the "
    "same of the full model's coefficients alone.",
    assumptions=("Both models are fitted to the same rows, and the full one has the right shape.", *_ERRORS),
    formulas=(
        _DISPERSION,
        _DROP,
        (r"Wald's test of $M\beta = 0$", r"F_W = \frac{(M\hat\beta)'[M(X'X)^{-1}M']^{-1}(M\hat\beta)/k}{\hat\tau^2}"),
    ),
    results=(_DROP_LAW, "The two tests agree in large samples. Unlike in least squares, they are not identical."),
    pitfalls=(_HALF_TAU, r"$\hat\tau$ comes from the full model."),
)
ONEWAY = Theory(
    use="Several independent groups with outliers, where you want the size of the shifts as well as a test.",
    idea="Fit one location for all, then one for each group, and see how far $D$ drops. Kruskal–Wallis tests "
    "the same hypothesis, but estimates nothing.",
    assumptions=("The groups differ only by a shift.", *_ERRORS),
    formulas=(
        _DISPERSION,
        ("Test statistic, for $g$ groups", r"F = \frac{(D_0 - D_1)/(g - 1)}{\hat\tau/2}"),
        ("Tukey–Kramer interval", r"\hat\mu_j - \hat\mu_l \pm \frac{q}{\sqrt 2}\,\hat\tau\sqrt{1/n_j + 1/n_l}"),
    ),
    results=(
        "Under $H_0$, $F$ is close to $F(g - 1, n - g)$.",
        "With two groups and Wilcoxon scores, the shift is the Hodges–Lehmann estimate: the median of all differences.",
    ),
    pitfalls=(_HALF_TAU, r"Unadjusted intervals each miss with chance $\alpha$, so among many pairs some will."),
)
TWOWAY = Theory(
    use="Two crossed factors, and a response with outliers or heavy tails.",
    idea="Fit all the effects, then leave out one at a time. An effect matters if $D$ rises much without it. "
    "Outliers inflate the error of least squares, and can hide an effect that this test finds.",
    assumptions=("The cells differ only by a shift. With an interaction, none is empty.", *_ERRORS),
    formulas=(_DISPERSION, _DROP),
    results=(_DROP_LAW, "Unlike sums of squares, the reductions do not add up to a total, even in a balanced design."),
    pitfalls=(
        _HALF_TAU,
        "This is not ordinary ANOVA on the ranks of $y$, which can invent an interaction or hide one.",
    ),
)
