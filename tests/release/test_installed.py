"""The site's wheel, installed as the site says, with every dependency at the lowest version allowed."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import nbformat
import pytest
from playwright.sync_api import expect

from tests.helpers.browser import announcement, free_port
from tests.helpers.course import LECTURES, LESSONS, ROOT, widget_cells
from tests.helpers.published import visit

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
WINDOWS = os.name == "nt"
WAY_WITH_VENV = "windows" if WINDOWS else "posix"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def lowest_versions():
    """These have wheels up to Python 3.12. Past it, only the two that hosted notebooks pin are held back."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    pins = [bound.replace(">=", "==") for bound in settings["project"]["dependencies"]]
    if sys.version_info < (3, 13):
        return pins
    return [pin for pin in pins if pin.startswith("ipy")]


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
    commands_of_way = {}
    for way, lines in zip(["plain", "posix", "windows"], blocks):
        commands_of_way[way] = [line.split() for line in lines]
    return commands_of_way


def start(home, words, active=True, **options):
    """Start a command in the student's folder, with the environment that the page names active or not."""
    scripts = home / "sapedu-env" / ("Scripts" if WINDOWS else "bin")
    environment = dict(os.environ)
    environment.pop("PYTHONPATH", None)
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"):
        environment[name] = str(home / name)
    if active:
        environment["PATH"] = f"{scripts}{os.pathsep}{environment['PATH']}"
        program = shutil.which(scripts / words[0])
    else:
        environment["PATH"] = os.defpath
        program = shutil.which(home / words[0])
    assert program, f"{words[0]} is not found"
    return subprocess.Popen([program, *words[1:]], cwd=home, env=environment, text=True, **options)


def run(home, *words, active=True):
    """Run a command that must succeed, and return its output."""
    process = start(home, words, active, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    output, errors = process.communicate()
    assert process.returncode == 0, output[-2000:] + errors[-2000:]
    return output


@pytest.fixture(scope="module")
def installed(home, commands):
    """One environment for all tests. The second way to install finds the dependencies there."""
    create, install, _ = commands[WAY_WITH_VENV]
    run(home, sys.executable, *create[1:], active=False)
    run(home, *install, *lowest_versions(), active=False)
    run(home, "python", "-m", "pip", "uninstall", "--yes", "sapedu")
    run(home, *commands["plain"][0])
    assert str(home) in run(home, "python", "-c", "import sapedu; print(sapedu.__file__)")
    run(home, "sapedu", "copy", "course")
    return home


def test_windows_is_given_the_same_commands_in_its_own_spelling(commands):
    posix = " ".join(" ".join(words) for words in commands["posix"])
    windows = " ".join(" ".join(words) for words in commands["windows"])
    assert windows == posix.replace("python3", "py").replace("sapedu-env/bin/", ".\\sapedu-env\\Scripts\\")


@pytest.mark.parametrize("way", ["plain", WAY_WITH_VENV])
def test_the_last_command_opens_the_first_lesson(browser, installed, commands, way):
    command = [
        *commands[way][-1],
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={free_port()}",
        "--LabApp.extension_manager=readonly",
        f"--LabApp.workspaces_dir={installed / way}",
    ]
    with (
        (installed / "log").open("w") as log,
        start(installed, command, active=way == "plain", stdout=log, stderr=log) as server,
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
    executed = run(installed, "jupyter", "nbconvert", "--execute", "--to", "notebook", "--stdout", alone)
    outputs = []
    for cell in nbformat.reads(executed, as_version=4).cells:
        outputs += cell.get("outputs", [])
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []
    views = [output.data for output in outputs if WIDGET_VIEW in output.get("data", {})]
    assert len(views) == len(widget_cells(lesson))
    assert all("image/png" in view for view in views)


def test_a_lecturer_is_told_how_to_get_the_extra_and_then_gets_her_deck(browser, installed):
    """Her notebook is the first three slides of lecture 1, and one slide of her own."""
    lecture = nbformat.read(installed / "course/lectures" / LECTURES[0].name, as_version=4)
    types = [cell.metadata.slideshow.slide_type for cell in lecture.cells]
    starts = [index for index, slide_type in enumerate(types) if slide_type == "slide"]
    del lecture.cells[starts[3] :]
    lecture.cells.append(nbformat.v4.new_markdown_cell("## My own slide"))
    lecture.cells.append(nbformat.v4.new_code_cell("import matplotlib.pyplot as plt\nplt.plot([1, 2])"))
    nbformat.write(lecture, installed / "mine.ipynb")
    command = ["sapedu", "slides", "mine.ipynb", "-o", "mine.html"]

    refused = start(installed, command, stderr=subprocess.PIPE)
    _, message = refused.communicate()
    assert refused.returncode == 1
    assert "the extra `slides`" in message
    install = re.search(r".* -m pip install .*", message)[0]
    assert "sphinx-revealjs<4" in install  # the bounds of pyproject.toml
    run(installed, *shlex.split(install.replace("\\", "/")), active=False)

    assert "It is a lecture, with 4 slides and speaker's notes for 3." in run(installed, *command)
    deck = (installed / "mine.html").as_uri()
    with visit(browser, deck, within=deck, widgets=1) as page:
        page.wait_for_function("Reveal.isReady()")
        page.keyboard.press("End")
        expect(page.locator("section.present h2")).to_have_text("My own slide")
        expect(page.locator("section.present .shown img")).to_be_visible()
