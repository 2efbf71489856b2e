"""JupyterLab on loopback, started by the `sapedu` command, and a real browser to drive it."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple
from urllib.request import ProxyHandler, build_opener

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

SCREEN = {"width": 1366, "height": 768}
NOTEBOOK = "window.jupyterapp.shell.currentWidget"  # the open notebook, in JavaScript
NEXT = "Next ▶"
BACK = "◀ Back"
STARTING_SECONDS = 120  # for a server or a kernel
MOST_FRAMES = 20  # of a widget that a test steps through to its end
expect.set_options(timeout=30_000)


def browser_path():
    return (
        os.environ.get("SAPEDU_BROWSER")
        or shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )


@contextmanager
def chromium():
    """A browser that can reach loopback and local files, and nothing else."""
    path = browser_path()
    if not path:
        pytest.skip("no Chromium on the PATH, and SAPEDU_BROWSER does not name one")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        )
        yield browser
        browser.close()


def fetch(url):
    """Open an address on loopback, without any proxy that the environment names."""
    return build_opener(ProxyHandler({})).open(url, timeout=10)


class Server(NamedTuple):
    url: str
    token: str
    folder: Path


def announcement(server, home):
    """What a starting server writes about itself, such as its address and its token.

    This waits until the server's file is whole, because its log says "is running at" before that.
    """
    deadline = time.monotonic() + STARTING_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        for file in (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json"):
            with suppress(FileNotFoundError, json.JSONDecodeError):
                return json.loads(file.read_text())
        time.sleep(0.2)
    raise AssertionError((home / "log").read_text())


@contextmanager
def serving(home):
    """Run JupyterLab, and yield a `Server`. Its settings and its copy of the course are under `home`."""
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={free_port()}",
        "--expose-app-in-browser",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
    ]
    command = [Path(sys.executable).with_name("sapedu"), "lab", home / "course", *options]
    environment = private_environment(home)
    with (
        (home / "log").open("w") as log,
        subprocess.Popen(command, env=environment, stdout=log, stderr=log) as server,
    ):
        try:
            info = announcement(server, home)
            yield Server(info["url"], info["token"], home / "course")
        finally:
            server.terminate()
            try:
                server.wait(timeout=60)
            except subprocess.TimeoutExpired:  # Jupyter now and then hangs while it shuts down
                server.kill()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        _, port = probe.getsockname()
        return port


def private_environment(home):
    """An environment in which Jupyter keeps its settings under `home`, and does not look for news."""
    settings = home / "JUPYTERLAB_SETTINGS_DIR/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    no_news = {"fetchNews": "false", "checkForUpdates": False}
    (settings / "notification.jupyterlab-settings").write_text(json.dumps(no_news))
    variables = [
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_RUNTIME_DIR",
        "JUPYTERLAB_SETTINGS_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    ]
    return os.environ | {variable: str(home / variable) for variable in variables}


class Lesson:
    """One notebook, open in JupyterLab or in Notebook 7."""

    def __init__(self, page, server, name, notebook7=False):
        """A page that has JupyterLab already opens the notebook in it, which is far quicker than loading."""
        self.page = page
        self.name = name
        self.errors = []
        page.on("pageerror", self._record_error)
        if page.url.startswith(server.url):
            self.command("docmanager:open", path=f"{name}.ipynb")
        else:
            place = "notebooks" if notebook7 else f"lab/workspaces/w{secrets.token_hex(4)}/tree"
            page.goto(f"{server.url}{place}/{name}.ipynb?token={server.token}")
        page.wait_for_function(
            f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'",
            timeout=1000 * STARTING_SECONDS,
        )

    def _record_error(self, error):
        if "blob:" in str(error.stack):  # the widgets' script is loaded as a blob, and Jupyter's own are not
            self.errors.append(error)

    def command(self, name, **arguments):
        self.page.evaluate(
            "([name, args]) => window.jupyterapp.commands.execute(name, args).then(() => 0)",
            [name, arguments],
        )

    def run_all(self):
        self.command("notebook:clear-all-cell-outputs")
        self.command("notebook:run-all-cells")

    def cells(self):
        return self.page.evaluate(f"{NOTEBOOK}.content.model.toJSON().cells")

    def index_of(self, cell_id):
        ids = [cell["id"] for cell in self.cells()]
        if cell_id not in ids:
            raise LookupError(f"{self.name}.ipynb has no cell with the id {cell_id!r}.")
        return ids.index(cell_id)

    def show(self, cell_id):
        """Scroll to a cell, and return it."""
        index = self.index_of(cell_id)
        self.page.evaluate(f"{NOTEBOOK}.content.scrollToItem({index}, 'end')")
        return self.page.locator(f".jp-NotebookPanel .jp-Cell[data-windowed-list-index='{index}']")

    def widget(self, cell_id):
        """Scroll to the widget that a cell shows, and return it."""
        widget = self.show(cell_id).locator(".sapedu")
        expect(widget).to_be_visible()
        widget.evaluate("node => node.scrollIntoView({block: 'center'})")
        return widget

    def change_theme(self, theme):
        """Switch to the theme "Dark" or "Light"."""
        self.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        expect(self.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")

    def screenshot(self, name):
        """Save a picture of the page, if SAPEDU_SCREENSHOTS names a folder for it."""
        folder = os.environ.get("SAPEDU_SCREENSHOTS")
        if folder:
            self.page.wait_for_timeout(2500)
            self.page.screenshot(path=Path(folder, f"{name}.png"))

    def close(self, keep_page=False):
        self.page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        if keep_page:
            self.page.evaluate(f"{NOTEBOOK}.dispose()")
            expect(self.page.locator(".jp-NotebookPanel")).to_have_count(0)
        else:
            self.page.close()
        assert self.errors == []


@contextmanager
def scratch(browser, server, sources, notebook7=False, **page_options):
    """A new notebook, after it has run. `sources` gives the code of each cell by the cell's id."""
    name = f"scratch-{secrets.token_hex(4)}"
    cells = [nbformat.v4.new_code_cell("from sapedu import *\nfrom sapedu import widgets")]
    cells += [nbformat.v4.new_code_cell(source, id=cell_id) for cell_id, source in sources.items()]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
    nbformat.write(notebook, server.folder / f"{name}.ipynb")

    page = browser.new_page(viewport=SCREEN, **page_options)
    lesson = Lesson(page, server, name, notebook7=notebook7)
    try:
        lesson.run_all()
        yield lesson
    finally:
        lesson.close()


def control(widget, name):
    return widget.get_by_role("button", name=name, exact=True).first


def click(widget, *names):
    """Click one button or spot after another, each once the widget has answered the one before."""
    for name in names:
        control(widget, name).click()
        expect(widget).to_have_attribute("aria-busy", "false")


def pick(widget, label, option):
    widget.get_by_label(label, exact=True).select_option(label=option)


def type_in(widget, label, text):
    box = widget.get_by_label(label, exact=True)
    box.click(click_count=3)  # which selects the old text
    box.press_sequentially(text)
    box.press("Enter")


def to_the_end(widget, last_words):
    """Press Next, and see the caption change each time, until the caption has these words."""
    caption = widget.get_by_role("status")
    for _ in range(MOST_FRAMES):
        expect(widget).to_have_attribute("aria-busy", "false")
        text = caption.text_content()
        if last_words in text:
            return
        click(widget, NEXT)
        expect(caption).not_to_have_text(text)
    raise AssertionError(f"never reached {last_words!r}")


def says(widget, text):
    expect(widget.locator(".words")).to_contain_text(text)


def at_rest(widget):
    """Wait until the widget has its answer and nothing in it moves."""
    expect(widget).to_have_attribute("aria-busy", "false")
    expect(widget.locator("[data-moving]")).to_have_count(0)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
