"""The χ² test of fit in R."""

from collections.abc import Mapping
from typing import Any

from ...declaration import RCode
from ...distributions.families import FAMILIES
from . import r_model
from .grouped import can_be_grouped
from .merging import RULES, spans
from .model import Model
from .r_model import joined

_NUMBER_OF_CLASSES = {"root": "sqrt(n)", "sturges": "1 + log2(n)", "large": "15 * (n / 100)^0.4"}
_JOIN = """
    join <- function(v, from, to) c(head(v, from - 1), sum(v[from:to]), v[-(1:to)])"""
_MERGE = """
    while (min(expected) < {needed} - 1e-9) {{
      j <- which(expected <= min(expected) * (1 + 1e-9))[1]
      k <- length(expected)
      left <- if (j == 1) 1 else if (j == k || j - 1 <= k - j) j - 1 else j
      observed <- join(observed, left, left + 1)
      expected <- join(expected, left, left + 1)
    }}"""
_TEST = """
    cbind(observed, expected)
    (K <- sum((observed - expected)^2 / expected))
    (G <- 2 * sum((observed * log(observed / expected))[observed > 0]))
    (df <- length(observed) - 1 - {m})
    (critical <- qchisq(1 - alpha, df))
    (p <- pchisq(K, df, lower.tail = FALSE))"""
_NOTE = (
    "`chisq.test(observed, p = expected / n)` gives the same statistic. It neither merges classes nor takes off "
    "degrees of freedom for estimated parameters."
)


def r_code(options: Mapping[str, Any]) -> RCode:
    checks = {"statistic": "K", "g_statistic": "G", "df": "df", "critical": "critical", "p": "p"}
    if options["distribution"] == "categorical":
        return RCode(joined(_categories(options), _merging(options), _TEST.format(m=0)), checks, note=_NOTE)
    model = Model.of(options["distribution"], options.get("parameters"))
    is_grouped = options["estimate"] == "grouped" and can_be_grouped(model)
    log_likelihood = "sum((observed * log(probabilities(theta)))[observed > 0])"
    code = joined(
        r_model.values(options),
        "n <- length(x)",
        r_model.model(options, is_grouped),
        _classes(options),
        "probabilities <- function(theta) diff(c(0, cdf(cuts, theta), 1))",
        r_model.maximised(options, log_likelihood) * is_grouped,
        "expected <- n * probabilities(theta)",
        _merging(options),
        _TEST.format(m=len(model.estimated)),
    )
    return RCode(code, checks | r_model.parameter_checks(options), note=_NOTE)


def _categories(options: Mapping[str, Any]) -> str:
    counted = "tapply(count, factor(x, unique(x)), sum)" if "count" in options else "table(x)"
    ratios = "probability" if "probability" in options else "rep(1, length(observed))"
    if options.get("parameters"):
        ratios = "unlist(parameters)[names(observed)]"
    unseen = "observed[setdiff(names(parameters), names(observed))] <- 0" * bool(options.get("parameters"))
    return joined(f"observed <- c({counted})", unseen, "n <- sum(observed)", f"expected <- n * proportions({ratios})")


def _classes(options: Mapping[str, Any]) -> str:
    discrete = FAMILIES[options["distribution"]].discrete
    rounded = "floor({})" if discrete else "{}"
    support = f"support <- {r_model.call(options, 'q', 'c(0, 1)')}"
    inside = f"cuts <- cuts[cuts {'>=' if discrete else '>'} support[1] & cuts < support[2]]"
    count = "observed <- tabulate(findInterval(x, cuts, left.open = TRUE) + 1, length(cuts) + 1)"
    if "lower" in options:
        last = "if (open_ends[2]) head(edges[-1], -1) else edges[-1]"
        cuts = f"cuts <- {rounded.format(last if options['last_class'] == 'added' else 'head(edges[-1], -1)')}"
        count = count.replace("(x, ", "(rep(head(edges, -1), count), ").replace(", left.open = TRUE", "")
    elif "breaks" in options:
        cuts = f"cuts <- sort(unique({rounded.format('breaks')}))"
    elif discrete:
        cuts = "cuts <- support[1]:((if (is.finite(support[2])) support[2] else max(x)) - 1)"
    else:
        k = "classes" if "classes" in options else f"floor({_NUMBER_OF_CLASSES[options['rule']]} + 0.5)"
        equally_wide = """
            h <- diff(range(x)) / k
            scale <- 10^(1 - floor(log10(h)))
            cuts <- round((min(x) + h * 1:(k - 1)) * scale * (1 + 1e-14)) / scale"""
        equally_likely = f"cuts <- {r_model.call(options, 'q', '1:(k - 1) / k')}"
        cuts = joined(f"k <- {k}", equally_wide if options["spacing"] == "width" else equally_likely)
    return joined(support, cuts, inside, count)


def _merging(options: Mapping[str, Any]) -> str:
    if options["merge"] in RULES:
        needed = "5 * mean(expected < 5 - 1e-9)" if options["merge"] == "yarnold" else "5"
        return joined(_JOIN, _MERGE.format(needed=needed))
    runs = sorted(spans(options.get("join")), reverse=True)
    lines = [f"{name} <- join({name}, {first}, {last})" for first, last in runs for name in ("observed", "expected")]
    return joined(_JOIN * bool(runs), *lines)
