import numpy as np
import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

import engine
from engine.progress import watched_by

TABLE = pd.DataFrame(np.random.default_rng(1).normal(size=(5000, 21))).add_prefix("x")


@pytest.mark.parametrize(("method", "formula"), [("bootstrap-regression", "x0 ~ x1"), ("best-subsets", "x0 ~ .")])
def test_long_loops_say_how_far_they_are_and_every_step_is_named(method, formula):
    heard = []
    with watched_by(lambda *news: heard.append(news)):
        solution = engine.solve(method, TABLE, formula=formula)
    shares = [share for _, share in heard if share is not None]
    assert len(shares) > 2 and shares == sorted(shares) and shares[0] == 0 and 0.5 < shares[-1] < 1
    assert {doing for doing, share in heard if share is None} >= {step.title for step in solution.steps}


def page(seconds, is_cut_short):
    from unittest import mock

    import streamlit as st

    from engine.progress import report
    from ui import progress

    with mock.patch.object(progress, "time") as clock:
        clock.monotonic.side_effect = [0, seconds, seconds]
        with progress.showing_progress("Working"):
            report("Drawing", 0.4)
            if is_cut_short:
                st.stop()


@pytest.mark.parametrize(
    ("seconds", "is_cut_short", "bars"), [(0.1, True, []), (3, True, [(40, "Drawing")]), (3, False, [])]
)
def test_the_bar_shows_only_during_long_work(seconds, is_cut_short, bars):
    app = AppTest.from_function(page, args=(seconds, is_cut_short), default_timeout=120).run()
    assert not app.exception
    assert [(bar.proto.value, bar.proto.text) for bar in app.get("progress")] == bars
