from ui import shell
from ui.home import home_page

shell.guard()
home_page()
