"""Who works each method, and by which routes."""

from collections.abc import Callable
from itertools import product

from . import anova, basics, correlation, fit, ranks, regression
from .homework import Homework
from .pencil import Pencil
from .rerun import any_method
from .sums import SUMS


class Student:
    """Each of `choices` lists the ways to do one part of the work. A route takes one from each."""

    def __init__(self, work: Callable[[Homework, Pencil], None], *choices: tuple[str, ...]) -> None:
        self.work, self.routes = work, list(product(*choices))


PLAIN = {
    "summary": Student(basics.summary, SUMS),
    "ranks": Student(basics.ranking),
    "t-test": Student(basics.one_sample_t, SUMS, basics.STANDARD_ERROR),
    "two-sample-t": Student(basics.two_sample_t, SUMS, basics.STANDARD_ERROR),
    "independence": Student(basics.independence, basics.CHI_SQUARE),
    "simple-regression": Student(regression.simple, SUMS, regression.RSS),
    "linear-model": Student(regression.linear_model, regression.COEFFICIENTS, regression.RSS),
    "prediction": Student(regression.prediction, SUMS, regression.RSS),
    "nested-models": Student(regression.nested_models, SUMS, regression.PLANE_RSS),
    "oneway-anova": Student(anova.oneway, SUMS, anova.PARTITION),
    "pairwise": Student(anova.pairwise, SUMS, anova.WITHIN),
    "contrast": Student(anova.contrast, SUMS, anova.WITHIN),
    "levene": Student(anova.levene, SUMS, anova.PARTITION),
    "bartlett": Student(anova.bartlett, SUMS),
    "twoway-anova": Student(anova.twoway, SUMS, anova.PARTITION),
    "sign-test": Student(ranks.sign_test, ranks.DECISION),
    "signed-rank": Student(ranks.signed_rank, ranks.DECISION),
    "rank-sum": Student(ranks.rank_sum, ranks.DECISION),
    "kruskal-wallis": Student(ranks.kruskal_wallis, ranks.OMNIBUS),
    "friedman": Student(ranks.friedman, ranks.OMNIBUS),
    "chi-square-fit": Student(fit.chi_square_fit, basics.CHI_SQUARE),
    "dispersion-test": Student(fit.dispersion, SUMS),
    "kolmogorov-smirnov": Student(fit.kolmogorov_smirnov),
    "jarque-bera": Student(fit.jarque_bera),
    "pearson": Student(correlation.pearson, SUMS, correlation.PEARSON),
    "spearman": Student(correlation.spearman, correlation.SPEARMAN),
    "partial-correlation": Student(correlation.partial, SUMS),
    "multiple-correlation": Student(regression.multiple_correlation, SUMS, regression.PLANE_RSS),
}


def student_of(method: str) -> Student:
    return PLAIN.get(method) or Student(any_method)
