"""Text to rows of cells, or to the columns of a pasted list."""
