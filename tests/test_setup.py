"""The ways in: `run.py` in a checkout, and the `workedstats` command installed from a wheel."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import launch
import run

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs Python, or with `command=True` the `workedstats` script, far from the checkout and on a fresh wheel."""
    folder = tmp_path_factory.mktemp("installed")
    site = folder / "site"
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True)

    def output(*arguments, command=False):
        program = next((site / "bin").glob("workedstats*")) if command else sys.executable
        environment = os.environ | {"PYTHONPATH": str(site), "PYTHONUTF8": "1"}
        done = subprocess.run([program, *arguments], cwd=folder, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    output.site = site
    return output


@pytest.mark.xdist_group("wheel")
class TestTheWheel:
    def test_it_adds_one_package_with_its_settings(self, installed):
        names = {path.name for path in installed.site.iterdir() if path.suffix != ".dist-info"}
        assert names == {"bin", "workedstats"}
        assert (installed.site / "workedstats/.streamlit/config.toml").exists()

    def test_the_command_solves(self, installed):
        arguments = ["solve", "oneway-anova", ROOT / "data/potatoes.csv", "y=weight", "group=variety"]
        assert "9.973" in installed(*arguments, command=True)  # Pokora, lecture 2
        assert json.loads(installed(*arguments, "--json", command=True))

    def test_the_engine_can_be_imported(self, installed):
        script = "from workedstats import engine; print(engine.__file__, 'oneway-anova' in engine.methods())"
        assert installed("-c", script).split() == [str(installed.site / "workedstats/engine/__init__.py"), "True"]

    def test_the_app_shows_an_example(self, installed):
        script = (
            "import sys, workedstats; from streamlit.testing.v1 import AppTest;"
            "sys.path.insert(0, folder := workedstats.__path__[0]);"
            "app = AppTest.from_file(folder + '/app.py', default_timeout=120).switch_page('pages/anova.py').run();"
            "print([each.value for each in app.markdown])"
        )
        assert "9.973" in installed("-c", script)


@pytest.fixture
def commands(monkeypatch, tmp_path):
    """What `run.py` would start in a fresh checkout."""
    started = []

    def call(command, **_):
        started.append(" ".join(command[1:]))
        run.PYTHON.parent.mkdir(exist_ok=True)
        run.PYTHON.touch()
        return int("pip" in command and (tmp_path / "offline").exists())

    (tmp_path / "requirements.txt").write_text("numpy")
    for name, path in {"ROOT": tmp_path, "VENV": tmp_path / ".venv", "PYTHON": tmp_path / ".venv/python"}.items():
        monkeypatch.setattr(run, name, path)
    monkeypatch.setattr(run, "has_pip", run.PYTHON.exists)
    monkeypatch.setattr(run.subprocess, "call", call)
    return started


def test_run_installs_once_and_again_when_the_requirements_change(commands):
    run.main([])
    venv, install, start = commands
    assert "-m venv" in venv and install.endswith("requirements.txt") and start.endswith("launch.py")
    run.main([])
    (run.ROOT / "requirements.txt").write_text("numpy\nscipy")
    run.main([])
    assert commands == [venv, install, start, start, install, start]


def test_run_test_adds_the_development_tools(commands):
    run.main([])
    run.main(["test", "-k", "anova"])
    assert commands[-2].endswith("requirements-dev.txt")
    assert commands[-1].startswith("-m pytest") and commands[-1].endswith("-k anova")


def test_a_failed_install_is_explained_and_tried_again(commands):
    (run.ROOT / "offline").touch()
    with pytest.raises(SystemExit, match="internet connection"):
        run.main([])
    (run.ROOT / "offline").unlink()
    run.main([])
    assert ["pip install" in command for command in commands] == [False, True, True, False]


def test_an_unknown_command_gets_the_usage(capsys):
    assert launch.main(["slove"]) == 2
    assert "workedstats solve" in capsys.readouterr().err


def test_the_app_is_private_by_default():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text("utf-8"))
    assert config["browser"]["gatherUsageStats"] is False
    assert config["server"]["address"] == "localhost"
