"""The Explore page, drawn from the declarations in `engine.explore`."""
