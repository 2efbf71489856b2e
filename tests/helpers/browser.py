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
NOTEBOOK = "window.jupyterapp.shell.currentWidget"
expect.set_options(timeout=30_000)


@contextmanager
def chromium():
    """A browser that can reach loopback and local files, and nothing else."""
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("SAPEDU_BROWSER") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("no Chromium on the PATH, and SAPEDU_BROWSER does not name one")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        )
        yield browser
        browser.close()


def fetch(url):
    return build_opener(ProxyHandler({})).open(url, timeout=10)


class Server(NamedTuple):
    url: str
    token: str
    folder: Path


def announcement(server, home):
    """The server's file, once it is written whole. The log says "is running at" before that."""
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        for file in (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json"):
            with suppress(FileNotFoundError, json.JSONDecodeError):
                return json.loads(file.read_text())
        time.sleep(0.2)
    raise AssertionError((home / "log").read_text())


@contextmanager
def serving(home):
    """Yields a `Server`. Its settings and its copy of the course are under `home`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    folders = (
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_RUNTIME_DIR",
        "JUPYTERLAB_SETTINGS_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    )
    environment = os.environ | {name: str(home / name) for name in folders}
    settings = home / "JUPYTERLAB_SETTINGS_DIR/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text(
        json.dumps({"fetchNews": "false", "checkForUpdates": False})
    )
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={port}",
        "--expose-app-in-browser",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
    ]
    command = [Path(sys.executable).with_name("sapedu"), "lab", home / "course", *options]
    with (
        (home / "log").open("w") as log,
        subprocess.Popen(command, env=environment, stdout=log, stderr=log) as server,
    ):
        try:
            info = announcement(server, home)
            yield Server(info["url"], info["token"], home / "course")
        finally:
            server.terminate()


class Lesson:
    """One notebook, open in JupyterLab or in Notebook 7."""

    def __init__(self, page, server, name, notebook7=False):
        """A page that has JupyterLab already opens the notebook in it, which is far quicker than loading."""
        self.page, self.errors = page, []
        page.on("pageerror", lambda error: "blob:" in str(error.stack) and self.errors.append(error))  # ours
        if page.url.startswith(server.url):
            self.command("docmanager:open", path=f"{name}.ipynb")
        else:
            place = "notebooks" if notebook7 else f"lab/workspaces/w{secrets.token_hex(4)}/tree"
            page.goto(f"{server.url}{place}/{name}.ipynb?token={server.token}")
        page.wait_for_function(
            f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'",
            timeout=120_000,
        )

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

    def show(self, index):
        """Scroll to a cell, and return it."""
        self.page.evaluate(f"{NOTEBOOK}.content.scrollToItem({index}, 'end')")
        return self.page.locator(f".jp-NotebookPanel .jp-Cell[data-windowed-list-index='{index}']")

    def widget(self, call):
        """The widget made by the first cell that holds `call`."""
        cells = enumerate(self.cells())
        index = next(k for k, cell in cells if cell["cell_type"] == "code" and call in cell["source"])
        widget = self.show(index).locator(".sapedu")
        expect(widget).to_be_visible()
        widget.evaluate("node => node.scrollIntoView({block: 'center'})")
        return widget

    def close(self, keep_page=False):
        self.page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        if keep_page:
            self.page.evaluate(f"{NOTEBOOK}.dispose()")
            expect(self.page.locator(".jp-NotebookPanel")).to_have_count(0)
        else:
            self.page.close()
        assert self.errors == []


@contextmanager
def scratch(browser, server, *sources, notebook7=False, **page_options):
    """A new notebook with these cells, after it has run."""
    name, setup = f"scratch-{secrets.token_hex(4)}", "from sapedu import *\nfrom sapedu import widgets"
    cells = [nbformat.v4.new_code_cell(source) for source in (setup, *sources)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), server.folder / f"{name}.ipynb")
    lesson = Lesson(browser.new_page(viewport=SCREEN, **page_options), server, name, notebook7)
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


def says(widget, text):
    expect(widget.locator(".words")).to_contain_text(text)


def at_rest(widget):
    expect(widget).to_have_attribute("aria-busy", "false")
    expect(widget.locator("[data-moving]")).to_have_count(0)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
