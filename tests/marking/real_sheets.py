"""Blank and solved copies of the course's own sheets, and a timing of 60 copies.

Run `python -m tests.marking.real_sheets` for the timing.
"""

import os
import re
import shutil
import tempfile
import time
from pathlib import Path

import nbformat
from nbgrader.utils import is_solution

from tests.marking.sheets import cell, mark, rows, save

ROOT = Path(__file__).parents[2]
CLASS_SIZE = 60


def source_path(number):
    return ROOT / f"docs/sheets/problems-{number}.ipynb"


def blank(number):
    """The sheet that the students get."""
    return nbformat.read(ROOT / f"notebooks/lectures/problems-{number}.ipynb", as_version=4)


def solved(number):
    """The students' sheet, with the source's solutions typed in."""
    notebook = blank(number)
    for solution in filter(is_solution, nbformat.read(source_path(number), as_version=4).cells):
        cell(notebook, solution.id).source = re.sub(r".*(BEGIN|END) SOLUTION.*", "", solution.source)
    return notebook


def time_a_class(number):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(source_path(number), folder / "sheet.ipynb")
        notebook = solved(number)
        for student in range(CLASS_SIZE):
            save(notebook, folder / f"returned/student-{student}.ipynb")
        for run in ["first run", "second run"]:
            cpu_before = _cpu_seconds()
            start = time.monotonic()
            mark(folder, check=True)
            seconds = time.monotonic() - start
            cpu_seconds = _cpu_seconds() - cpu_before
            totals = {row["total"] for row in rows(folder).values()}
            print(f"sheet {number}, {run}: {seconds:.0f} s, {cpu_seconds:.0f} s of CPU, totals {totals}")


def _cpu_seconds():
    times = os.times()
    return times.children_user + times.children_system


if __name__ == "__main__":
    time_a_class(1)
