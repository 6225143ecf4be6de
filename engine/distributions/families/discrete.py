"""The families of counts."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

from ...worked import Call, Expr, exp
from ...worked.exact import floats
from .family import Family, Parameter

_LARGEST_WRITTEN_OUT = 170  # the last factorial that a float, or a calculator, holds


def _whole(function: Callable[..., int], *arguments: Any) -> Any:
    if max(np.max(floats(argument)) for argument in arguments) > _LARGEST_WRITTEN_OUT:
        raise OverflowError
    return np.frompyfunc(lambda *each: function(*map(round, each)), len(arguments), 1)(*map(floats, arguments))


def _factorial(t: Any) -> Any:
    return _whole(math.factorial, t)


def _ways(m: Any, t: Any) -> Any:
    return _whole(math.comb, m, t)


def _real_ways(m: Any, t: Any) -> Any:
    return special.binom(floats(m), floats(t))


def choose(m: Expr, t: Expr) -> Expr:
    return Call(r"\binom{#1}{#2}", (m, t), _ways)


_SUCCESS = Parameter("probability", r"\theta", "probability of success", "probability", 0.5)

DISCRETE_FAMILIES = (
    Family(
        "bernoulli",
        "Bernoulli",
        r"\mathrm{A}(#1)",
        r"One trial, also called the alternative distribution: 1 with probability $\theta$, otherwise 0.",
        r"P(X = t) = \theta^t (1 - \theta)^{1 - t},\quad t = 0, 1",
        (_SUCCESS,),
        lambda probability: ("binom", {"n": 1, "p": probability}),
        "{kind}binom({at}, size = 1, prob = {probability})",
        lambda t, probability: probability**t * (1 - probability) ** (1 - t),
        discrete=True,
    ),
    Family(
        "binomial",
        "binomial",
        r"\mathrm{Bi}(#1,\ #2)",
        r"The number of successes in $r$ independent trials, each a success with probability $\theta$.",
        r"P(X = t) = \binom{r}{t} \theta^t (1 - \theta)^{r - t},\quad t = 0, \ldots, r",
        (Parameter("trials", "r", "number of trials", "positive count", 10), _SUCCESS),
        lambda trials, probability: ("binom", {"n": trials, "p": probability}),
        "{kind}binom({at}, size = {trials}, prob = {probability})",
        lambda t, trials, probability: choose(trials, t) * probability**t * (1 - probability) ** (trials - t),
        discrete=True,
    ),
    Family(
        "hypergeometric",
        "hypergeometric",
        r"\mathrm{Hg}(#1,\ #2,\ #3)",
        "The number of successes in $r$ draws without replacement from $N$ items, of which $M$ are successes.",
        r"P(X = t) = \binom{M}{t} \binom{N - M}{r - t} \Big/ \binom{N}{r}",
        (
            Parameter("population", "N", "number of items", "positive count", 20),
            Parameter("successes", "M", "number of successes among the items", "positive count", 8),
            Parameter("draws", "r", "number of draws", "positive count", 5),
        ),
        lambda population, successes, draws: ("hypergeom", {"M": population, "n": successes, "N": draws}),
        "{kind}hyper({at}, m = {successes}, n = {population} - {successes}, k = {draws})",
        lambda t, population, successes, draws: (
            choose(successes, t) * choose(population - successes, draws - t) / choose(population, draws)
        ),
        discrete=True,
    ),
    Family(
        "poisson",
        "Poisson",
        r"\mathrm{Po}(#1)",
        r"The number of events that come independently at a steady rate; $\lambda$ is its mean and its variance.",
        r"P(X = t) = \frac{\lambda^t e^{-\lambda}}{t!},\quad t = 0, 1, \ldots",
        (Parameter("mean", r"\lambda", "mean", "positive", 2),),
        lambda mean: ("poisson", {"mu": mean}),
        "{kind}pois({at}, lambda = {mean})",
        lambda t, mean: mean**t * exp(-mean) / Call("#1!", (t,), _factorial),
        discrete=True,
    ),
    Family(
        "geometric",
        "geometric",
        r"\mathrm{Ge}(#1)",
        "The number of failures before the first success, so it starts at 0. To count the trials instead, "
        "subtract 1 from each value first.",
        r"P(X = t) = \theta (1 - \theta)^t,\quad t = 0, 1, \ldots",
        (_SUCCESS,),
        lambda probability: ("geom", {"p": probability, "loc": -1}),
        "{kind}geom({at}, prob = {probability})",
        lambda t, probability: probability * (1 - probability) ** t,
        discrete=True,
    ),
    Family(
        "negative-binomial",
        "negative binomial",
        r"\mathrm{NBi}(#1,\ #2)",
        "The number of failures before success number $r$, so it starts at 0. As a model of counts that vary more "
        "than Poisson counts do, $r$ need not be whole.",
        r"P(X = t) = \binom{t + r - 1}{t} \theta^r (1 - \theta)^t,\quad t = 0, 1, \ldots",
        (Parameter("successes", "r", "number of successes", "positive", 3), _SUCCESS),
        lambda successes, probability: ("nbinom", {"n": successes, "p": probability}),
        "{kind}nbinom({at}, size = {successes}, prob = {probability})",
        lambda t, successes, probability: (
            Call(r"\binom{#1}{#2}", (t + successes - 1, t), _real_ways)
            * probability**successes
            * (1 - probability) ** t
        ),
        discrete=True,
    ),
    Family(
        "discrete-uniform",
        "discrete uniform",
        r"\mathrm{DU}(#1,\ #2)",
        "Every whole number from $a$ to $b$ is equally likely, as on a fair die.",
        r"P(X = t) = \frac{1}{b - a + 1},\quad t = a, \ldots, b",
        (Parameter("lower", "a", "least value", "integer", 1), Parameter("upper", "b", "greatest value", "integer", 6)),
        lambda lower, upper: ("randint", {"low": lower, "high": upper + 1}),
        "",
        lambda t, lower, upper: 1 / (upper - lower + 1),
        discrete=True,
    ),
)
