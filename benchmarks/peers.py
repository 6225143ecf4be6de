"""Our full working beside the bare numbers of scipy, statsmodels, pingouin and R, on the same fresh tables."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import pingouin
from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.multicomp import pairwise_tukeyhsd

import engine

from .problems import formula, fresh_table, options_for
from .report import milliseconds, print_heading, print_machine, print_row

Timed = Callable[[pd.DataFrame], Any]
PEERS = ("R", "scipy", "statsmodels", "pingouin")
_ENOUGH_SECONDS = 3
_TEN = formula(10)


@dataclass(frozen=True)
class Case:
    """`goal` is the most that our time may be, as a multiple of R's."""

    title: str
    method: str
    rows: int
    r: str | None
    python: dict[str, Timed]
    groups: int = 5
    predictors: int = 10
    goal: float | None = None


def _samples(d: pd.DataFrame) -> list[Any]:
    return [part.to_numpy() for _, part in d.groupby("group")["y"]]


def _influence(d: pd.DataFrame) -> Any:
    """Without DFFITS and DFBETAS, for which statsmodels refits the model once for each row."""
    found = ols(_TEN, d).fit().get_influence()
    return found.hat_matrix_diag, found.cooks_distance, found.resid_studentized_internal


CASES = (
    Case(
        "Tukey, 30 groups of 10", "pairwise", 300, "TukeyHSD(aov(y ~ group, d))",
        {
            "scipy": lambda d: stats.tukey_hsd(*_samples(d)).confidence_interval(),
            "statsmodels": lambda d: pairwise_tukeyhsd(d["y"], d["group"]),
            "pingouin": lambda d: pingouin.pairwise_tukey(d, dv="y", between="group"),
        },
        groups=30, goal=1,
    ),
    Case(
        "Influence, n = 10,000, p = 10", "influence", 10_000, f"influence.measures(lm({_TEN}, d))",
        {"statsmodels": _influence}, goal=2,
    ),
    Case(
        "Linear model, n = 10,000, p = 10", "linear-model", 10_000, f"summary(lm({_TEN}, d))",
        {
            "statsmodels": lambda d: ols(_TEN, d).fit().summary(),
            "pingouin": lambda d: pingouin.linear_regression(d.filter(regex="^x"), d["y"]),
        },
    ),
    Case(
        "One-way ANOVA, 5 groups of 20", "oneway-anova", 100, "anova(lm(y ~ group, d))",
        {
            "scipy": lambda d: stats.f_oneway(*_samples(d)),
            "statsmodels": lambda d: anova_lm(ols("y ~ group", d).fit()),
            "pingouin": lambda d: pingouin.anova(d, dv="y", between="group"),
        },
    ),
    Case(
        "Kruskal–Wallis, n = 10,000", "kruskal-wallis", 10_000, "kruskal.test(y ~ group, d)",
        {
            "scipy": lambda d: stats.kruskal(*_samples(d)),
            "pingouin": lambda d: pingouin.kruskal(d, dv="y", between="group"),
        },
    ),
    Case(
        "Kendall's τ, n = 5,000", "kendall", 5000, 'cor.test(d$x1, d$y, method = "kendall")',
        {
            "scipy": lambda d: stats.kendalltau(d["x1"], d["y"]),
            "pingouin": lambda d: pingouin.corr(d["x1"], d["y"], method="kendall"),
        },
    ),
    Case(
        "Theil–Sen, n = 5,000", "theil-sen", 5000, None, {"scipy": lambda d: stats.theilslopes(d["y"], d["x1"])},
    ),
    Case(
        "Best subsets, n = 200, p = 20", "best-subsets", 200,
        f"summary(leaps::regsubsets({formula(20)}, d, nvmax = 20))", {}, predictors=20,
    ),
    Case("Rank regression, n = 5,000, p = 10", "rank-regression", 5000, None, {}),
)  # fmt: skip

_R_TIMER = """
for (file in commandArgs(TRUE)) {
  d <- read.csv(file, stringsAsFactors = TRUE)
  start <- Sys.time(); result <- %s
  cat(as.numeric(Sys.time() - start, units = "secs"), "\\n")
}"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", help="method ids; all the cases, if none is given")
    parser.add_argument("--repeats", type=int, default=11, help="the median counts; a slow package gets fewer")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    print_machine()
    print("In brackets: our time divided by theirs.")
    print_heading("Problem", "Ours", *PEERS, "Goal")
    cases = [case for case in CASES if case.method in (arguments.methods or [case.method])]
    return not all([_compare(case, arguments.repeats) for case in cases])  # noqa: C419 (run every case)


def _compare(case: Case, repeats: int) -> bool:
    method = engine.methods()[case.method]
    tables = [fresh_table(case.rows, case.predictors, case.groups) for _ in range(repeats + 1)]
    options = options_for(method, case.predictors)
    ours = _median(lambda d: engine.solve(method.id, d, **options).to_markdown(), tables)
    theirs = {name: _median(run, tables) for name, run in case.python.items()}
    if case.r is not None:
        theirs["R"] = _median_in_r(case.r, tables)
    cells = (f"{milliseconds(theirs[name])} ({ours / theirs[name]:.3g})" if name in theirs else "" for name in PEERS)
    is_met = case.goal is None or ours <= case.goal * theirs["R"]
    verdict = "" if case.goal is None else f"{case.goal} × R: {'met' if is_met else 'MISSED'}"
    print_row(case.title, milliseconds(ours), *cells, verdict)
    return is_met


def _median(run: Timed, tables: list[pd.DataFrame]) -> float:
    """The first table only warms up, here and in R, unless it takes so long that warming up is no part of it."""
    times: list[float] = []
    for table in tables:
        _forget()
        start = time.perf_counter()
        run(table)
        times.append(time.perf_counter() - start)
        if sum(times) > _ENOUGH_SECONDS:
            break
    return statistics.median(times[1:] or times)


def _forget() -> None:
    """Tables of one shape share their distributions and much of their text. R keeps nothing, so neither may we."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("engine.distributions", "engine.methods.", "engine.export")):
            for member in vars(module).values():
                if hasattr(member, "cache_clear"):
                    member.cache_clear()


def _median_in_r(call: str, tables: list[pd.DataFrame]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        script, files = Path(folder, "timer.R"), [Path(folder, f"{at}.csv") for at in range(len(tables))]
        script.write_text(_R_TIMER % call)
        for table, file in zip(tables, files, strict=True):
            table.to_csv(file, index=False)
        printed = subprocess.run(["Rscript", script, *files], capture_output=True, text=True, check=True).stdout
    return statistics.median(map(float, printed.split()[1:]))


if __name__ == "__main__":
    raise SystemExit(main())
