"""Whole lessons in a real kernel, with every exercise answered wrongly. No cell may fail."""

import ast

import nbformat
import pytest
from nbclient import NotebookClient

from tests.helpers.course import LESSONS, cells, code_cells, tags

pytestmark = pytest.mark.slow
MISTAKES = {
    "raises": "def mistake(*arguments):\n    return arguments[99]",
    "has the wrong shape": "def mistake(*arguments):\n    return [[-1, 'x'], {2}]",
    "never ends": "def mistake(*arguments):\n    while True:\n        print(arguments)",
}
SHORT_LIMIT = """
from functools import partial as _partial
import sapedu.exercises
check = _partial(sapedu.exercises.check, time_limit=0.1)
watch = _partial(sapedu.exercises.watch, time_limit=0.1)
"""


def blanks(exercise):
    """The names that an exercise leaves for the student to define."""
    for statement in ast.parse(exercise.source).body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Constant(value=value)) if value is ...:
                yield name
            case ast.FunctionDef(name=name, body=[*_, ast.Expr(ast.Constant(value=value))]) if value is ...:
                yield name


def answered(cell, mistake):
    """A copy of a cell. If it is an exercise, each blank is filled with the mistaken function."""
    source = cell.source
    if "exercise" in tags(cell):
        *starter, call = source.splitlines()
        answers = [f"{name} = mistake" for name in blanks(cell)]
        source = "\n".join([*starter, mistake, *answers, call])
    return nbformat.v4.new_code_cell(source, metadata=cell.metadata)


def run(code, folder):
    """Run these cells in a new kernel. This raises if a cell does, whatever its tags."""
    notebook = nbformat.v4.new_notebook(cells=code)
    NotebookClient(notebook, timeout=300, force_raise_errors=True).execute(cwd=folder)
    return notebook.cells


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_to_its_end_whatever_the_answers(lesson):
    """The cells above the first exercise cannot depend on an answer, so they run only once."""
    code = code_cells(lesson)
    first_exercise = code.index(cells(lesson, "exercise")[0])
    to_run = [*code[:first_exercise], nbformat.v4.new_code_cell(SHORT_LIMIT)]
    for mistake in MISTAKES.values():
        to_run += [answered(cell, mistake) for cell in code[first_exercise:]]
    ran = run(to_run, lesson.parent)

    for cell in ran:
        assert [output for output in cell.outputs if output.output_type == "error"] == []
    judged = [cell for cell in ran if {"exercise", "yours"} & tags(cell)]
    assert judged
    for cell in judged:
        (verdict,) = cell.outputs
        assert verdict.data["text/plain"].startswith("Not yet."), cell.source
        assert len(verdict.data["text/html"]) < 6000


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_an_error_in_a_cell_of_the_students_does_not_stop_run_all(lesson):
    """Jupyter goes on after an error, such as a missing colon, in a cell with this tag."""
    students_cells = cells(lesson, "exercise") + cells(lesson, "yours")
    assert {cell.id for cell in cells(lesson, "raises-exception")} == {cell.id for cell in students_cells}


def test_what_only_a_kernel_has_does_not_escape_either(tmp_path):
    bodies = {
        "exit()": "tried to exit Python",
        "quit()": "tried to exit Python",
        "return input()": "asked for input",
        "while True: display(profits)": "(the rest is cut)",
        "return profits[99]": "line 2, in upper_bound\n      return profits[99]",
        "plt.figure(); plt.plot(profits[0]); return sum(map(max, profits))": "Correct.",
        "return None": "Is a `return` missing?",
        "...": "Not tried yet.",
    }
    sources = ["import matplotlib.pyplot as plt\nfrom sapedu.exercises import check"]
    for body in bodies:
        sources.append(
            f"def upper_bound(profits):\n    {body}\ncheck('upper bound', upper_bound, time_limit=2)"
        )
    _, *ran = run([nbformat.v4.new_code_cell(source) for source in sources], tmp_path)
    for cell, phrase in zip(ran, bodies.values(), strict=True):
        (verdict,) = cell.outputs
        assert phrase in verdict.data["text/plain"]
