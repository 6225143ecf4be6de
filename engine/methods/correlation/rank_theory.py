"""Theory and R code of the two rank correlations."""

from ...declaration import RCode, Theory
from .common import INDEPENDENT_ROWS, NOT_A_CAUSE

_ASSUMPTIONS = (INDEPENDENT_ROWS, "Both variables can be put in order. No shape of distribution is assumed.")
_MONOTONE = "It detects a steady rise or fall. A relation that rises and then falls can give 0."
_INVARIANT = "An increasing transformation of either variable, such as the logarithm, leaves it unchanged."

SPEARMAN = Theory(
    use="Two variables are ordinal, skewed or have outliers, and you ask whether one tends to rise with the other.",
    idea="Replace each variable by its ranks, and take Pearson's correlation of those. Ranks straighten any steadily "
    "rising curve, and bring an outlier in to the end of the queue.",
    assumptions=_ASSUMPTIONS,
    formulas=(
        ("Definition, with the ranks $R_i$ and $S_i$", "r_S = r(R, S)"),
        ("Shortcut, if there are no ties", r"r_S = 1 - \frac{6 \sum (R_i - S_i)^2}{n(n^2 - 1)}"),
        ("t approximation", r"T = r_S \sqrt{\frac{n - 2}{1 - r_S^2}}"),
        ("Normal approximation", r"U = \sqrt{\frac{n - 3}{1.06}} \cdot \frac{1}{2} \ln \frac{1 + r_S}{1 - r_S}"),
    ),
    results=(
        "Without ties each set of ranks has the sum of squares $n(n^2 - 1)/12$, which gives the shortcut.",
        "For independent variables all $n!$ pairings of the ranks are equally likely, so $r_S$ has mean 0 and "
        "variance $1/(n - 1)$, and $T$ is approximately $t(n - 2)$.",
        _INVARIANT,
    ),
    pitfalls=("Rank each variable on its own, and keep the pairs together.", _MONOTONE, NOT_A_CAUSE),
)
SPEARMAN_R = RCode(
    """
    (r <- cor(x, y, method = "spearman"))
    (d2 <- sum((rank(x) - rank(y))^2))
    (test <- cor.test(x, y, method = "spearman", alternative = alternative, exact = FALSE))
    (z <- sqrt(max(length(x) - 3, 0) / 1.06) * atanh(r))
    if (length(x) < 10 && !anyDuplicated(x) && !anyDuplicated(y))
      cor.test(x, y, method = "spearman", alternative = alternative, exact = TRUE)""",
    {"r": "r", "d2": "d2", "p_t": "test$p.value", "z": "z"},
    note="R's p-value is exact only for fewer than 10 rows without ties. With ties, its `S` is worked back from the "
    "coefficient, and is not the sum of squared differences.",
)

KENDALL = Theory(
    use="Two variables are ordinal, such as two rankings, and you ask how far they put the units in the same order.",
    idea="Take any two rows. They are concordant if the one with the larger $x$ also has the larger $y$, and "
    r"discordant if it has the smaller. Kendall's $\tau$ is the share of concordant pairs less the share of "
    "discordant ones, if there are no ties. How far apart the values lie plays no part.",
    assumptions=_ASSUMPTIONS,
    formulas=(
        ("All pairs, and those tied in $x$", r"n_0 = \frac{n(n - 1)}{2}, \quad n_X = \sum \frac{u_k (u_k - 1)}{2}"),
        ("Kendall's coefficient", r"\tau = \frac{n_+ - n_-}{\sqrt{(n_0 - n_X)(n_0 - n_Y)}}"),
        ("Normal approximation, without ties", r"U = \tau \sqrt{\frac{9n(n - 1)}{2(2n + 5)}}"),
    ),
    results=(
        "For independent variables without ties, $S = n_+ - n_-$ has mean 0 and variance $n(n - 1)(2n + 5)/18$, and "
        "is asymptotically normal. Ties lower the variance.",
        r"For a normal pair with correlation $\rho$, the population value is $(2/\pi) \arcsin \rho$.",
        _INVARIANT,
    ),
    pitfalls=(
        "A pair tied in either variable is neither concordant nor discordant.",
        r"On the same data $\tau$ is usually nearer 0 than Spearman's coefficient. The two scales differ.",
        _MONOTONE,
    ),
)
KENDALL_R = RCode(
    """
    (test <- cor.test(x, y, method = "kendall", alternative = alternative, exact = FALSE, continuity = FALSE))
    if (length(x) < 50 && !anyDuplicated(x) && !anyDuplicated(y))
      cor.test(x, y, method = "kendall", alternative = alternative, exact = TRUE)""",
    {"tau": "test$estimate", "z": "test$statistic", "p_normal": "test$p.value"},
    note="R has no exact p-value when there are ties, and from 50 rows on gives one only if asked.",
)
