"""Criteria for choosing a model. Each function gives the expression, then its slips; `m` counts the coefficients."""

import math
from typing import Any

from ...worked import Convention, Expr, Slip, Symbol, ln

TITLES = {"aic": "AIC", "bic": "BIC", "cp": "Mallows' Cp", "adjusted-r2": "adjusted R²"}
SELECTION_PITFALL = (
    "A model chosen on these data looks better than it is: its p-values are too small and its intervals too narrow. "
    "Judge it on rows that played no part in the choice."
)
_PI = Symbol(r"\pi", math.pi)
_MISCOUNTED = "The coefficients seem miscounted: the intercept is one of them."


def adjusted_r_squared(rss: Expr, tss: Expr, n: Expr, df: Expr, intercept: bool) -> tuple[Any, ...]:
    total_df = n - 1 if intercept else n
    upside_down = "The ratio of the degrees of freedom is upside down: adjusting can only lower $R^2$."
    return (
        1 - (rss / df) / (tss / total_df),
        Slip("not-adjusted", 1 - rss / tss, "This is the plain $R^2$. Divide each sum of squares by its df first."),
        Slip("df-upside-down", 1 - (rss / total_df) / (tss / df), upside_down),
    )


def mallows(rss: Expr, variance: Expr, n: Expr, m: Expr) -> tuple[Any, ...]:
    own = r"This uses the model's own $\hat\sigma^2$, which always gives $m$. Use that of the full model."
    return (
        rss / variance - n + 2 * m,
        Slip("own-variance", m + 0, own),
        Slip("intercept-not-counted", rss / variance - n + 2 * (m - 1), _MISCOUNTED),
    )


def penalty(name: str, n: Expr, m: Expr) -> Expr:
    return 2 * m if name == "aic" else m * ln(n)


def by_likelihood(name: str, rss: Expr, n: Expr, m: Expr) -> Expr:
    """−2 ln L with its constants, and σ² counted as a parameter."""
    return n * (ln(2 * _PI * rss / n) + 1) + penalty(name, n, m + 1)


def halved(name: str, rss: Expr, n: Expr, m: Expr) -> Expr:
    return n / 2 * ln(rss) + (m if name == "aic" else m / 2 * ln(n))


def information(name: str, rss: Expr, n: Expr, m: Expr) -> tuple[Any, ...]:
    """AIC or BIC, as R's `step` prints them."""
    title, same = TITLES[name], "It ranks the models in the same order."
    likelihood = f"This is the {title} of the full likelihood, as R's `{title}()` gives it. {same}"
    course = rf"This is the {title} written with $\ln \mathrm{{RSS}}$, as MAP 535 defines it. {same}"
    conventions = [
        Convention(f"{name}-likelihood", by_likelihood(name, rss, n, m), likelihood),
        Convention(f"{name}-half", halved(name, rss, n, m), course),
        *[Convention("bic-unscaled", n * ln(rss) + penalty(name, n, m), course)] * (name == "bic"),
    ]
    return (
        n * ln(rss / n) + penalty(name, n, m),
        *conventions,
        Slip("intercept-not-counted", n * ln(rss / n) + penalty(name, n, m - 1), _MISCOUNTED),
        Slip("base-ten", n * ln(rss / n) / ln(10) + penalty(name, n, m), "This uses base 10. Use the natural log."),
    )
