"""Simulated students, who measure how fairly homework is marked. Run as `python -m benchmarks.students`.

A student is a function that works a problem with a `Pencil`. To add one, write it in its chapter's module and list it
in `roster`, with the routes that it can take.
"""
