"""Find the table among rows of cells: its header, its end, and what lies around it."""
