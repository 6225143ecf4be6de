"""Quantiles and tails as the working writes them, each recomputed by scipy.stats."""

from scipy import stats

from tests.registry.calculator import templates


def _calls(name, quantile, law):
    return {
        quantile: law.ppf,
        rf"P[{name} \ge #]": lambda *numbers: law.sf(numbers[-1], *numbers[:-1]),
        rf"P[{name} \le #]": lambda *numbers: law.cdf(numbers[-1], *numbers[:-1]),
    }


LAWS = templates(
    _calls("N(0, 1)", "u_{#}", stats.norm)
    | _calls("t(#)", "t_{#}(#)", stats.t)
    | _calls(r"\chi^2(#)", r"\chi^2_{#}(#)", stats.chi2)
    | _calls("F(#, #)", "F_{#}(#, #)", stats.f)
    | {r"\Phi(#)": stats.norm.cdf, r"\Phi^{-1}(#)": stats.norm.ppf}
)
