"""Set up Worked Stats in .venv, then run it.

python3 run.py              open the app (Streamlit's options may follow)
python3 run.py --course F   open it with the teacher's course in the folder F
python3 run.py check F      solve every example of that course, and report what is wrong
python3 run.py solve ...    print a worked solution
python3 run.py test         run the tests (pytest's options may follow)
python3 run.py install      only install, with the tools for development
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an old Python gets to see)
        sys.exit("Worked Stats needs Python 3.11 or later. Get it from https://www.python.org/downloads/")
    command = arguments[0] if arguments else ""
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    install("requirements-dev.txt" if command in ("test", "install") else "requirements.txt")
    if command == "install":
        return 0
    if command == "test":
        pytest = [str(PYTHON), "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=ROOT)
    return subprocess.call([str(PYTHON), str(ROOT / "launch.py"), *arguments])


def install(requirements: str) -> None:
    """Does nothing, and needs no network, while the requirements are those last installed."""
    stamp = VENV / f"{requirements}.installed"
    wanted = hashlib.sha256(b"".join(file.read_bytes() for file in sorted(ROOT.glob("requirements*.txt")))).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    if not has_pip():
        report("Making a Python environment in .venv")
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu, first run: sudo apt install python3-venv")
    report("Installing the packages it needs. This takes a few minutes, the first time only.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-r", str(ROOT / requirements)], stdout=sys.stderr):
        sys.exit("The packages could not be installed. Check the internet connection and run this again.")
    stamp.write_text(wanted)


def has_pip() -> bool:
    """A set-up that was interrupted can leave a Python without pip."""
    return PYTHON.exists() and not subprocess.run([str(PYTHON), "-c", "import pip"], capture_output=True).returncode


def report(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
