"""R code that fixes the distribution under test: the list `theta` of its parameters, and the function `cdf`."""

import textwrap
from collections.abc import Mapping
from typing import Any

from ...distributions.families import FAMILIES, Family
from ...distributions.families.estimators import BY_SEARCH

_CONVERTED = {"variance": "sqrt(parameters$variance)", "mean": "1 / parameters$mean", "scale": "1 / parameters$scale"}
_ALL_UNKNOWN = {
    "normal": {"mean": "mean(x)", "sd": "sd(x)"},
    "lognormal": {"meanlog": "mean(log(x))", "sdlog": "sd(log(x))"},
    "gamma": {"shape": "mean(x)^2 / var(x)", "rate": "theta$shape / mean(x)"},
    "logistic": {"location": "mean(x)", "scale": "sqrt(3 * var(x)) / pi"},
    "beta": {
        "shape1": "mean(x) * (mean(x) * (1 - mean(x)) / var(x) - 1)",
        "shape2": "theta$shape1 * (1 - mean(x)) / mean(x)",
    },
    "negative-binomial": {
        "probability": "mean(x) / var(x)",
        "successes": "mean(x) * theta$probability / (1 - theta$probability)",
    },
    "uniform": {"lower": "min(x)", "upper": "max(x)"},
    "discrete-uniform": {"lower": "min(x)", "upper": "max(x)"},
    "chi-square": {"df": "mean(x)"},
    "exponential": {"rate": "1 / mean(x)"},
    "poisson": {"mean": "mean(x)"},
    "bernoulli": {"probability": "mean(x)"},
    "binomial": {"probability": "mean(x) / theta$trials"},
    "geometric": {"probability": "1 / (1 + mean(x))"},
    "hypergeometric": {"successes": "floor(theta$population * mean(x) / theta$draws + 0.5)"},
    "t": {"df": "5"},
    "f": {"df1": "4", "df2": "25"},
    "weibull": {"shape": "1.28 / sd(log(x))", "scale": "exp(mean(log(x)))"},
}
_OTHER_KNOWN = {
    ("normal", "sd"): "sqrt(mean((x - theta$mean)^2))",
    ("lognormal", "sdlog"): "sqrt(mean((log(x) - theta$meanlog)^2))",
    ("gamma", "shape"): "theta$rate * mean(x)",
    ("logistic", "scale"): "sqrt(3 * mean((x - theta$location)^2)) / pi",
    ("beta", "shape1"): "theta$shape2 * mean(x) / (1 - mean(x))",
    ("negative-binomial", "probability"): "theta$successes / (theta$successes + mean(x))",
}
_MAXIMISE = """
    most_likely <- function(theta, free, log_likelihood) {
      loss <- function(values) -suppressWarnings(log_likelihood(modifyList(theta, as.list(values))))
      start <- unlist(theta[free])
      control <- list(reltol = 1e-16, parscale = abs(start) + 1e-3, maxit = 5000, warn.1d.NelderMead = FALSE)
      for (again in 1:3) start <- optim(start, loss, control = control)$par
      modifyList(theta, as.list(start))
    }"""


def joined(*parts: str) -> str:
    return "\n".join(textwrap.dedent(part).strip() for part in parts if part)


def _given(family: Family, options: Mapping[str, Any]) -> dict[str, str]:
    replaces = {each.parameter.name: each.replaces for each in family.alternatives}
    return {
        replaces.get(name, name): _CONVERTED[name] if name in replaces else f"parameters${name}"
        for name in options.get("parameters", {})
    }


def unknown(options: Mapping[str, Any]) -> list[str]:
    family = FAMILIES[options["distribution"]]
    return [name for name in family.names if name not in _given(family, options)]


def call(options: Mapping[str, Any], kind: Any, at: str, upper: bool = False) -> str:
    family = FAMILIES[options["distribution"]]
    return family.r_call(kind, at, {name: f"theta${name}" for name in family.names}, upper)


def maximised(options: Mapping[str, Any], log_likelihood: str) -> str:
    free = ", ".join(f'"{name}"' for name in unknown(options))
    return f"theta <- most_likely(theta, c({free}), function(theta) {log_likelihood})"


def values(options: Mapping[str, Any]) -> str:
    """Make `x` one value per observation."""
    if "lower" in options:
        shift = " + 1" * FAMILIES[options["distribution"]].discrete
        return joined(f"""
            count <- count[order(lower, na.last = FALSE)]
            edges <- c(sort(lower, na.last = FALSE), sort(upper, na.last = TRUE)[length(upper)])
            open_ends <- is.na(edges[c(1, length(edges))])
            if (open_ends[1]) edges[1] <- 2 * edges[2] - edges[3]
            if (open_ends[2]) edges[length(edges)] <- 2 * rev(edges)[2] - rev(edges)[3]
            x <- rep((head(edges, -1){shift} + edges[-1]) / 2, count)  # class midpoints""")
    return "x <- rep(x, count)" * ("count" in options)


def model(options: Mapping[str, Any], searches_later: bool = False) -> str:
    family, free = FAMILIES[options["distribution"]], unknown(options)
    given = ", ".join(f"{name} = {code}" for name, code in _given(family, options).items())
    lines = [f"theta <- list({given})"]
    for name, code in _ALL_UNKNOWN[family.id].items():
        if name in free:
            if "lower" in options and name in ("lower", "upper"):
                first = "edges[min(which(count > 0))]" + " + 1" * family.discrete
                code = first if name == "lower" else "edges[max(which(count > 0)) + 1]"
            lines.append(f"theta${name} <- {_OTHER_KNOWN.get((family.id, name), code) if len(free) == 1 else code}")
    searches = bool(free) and family.id in BY_SEARCH
    if searches:
        lines.append(maximised(options, f"sum(log({call(options, 'd', 'x')}))"))
    body = "\n".join(f"  {line}" for line in [*lines, "theta"])
    return joined(
        _MAXIMISE * (searches or searches_later),
        f"parameters_for <- function(x) {{\n{body}\n}}",
        "str(theta <- parameters_for(x))",
        f"cdf <- function(q, theta) {call(options, 'p', 'q')}",
    )


def parameter_checks(options: Mapping[str, Any]) -> dict[str, str]:
    return {f"parameter[{name}]": f"theta${name}" for name in unknown(options)}
