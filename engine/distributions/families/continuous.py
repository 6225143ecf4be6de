"""The families with a density."""

from typing import Any

import numpy as np
from scipy import special

from ...worked import Expr, NormalArea, exp, ln, sqrt
from ...worked.exact import floats
from .family import Alternative, Family, Parameter


def _normal_cdf(z: Any) -> Any:
    return special.ndtr(floats(z))


def _phi(z: Expr) -> Expr:
    return NormalArea(r"\Phi(#1)", (z,), _normal_cdf, takes_arrays=True)


_DF = Parameter("df", r"\nu", "degrees of freedom", "positive", 5)
_RATE = Parameter("rate", r"\lambda", "rate", "positive", 1)

CONTINUOUS_FAMILIES = (
    Family(
        "normal",
        "normal",
        r"\mathrm{N}(#1,\ #2^2)",
        r"The second number in $\mathrm{N}(\mu, \sigma^2)$ is the variance: $\mathrm{N}(10, 4)$ has standard "
        r"deviation $\sigma = 2$.",
        r"f(x) = \frac{1}{\sigma\sqrt{2\pi}} \exp\Bigl(-\frac{(x - \mu)^2}{2\sigma^2}\Bigr)",
        (Parameter("mean", r"\mu", "mean", "real", 0), Parameter("sd", r"\sigma", "standard deviation", "positive", 1)),
        lambda mean, sd: ("norm", {"loc": mean, "scale": sd}),
        "{kind}norm({at}, mean = {mean}, sd = {sd})",
        lambda x, mean, sd: _phi((x - mean) / sd),
        alternatives=(Alternative(Parameter("variance", r"\sigma^2", "variance", "positive", 1), "sd", sqrt),),
    ),
    Family(
        "chi-square",
        "χ²",
        r"\chi^2(#1)",
        r"The sum of $\nu$ squared independent standard normal variables.",
        r"f(x) = \frac{x^{\nu/2 - 1} e^{-x/2}}{2^{\nu/2}\,\Gamma(\nu/2)},\quad x > 0",
        (_DF,),
        lambda df: ("chi2", {"df": df}),
        "{kind}chisq({at}, df = {df})",
    ),
    Family(
        "t",
        "Student's t",
        "t(#1)",
        r"Centred on 0 like the standard normal, with heavier tails the smaller $\nu$ is.",
        r"f(x) = \frac{\Gamma((\nu + 1)/2)}{\sqrt{\nu\pi}\,\Gamma(\nu/2)} "
        r"\Bigl(1 + \frac{x^2}{\nu}\Bigr)^{-(\nu + 1)/2}",
        (_DF,),
        lambda df: ("t", {"df": df}),
        "{kind}t({at}, df = {df})",
    ),
    Family(
        "f",
        "Fisher–Snedecor F",
        r"F(#1,\ #2)",
        r"The ratio of two independent $\chi^2$ variables, each over its degrees of freedom; $\nu_1$ is the "
        "numerator's.",
        r"f(x) = \frac{(\nu_1/\nu_2)^{\nu_1/2}\,x^{\nu_1/2 - 1}}"
        r"{B(\nu_1/2, \nu_2/2)\,(1 + \nu_1 x/\nu_2)^{(\nu_1 + \nu_2)/2}},\quad x > 0",
        (
            Parameter("df1", r"\nu_1", "degrees of freedom of the numerator", "positive", 4),
            Parameter("df2", r"\nu_2", "degrees of freedom of the denominator", "positive", 25),
        ),
        lambda df1, df2: ("f", {"dfn": df1, "dfd": df2}),
        "{kind}f({at}, df1 = {df1}, df2 = {df2})",
    ),
    Family(
        "lognormal",
        "lognormal",
        r"\mathrm{LN}(#1,\ #2^2)",
        r"$\ln X$ is normal with mean $\mu$ and standard deviation $\sigma$; they are not those of $X$ itself.",
        r"f(x) = \frac{1}{x\sigma\sqrt{2\pi}} \exp\Bigl(-\frac{(\ln x - \mu)^2}{2\sigma^2}\Bigr),\quad x > 0",
        (
            Parameter("meanlog", r"\mu", "mean of the logarithm", "real", 0),
            Parameter("sdlog", r"\sigma", "standard deviation of the logarithm", "positive", 0.5),
        ),
        lambda meanlog, sdlog: ("lognorm", {"s": sdlog, "scale": np.exp(meanlog)}),
        "{kind}lnorm({at}, meanlog = {meanlog}, sdlog = {sdlog})",
        lambda x, meanlog, sdlog: _phi((ln(x) - meanlog) / sdlog),
    ),
    Family(
        "exponential",
        "exponential",
        r"\mathrm{Ex}(#1)",
        r"The wait for an event that comes at a steady rate. $\lambda$ is the rate, or intensity: the mean is "
        r"$1/\lambda$.",
        r"f(x) = \lambda e^{-\lambda x},\quad x > 0",
        (_RATE,),
        lambda rate: ("expon", {"scale": 1 / rate}),
        "{kind}exp({at}, rate = {rate})",
        lambda x, rate: 1 - exp(-(rate * x)),
        alternatives=(Alternative(Parameter("mean", r"\mu", "mean", "positive", 1), "rate", lambda mean: 1 / mean),),
    ),
    Family(
        "gamma",
        "gamma",
        r"\Gamma(#1,\ #2)",
        r"Shape $a$ and rate $\lambda$, so the mean is $a/\lambda$. A scale is 1 over the rate.",
        r"f(x) = \frac{\lambda^a x^{a - 1} e^{-\lambda x}}{\Gamma(a)},\quad x > 0",
        (Parameter("shape", "a", "shape", "positive", 2), _RATE),
        lambda shape, rate: ("gamma", {"a": shape, "scale": 1 / rate}),
        "{kind}gamma({at}, shape = {shape}, rate = {rate})",
        alternatives=(Alternative(Parameter("scale", "b", "scale", "positive", 1), "rate", lambda scale: 1 / scale),),
    ),
    Family(
        "weibull",
        "Weibull",
        r"\mathrm{Wb}(#1,\ #2)",
        "A lifetime with shape $a$ and scale $b$. With $a = 1$ it is exponential with mean $b$.",
        r"f(x) = \frac{a}{b} \Bigl(\frac{x}{b}\Bigr)^{a - 1} e^{-(x/b)^a},\quad x > 0",
        (Parameter("shape", "a", "shape", "positive", 2), Parameter("scale", "b", "scale", "positive", 1)),
        lambda shape, scale: ("weibull_min", {"c": shape, "scale": scale}),
        "{kind}weibull({at}, shape = {shape}, scale = {scale})",
        lambda x, shape, scale: 1 - exp(-((x / scale) ** shape)),
    ),
    Family(
        "logistic",
        "logistic",
        r"\mathrm{Lo}(#1,\ #2)",
        r"Symmetric about $\mu$, with scale $b$: the standard deviation is $b\pi/\sqrt{3}$.",
        r"f(x) = \frac{e^{-(x - \mu)/b}}{b\,(1 + e^{-(x - \mu)/b})^2}",
        (Parameter("location", r"\mu", "location", "real", 0), Parameter("scale", "b", "scale", "positive", 1)),
        lambda location, scale: ("logistic", {"loc": location, "scale": scale}),
        "{kind}logis({at}, location = {location}, scale = {scale})",
        lambda x, location, scale: 1 / (1 + exp(-((x - location) / scale))),
    ),
    Family(
        "beta",
        "beta",
        r"\mathrm{Be}(#1,\ #2)",
        "A proportion between 0 and 1, with mean $a/(a + b)$.",
        r"f(x) = \frac{x^{a - 1} (1 - x)^{b - 1}}{B(a, b)},\quad 0 < x < 1",
        (
            Parameter("shape1", "a", "first shape", "positive", 2),
            Parameter("shape2", "b", "second shape", "positive", 3),
        ),
        lambda shape1, shape2: ("beta", {"a": shape1, "b": shape2}),
        "{kind}beta({at}, shape1 = {shape1}, shape2 = {shape2})",
    ),
    Family(
        "uniform",
        "continuous uniform",
        r"\mathrm{U}(#1,\ #2)",
        "All stretches of the same length between $a$ and $b$ are equally likely.",
        r"f(x) = \frac{1}{b - a},\quad a \le x \le b",
        (Parameter("lower", "a", "lower end", "real", 0), Parameter("upper", "b", "upper end", "real", 1)),
        lambda lower, upper: ("uniform", {"loc": lower, "scale": upper - lower}),
        "{kind}unif({at}, min = {lower}, max = {upper})",
        lambda x, lower, upper: (x - lower) / (upper - lower),
    ),
)
