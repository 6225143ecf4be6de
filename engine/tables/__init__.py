"""What a table is, however it was read: its cells, its levels, and the ways numbers are written."""
