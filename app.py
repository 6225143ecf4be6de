"""Worked Stats. Start it with `python3 run.py`, `workedstats` or `streamlit run app.py`."""

from ui import shell

shell.run()
