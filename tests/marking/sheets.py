"""A small made-up sheet, the copies that students return, and a way to run the command on them."""

import csv
import subprocess
import sys
from copy import deepcopy
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from sapedu._marking.course import Course

SAPEDU = Path(sys.executable).with_name("sapedu")
RIGHT = {"p1a": "def double(x):\n    return x + x", "p2a": "seats = 7"}


def _cell(new_cell, grade_id, text, points=None, solution=False):
    metadata = {
        "schema_version": 3,
        "grade_id": grade_id,
        "grade": points is not None,
        "solution": solution,
        "locked": not solution,
    }
    if points is not None:
        metadata["points"] = points
    return new_cell(text, id=grade_id, metadata={"nbgrader": metadata})


def _answer(grade_id):
    text = f"### BEGIN SOLUTION\n{RIGHT[grade_id]}\n### END SOLUTION"
    return _cell(new_code_cell, grade_id, text, solution=True)


def _test(grade_id, visible, hidden, points):
    text = f"{visible}\n### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS"
    return _cell(new_code_cell, grade_id, text, points=points)


def source():
    """Problem 1 has 2 automatic marks. Problem 2 has 3, and 4 for a proof. The essay has 1."""
    cells = [
        new_markdown_cell("# A made-up sheet\n\nWrite a function that doubles a number.", id="title"),
        _cell(new_code_cell, "setup", "import math"),
        _answer("p1a"),
        _test("p1a-test", "assert double(2) == 4", "assert double(5) == 10", points=2),
        new_markdown_cell("How many seats has the seminar on Poetry? Prove your answer.", id="question"),
        _answer("p2a"),
        _test("p2a-test", "assert math.isfinite(seats)", "assert seats == 7", points=3),
        _cell(new_markdown_cell, "p2-proof", "Count them.", points=4, solution=True),
        _cell(new_markdown_cell, "essay", "Any view will do.", points=1, solution=True),
    ]
    return new_notebook(cells=cells)


def released(folder):
    """The students' version of the made-up sheet, as nbgrader makes it."""
    return Course(folder / "course", save(source(), folder / "sheet.ipynb")).generate_sheet()


def cell(notebook, cell_id):
    return next(found for found in notebook.cells if found.id == cell_id)


def answered(sheet, answers=None):
    """A copy of the sheet with the right code. `answers` gives other texts, by the cell's id."""
    notebook = deepcopy(sheet)
    for cell_id, text in (RIGHT | (answers or {})).items():
        cell(notebook, cell_id).source = text
    return notebook


def insert_after(notebook, cell_id, new_cell):
    notebook.cells.insert(notebook.cells.index(cell(notebook, cell_id)) + 1, new_cell)


def save(notebook, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(nbformat.v4.writes(notebook), encoding="utf-8")
    return path


def command(folder, *options):
    return [SAPEDU, "mark", folder / "sheet.ipynb", folder / "returned", "-o", folder / "marks.csv", *options]


def mark(folder, *options, **process_options):
    """Run the command on `sheet.ipynb` and `returned` in a folder."""
    return subprocess.run(command(folder, *options), capture_output=True, text=True, **process_options)


def rows(folder):
    """The rows of the CSV file, by the returned file's name."""
    with (folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}
