"""The theory and the R code of stepwise selection."""

from collections.abc import Mapping
from typing import Any

from ...declaration import RCode, Theory
from .common import ASSUMPTIONS
from .criteria import SELECTION_PITFALL

THEORY = Theory(
    use="There are too many candidate terms to try every subset, or you want factors and interactions kept whole.",
    idea="Walk from model to model, changing one term at a time, always by the move that helps most. Forward selection "
    "only adds, and backward elimination only drops. Allowing both lets a term that entered early leave again once "
    "others do its job.",
    assumptions=("All the models are fitted to the same rows. In the full one:", *ASSUMPTIONS),
    formulas=(
        ("AIC", r"\mathrm{AIC} = n\ln\frac{\mathrm{RSS}}{n} + 2m"),
        ("BIC", r"\mathrm{BIC} = n\ln\frac{\mathrm{RSS}}{n} + m\ln n"),
        ("Mallows' $C_p$", r"C_p = \frac{\mathrm{RSS}}{\hat\sigma^2} - n + 2m"),
        ("Partial F of a move", r"F = \frac{(\mathrm{RSS}_0 - \mathrm{RSS}_1)/(m_1 - m_0)}{\mathrm{RSS}_1/(n - m_1)}"),
    ),
    results=(
        "Going one way through $k$ terms compares at most $k(k + 1)/2$ moves, against $2^k$ subsets.",
        "From $n = 8$ on, BIC charges more for a coefficient than AIC, so it favours smaller models.",
    ),
    pitfalls=(
        SELECTION_PITFALL,
        "The search is greedy. It can miss the best subset, and the directions can end at different models.",
        "The criteria may be negative. Less is still better: −9 beats −6.",
    ),
)

_START = """
    full <- lm(formula, data = d)
    model <- {}"""
_STEP = """
    final <- step(model, scope = formula, direction = direction{})
    summary(final)"""
_LOOP = """
    repeat {{
      drops <- if (direction != "forward") drop.scope(model)
      adds <- if (direction != "backward") add.scope(model, formula)
      moves <- c(sprintf(". ~ . - %s", drops), sprintf(". ~ . + %s", adds))
      if (!length(moves)) break
      tried <- lapply(moves, function(move) update(model, as.formula(move))){}
      model <- tried[[best]]
    }}
    summary(final <- model)"""
_BY_R2 = """
      score <- sapply(tried, function(m) summary(m)$adj.r.squared)
      print(data.frame(moves, score))
      best <- which.max(score)
      if (score[best] <= summary(model)$adj.r.squared) break"""
_BY_TESTS = """
      p <- sapply(tried, function(m) anova(model, m)[2, 6])
      print(data.frame(moves, p))
      leaves <- seq_along(p) <= length(drops) & p > alpha_remove
      enters <- seq_along(p) > length(drops) & p <= alpha
      if (!any(leaves | enters)) break
      best <- if (any(leaves)) which.max(ifelse(leaves, p, NA)) else which.min(ifelse(enters, p, NA))"""
_SEARCHES = {
    "aic": _STEP.format(""),
    "bic": _STEP.format(", k = log(nobs(full))"),
    "cp": _STEP.format(", scale = sigma(full)^2"),
    "adjusted-r2": _LOOP.format(_BY_R2),
    "f": _LOOP.format(_BY_TESTS),
}


def r_code(options: Mapping[str, Any]) -> RCode:
    from_full = options["direction"] == "backward" or options.get("start") == "full"
    start = "full" if from_full else "update(full, if (any(full$assign == 0)) . ~ 1 else . ~ 0)"
    checks = {"rss": "deviance(final)", "parameters": "final$rank"}
    if options["criterion"] in ("aic", "bic", "cp"):
        checks["criterion[*]"] = "final$anova[[6]]"
    note = "`step` heads its column AIC even when `k` makes it BIC." if options["criterion"] == "bic" else ""
    return RCode(_START.format(start) + _SEARCHES[options["criterion"]], checks, note=note)
