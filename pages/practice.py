from ui import shell
from ui.practice import practice_page

shell.guard()
practice_page()
