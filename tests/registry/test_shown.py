"""Every number of the working can be checked."""

import engine
from engine.checking.shown import shown_values

from .problems import EXAMPLES, each_method


@each_method()
def test_each_shown_number_has_a_name_and_is_right_as_it_stands(method):
    solution = next(one for one in EXAMPLES if one.method == method.id and one.is_at_hand).solution
    shown = shown_values(solution)
    steps = [step.id for step in solution.steps]
    places = [steps.index(solution.describe(key)[1]) for key in shown]
    assert places == sorted(places)
    assert set(solution.asked[:100]) <= set(shown)
    verdicts = engine.check(solution, {key: f"{number:.14e}" for key, number in shown.items()})
    assert {key: verdict.status for key, verdict in verdicts.items()} == dict.fromkeys(shown, "correct")
