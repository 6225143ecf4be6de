"""A solution in forms that can be taken away."""
