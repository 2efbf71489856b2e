"""The site's wheel, installed as the site says, with every dependency at the lowest version allowed."""

import os
import shutil
import socket
import subprocess
import sys
import tomllib

import nbformat
import pytest
from playwright.sync_api import expect

from tests.helpers.browser import announcement
from tests.helpers.course import LECTURES, LESSONS, ROOT, widget_cells
from tests.helpers.published import visit

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
WINDOWS = os.name == "nt"


def lowest_versions():
    """These have wheels up to Python 3.12. Past it, only the two that hosted notebooks pin are held back."""
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    pins = [bound.replace(">=", "==") for bound in declared]
    return pins if sys.version_info < (3, 13) else [pin for pin in pins if pin.startswith("ipy")]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """The student's folder of downloads."""
    return tmp_path_factory.mktemp("installed")


@pytest.fixture(scope="module")
def commands(browser, site, home):
    """Follow the front page's link, download the wheel, and read the commands, each as a list of words."""
    with visit(browser, (site / "index.html").as_uri(), site.as_uri(), widgets=1) as page:
        page.get_by_role("link", name="install the course").click()
        page.wait_for_url("**/installing.html")
        blocks = [text.strip().splitlines() for text in page.locator("article pre").all_inner_texts()]
        address = page.url
    with browser.new_page() as page:
        page.goto(address)
        with page.expect_download() as download:
            page.get_by_role("link", name=".whl").click()
        download.value.save_as(home / download.value.suggested_filename)
    ways = zip(["plain", "posix", "windows"], blocks)
    return {way: [line.split() for line in lines] for way, lines in ways}


def start(home, words, active=True, **options):
    """Start a command in the student's folder, with the environment that the page names active or not."""
    scripts = home / "sapedu-env" / ("Scripts" if WINDOWS else "bin")
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
    environment |= {name: str(home / name) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")}
    environment["PATH"] = f"{scripts}{os.pathsep}{environment['PATH']}" if active else os.defpath
    program = shutil.which((scripts if active else home) / words[0])
    assert program, f"{words[0]} is not found"
    return subprocess.Popen([program, *words[1:]], cwd=home, env=environment, text=True, **options)


def run(home, *words, active=True):
    process = start(home, words, active, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    told, errors = process.communicate()
    assert process.returncode == 0, told[-2000:] + errors[-2000:]
    return told


@pytest.fixture(scope="module")
def installed(home, commands):
    """One environment for all tests. The second way to install finds the dependencies there."""
    create, install, _ = commands["windows" if WINDOWS else "posix"]
    run(home, sys.executable, *create[1:], active=False)
    run(home, *install, *lowest_versions(), active=False)
    run(home, "python", "-m", "pip", "uninstall", "--yes", "sapedu")
    run(home, *commands["plain"][0])
    assert str(home) in run(home, "python", "-c", "import sapedu; print(sapedu.__file__)")
    run(home, "sapedu", "copy", "course")
    return home


def test_windows_is_given_the_same_commands_in_its_own_spelling(commands):
    posix, windows = (" ".join(map(" ".join, commands[way])) for way in ("posix", "windows"))
    assert windows == posix.replace("python3", "py").replace("sapedu-env/bin/", ".\\sapedu-env\\Scripts\\")


@pytest.mark.parametrize("way", ["plain", "windows" if WINDOWS else "posix"])
def test_the_last_command_opens_the_first_lesson(browser, installed, commands, way):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    options = ["--no-browser", "--ip=127.0.0.1", f"--port={port}", "--LabApp.extension_manager=readonly"]
    options.append(f"--LabApp.workspaces_dir={installed / way}")
    with (
        (installed / "log").open("w") as log,
        start(installed, [*commands[way][-1], *options], way == "plain", stdout=log, stderr=log) as server,
    ):
        try:
            info = announcement(server, installed)
            with browser.new_page() as page:
                page.goto(f"{info['url']}?token={info['token']}")
                expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here", timeout=90_000)
                expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible(timeout=90_000)
        finally:
            server.terminate()
    assert (installed / "sapedu-course" / LESSONS[0].name).is_file()


def test_the_versions_that_colab_pins_are_allowed(installed):
    frozen = run(installed, "python", "-m", "pip", "freeze")
    assert {"ipywidgets==7.7.1", "ipython==7.34.0"} <= set(frozen.split())


@pytest.mark.parametrize("lesson", [*LESSONS, *LECTURES], ids=lambda path: path.stem)
def test_a_lesson_runs_alone_in_an_empty_folder(installed, tmp_path, lesson):
    alone = shutil.copy(installed / "course" / lesson.relative_to(ROOT / "notebooks"), tmp_path)
    told = run(installed, "jupyter", "nbconvert", "--execute", "--to", "notebook", "--stdout", alone)
    outputs = [output for cell in nbformat.reads(told, 4).cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []
    views = [o.data for o in outputs if "application/vnd.jupyter.widget-view+json" in o.get("data", {})]
    assert len(views) == len(widget_cells(lesson)) and all("image/png" in view for view in views)
