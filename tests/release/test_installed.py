"""The wheel in a clean environment, with every dependency at the lowest version that the project allows."""

import os
import shutil
import subprocess
import sys
import tomllib
import venv

import nbformat
import pytest
from course import LESSONS, ROOT, widget_cells

pytestmark = pytest.mark.slow


def lowest_versions():
    """These have wheels up to Python 3.12. Past it, only the two that hosted notebooks pin are held back."""
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    pins = [bound.replace(">=", "==") for bound in declared]
    return pins if sys.version_info < (3, 13) else [pin for pin in pins if pin.startswith("ipy")]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A way to run that environment's commands, and the folder that `sapedu copy` has filled."""
    home = tmp_path_factory.mktemp("installed")
    scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
    environment["PATH"] = f"{scripts}{os.pathsep}{environment['PATH']}"

    def run(program, *arguments):
        command = [scripts / program, *arguments]
        done = subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    run(sys.executable, "-m", "build", "--outdir", home, ROOT)  # the wheel is built from the sdist
    venv.create(home / "env", with_pip=True)
    run("python", "-m", "pip", "install", *home.glob("*.whl"), *lowest_versions())
    assert str(home) in run("python", "-c", "import sapedu; print(sapedu.__file__)")
    run("sapedu", "copy", "course")
    return run, home / "course"


def test_the_versions_that_colab_pins_are_allowed(installed):
    run, _ = installed
    assert {"ipywidgets==7.7.1", "ipython==7.34.0"} <= set(run("python", "-m", "pip", "freeze").split())


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_alone_in_an_empty_folder(installed, tmp_path, lesson):
    run, course = installed
    alone = shutil.copy(course / lesson.name, tmp_path)
    told = run("jupyter", "nbconvert", "--execute", "--to", "notebook", "--stdout", alone)
    outputs = [output for cell in nbformat.reads(told, 4).cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []
    views = [o.data for o in outputs if "application/vnd.jupyter.widget-view+json" in o.get("data", {})]
    assert len(views) == len(widget_cells(lesson)) and all("image/png" in view for view in views)
