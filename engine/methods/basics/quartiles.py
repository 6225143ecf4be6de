"""The quartiles, under the definitions that textbooks and programs use."""

from fractions import Fraction

from ...blocks.sample import order_statistic
from ...declaration import Choice
from ...worked import Expr, Sheet, Slip, Symbol, as_expr, floor

QUARTILES = Choice(
    "quartiles",
    "Quartiles",
    "linear",
    {
        "linear": "interpolated (R, Excel, numpy)",
        "textbook": "at position n/4 (textbooks, SAS)",
        "n-plus-1": "at position (n + 1)/4 (SPSS, Minitab)",
        "hinges": "medians of the halves, middle value in (Tukey)",
        "halves": "medians of the halves, middle value out (TI)",
    },
    convention=True,
    help="All are accepted definitions. They differ only in small samples.",
)
RULES = {
    "linear": "The quartiles are interpolated between neighbouring values, as R and Excel do.",
    "textbook": "If $n/4$ or $3n/4$ is a whole number, the quartile is the average of the value in that place and the "
    "next. Otherwise the place is rounded up.",
    "n-plus-1": "The quartiles stand a quarter and three quarters of the way to place $n + 1$, as in SPSS and Minitab.",
    "hinges": "The quartiles are the medians of the two halves. If $n$ is odd, the middle value belongs to both.",
    "halves": "The quartiles are the medians of the two halves. If $n$ is odd, the middle value belongs to neither.",
}
IN_R = {
    "linear": "quantile(x, c(0.25, 0.75), type = 7)",
    "textbook": "quantile(x, c(0.25, 0.75), type = 2)",
    "n-plus-1": "quantile(x, c(0.25, 0.75), type = 6)",
    "hinges": "fivenum(x)[c(2, 4)]",
    "halves": "sapply(c(head, tail), function(end) median(end(sort(x), max(1, length(x) %/% 2))))",
}


def quartile(sheet: Sheet, x: Symbol, n: Symbol, which: int, rule: str) -> Symbol:
    """`which` is 1 or 3."""
    name = "lower quartile" if which == 1 else "upper quartile"
    place = sheet.let(None, f"Place of the {name}", f"h_{which}", _place(n, which, rule))
    hint = "This is the quartile's place in the sorted sample. The quartile is the value that stands there."
    slip = Slip("place-for-value", place, hint)
    return sheet.let(f"q{which}", name.capitalize(), f"Q_{which}", _value_at(x, place), slip)


def _place(n: Symbol, which: int, rule: str) -> Expr:
    share = as_expr(which / 4)
    if rule == "linear":
        return 1 + share * (n - 1)
    if rule == "n-plus-1":
        return share * (n + 1)
    if rule == "textbook":
        return share * n + 0.5 if (share * n).value % 1 == 0 else floor(share * n) + 1
    half = floor((n + 1) / 2 if rule == "hinges" else n / 2)
    return (half + 1) / 2 if which == 1 else n + 1 - (half + 1) / 2


def _value_at(x: Symbol, place: Symbol) -> Expr:
    """A place beyond either end takes the value at that end."""
    whole, part = divmod(min(max(Fraction(place.value), Fraction(1)), Fraction(len(x))), 1)
    below = order_statistic(x, int(whole), "X")
    if part == 0:
        return below
    above = order_statistic(x, int(whole) + 1, "X")
    return (below + above) / 2 if 2 * part == 1 else below + as_expr(Fraction(part)) * (above - below)
