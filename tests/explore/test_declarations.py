from itertools import product

import numpy as np
import pytest

from engine import InputError
from engine.explore import Choice, explorations, for_method
from tests.figures.drawn import checked

each = pytest.mark.parametrize("exploration", explorations().values(), ids=explorations())


def extremes(exploration):
    """Every combination of choices, with the sliders all low, all high, and alternating."""
    choices = [control for control in exploration.controls if isinstance(control, Choice)]
    sliders = [control for control in exploration.controls if control not in choices]
    patterns = [(0, 0), (1, 1), (0, 1), (1, 0)] if len(choices) < 2 else [(0, 0), (0, 1)]
    for picked, pattern in product(product(*(choice.options for choice in choices)), patterns):
        ends = {slider.name: (slider.low, slider.high)[pattern[at % 2]] for at, slider in enumerate(sliders)}
        yield ends | {choice.name: option for choice, option in zip(choices, picked, strict=True)}


def test_ids_in_links_stay_as_they_are():
    assert list(explorations()) == [
        "move-a-point", "projection", "repeated-samples", "between-and-within", "many-tests",
        "broken-assumptions", "residual-plots", "ecdf", "three-correlations", "model-size",
    ]  # fmt: skip


@each
def test_defaults_presets_and_extremes_give_finite_results_and_figures(exploration):
    for settings in [{}, *exploration.presets.values(), *extremes(exploration)]:
        outcome = exploration.run(**settings)
        assert np.isfinite(list(outcome.values.values())).all(), settings
        assert len({len(row) for row in outcome.table}) == 1
        assert all(checked(figure).data for figure in outcome.figures)


@each
def test_the_seed_decides_the_outcome(exploration):
    first, again, other = (exploration.run(seed).values for seed in (5, 5, 6))
    assert first == again
    assert (first != other) == exploration.random


@pytest.mark.parametrize(
    ("settings", "mend"),
    [
        ({"n": 10**6}, "from 5 to 400"),
        ({"n": 7.5}, "whole number"),
        ({"n": "many"}, "whole number"),
        ({"shape": "round"}, "normal, skewed"),
        ({"size": 5}, "shape, n"),
    ],
)
def test_bad_settings_are_refused_with_the_mend(settings, mend):
    with pytest.raises(InputError, match=mend):
        explorations()["ecdf"].run(**settings)


def test_a_method_finds_its_explorations():
    assert [found.id for found in for_method("oneway-anova")] == ["between-and-within", "broken-assumptions"]
    assert for_method("frequencies") == []
