"""Measurements of speed and marking. Run each from the repository's root, as `python -m benchmarks.peers`."""

import os

# Threads that wait for work by spinning would be counted as processor time. R gets the same setting.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
