"""These tests need the extra `marking`."""

from importlib.util import find_spec

import pytest

if find_spec("nbgrader") is None:
    collect_ignore_glob = ["test_*.py"]


@pytest.fixture(scope="session")
def sheet(tmp_path_factory):
    """The students' version of the made-up sheet."""
    from tests.marking.sheets import released

    return released(tmp_path_factory.mktemp("release"))
