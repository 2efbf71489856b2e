"""The lessons that students copied from earlier releases, on today's library."""

import io
import os
import re
import subprocess
import tarfile

import nbformat
import pytest
from course import ROOT, cells
from nbclient import NotebookClient

from sapedu.cli import main

RELEASE, LESSON_COUNT = "c70471a", 11
pytestmark = pytest.mark.slow


@pytest.fixture
def released(tmp_path):
    """A folder with that release's lessons and samples, taken from the repository's history."""
    archive = subprocess.run(["git", "archive", f"{RELEASE}:notebooks"], cwd=ROOT, capture_output=True)
    if archive.returncode and not os.environ.get("CI"):
        pytest.skip(f"this checkout does not have commit {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    return tmp_path


@pytest.mark.parametrize("number", range(LESSON_COUNT))
def test_a_released_lesson_runs_and_its_solutions_still_pass(released, number):
    (lesson,) = released.glob(f"{number:02}-*.ipynb")
    notebook, exercises = nbformat.read(lesson, as_version=4), cells(lesson, "exercise")
    for exercise, solution in zip(exercises, cells(lesson, "solution"), strict=True):
        (code,) = re.findall(r"```python\n(.*?)```", solution.source, re.DOTALL)
        notebook.cells.append(nbformat.v4.new_code_cell(f"{code}\n{exercise.source.splitlines()[-1]}"))
    NotebookClient(notebook, timeout=300).execute(cwd=released)  # which raises if a cell does
    verdicts = [cell.outputs[-1].data["text/plain"] for cell in notebook.cells[-len(exercises) :]]
    failed = [told for told in verdicts if not told.startswith("Correct.")]
    # One exercise asked for less than its title claims. Its checker now explains that to old copies.
    assert exercises and ["older copies of lesson 7" in told for told in failed] == [True] * (number == 7)


def test_a_released_folder_is_told_of_newer_lessons_and_updates_with_no_loss(released, capsys):
    old = {lesson.name: lesson.read_bytes() for lesson in released.glob("*.ipynb")}
    main(["copy", str(released)])
    assert "Newer lessons exist for 00-start-here.ipynb" in capsys.readouterr().out
    main(["copy", "--update", str(released)])
    assert {lesson.name: lesson.read_bytes() for lesson in released.glob("backup-*/*.ipynb")} == old
    main(["copy", str(released)])
    assert capsys.readouterr().out.endswith(f"The course is already in {released}.\n")
