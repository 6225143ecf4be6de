from ui import shell
from ui.data.page import data_page

shell.guard()
data_page()
