"""Each family through each method, held to the registry's standards: true lines, figures, links, and R's numbers."""

from functools import partial

import numpy as np
import pandas as pd

from engine.distributions.families import FAMILIES, Law
from tests.registry import test_r, test_working
from tests.registry.problems import Problem, each
from tests.registry.test_r import r_output  # noqa: F401

DESIGN = ("trials", "population", "draws")


def truth(family):
    return {parameter.name: parameter.example + (parameter.name == "meanlog") for parameter in family.parameters}


def drawn(family, n):
    values = Law.of(family, truth(family)).sample(n, np.random.default_rng(11))
    return pd.DataFrame({"v": np.round(values, 5)})


def classed(family):
    values = drawn(family, 300)["v"]
    inner = np.unique(np.round(values.quantile([0.1, 0.25, 0.4, 0.6, 0.75, 0.9]), 0 if family.discrete else 2))
    low, high = Law.of(family, truth(family)).support
    edges = np.unique([max(np.floor(values.min()) - 1, low - family.discrete), *inner, min(values.max() + 1, high)])
    counts = pd.cut(values, edges).value_counts(sort=False).to_numpy()
    return pd.DataFrame({"from": edges[:-1], "to": edges[1:], "times": counts})


def problems(family):
    whole = truth(family)
    least = {name: whole[name] for name in DESIGN if name in whole}
    raw, in_classes = {"x": "v"}, {"lower": "from", "upper": "to", "count": "times"}

    def problem(method, name, load, parameters, **options):
        return Problem(
            method, f"{family.id}-{name}", options | {"distribution": family.id, "parameters": parameters}, load
        )

    large, small = partial(drawn, family, 300), partial(drawn, family, 25)
    yield problem("chi-square-fit", "given", large, whole, **raw, rule="sturges")
    yield problem("fit-plots", "estimated", large, least, **raw)
    if family.id != "bernoulli":
        yield problem("chi-square-fit", "estimated", large, least, **raw, spacing="probability", merge="expected-5")
        yield problem("chi-square-fit", "grouped", partial(classed, family), least, **in_classes, estimate="grouped")
        yield problem("fit-plots", "classes", partial(classed, family), whole, **in_classes)
    if len(whole) == 2 and not least:
        for name in whole:
            yield problem("chi-square-fit", f"{name}-known", large, {name: whole[name]}, **raw)
    if not family.discrete:
        yield problem("kolmogorov-smirnov", "given", small, whole, **raw)
        yield problem("anderson-darling", "given", small, whole, **raw)
        yield problem("cramer-von-mises", "given", small, whole, **raw)


PROBLEMS = [problem for family in FAMILIES.values() for problem in problems(family)]


@each(PROBLEMS)
def test_the_working_is_sound(problem):
    test_working.test_lines_are_true(problem)
    test_working.test_values_are_shown(problem)
    test_working.test_text_is_finished(problem)
    test_working.test_figures_build(problem)
    test_working.test_pickles(problem)


@each(PROBLEMS)
def test_r_agrees(problem, r_output):  # noqa: F811
    test_r.test_r_agrees(problem, r_output)
