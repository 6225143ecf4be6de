from ui import shell
from ui.explore.page import show_explore

shell.guard()
show_explore()
