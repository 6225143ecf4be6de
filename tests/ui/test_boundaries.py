import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [ROOT / "app.py", *ROOT.glob("pages/*.py"), *ROOT.glob("ui/**/*.py"), *ROOT.glob("ui/**/*.js")]
GLUE = r"session_state|persist_state|st\.query_params|st\.context|switch_page\(|st\.components|javascript|Storage\b"


def outside(folder):
    return [file for file in SOURCES if folder not in file.parts]


def test_only_the_glue_touches_session_state_the_address_and_the_browser():
    assert [file.name for file in outside("streamlit_glue") if re.search(GLUE, file.read_text("utf-8"))] == []
    assert [file.name for file in outside("streamlit_glue") if file.suffix == ".js"] == []


def test_the_visit_knows_nothing_of_streamlit_or_the_views():
    imports = re.compile(r"^\s*(?:from|import) (?:streamlit|ui\b|pickle)", re.MULTILINE)
    files = list(ROOT.glob("ui/visit/*.py"))
    assert files and [file.name for file in files if imports.search(file.read_text("utf-8"))] == []
