from ui import shell
from ui.solver import solver_page

shell.guard()
solver_page("basics")
