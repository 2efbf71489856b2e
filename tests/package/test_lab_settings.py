"""`sapedu lab` for a user who has Jupyter settings and kernels of her own. Each test starts a real server."""

import ast
import json
import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.request import Request

import nbformat
import pytest
from jupyter_client import BlockingKernelClient
from playwright.sync_api import expect

from tests.helpers.browser import (
    NOTEBOOK,
    SCREEN,
    STARTING_SECONDS,
    Lesson,
    Server,
    announcement,
    fetch,
    free_port,
    private_environment,
)
from tests.helpers.course import LESSONS

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(os.name != "posix", reason="the user's own Python is a shell script"),
]

CONTENTS_MANAGERS = [
    "ContentsManager",
    "AsyncContentsManager",
    "FileContentsManager",
    "AsyncFileContentsManager",
    "LargeFileManager",
    "AsyncLargeFileManager",
]
OWN_MANAGERS = '''
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

class HerFiles(AsyncLargeFileManager):
    """Like the class that jupytext installs."""

class HerKernels(KernelSpecManager):
    """Like the class that nb_conda_kernels installs."""

    def find_kernel_specs(self):
        folders = super().find_kernel_specs()
        return folders | {"conda": folders["hers"]}

    def get_kernel_spec(self, kernel_name):
        return super().get_kernel_spec("hers" if kernel_name == "conda" else kernel_name)

c.ServerApp.contents_manager_class = HerFiles
c.ServerApp.kernel_spec_manager_class = HerKernels
'''


class User:
    """A home with a folder of her own work, a Python without sapedu, and the kernel `hers`."""

    def __init__(self, home):
        self.home = home
        self.course = home / "my course"
        self.work = home / "work"
        self.python = home / "bin/python"
        self.write("work/drafts/thesis.txt", "Mine")
        self.write("bin/python", "#!/bin/sh\nexit 1\n")
        self.python.chmod(0o755)
        self.install_kernel("data", "hers", self.python)
        (home / "tmp").mkdir()
        self.environment = private_environment(home) | {
            "HOME": str(home),
            "TMPDIR": str(home / "tmp"),
            "PATH": f"{self.python.parent}{os.pathsep}{os.environ['PATH']}",
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTER_PATH": str(home / "path"),
            "JUPYTER_PREFER_ENV_PATH": "0",  # as outside a virtual environment
        }

    def write(self, name, text):
        file = self.home / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)

    def install_kernel(self, folder, name, python):
        argv = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        spec = {"argv": argv, "display_name": "Her Python", "language": "python"}
        self.write(f"{folder}/kernels/{name}/kernel.json", json.dumps(spec))

    def configure(self, name, settings, preamble=""):
        """Write a file of settings, which are given by class, as JSON or as Python."""
        lines = [preamble]
        for section, values in settings.items():
            lines += [f"c.{section}.{key} = {value!r}" for key, value in values.items()]
        text = json.dumps(settings) if name.endswith(".json") else "\n".join(lines)
        self.write(f"JUPYTER_CONFIG_DIR/{name}", text)

    def own_files(self):
        """Her work, settings and kernels, and all temporary files."""
        files = []
        for folder in ["work", "JUPYTER_CONFIG_DIR", "data/kernels", "path", "tmp"]:
            files += (self.home / folder).rglob("*")
        # Any Jupyter notes in the file `migrated` that it has looked for the settings of IPython 3.
        return {file: file.read_bytes() for file in files if file.is_file() and file.name != "migrated"}

    @contextmanager
    def lab(self, *options):
        """Run the command, and check afterwards that her own files are as they were."""
        before = self.own_files()
        command = [Path(sys.executable).with_name("sapedu"), "lab", self.course, *options]
        command += ["--no-browser", "--ip=127.0.0.1", f"--port={free_port()}"]
        with (
            (self.home / "log").open("w") as log,
            subprocess.Popen(command, cwd=self.work, env=self.environment, stdout=log, stderr=log) as process,
        ):
            try:
                info = announcement(process, self.home)
                yield Server(info["url"], info["token"], self.course)
            finally:
                process.terminate()
        assert self.own_files() == before


@pytest.fixture
def user(tmp_path):
    return User(tmp_path)


def ask(server, path, posted=None):
    body = None if posted is None else json.dumps(posted).encode()
    request = Request(server.url + path, data=body, headers={"Authorization": f"token {server.token}"})
    return fetch(request)


def kernel_names(server):
    return set(json.load(ask(server, "api/kernelspecs"))["kernelspecs"])


def page_settings(server):
    """What the server tells JupyterLab's page."""
    html = ask(server, "lab").read().decode()
    _, _, rest = html.partition('<script id="jupyter-config-data" type="application/json">')
    return json.loads(rest.partition("</script>")[0])


def python_and_folder(user, server):
    """Where the default kernel of a new notebook runs."""
    session = json.load(ask(server, "api/sessions", posted={"path": "new.ipynb", "type": "notebook"}))
    assert session["kernel"]["name"] == "python3"
    client = BlockingKernelClient()
    client.load_connection_file(str(user.home / f"JUPYTER_RUNTIME_DIR/kernel-{session['kernel']['id']}.json"))
    client.start_channels()
    try:
        reply = client.execute(
            "import os, sys, sapedu",
            user_expressions={"python": "sys.executable", "folder": "os.getcwd()"},
            reply=True,
            timeout=STARTING_SECONDS,
        )
    finally:
        client.stop_channels()
    values = reply["content"]["user_expressions"]
    python = ast.literal_eval(values["python"]["data"]["text/plain"])
    folder = ast.literal_eval(values["folder"]["data"]["text/plain"])
    return Path(python), Path(folder)


def assert_the_course_opens(user, server):
    listed = json.load(ask(server, "api/contents"))["content"]
    assert LESSONS[0].name in [file["name"] for file in listed]
    assert ask(server, "").url.endswith(f"/lab/tree/{LESSONS[0].name}")
    assert page_settings(server)["preferredPath"] == "/"
    python, folder = python_and_folder(user, server)
    assert python.parent == Path(sys.executable).parent  # one Python has several names there
    assert folder == user.course.resolve()


def settings_that_lead_away(user):
    work = str(user.work)
    settings = {name: {"root_dir": work, "preferred_dir": "drafts"} for name in CONTENTS_MANAGERS}
    for name in ["ServerApp", "LabApp", "NotebookApp"]:
        settings[name] = {"notebook_dir": work, "default_url": "/lab/tree/drafts"}
    settings["ServerApp"] |= {"root_dir": work, "preferred_dir": work, "file_to_run": f"{work}/a.ipynb"}
    settings["LabApp"] |= {"root_dir": work, "preferred_dir": work}
    settings["MappingKernelManager"] = {"root_dir": work, "default_kernel_name": "hers"}
    settings["MultiKernelManager"] = {"default_kernel_name": "hers"}
    return settings


@pytest.mark.parametrize(
    "name",
    [
        "jupyter_server_config.py",
        "jupyter_server_config.json",
        "jupyter_lab_config.py",
        "jupyter_lab_config.json",
        "jupyter_notebook_config.py",
        "jupyter_config.json",
    ],
)
def test_no_file_of_settings_leads_away_from_the_course(user, name):
    user.configure(name, settings_that_lead_away(user))
    with user.lab() as server:
        assert_the_course_opens(user, server)


def test_folders_that_are_gone_do_not_matter(user):
    gone = {"root_dir": str(user.home / "gone"), "preferred_dir": str(user.home / "gone")}
    user.configure("jupyter_server_config.py", {"ServerApp": gone, "ServerApp.FileContentsManager": gone})
    with user.lab() as server:
        assert_the_course_opens(user, server)


@pytest.mark.parametrize("folder, plain", [("data", False), ("path", False), ("data", True)])
def test_her_own_python3_gives_way_and_her_other_kernels_stay(user, folder, plain):
    user.install_kernel(folder, "python3", "python" if plain else user.python)
    with user.lab() as server:
        assert_the_course_opens(user, server)
        assert {"hers", "python3"} <= kernel_names(server)


def test_a_list_of_allowed_kernels_gains_python3_and_no_other(user):
    user.install_kernel("data", "hidden", user.python)
    kernels = {"allowed_kernelspecs": ["hers"], "ensure_native_kernel": False}
    user.configure("jupyter_server_config.json", {"KernelSpecManager": kernels})
    with user.lab() as server:
        assert_the_course_opens(user, server)
        assert kernel_names(server) == {"hers", "python3"}


def test_her_own_classes_and_other_settings_stay_in_force(user):
    user.install_kernel("data", "python3", user.python)
    files = {"root_dir": str(user.work), "hide_globs": ["samples"]}
    settings = {"HerFiles": files, "ServerApp": {"base_url": "/mine/"}}
    user.configure("jupyter_server_config.py", settings, preamble=OWN_MANAGERS)
    with user.lab() as server:
        assert_the_course_opens(user, server)
        assert server.url.endswith("/mine/")
        assert "conda" in kernel_names(server)
        assert "samples" not in [file["name"] for file in json.load(ask(server, "api/contents"))["content"]]


def test_kernels_are_not_started_at_her_gateway(user):
    with socket.socket() as gateway:  # it takes no connection
        gateway.bind(("127.0.0.1", 0))
        _, port = gateway.getsockname()
        user.configure("jupyter_server_config.py", {"GatewayClient": {"url": f"http://127.0.0.1:{port}"}})
        with user.lab() as server:
            assert_the_course_opens(user, server)


def test_an_option_on_the_command_line_still_counts(user):
    user.configure("jupyter_lab_config.py", settings_that_lead_away(user))
    with user.lab(f"--preferred-dir={user.course / 'lectures'}") as server:
        assert page_settings(server)["preferredPath"].strip("/") == "lectures"


def test_a_lesson_runs_in_her_theme_and_is_saved_for_the_ordinary_kernel(user, browser):
    user.install_kernel("data", "python3", user.python)
    user.configure("jupyter_lab_config.py", settings_that_lead_away(user))
    themes = "JUPYTERLAB_SETTINGS_DIR/@jupyterlab/apputils-extension/themes.jupyterlab-settings"
    user.write(themes, json.dumps({"theme": "JupyterLab Dark"}))
    options = ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    with user.lab(*options) as server, browser.new_page(viewport=SCREEN) as page:
        lesson = Lesson(page, server, LESSONS[0].stem)
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", "JupyterLab Dark")
        page.evaluate(f"{NOTEBOOK}.content.activeCell.model.sharedModel.setSource('')")
        lesson.command("notebook:change-cell-to-code")
        code = "import sys, sapedu; print('On', sys.executable)"
        page.evaluate(f"code => {NOTEBOOK}.content.activeCell.model.sharedModel.setSource(code)", code)
        lesson.command("notebook:run-cell")
        expect(page.get_by_text(f"On {Path(sys.executable).parent}")).to_be_visible()
        page.evaluate(f"{NOTEBOOK}.context.save()")
        lesson.screenshot("own-settings")
    saved = nbformat.read(user.course / LESSONS[0].name, as_version=4)
    assert saved.cells[0].source == code
    assert saved.metadata.kernelspec == nbformat.read(LESSONS[0], as_version=4).metadata.kernelspec
