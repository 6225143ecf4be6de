"""Skewness and kurtosis of a sample, and how they vary in normal samples."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ...blocks.decision import Decision
from ...distributions.ecdf_simulation import SEED
from ...distributions.families.sample import Sample
from ...errors import InputError
from ...worked import Convention, Sheet, Slip, Symbol, p_equals, sqrt
from .simulated import simulated_p

IDEA = "Every normal distribution has skewness 0 and kurtosis 3. The test asks how far the sample's are from those."
IN_R = """
    n <- length(x)
    moment <- function(r) mean((x - mean(x))^r)
    (skewness <- moment(3) / moment(2)^1.5)
    (kurtosis <- moment(4) / moment(2)^2)"""
LARGEST_SIMULATED = 1000
_UNDERFLOWS = 1e-140
_BATCHES, _BATCH = 10, 1000


def skewness_and_kurtosis(sample: Sample) -> tuple[Symbol, Symbol]:
    """Within the current step."""
    sheet, n = sample.sheet, sample.n
    deviations = sheet.column(None, "Deviation from the mean", "d_i", sample.x - sample.mean)
    powers = [deviations**power for power in (2, 3, 4)]
    given = [sample.x] if sample.counts is None else [sample.x, sample.counts]
    assert sample.x.index is not None
    sheet.table(
        "Powers of the deviations", sample.x.index, *given, deviations,
        *((f"$d_i^{power}$", column) for power, column in enumerate(powers, 2)),
        totals=powers if sample.counts is None else (),
    )  # fmt: skip
    hint = "This divides by n − 1. The moments in skewness and kurtosis all divide by $n$."
    slip = Slip("sample-variance", sample.summed(powers[0]) / (n - 1), hint)
    m2 = sheet.let(None, "Second central moment", "m_2", sample.summed(powers[0]) / n, slip)
    m3 = sheet.let(None, "Third central moment", "m_3", sample.summed(powers[1]) / n)
    m4 = sheet.let(None, "Fourth central moment", "m_4", sample.summed(powers[2]) / n)
    if float(m2) < _UNDERFLOWS:
        raise InputError("The values differ too little to raise to the fourth power. Rescale them to other units.")
    skew, kurt = m3 / m2**1.5, m4 / m2**2
    adjusted = "This is the adjusted version that spreadsheets and SPSS report."
    skewness = sheet.let(
        "skewness", "Skewness: above 0 when the right tail is the longer", "a_3", skew,
        Slip("power-left-out", m3 / m2, "The denominator is the cube of the standard deviation, $m_2^{3/2}$."),
        *[Convention("adjusted", skew * sqrt(n * (n - 1)) / (n - 2), adjusted)] * (n.value > 3),
    )  # fmt: skip
    kurtosis = sheet.let(
        "kurtosis", "Kurtosis: above 3 when the tails are heavier than the normal's", "a_4", kurt,
        Slip("variance-not-squared", m4 / m2, "The denominator is the square of the variance, $m_2^2$."),
    )  # fmt: skip
    excess = "This is the excess kurtosis, with 3 already taken off. In our formulas the normal distribution has 3."
    sheet.lookalike(kurtosis, Convention("excess", kurtosis - 3, excess))
    return skewness, kurtosis


def draw_map(sheet: Sheet, skewness: Symbol, kurtosis: Symbol, place: Any = "plots") -> None:
    sheet.figure(
        "fit.shape_map", "Skewness and kurtosis",
        "Each family is a point, a line or a region, and those near the sample are candidates. Tails grow heavier "
        "downwards. In a small sample the point is very uncertain.",
        place=place, skewness=skewness, kurtosis=kurtosis,
    )  # fmt: skip


@lru_cache(maxsize=8)
def _normal_shapes(n: int) -> np.ndarray:
    generator, found = np.random.default_rng([SEED, n]), []
    for _ in range(_BATCHES):
        d = generator.standard_normal((_BATCH, n))
        d -= d.mean(axis=1, keepdims=True)
        squares = d * d
        m2 = squares.mean(axis=1)
        found.append([(squares * d).mean(axis=1) / m2**1.5, (squares * squares).mean(axis=1) / m2**2])
    return np.hstack(found)[:, 1:]


def check_by_simulation(
    sheet: Sheet, statistic: Symbol, of_shape: Callable[..., np.ndarray], n: int, decision: Decision, alpha: Symbol
) -> None:
    """`of_shape` gives the statistic from arrays of skewness and kurtosis."""
    if n > LARGEST_SIMULATED:
        sheet.say(r"The sample is large enough for the $\chi^2(2)$ approximation at the usual levels.")
        return
    sheet.say(
        r"The $\chi^2(2)$ distribution is only a limit, which the kurtosis approaches slowly. Simulating normal "
        "samples of this size, with a fixed seed, gives a p-value that keeps its level."
    )
    simulated = of_shape(*_normal_shapes(n))
    p = simulated_p(sheet, "p_simulated", r"p_{\text{sim}}", int((simulated >= float(statistic)).sum()), len(simulated))
    if (p.value <= alpha.value) != decision.rejected:
        sheet.warn(f"The simulated ${p_equals(p)}$ decides the other way, and is the more reliable of the two.")
    else:
        sheet.say("It leads to the same decision.")
