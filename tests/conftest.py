"""Settings and fixtures for all the tests."""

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
from tests.helpers.brute import USUAL_TRIALS

SEMINARS = "seminar,min,max|Art,1,3|Law,2,4|Maths,1,2|Music,1,2"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=USUAL_TRIALS, database=None)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=10)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # pictures make so many objects that the default spends its time collecting


def pytest_collection_modifyitems(items):
    """Mark as slow every test that needs a browser or the real classes."""
    for item in items:
        fixtures = getattr(item, "fixturenames", ())  # the cell of a notebook has none
        if "browser" in fixtures or "real_data" in fixtures:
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
    existing_site = os.environ.get("SAPEDU_SITE")
    if existing_site:
        return Path(existing_site).resolve()

    shared = tmp_path_factory.getbasetemp()
    if worker_id != "master":
        shared = shared.parent  # each worker has a folder of its own in there
    with FileLock(shared / "site.lock"):
        if not (shared / "site").exists():
            command = [sys.executable, "-m", "sapedu._publish", "site"]
            process = subprocess.run(command, cwd=shared, capture_output=True, text=True)
            assert process.returncode == 0, process.stderr[-4000:]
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
    """A function that calls `understand` on two CSV texts whose lines end at '|'."""

    def read(preferences, seminars=SEMINARS, numbers=None, **arguments):
        for name, text in [("p.csv", preferences), ("s.csv", seminars)]:
            (tmp_path / name).write_text(text.replace("|", "\n"), encoding="utf-8")
        # One file is given as a path and the other as a string, since both must work.
        return understand(tmp_path / "p.csv", str(tmp_path / "s.csv"), numbers, **arguments)

    return read
