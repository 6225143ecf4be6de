"""What the two t tests share: the interval's step and picture, and what R is asked for."""

from collections.abc import Mapping
from math import inf
from typing import Any, Literal

from ...blocks.interval import Interval
from ...worked import Sheet, Symbol

INTERVAL_STEP = (
    "interval",
    "Confidence interval and effect size",
    "The interval holds every value that this test would not reject, so it shows how large the effect may be.",
)


def draw_interval(
    sheet: Sheet, title: str, estimate: Symbol, interval: Interval, tested: Symbol,
    place: Literal["headline", "step"] = "headline",
) -> None:  # fmt: skip
    sheet.figure(
        "common.intervals", "The confidence interval",
        "The test rejects $H_0$ when the interval misses the tested value, which the vertical line marks.",
        place=place, labels=[""], estimate=[estimate], x_title=title, reference=tested,
        low=[-inf if interval.lower is None else interval.lower],
        high=[inf if interval.upper is None else interval.upper],
    )  # fmt: skip


def t_checks(options: Mapping[str, Any]) -> dict[str, str]:
    checks = {"statistic": "test$statistic", "df": "test$parameter", "p": "test$p.value", "se": "test$stderr"}
    if options["alternative"] != "less":
        checks["lower"] = "test$conf.int[1]"
    if options["alternative"] != "greater":
        checks["upper"] = "test$conf.int[2]"
    return checks
