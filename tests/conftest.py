import gc
import os
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings
from ipywidgets import Widget

from sapedu.classfiles import understand
from tests.helpers.browser import SCREEN, chromium, serving

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200, database=None)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=10)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # pictures make so many objects that the default spends its time collecting


def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "real_data"} & set(getattr(item, "fixturenames", ())):
            item.add_marker("slow")


@pytest.fixture(scope="session")
def real_data():
    """The folder of real classes, which are other people's data and not part of the project."""
    folder = os.environ.get("SAPEDU_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("SAPEDU_DATA does not name the folder of real classes")
    return Path(folder)


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """All that is published, built once for all workers. SAPEDU_SITE names one that is built already."""
    if built := os.environ.get("SAPEDU_SITE"):
        return Path(built).resolve()
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    with FileLock(shared / "site.lock"):
        if not (shared / "site").exists():
            command = [sys.executable, "-m", "sapedu._publish", "site"]
            done = subprocess.run(command, cwd=shared, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr[-4000:]
    return shared / "site"


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("lab")) as started:
        yield started


@pytest.fixture(scope="module")
def page(browser):
    """One page for a file's tests, since JupyterLab takes longer to load than a lesson to run."""
    with browser.new_page(viewport=SCREEN) as opened:
        yield opened


@pytest.fixture(autouse=True)
def closed_widgets():
    """ipywidgets keeps every widget until it is closed, and collecting garbage gets slower with each."""
    yield
    Widget.close_all()


@pytest.fixture
def read(tmp_path):
    """Understand two CSV texts whose lines end at '|'."""

    def read(
        preferences, seminars="seminar,min,max|Art,1,3|Law,2,4|Maths,1,2|Music,1,2", numbers=None, **said
    ):
        for name, text in [("p.csv", preferences), ("s.csv", seminars)]:
            (tmp_path / name).write_text(text.replace("|", "\n"), encoding="utf-8")
        return understand(tmp_path / "p.csv", str(tmp_path / "s.csv"), numbers, **said)

    return read
