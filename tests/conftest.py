import os

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

pytest.register_assert_rewrite("tests.registry.reading", "tests.registry.tools")

# Tests run in parallel processes; BLAS threads on top of those only slow them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# A longer search: PROPERTY_EXAMPLES=2000 pytest
examples = int(os.environ.get("PROPERTY_EXAMPLES", 60))
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=examples)
settings.load_profile("seeded")
# Hypothesis also draws the constants of whatever modules are loaded, so a seed alone does not repeat a run.
providers.is_local_module_file = lambda path: False
