"""The two-sample Kolmogorov–Smirnov test."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ...blocks.decision import hypotheses
from ...blocks.groups import RESPONSE, TWO_GROUPS, require_groups
from ...blocks.sample import require_spread
from ...declaration import ALPHA, ALTERNATIVE, Factor, RCode, Theory, Variable, method
from ...distributions import kolmogorov
from ...worked import Call, Expr, Index, Sheet, Slip, Symbol, lit, number
from .kolmogorov_decision import HELP, decide_on_distance

THEORY = Theory(
    use="One continuous quantity in two independent groups, and you ask whether its distribution differs in any way: "
    "in position, in spread or in shape.",
    idea="For each sample, draw the share of its values up to $x$. If both come from one distribution, the two "
    "staircases climb together. The statistic is the largest vertical gap between them.",
    assumptions=(
        "The observations are independent, within the samples and between them.",
        "The quantity is continuous. The exact p-value here allows for ties, but printed tables do not.",
    ),
    formulas=(
        ("Test statistic", r"D = \sup_x \lvert \hat F_1(x) - \hat F_2(x) \rvert"),
        ("Critical value in large samples", r"D_\alpha \approx \sqrt{\frac{n_1 + n_2}{2 n_1 n_2} \ln\frac{2}{\alpha}}"),
    ),
    results=(
        "Under $H_0$ every way of dealing the pooled values into the two samples is equally likely. Counting the ways "
        "that give so large a gap yields the exact p-value.",
        r"$\sqrt{n_1 n_2/(n_1 + n_2)}\,D$ tends to Kolmogorov's distribution (Smirnov).",
    ),
    pitfalls=(
        "A rejection does not say that the means or the medians differ. Look at the plot for what does.",
        "If only a shift is of interest, the rank-sum test is usually more powerful.",
    ),
)
R = RCode(
    """
    samples <- split(y, group)
    exact <- length(y) <= 10000
    (test <- suppressWarnings(ks.test(samples[[1]], samples[[2]], alternative = alternative, exact = exact)))
    plot(ecdf(samples[[1]]), xlim = range(y)); lines(ecdf(samples[[2]]), col = 2)""",
    {"statistic": "test$statistic", "p_exact": "test$p.value"},
    note="`ks.test` allows for ties in its exact p-value from R 4.2 on.",
)
_OTHERWISE = {
    "two-sided": "they differ",
    "greater": "$F_1(x) > F_2(x)$ somewhere",
    "less": "$F_1(x) < F_2(x)$ somewhere",
}


@method(
    "two-sample-ks",
    "Two-sample Kolmogorov–Smirnov test",
    chapter="fit",
    topic="Distribution functions",
    question="Do two samples come from the same distribution?",
    inputs=(RESPONSE, TWO_GROUPS),
    options=(replace(ALTERNATIVE, help=HELP.format("the first group's", "the second")), ALPHA),
    asks=("statistic", "critical", "critical_asymptotic", "p_exact"),
    words=("ks.test", "KS", "K-S", "Smirnov", "ECDF", "compare distributions", "homogeneity"),
    theory=THEORY,
    r=R,
)
def two_sample_ks(sheet: Sheet, y: Variable, group: Factor, alternative: str, alpha: Symbol) -> None:
    require_groups(group, 2, 2)
    require_spread(y)
    first, second = (f"{group.name} {lit(label)}" for label in group.labels)
    why = f"$F_1$ is the distribution function of {y.name} for {first}, and $F_2$ that for {second}."
    sheet.step("model", "Model and hypotheses", why)
    hypotheses(sheet, "$F_1 = F_2$", _OTHERWISE[alternative], alpha)
    n1, n2 = (
        sheet.let(f"n[{label}]", f"Size of sample {at + 1}", f"n_{at + 1}", int(group.sizes[at]))
        for at, label in enumerate(group.labels)
    )
    ties = np.unique(y.keys, return_counts=True)[1]
    statistic = _distance(sheet, y, group, (n1, n2), alternative)
    size = sheet.let(None, "Effective sample size, for the large-sample formula", "n_e", n1 * n2 / (n1 + n2))
    pattern = (tuple(ties.tolist()), int(group.sizes[0]), alternative)
    critical = tail = None
    if len(y) <= kolmogorov.TWO_SAMPLE_LIMIT:
        tail = Call(r"P[D \ge #1]", (statistic.called(r"\text{observed }D"),), partial(_tail, pattern))
        if (bound := _critical(pattern, float(alpha))) is not None:
            critical = Symbol("c", Fraction(bound).limit_denominator(int(group.sizes.prod())))
    decision = decide_on_distance(sheet, statistic, size, critical, tail, alpha, alternative)
    if tail is None:
        sheet.note(f"The exact distribution is computed for up to {kolmogorov.TWO_SAMPLE_LIMIT:,} observations in all.")
    elif critical is None and len(y) > kolmogorov.TWO_SAMPLE_CRITICAL_LIMIT:
        sheet.note(
            f"The exact critical value is computed for up to {kolmogorov.TWO_SAMPLE_CRITICAL_LIMIT:,} observations."
        )
    elif critical is None:
        sheet.warn(
            r"With these samples no gap is rare enough to reject at this $\alpha$, so there is no critical value."
        )
    claim = f"the distribution of {y.name} differs between {first} and {second}"
    if alternative != "two-sided":
        claim = (
            f"{y.name} tends to be {'smaller' if alternative == 'greater' else 'larger'} for {first} than for {second}"
        )
    decision.conclude(sheet, f"The data show that {claim}", f"The data do not show that {claim}")
    sheet.step("trust", "Can we trust it?", "The two samples must be independent. Paired data need another test.")
    if ties.max() > 1:
        sheet.say(
            "The data have ties. The exact results allow for them. Printed tables and the large-sample formula do not, "
            "and reject too rarely."
        )
    else:
        sheet.say(
            "No two values are equal, so printed tables apply too. Some print the largest gap that does not reject."
        )


def _distance(sheet: Sheet, y: Variable, group: Factor, sizes: tuple[Symbol, Symbol], alternative: str) -> Symbol:
    sheet.step(
        "ecdf",
        "The two empirical distribution functions",
        "Go through the distinct values $x_i$ of both samples in increasing order. $C_{1,i}$ and $C_{2,i}$ count the "
        "values of each sample up to and including $x_i$. As shares of the samples, they are the two staircases.",
    )
    _, first_rows, codes = np.unique(y.keys, return_index=True, return_inverse=True)
    places = Index.numbered("i", "place", len(first_rows))
    values = y.take(first_rows, places).called("x_i")
    c1, c2 = (
        Symbol(f"C_{{{at + 1},i}}", np.bincount(codes[rows], minlength=len(places)).cumsum(), places, count=True)
        for at, rows in enumerate(group.members)
    )
    shares = c1 / sizes[0], c2 / sizes[1]
    gaps = sheet.column(None, "Gap", "d_i", shares[0] - shares[1])
    sheet.table("The gaps", places, values, c1, c2, (r"$\hat F_1$", shares[0]), (r"$\hat F_2$", shares[1]), gaps)

    sheet.step("statistic", "The largest gap", "One number sums up the difference: the greatest vertical distance.")
    at = int({"two-sided": abs(gaps.keys), "greater": gaps.keys, "less": -gaps.keys}[alternative].argmax())
    one, two = c1[at] / sizes[0], c2[at] / sizes[1]
    formula: Expr = {"two-sided": abs(one - two), "greater": one - two, "less": two - one}[alternative]
    in_counts = Symbol("D", int(abs((c1 - c2).keys).max()))
    hint = "Each count must be divided by the size of its own sample before the two are compared."
    statistic = sheet.let(
        "statistic", f"Test statistic, at the value {number(values[at], 10)}", "D", formula,
        Slip("counts-for-shares", in_counts, hint), Slip("pooled-size", in_counts / (sizes[0] + sizes[1]), hint),
    )  # fmt: skip
    sheet.figure(
        "fit.two_ecdfs", "The two distribution functions", "The thick stroke is the largest gap.", place="headline",
        samples={label: y.take(rows) for label, rows in zip(group.labels, group.members, strict=True)},
        title=y.title, gap=(values[at], one, two),
    )  # fmt: skip
    return statistic


_Pattern = tuple[tuple[int, ...], int, str]  # the sizes of the ties, the size of sample 1, and the alternative


def _pooled(pattern: _Pattern) -> np.ndarray:
    return np.repeat(np.arange(len(pattern[0])), pattern[0])


@lru_cache(maxsize=64)
def _tail(pattern: _Pattern, d: Any) -> float | None:
    return kolmogorov.two_sample_tail(float(d), _pooled(pattern), *pattern[1:])


@lru_cache(maxsize=16)
def _critical(pattern: _Pattern, level: float) -> float | None:
    return kolmogorov.two_sample_critical(level, _pooled(pattern), *pattern[1:])
