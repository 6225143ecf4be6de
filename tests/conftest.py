import os

from hypothesis import settings

# Tests run in parallel processes; BLAS threads on top of those only slow them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
