"""Theory and R code of the methods for several variables."""

from ...declaration import RCode, Theory
from .common import INDEPENDENT_ROWS, NOT_A_CAUSE

MATRIX = Theory(
    use="Several quantities are measured on the same units, and you want to see at once which go together.",
    idea="Work out the correlation of every pair and set them in a square table. It is symmetric, with ones on the "
    "diagonal. The scatter matrix shows the points behind each number, and the correlogram turns numbers into colour.",
    assumptions=(INDEPENDENT_ROWS, "Pearson's tests assume normal pairs. The rank coefficients assume no shape."),
    formulas=(
        ("Covariance", r"s_{ab} = \frac{1}{n - 1} \sum_i (x_{ia} - \bar x_a)(x_{ib} - \bar x_b)"),
        ("Correlation", r"r_{ab} = \frac{s_{ab}}{s_a s_b}"),
        ("Test of one pair", r"T = r_{ab} \sqrt{\frac{n - 2}{1 - r_{ab}^2}}"),
        ("Partial correlation, from $W = R^{-1}$", r"q_{ab} = -\frac{w_{ab}}{\sqrt{w_{aa} w_{bb}}}"),
    ),
    results=(
        "The correlation matrix $R$ is the covariance matrix of the standardized variables.",
        "Both matrices are positive semidefinite, and invertible unless a variable is a linear function of the others.",
    ),
    pitfalls=(
        r"Many pairs mean many tests: about a share $\alpha$ of the unrelated pairs will look significant.",
        "A row with a gap in any chosen column is dropped for all pairs.",
        NOT_A_CAUSE,
    ),
)
MATRIX_R = RCode(
    """
    (S <- cov(columns))
    (R <- cor(columns, method = kind))
    test <- function(k) cor.test(columns[[k[1]]], columns[[k[2]]], method = kind, exact = FALSE)$p.value
    (p <- combn(ncol(columns), 2, test))  # pairs 1-2, 1-3, ..., 2-3, ...
    Q <- R * NA
    if (partial && rcond(R) > 1e-12) { Q <- -cov2cor(solve(R)); diag(Q) <- 1; print(Q) }
    pairs(columns)""",
    {
        "covariance[*]": "S[lower.tri(S)]",
        "r[*]": "R[lower.tri(R)]",
        "p[*]": "p[abs(R[lower.tri(R)]) < 1 - 1e-14 | kind == 'kendall']",
        "partial[*]": "Q[lower.tri(Q)]",
    },
)

PARTIAL = Theory(
    use="Two variables are correlated, and you suspect that this is only because both follow others, such as age.",
    idea="Predict each of the two from the other variables by least squares, and keep the residuals. Their "
    "correlation is what the two share beyond those variables. Seen as vectors, it is the cosine of the angle "
    "between the residuals.",
    assumptions=(
        INDEPENDENT_ROWS,
        "The variables held fixed act linearly: on the values for Pearson's coefficient, on the ranks for Spearman's.",
        "The test is exact for jointly normal variables, and approximate on ranks.",
    ),
    formulas=(
        ("Definition", r"r_{XY \cdot Z} = r(X - \hat X, Y - \hat Y)"),
        ("From two fits", r"r_{XY \cdot Z}^2 = \frac{R^2_{Y \cdot XZ} - R^2_{Y \cdot Z}}{1 - R^2_{Y \cdot Z}}"),
        ("With one $Z$", r"r_{XY \cdot Z} = \frac{r_{XY} - r_{XZ} r_{YZ}}{\sqrt{(1 - r_{XZ}^2)(1 - r_{YZ}^2)}}"),
        ("Test, with $m$ variables held fixed", r"T = r_{XY \cdot Z} \sqrt{\frac{n - m - 2}{1 - r_{XY \cdot Z}^2}}"),
    ),
    results=(
        r"Under $H_0$, $T \sim t(n - m - 2)$. It is the $T$ of $X$ in the regression of $Y$ on $X$ and $Z$.",
        "For jointly normal variables, a partial correlation of 0 means independence given $Z$.",
    ),
    pitfalls=(
        "It can be larger than the ordinary correlation, or have the opposite sign.",
        "Holding fixed a consequence of both variables can create a correlation where there was none.",
    ),
)
PARTIAL_R = RCode(
    """
    z <- as.matrix(given)
    if (kind == "spearman") { x <- rank(x); y <- rank(y); z <- apply(z, 2, rank) }
    (r <- cor(residuals(lm(x ~ z)), residuals(lm(y ~ z))))
    df <- length(x) - ncol(z) - 2
    (statistic <- r * sqrt(df / (1 - r^2)))
    tails <- c(less = pt(statistic, df), greater = pt(-statistic, df))
    (p <- c(tails, two.sided = 2 * min(tails))[[alternative]])""",
    {"r": "r", "statistic": "statistic", "p": "p", "r2_full": "summary(lm(y ~ x + z))$r.squared"},
)

MULTIPLE = Theory(
    use="You ask how closely one variable is tied to several others taken together.",
    idea="Of all linear combinations of the others, the least-squares fit has the largest correlation with $Y$. That "
    "correlation is the multiple correlation, and its square is the $R^2$ of the fit.",
    assumptions=(
        INDEPENDENT_ROWS,
        "The test needs normal errors of constant variance. The interval needs all variables to be jointly normal.",
    ),
    formulas=(
        ("Definition", r"r_{Y \cdot X} = r(Y, \hat Y) = \sqrt{R^2}"),
        ("Test, with $l$ explaining variables", r"F = \frac{n - l - 1}{l} \cdot \frac{R^2}{1 - R^2}"),
    ),
    results=(
        r"Under $H_0$, $F \sim F(l, n - l - 1)$. This is the overall F test of the regression.",
        "It lies between 0 and 1, and is at least the absolute correlation of $Y$ with any one of the variables.",
    ),
    pitfalls=(
        "Adding a variable never lowers it. Even for unrelated variables, $R^2$ averages $l/(n - 1)$.",
        "It has no sign, and does not say which of the variables matter.",
    ),
)
MULTIPLE_R = RCode(
    """
    fit <- lm(y ~ as.matrix(columns))
    (s <- summary(fit))
    (r <- sqrt(s$r.squared))  # also cor(y, fitted(fit))
    f <- s$fstatistic
    (p <- pf(f[1], f[2], f[3], lower.tail = FALSE))""",
    {"r": "r", "adjusted_r2": "s$adj.r.squared", "statistic": "f[1]", "p": "p", "coef[*]": "coef(fit)"},
)
