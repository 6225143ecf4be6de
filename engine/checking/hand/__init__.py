"""What work by hand can give: a sheet's formulas, replayed by many simulated students at once.

`graph` turns the sheet into nodes, with the further `routes` of textbooks. `hands` are the students' habits of
rounding, `replay` works the nodes with them, and `fits` compares the results with what was typed.
"""
