"""Programs that the tests run, and that a student's machine may lack."""

import os
import shutil
import subprocess

import pytest


def program(name):
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"this test needs {name} on the PATH")
    return path


def pdflatex_log(source, folder):
    """Compile a document, which must have no error."""
    (folder / "working.tex").write_text(source, "utf-8")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "working.tex"]
    finished = subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "working.log").read_text("utf-8", "replace")
    assert finished.returncode == 0, log[log.find("\n!") :][:1000]
    return log
