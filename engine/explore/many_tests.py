"""Family-wise error, false discoveries and power under each adjustment."""

import numpy as np
from scipy import special

from ..blocks.pairs_adjust import ADJUSTMENTS
from ..worked import counted
from ..worked.blocks import Figure
from .declaration import Exploration, Outcome, Slider
from .reporting import chance_note, rate

REPLICATES = 4000
_NAMES = {"none": "No adjustment"} | ADJUSTMENTS


def thresholds(count: int, alpha: float) -> dict[str, np.ndarray]:
    """What each adjustment compares the ordered p-values with."""
    rank, flat = np.arange(1, count + 1), np.ones(count)
    return {
        "none": flat * alpha,
        "bonferroni": flat * alpha / count,
        "sidak": flat * (1 - (1 - alpha) ** (1 / count)),
        "holm": alpha / rank[::-1],
        "hochberg": alpha / rank[::-1],
        "bh": alpha * rank / count,
        "by": alpha * rank / count / (1 / rank).sum(),
    }


def rejections(ordered: np.ndarray, alpha: float) -> dict[str, np.ndarray]:
    """For rows of increasing p-values. Holm stops at the first failure; the others go up to the last success."""
    passes = {key: ordered <= limit for key, limit in thresholds(ordered.shape[1], alpha).items()}
    rejected = {key: np.logical_or.accumulate(passed[:, ::-1], axis=1)[:, ::-1] for key, passed in passes.items()}
    return rejected | {"holm": np.logical_and.accumulate(passes["holm"], axis=1)}


def work(rng: np.random.Generator, tests: int, real_percent: int, effect: float, alpha: float) -> Outcome:
    real = (tests * real_percent + 50) // 100
    p = 2 * special.ndtr(-np.abs(rng.normal(size=(REPLICATES, tests)) + effect * (np.arange(tests) < real)))
    is_real, ordered = p.argsort(axis=1) < real, np.sort(p, axis=1)
    values = {"theory[fwer]": 1 - (1 - alpha) ** (tests - real), "theory[fdr]": alpha * (tests - real) / tests}
    for key, rejected in rejections(ordered, alpha).items():
        false, made = (rejected & ~is_real).sum(axis=1), rejected.sum(axis=1)
        values[f"fwer[{key}]"] = (false > 0).mean()
        values[f"fdr[{key}]"] = (false / np.maximum(made, 1)).mean()
        if real:
            values[f"power[{key}]"] = (made - false).mean() / real
    measures = {"fwer": "Family-wise error", "fdr": "False discovery rate"} | ({"power": "Power"} if real else {})
    rates = {label: [values[f"{measure}[{key}]"] for key in _NAMES] for measure, label in measures.items()}
    table = [("", *rates), *zip(_NAMES.values(), *(map(rate, column) for column in rates.values()), strict=True)]
    reading = (
        f"With {counted(tests - real, 'true null hypothesis', 'true null hypotheses')} and no adjustment, "
        f"**{rate(values['fwer[none]'])} of studies make a false discovery**; theory gives "
        f"$1 - (1 - \\alpha)^{{{tests - real}}}$ = {rate(values['theory[fwer]'])}. Holm brings that to "
        f"{rate(values['fwer[holm]'])}."
    )
    if real:
        reading += (
            f" The price is power: of {counted(real, 'real effect')} Holm finds {rate(values['power[holm]'])}, "
            f"Benjamini–Hochberg {rate(values['power[bh]'])}, and unadjusted tests {rate(values['power[none]'])}."
        )
    limits = thresholds(tests, alpha)
    figures = [
        Figure(
            "explore_testing.ordered_p",
            "The p-values of one study",
            "Holm rejects until the first p-value above its line, Benjamini–Hochberg up to the last one below its own.",
            {"p": ordered[0], "real": is_real[0], "limits": {_NAMES[k]: limits[k] for k in ("none", "holm", "bh")}},
        ),
        Figure(
            "explore_testing.rates",
            "All the studies",
            "Family-wise error: the share of studies with any false discovery. False discovery rate: the average "
            "share of a study's discoveries that are false. Power: the share of real effects found. "
            "The dotted line is α.",
            {"labels": list(_NAMES.values()), "shares": rates, "alpha": alpha},
        ),
    ]
    return Outcome(values, reading, figures, table, chance_note(REPLICATES))


EXPLORATION = Exploration(
    id="many-tests",
    title="Many tests",
    setting="A study runs many independent two-sided tests. Some of the effects are real; for the rest the null "
    "hypothesis is true. Every rejection is a discovery, and we repeat the whole study many times.",
    question="Benjamini–Hochberg makes a false discovery in more than 5 % of studies. Has it broken its promise?",
    answer="No: it promises something else. Bonferroni, Šidák, Holm and Hochberg keep the chance of any false "
    "discovery at most $\\alpha$. Benjamini–Hochberg keeps the average share of false ones among the discoveries at "
    "most $\\alpha$, and finds more real effects for it. With no real effects the two promises are the same.",
    controls=(
        Slider("tests", "Tests per study", 2, 100, 20),
        Slider("real_percent", "Real effects, %", 0, 70, 30, 5),
        Slider("effect", "Effect, in standard errors", 0.5, 5.0, 3.0, 0.5),
        Slider("alpha", "Level α", 0.01, 0.2, 0.05, 0.01),
    ),
    methods=("adjust-p", "pairwise", "dunnett", "contrast", "rank-pairwise", "outlier-test"),
    work=work,
)
