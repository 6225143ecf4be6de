import pytest

import engine
from engine.examples import DATA


@pytest.fixture
def data():
    """`data("hay")` is a shipped table."""
    return lambda name: engine.read_table(DATA / f"{name}.csv")


@pytest.fixture
def entries():
    """`entries(solution, "ss")` is every `ss[·]`, in order, to compare with R's digits."""

    def of(solution, stem):
        found = [value for key, value in solution.values.items() if key.startswith(f"{stem}[")]
        return pytest.approx(found, rel=1e-8, abs=1e-10)

    return of
