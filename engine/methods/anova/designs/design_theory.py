"""What the design matrix of an ANOVA rests on, and the same in R."""

from collections.abc import Mapping
from typing import Any

from ....declaration import RCode, Theory

THEORY = Theory(
    use="To see a one-way or two-way ANOVA as a linear model, and why its effects need constraints.",
    idea="The design matrix has a column of ones, and a column of zeros and ones for each level and each cell. Its "
    "regular pattern is that of Kronecker products. The columns of each factor add up to the ones, so the matrix is "
    "not of full rank, and many parameter vectors give the same fit. A pseudoinverse picks the shortest of them. A "
    "coding instead removes the surplus columns.",
    assumptions=("The rows are sorted by cell, with the second factor changing fastest.",),
    formulas=(
        ("One factor, with $K$ observations per group", r"X = (1_a \otimes 1_K,\ I_a \otimes 1_K)"),
        ("Two factors", r"X = (1_a \otimes 1_b,\ I_a \otimes 1_b,\ 1_a \otimes I_b,\ I_a \otimes I_b) \otimes 1_K"),
        ("With codings", r"\tilde Z = (1_a \otimes 1_b,\ B_1 \otimes 1_b,\ 1_a \otimes B_2,\ B_1 \otimes B_2)"),
        ("Shortest solution", r"\hat\theta = (X'X)^+ X'Y"),
    ),
    results=(
        r"$(P \otimes Q)(R \otimes S) = PR \otimes QS$ and $(P \otimes Q)' = P' \otimes Q'$. If both have inverses, "
        r"$(P \otimes Q)^{-1} = P^{-1} \otimes Q^{-1}$. The product distributes over sums, and ranks multiply.",
        "With no empty cell, the rank is $a$ for one factor, $a + b - 1$ for two, and $ab$ with their interaction.",
        r"$c'\hat\theta$ is the same for every solution exactly when $c'$ is a combination of the rows of $X$. "
        "Such a function is called estimable.",
    ),
    pitfalls=(
        r"The order of a Kronecker product matters. The second factor's block is $1_a \otimes I_b$, "
        r"not $I_b \otimes 1_a$.",
        r"The pseudoinverse's $\hat\mu$ is not the grand mean, and its effects do not sum to 0.",
    ),
)


def r_code(options: Mapping[str, Any]) -> RCode:
    lines = ["Za <- diag(nlevels(a))[a, ]", "Ba <- contrast(nlevels(a))[a, , drop = FALSE]"]
    whole, coded = "1, Za", "1, Ba"
    if "b" in options:
        lines += ["Zb <- diag(nlevels(b))[b, ]", "Bb <- contrast(nlevels(b))[b, , drop = FALSE]"]
        whole, coded = f"{whole}, Zb", f"{coded}, Bb"
        if options["interaction"]:
            lines.append(
                "by_row <- function(P, Q) t(matrix(sapply(seq_along(y), \\(r) P[r, ] %x% Q[r, ]), ncol = length(y)))"
            )
            whole, coded = f"{whole}, by_row(Za, Zb)", f"{coded}, by_row(Ba, Bb)"
    lines = [
        f"contrast <- contr.{options['coding']}",
        *lines,
        f"X <- cbind({whole})",
        "qr(X)$rank",
        "(solution <- drop(ginv(X) %*% y))",
        f"(coefficients <- unname(qr.coef(qr(cbind({coded})), y)))",
    ]
    checks = {"rank": "qr(X)$rank", "columns": "ncol(X)", "solution[*]": "solution", "coefficient[*]": "coefficients"}
    return RCode("\n".join(lines), checks, ("MASS",))
